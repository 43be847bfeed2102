package main

import (
	"os"
	"os/signal"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/base/headroom"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:  "run",
		Usage: "Run the daemon",
		Description: described(`Compares the config with the chain, then watches, signs and relays until
SIGINT or SIGTERM. SIGHUP reloads the config. If the node is away, it accepts
requests and waits for it.`,
			"sigrelay run",
			"sigrelay run --config /etc/sigrelay/sigrelay.toml --log-format json"),
		Flags: logFlags(),
		Action: func(c *cli.Context) error {
			hangups := make(chan os.Signal, 1)
			signal.Notify(hangups, syscall.SIGHUP)
			log, err := newLogger(c)
			if err != nil {
				return err
			}
			if c.String("chain") != "" {
				return command.Usagef("--chain does not go with run: a daemon serves every chain of its config")
			}
			cfg, err := loadConfig(c)
			if err != nil {
				return err
			}
			headroom.Keep()
			return daemon.Run(c.Context, cfg, daemon.Options{
				Log: log, Version: currentVersion(), Hangups: hangups, Load: func() (*config.Config, error) { return loadConfig(c) },
			})
		},
	}
}
