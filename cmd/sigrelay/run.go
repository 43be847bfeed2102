package main

import (
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon"
)

// heapFloor is address space that is never touched. Go has no setting for a least heap, and
// with the few megabytes that a quiet daemon holds, a burst of requests is collected without pause.
const heapFloor = 12 << 20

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
			cfg, err := loadConfig(c)
			if err != nil {
				return err
			}
			defer runtime.KeepAlive(make([]byte, heapFloor))
			return daemon.Run(c.Context, cfg, daemon.Options{
				Log: log, Version: currentVersion(), Hangups: hangups, Load: func() (*config.Config, error) { return loadConfig(c) },
			})
		},
	}
}
