package command

import (
	"strings"

	"github.com/urfave/cli/v2"
)

// completeWord starts a line that asks what its last word could become. The
// scripts ask the binary, so they never go out of date.
const completeWord = "__complete"

// CompletionScripts holds the script for each shell. With no candidate, each
// falls back on file names.
var CompletionScripts = map[string]string{
	"bash": `_sigrelay() {
  local IFS=$'\n'
  COMPREPLY=($("$1" __complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null | cut -f1))
}
complete -o default -F _sigrelay sigrelay
`,
	"zsh": `#compdef sigrelay
_sigrelay() {
  local -a candidates
  candidates=(${(f)"$(${words[1]} __complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
  candidates=(${candidates/$'\t'/:})
  if (( $#candidates )); then _describe sigrelay candidates; else _files; fi
}
if [[ $funcstack[1] == _sigrelay ]]; then _sigrelay "$@"; else compdef _sigrelay sigrelay; fi
`,
	"fish": `function __sigrelay_complete
  set -l words (commandline -opc)
  set -l current (commandline -ct)
  $words[1] __complete $words[2..-1] "$current" 2>/dev/null | string match -r '.+'
  or __fish_complete_path "$current"
end
complete -c sigrelay -f -a '(__sigrelay_complete)'
`,
}

// candidates returns a line for each: the word, a tab and what it does.
func candidates(root *cli.Command, words []string) string {
	partial := words[len(words)-1]
	l := &line{command: root}
	// Bash makes three words of --flag=value.
	before := strings.Split(strings.ReplaceAll(strings.Join(words[:len(words)-1], "\x00"), "\x00=\x00", "="), "\x00")
	if len(words) > 1 && l.read(before) != nil {
		return ""
	}
	if n := len(l.flags); n > 0 && l.flags[n-1].empty && takesValue(flagBelow(l.command, l.flags[n-1].name)) {
		return ""
	}
	var out strings.Builder
	offer := func(word, usage string) {
		if strings.HasPrefix(word, partial) {
			out.WriteString(word + "\t" + strings.ReplaceAll(usage, "`", "") + "\n")
		}
	}
	for _, command := range l.command.VisibleCommands() {
		offer(command.Name, command.Usage)
	}
	if choices := strings.Split(l.command.ArgsUsage, "|"); len(choices) > 1 && len(l.arguments) == 0 {
		for _, choice := range choices {
			offer(choice, l.command.Usage)
		}
	}
	if strings.HasPrefix(partial, "-") {
		for _, flag := range append(l.command.VisibleFlags(), cli.HelpFlag) {
			if described, ok := flag.(cli.DocGenerationFlag); ok {
				offer("--"+flag.Names()[0], described.GetUsage())
			}
		}
	}
	return out.String()
}
