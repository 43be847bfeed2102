package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/command"
)

var (
	continuation = regexp.MustCompile(`\\\n`)
	shellBlock   = regexp.MustCompile("(?s)```sh\n.*?```")
	// example ends where the shell takes over.
	example = regexp.MustCompile(`(?m)^(?:.*[\s(])?sigrelay ((?:'[^']*'|"[^"]*"|[^'"|<>#)&\n])+)`)
	word    = regexp.MustCompile(`(?:'[^']*'|"[^"]*"|\S)+`)
)

func walk(commands []*cli.Command, visit func(*cli.Command)) {
	for _, c := range commands {
		visit(c)
		walk(c.Subcommands, visit)
	}
}

// checkExamples gives each to an app whose commands do nothing.
func checkExamples(t *testing.T, place, text string) {
	t.Helper()
	found := example.FindAllStringSubmatch(continuation.ReplaceAllString(text, " "), -1)
	if len(found) == 0 {
		t.Errorf("%s has no example", place)
	}
	for _, line := range found {
		var output strings.Builder
		app := newApp()
		app.Writer, app.ErrWriter = &output, &output
		walk(app.Commands, func(c *cli.Command) { c.Action = func(*cli.Context) error { return nil } })
		if command.Run(t.Context(), app, word.FindAllString(line[1], -1)) != command.Done {
			t.Errorf("%s: sigrelay %s\n%s", place, line[1], output.String())
		}
	}
}

func TestEveryCommandHasExamplesOfRightUsage(t *testing.T) {
	walk(newApp().Commands, func(c *cli.Command) {
		if _, examples, found := strings.Cut(c.Description, "Examples:"); found || len(c.Subcommands) == 0 {
			checkExamples(t, "the help of "+c.Name, examples)
		}
	})
}

func TestTheManualsExamplesAreRightUsage(t *testing.T) {
	for _, page := range []string{"commands.md", "runbook.md", "brics.md", "odin.md", "actions.md", "watches.md", "reconcile.md"} {
		text, err := os.ReadFile("../../docs/" + page)
		if err != nil {
			t.Fatal(err)
		}
		checkExamples(t, page, strings.Join(shellBlock.FindAllString(string(text), -1), "\n"))
	}
}
