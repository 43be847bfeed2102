package command

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"
)

func run(t *testing.T, args ...string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errOut strings.Builder
	echo := func(c *cli.Context) error {
		fmt.Fprintf(&out, "%s config=%s reason=%s json=%t tags=%q args=%q",
			c.Command.Name, c.String("config"), c.String("reason"), c.Bool("json"), c.StringSlice("tag"), c.Args().Slice())
		return nil
	}
	app := &cli.App{
		Name: "app", Writer: &out, ErrWriter: &errOut, Flags: []cli.Flag{&cli.StringFlag{Name: "config"}},
		Commands: []*cli.Command{
			{Name: "version", Action: echo},
			{Name: "fail", Action: func(*cli.Context) error { return errors.New("first\x1b[2J\nsecond") }},
			{Name: "group", Subcommands: []*cli.Command{{
				Name: "leaf", Usage: "Does it", ArgsUsage: "ID [FILE]", Action: echo, Flags: []cli.Flag{
					&cli.StringFlag{Name: "reason", Aliases: []string{"why"}, Required: true}, &cli.BoolFlag{Name: "json"},
					&cli.StringSliceFlag{Name: "tag"}, &cli.DurationFlag{Name: "timeout"},
				},
			}}},
		},
	}
	return Run(t.Context(), app, args), out.String(), errOut.String()
}

func TestFlagsMayStandAnywhere(t *testing.T) {
	const want = `leaf config=c reason=-r json=true tags=["a,b" "c"] args=["help"]`
	for _, line := range []string{
		"group leaf --config c --reason -r --json --tag a,b --tag c help",
		"--config c group leaf help --reason=-r --tag a,b --json --tag c",
		"--json --tag a,b group -config=c leaf --why -r --tag c -- help",
	} {
		if status, got, stderr := run(t, strings.Fields(line)...); status != Done || got != want {
			t.Errorf("%s: status %d, %s%s", line, status, got, stderr)
		}
	}
}

func TestWrongUsageIsNamedOnStandardError(t *testing.T) {
	key := strings.Repeat("ab", 32)
	for line, want := range map[string]string{
		"":                                     "COMMANDS",
		"grup":                                 "did you mean group?",
		"help nothing":                         `no command "nothing"`,
		key:                                    "[hidden]",
		"group":                                "name a command: leaf",
		"group --json":                         "name a command: leaf",
		"version --json":                       `no flag "--json"`,
		"version " + key:                       "takes only flags",
		"group leaf 1 --reson=" + key:          "did you mean --reason?",
		"group leaf 1":                         "missing --reason",
		"group leaf --reason r":                "missing ID",
		"group leaf 1 2 3 --reason r":          "too many arguments",
		"group leaf 1 --reason":                "--reason needs a value",
		"group leaf 1 --reason=":               "--reason needs a value",
		"group leaf 1 --reason --json":         "--reason needs a value",
		"group leaf 1 --reason a --why b":      "--why is given twice",
		"group leaf 1 --reason a --timeout 5":  "--timeout",
		"group leaf 1 --reason a --json=maybe": "json",
	} {
		status, stdout, stderr := run(t, strings.Fields(line)...)
		if status != WrongUsage || stdout != "" || !strings.Contains(stderr, want) || strings.Contains(stderr, key) {
			t.Errorf("%q: status %d, stdout %q, stderr %q; want %q", line, status, stdout, stderr, want)
		}
	}
}

func TestHelpNeedsNothingElse(t *testing.T) {
	for _, line := range []string{"help group leaf", "group help leaf", "group leaf -h", "group leaf 1 2 3 --bad --help"} {
		if status, stdout, _ := run(t, strings.Fields(line)...); status != Done || !strings.Contains(stdout, "app group leaf - Does it") {
			t.Errorf("%s: status %d, %s", line, status, stdout)
		}
	}
}

func TestAFailureCannotSteerTheTerminal(t *testing.T) {
	if status, _, stderr := run(t, "fail"); status != Failed || stderr != "app: first\\x1b[2J\nsecond\n" {
		t.Errorf("status %d, stderr %q", status, stderr)
	}
}

func TestCompletion(t *testing.T) {
	for line, want := range map[string]string{
		"":                        "version fail group",
		"--config x g":            "group",
		"--config = x group ":     "leaf",
		"group leaf --t":          "--tag --timeout",
		"group leaf 1 --json --c": "--config",
		"--config ":               "",
		"nothing ":                "",
	} {
		_, stdout, _ := run(t, append([]string{completeWord}, strings.Split(line, " ")...)...)
		var words []string
		for candidate := range strings.Lines(stdout) {
			words = append(words, strings.Fields(candidate)[0])
		}
		if got := strings.Join(words, " "); got != want {
			t.Errorf("%q completes to %q; want %q", line, got, want)
		}
	}
}
