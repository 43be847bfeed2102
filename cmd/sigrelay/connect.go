package main

import (
	"errors"
	"os"
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/client"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// clientFlags returns a command's own flags, and those of every command that talks to the daemon.
func clientFlags(own ...cli.Flag) []cli.Flag {
	return append(own, jsonFlag(),
		&cli.StringFlag{Name: "url", Usage: "talk to the daemon at `URL`", DefaultText: "the config's api.listen", EnvVars: []string{"SIGRELAY_URL"}})
}

// connect returns a client of the daemon, for a command that has clientFlags.
func connect(c *cli.Context) (*client.Client, error) {
	var told sync.Once
	options := client.Options{
		URL: c.String("url"), Token: field.Trim(os.Getenv("SIGRELAY_TOKEN")), Patience: c.Duration("timeout"),
		OnRetry: func(cause error) { told.Do(func() { notef(c, "Trying again: %v", cause) }) },
	}
	cfg, err := loadConfig(c)
	switch {
	case err == nil:
		err = options.Complete(cfg)
	case options.URL != "" && options.Token != "":
		err = nil // All that the config could add is a certificate.
	case options.URL != "":
		err = errors.Join(errors.New("there is no token: set SIGRELAY_TOKEN, or name a config that has one"), err)
	}
	if err != nil {
		return nil, err
	}
	daemon, err := client.New(options)
	if errors.Is(err, client.ErrBadURL) {
		err = command.Usagef("--url %w", err)
	}
	return daemon, err
}
