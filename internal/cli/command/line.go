package command

import (
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// line is a command line taken apart. urfave/cli reads flags only between a
// command and its first argument, so they are put back there.
type line struct {
	command   *cli.Command
	path      []string
	flags     []givenFlag
	arguments []string
	help      bool
}

type givenFlag struct {
	name string
	text string // --name or --name=value
	// empty is set if no value, or an empty one, came with the name.
	empty bool
}

// parseLine returns as much as it understood, even with an error.
func parseLine(root *cli.Command, words []string) (*line, error) {
	l := &line{command: root, path: []string{root.Name}}
	if err := l.read(words); err != nil || l.help {
		return l, err
	}
	if err := l.checkFlags(); err != nil {
		return l, err
	}
	return l, l.checkArguments()
}

func (l *line) read(words []string) error {
	for len(words) > 0 {
		word := words[0]
		words = words[1:]
		choosing := len(l.command.Subcommands) > 0
		switch {
		case word == "--":
			l.arguments = append(l.arguments, words...)
			return nil
		case word == "--help", word == "-help", word == "-h", word == "help" && choosing:
			l.help = true
		case word == "--version" && len(l.path) == 1:
			words = append([]string{"version"}, words...)
		case len(word) > 1 && word[0] == '-':
			words = l.readFlag(word, words)
		case !choosing:
			l.arguments = append(l.arguments, word)
		case l.command.Command(word) == nil:
			return Usagef("there is no command %s%s", quote(word), hint("", word, commandNames(l.command)))
		default:
			l.command, l.path = l.command.Command(word), append(l.path, word)
		}
	}
	return nil
}

// readFlag returns the words that the flag leaves.
func (l *line) readFlag(word string, rest []string) []string {
	name, value, hasValue := strings.Cut(strings.TrimPrefix(word[1:], "-"), "=")
	if !hasValue && takesValue(flagBelow(l.command, name)) && len(rest) > 0 && !l.isFlag(rest[0]) {
		word, value, rest = word+"="+rest[0], rest[0], rest[1:]
	}
	l.flags = append(l.flags, givenFlag{name, word, field.Trim(value) == ""})
	return rest
}

// isFlag keeps an empty shell variable from making the next flag a value.
func (l *line) isFlag(word string) bool {
	name, found := strings.CutPrefix(word, "--")
	name, _, _ = strings.Cut(name, "=")
	return found && (name == "help" || flagBelow(l.command, name) != nil)
}

func (l *line) checkFlags() error {
	given := map[cli.Flag]bool{}
	for _, f := range l.flags {
		flag := flagNamed(l.command.Flags, f.name)
		switch {
		case flag == nil && len(l.command.Subcommands) > 0 && flagBelow(l.command, f.name) != nil:
			continue // The missing command is the fault.
		case flag == nil:
			return Usagef("there is no flag %s%s", quote("--"+f.name), hint("--", f.name, flagNames(l.command)))
		case f.empty && takesValue(flag):
			return Usagef("--%s needs a value", f.name)
		case given[flag] && takesValue(flag) && !repeats(flag):
			return Usagef("--%s is given twice", f.name)
		}
		given[flag] = true
	}
	var missing []string
	for _, flag := range l.command.Flags {
		if f, ok := flag.(cli.RequiredFlag); ok && f.IsRequired() && !given[flag] && !inEnvironment(flag) {
			missing = append(missing, "--"+flag.Names()[0])
		}
	}
	if len(missing) > 0 {
		return Usagef("missing %s", strings.Join(missing, ", "))
	}
	return nil
}

// checkArguments never quotes one: it may be a misplaced key or a VPA.
func (l *line) checkArguments() error {
	if len(l.command.Subcommands) > 0 {
		return Usagef("name a command: %s", strings.Join(commandNames(l.command), ", "))
	}
	names := strings.Fields(l.command.ArgsUsage)
	switch count := len(l.arguments); {
	case count < len(names) && !strings.HasPrefix(names[count], "["):
		return Usagef("missing %s", names[count])
	case count <= len(names), strings.Contains(l.command.ArgsUsage, "..."):
		return nil
	case len(names) == 0:
		return Usagef("%s takes only flags; put quotes around a value that has spaces", l.command.Name)
	}
	return Usagef("too many arguments: %s takes %s", l.command.Name, l.command.ArgsUsage)
}

func (l *line) arranged() []string {
	words := slices.Clone(l.path)
	if l.help {
		return append(words, "--help")
	}
	for _, flag := range l.flags {
		words = append(words, flag.text)
	}
	return append(append(words, "--"), l.arguments...)
}

func quote(word string) string { return field.Quote(secret.Redact(word)) }

func hint(prefix, word string, valid []string) string {
	if nearest, isSlip := field.Nearest(word, valid); isSlip {
		return "; did you mean " + prefix + nearest + "?"
	}
	return ""
}

func commandNames(parent *cli.Command) (names []string) {
	for _, command := range parent.VisibleCommands() {
		names = append(names, command.Name)
	}
	return names
}

func flagNames(command *cli.Command) (names []string) {
	for _, flag := range command.VisibleFlags() {
		names = append(names, flag.Names()[0])
	}
	return names
}

func flagNamed(flags []cli.Flag, name string) cli.Flag {
	for _, flag := range flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

// flagBelow also finds a flag that stands before the command it belongs to.
func flagBelow(command *cli.Command, name string) cli.Flag {
	flag := flagNamed(command.Flags, name)
	for i := 0; flag == nil && i < len(command.Subcommands); i++ {
		flag = flagBelow(command.Subcommands[i], name)
	}
	return flag
}

func takesValue(flag cli.Flag) bool {
	f, ok := flag.(cli.DocGenerationFlag)
	return ok && f.TakesValue()
}

func repeats(flag cli.Flag) bool {
	f, ok := flag.(cli.DocGenerationSliceFlag)
	return ok && f.IsSliceFlag()
}

func inEnvironment(flag cli.Flag) bool {
	f, ok := flag.(cli.DocGenerationFlag)
	return ok && slices.ContainsFunc(f.GetEnvVars(), func(name string) bool { return os.Getenv(name) != "" })
}
