// Package command runs a tree of urfave/cli commands by sigrelay's rules.
//
// Flags may stand anywhere on the line. A command takes the arguments that its
// ArgsUsage names, where [NAME] is optional and NAME... repeats. Every wrong
// usage is reported on standard error, and exits with status 2.
package command

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

// The exit statuses.
const (
	Done       = 0
	Failed     = 1
	WrongUsage = 2
)

type usageError struct{ error }

// Usagef returns an error that says the command line is wrong.
func Usagef(format string, args ...any) error {
	return usageError{fmt.Errorf(format, args...)}
}

// Run runs the command that args name, reports its error and returns the exit
// status. Every command also takes the app's own flags.
func Run(ctx context.Context, app *cli.App, args []string) int {
	root := &cli.Command{Name: app.Name, Flags: app.Flags, Subcommands: app.Commands}
	app.HideHelpCommand, app.DisableSliceFlagSeparator = true, true
	app.ExitErrHandler = func(*cli.Context, error) {}
	app.OnUsageError = onUsageError
	prepare(app.Commands, app.Flags)

	if len(args) > 1 && args[0] == completeWord {
		fmt.Fprint(app.Writer, candidates(root, args[1:]))
		return Done
	}
	if len(args) == 0 {
		app.Writer, args = app.ErrWriter, []string{"--help"}
		Run(ctx, app, args)
		return WrongUsage
	}
	line, err := parseLine(root, args)
	if err == nil {
		err = app.RunContext(ctx, line.arranged())
	}
	if err == nil {
		return Done
	}
	text := remote.Explain(err)
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		text = strings.ReplaceAll(text, context.Canceled.Error(), "interrupted")
	}
	fmt.Fprintf(app.ErrWriter, "%s: %s\n", app.Name, show.Lines(text))
	if _, wrong := errors.AsType[usageError](err); wrong {
		fmt.Fprintf(app.ErrWriter, "See '%s --help'.\n", strings.Join(line.path, " "))
		return WrongUsage
	}
	return Failed
}

func prepare(commands []*cli.Command, shared []cli.Flag) {
	for _, command := range commands {
		command.HideHelpCommand, command.OnUsageError = true, onUsageError
		for _, flag := range shared {
			if flagNamed(command.Flags, flag.Names()[0]) == nil {
				command.Flags = append(command.Flags, flag)
			}
		}
		prepare(command.Subcommands, shared)
	}
}

func onUsageError(_ *cli.Context, err error, _ bool) error {
	return Usagef("%s", strings.Replace(err.Error(), "for flag -", "for --", 1))
}
