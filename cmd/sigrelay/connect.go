package main

import (
	"cmp"
	"context"
	"errors"
	"os"
	"sync"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// clientFlags returns a command's own flags, and those of every command that talks to the daemon.
func clientFlags(own ...cli.Flag) []cli.Flag {
	return append(own, jsonFlag(),
		&cli.StringFlag{Name: "url", Usage: "talk to the daemon at `URL`", DefaultText: "the config's api.listen", EnvVars: []string{"SIGRELAY_URL"}})
}

// connect returns a client of the daemon, for a command that has clientFlags.
func connect(c *cli.Context) (*client.Client, error) { return dial(c, true) }

// connectAsStranger is connect for the routes that need no token.
func connectAsStranger(c *cli.Context) (*client.Client, error) { return dial(c, false) }

func dial(c *cli.Context, needsToken bool) (*client.Client, error) {
	var told sync.Once
	options := remote.Options{Options: client.Options{
		URL: c.String("url"), Token: field.Trim(os.Getenv("SIGRELAY_TOKEN")), Patience: timeout(c),
		OnRetry: func(cause error) { told.Do(func() { notef(c, "Trying again: %s", remote.Explain(cause)) }) },
	}}
	if c.Command.Name == "status" || c.Command.Name == "reload" {
		options.Patience = time.Millisecond // They are about this one instance, so that it stands by is the answer.
	}
	chain, err := chosenChain(c)
	if err != nil {
		return nil, err
	}
	cfg, err := config.Load(configPath(c))
	switch {
	case err == nil && needsToken:
		err = options.Complete(cfg)
	case err == nil:
		err = options.Locate(cfg)
	case options.URL != "" && needsToken && options.Token == "":
		err = errors.Join(errors.New("there is no token: set SIGRELAY_TOKEN, or name a config that has one"), err)
	case options.URL != "":
		err = nil // All that the config could add is a certificate.
	}
	if err != nil {
		return nil, err
	}
	// The alerts' list is the one that covers every chain by itself.
	showsOneChain := c.Command.Name == "status" || c.Command.Name == "list" && c.Lineage()[1].Command.Name != "alerts"
	if showsOneChain && chain == 0 && cfg != nil && len(cfg.Others) > 0 {
		notef(c, "This is chain %d alone. `sigrelay chains` lists the others, and --chain chooses one.", cfg.Chain.ID)
	}
	options.ChainID = cmp.Or(chain, options.ChainID) // The daemon says if it has no such chain.
	daemon, err := options.Connect()
	if errors.Is(err, client.ErrBadURL) {
		err = command.Usagef("--url must look like http://127.0.0.1:3000, with no password or query")
	}
	return daemon, err
}

// ask returns an action that reports the daemon's answer to one question.
func ask[T any](question func(*client.Client, context.Context) (T, error), layout func(*show.Page, T)) cli.ActionFunc {
	return func(c *cli.Context) error {
		daemon, err := connect(c)
		if err != nil {
			return err
		}
		answer, err := question(daemon, c.Context)
		if err != nil {
			return blameFlag(c, err)
		}
		return report(c, answer, layout)
	}
}

// askAbout is ask for a question about the command's argument.
func askAbout[A, T any](parse func(string) (A, error), question func(*client.Client, context.Context, A) (T, error), layout func(*show.Page, T)) cli.ActionFunc {
	return func(c *cli.Context) error {
		about, err := argument(c, parse)
		if err != nil {
			return err
		}
		return ask(func(daemon *client.Client, ctx context.Context) (T, error) { return question(daemon, ctx, about) }, layout)(c)
	}
}
