package main

import (
	"errors"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
)

func webhooksCommand() *cli.Command {
	return &cli.Command{
		Name: "webhooks", Usage: "Try the config's webhooks",
		Description: described("", "sigrelay webhooks test"),
		Subcommands: []*cli.Command{{
			Name: "test", Usage: "Send each receiver a trial message, and print its answer",
			Description: described("It needs no daemon. It exits with 1 if a receiver does not take the message.", "sigrelay webhooks test"),
			Flags:       []cli.Flag{jsonFlag()},
			Action:      testWebhooks,
		}},
	}
}

func testWebhooks(c *cli.Context) error {
	cfg, err := loadConfig(c)
	if err != nil {
		return err
	}
	receivers, err := cfg.Root().OpenWebhooks()
	if err != nil {
		return err
	}
	if len(receivers) == 0 {
		return errors.New("the config has no [[webhooks]]")
	}
	var trials []webhook.Trial
	for _, receiver := range receivers {
		trials = append(trials, receiver.Try(c.Context))
	}
	err = report(c, trials, func(p *show.Page, trials []webhook.Trial) {
		for i, trial := range trials {
			p.Row(settings.Indexed("webhooks", i), trial.Origin, trial.Answer)
		}
	})
	if err == nil && slices.ContainsFunc(trials, func(trial webhook.Trial) bool { return !trial.OK }) {
		err = errors.New("a receiver did not take the message")
	}
	return err
}
