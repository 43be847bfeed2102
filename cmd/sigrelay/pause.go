package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

func pauseCommands() []*cli.Command {
	because := func(change func(*client.Client, context.Context, string) (client.PauseResult, error)) cli.ActionFunc {
		return func(c *cli.Context) error {
			fields, err := fieldsOf(c, "reason")
			if err != nil {
				return err
			}
			return ask(func(daemon *client.Client, ctx context.Context) (client.PauseResult, error) {
				if c.String("chain") == "" && daemon.ChainID() != 0 {
					// Naming no chain means all of them, and then nothing else would catch the wrong daemon.
					if _, err := daemon.Pauses(ctx); err != nil {
						return client.PauseResult{}, err
					}
					daemon = daemon.OnChain(0)
				}
				return change(daemon, ctx, fields["reason"])
			}, show.PauseResult)(c)
		}
	}
	return []*cli.Command{{
		Name:  "pause",
		Usage: "Stop signing and sending, until resume",
		Description: described(`Requests are still accepted, and a paid trade is still disputed at its deadline.
A transaction that the node has already may still be mined. A restart does not end the pause.
Without --chain, every chain is paused.`,
			`sigrelay pause --reason "the bank's feed sends duplicates"`),
		Flags:  clientFlags(&cli.StringFlag{Name: "reason", Usage: "record `TEXT` as the reason (required)", Required: true}),
		Action: because((*client.Client).Pause),
	}, {
		Name:        "resume",
		Usage:       "End a pause",
		Description: described("All that was accepted meanwhile goes out, so first reject what should not.", "sigrelay resume"),
		Flags:       clientFlags(&cli.StringFlag{Name: "reason", Usage: "record `TEXT` as the reason"}),
		Action:      because((*client.Client).Resume),
	}, {
		Name:        "pauses",
		Usage:       "List who paused and resumed the daemon, and why",
		Description: described("", "sigrelay pauses --json"),
		Flags:       clientFlags(),
		Action:      ask((*client.Client).Pauses, show.Pauses),
	}}
}
