package main

import "github.com/urfave/cli/v2"

// setupCommands returns the commands that set a daemon up, and those that use
// the chain without one.
func setupCommands() []*cli.Command {
	return []*cli.Command{devCommand(), initCommand(), keysCommand(), deployCommand(), rolesCommand(), checkCommand(), subjectCommand(), tradeCommand()}
}
