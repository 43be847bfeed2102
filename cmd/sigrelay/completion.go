package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/command"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name: "completion", ArgsUsage: "bash|zsh|fish",
		Usage: "Print a shell's completion script",
		Description: described("Put one of these lines in the shell's start-up file.",
			"source <(sigrelay completion bash)",
			"source <(sigrelay completion zsh)   # after compinit",
			"sigrelay completion fish | source"),
		Action: func(c *cli.Context) error {
			shell, err := parseValue("the shell", c.Args().First(), oneOf("bash", "zsh", "fish"))
			if err == nil {
				_, err = fmt.Fprint(c.App.Writer, command.CompletionScripts[shell])
			}
			return err
		},
	}
}
