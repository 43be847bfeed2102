package main

import (
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/daemon"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:  "run",
		Usage: "Run the daemon",
		Description: described(`Compares the config with the chain, then watches, signs and relays until
SIGINT or SIGTERM. If the node is away, it accepts requests and waits for it.`,
			"sigrelay run",
			"sigrelay run --config /etc/sigrelay/sigrelay.toml --log-format json"),
		Flags: logFlags(),
		Action: func(c *cli.Context) error {
			log, err := newLogger(c)
			if err != nil {
				return err
			}
			cfg, err := loadConfig(c)
			if err != nil {
				return err
			}
			return daemon.Run(c.Context, cfg, daemon.Options{Log: log, Version: currentVersion()})
		},
	}
}
