package main

import (
	"context"
	"math"

	"github.com/google/uuid"
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

func intentsCommand() *cli.Command {
	return &cli.Command{
		Name:  "intents",
		Usage: "Watch and steer the daemon's work",
		Description: described("An intent is something that must become true on the chain. A held one waits for a person.",
			"sigrelay intents list --state held",
			`sigrelay intents approve ID --reason "checked the bank statement"`),
		Subcommands: []*cli.Command{listIntentsCommand(), {
			Name: "show", ArgsUsage: "ID",
			Usage:       "Show one intent",
			Description: described("Shows its state and the reason for it, its transaction and its reviews.", "sigrelay intents show ID --json"),
			Flags:       clientFlags(),
			Action:      askAbout(parseIntentID, (*client.Client).Intent, show.Intent),
		}, {
			Name: "approve", ArgsUsage: "ID",
			Usage: "Let a held intent go on",
			Description: described("Waives the concerns that hold it now, and no later one. The token's name is recorded as the reviewer.",
				`sigrelay intents approve ID --reason "checked the bank statement"`,
				`sigrelay intents approve ID --resign --reason "the bank confirmed it again"`),
			Flags: waitFlags(reasonFlag(),
				&cli.StringFlag{Name: "seen", Usage: "only if the reason for the hold is still `TEXT`"},
				&cli.BoolFlag{Name: "resign", Usage: "sign again a payment whose attestation has expired", DisableDefaultText: true}),
			Action: approveIntent,
		},
			withdrawCommand(intent.Reject, "Refuse an intent for good", "It is too late once the intent is in a transaction."),
			withdrawCommand(intent.Cancel, "Withdraw an intent before anything is signed", "One that has been signed can only be rejected."),
		},
	}
}

func listIntentsCommand() *cli.Command {
	return &cli.Command{
		Name:  "list",
		Usage: "List intents",
		Description: described("The states are waiting, held, queued, sent, mined, final, superseded, rejected and cancelled.",
			"sigrelay intents list --state held",
			"sigrelay intents list --order newest --limit 10",
			"sigrelay intents list --kind payment --limit 0 --json"),
		Flags: clientFlags(
			&cli.StringFlag{Name: "state", Usage: "only those in `STATE`"},
			&cli.StringFlag{Name: "kind", Usage: "only those of `KIND`, such as attestation, profile, payment or signal"},
			&cli.StringFlag{Name: "subject", Aliases: []string{"trade"}, Usage: "only those about `ID`: an address, a subject id or a trade id"},
			&cli.StringFlag{Name: "order", Value: "oldest", Usage: "start with the `END`: oldest or newest"},
			&cli.StringFlag{Name: "limit", Value: "100", Usage: "at most `N`, or all for 0"},
			&cli.StringFlag{Name: "after", Usage: "start after the intent `ID`"}),
		Action: func(c *cli.Context) error {
			limit, err := flagValue(c, "limit", upTo(math.MaxInt32))
			if err != nil {
				return err
			}
			filter := client.Filter{
				State: c.String("state"), Kind: c.String("kind"), Subject: c.String("subject"),
				Order: c.String("order"), After: c.String("after"), Limit: int(limit),
			}
			return ask(func(daemon *client.Client, ctx context.Context) (api.IntentPage, error) {
				return daemon.Intents(ctx, filter)
			}, func(p *show.Page, page api.IntentPage) {
				if show.Intents(p, page.Intents); page.Next != "" {
					p.Linef("There are more: add --after %s, or --limit 0.", page.Next)
				}
			})(c)
		},
	}
}

func reasonFlag() cli.Flag {
	return &cli.StringFlag{Name: "reason", Usage: "record `TEXT` as the reason (required)", Required: true}
}

func approveIntent(c *cli.Context) error {
	id, err := argument(c, parseIntentID)
	if err != nil {
		return err
	}
	return follow(c, func(ctx context.Context, daemon *client.Client) (intent.View, error) {
		return daemon.Decide(ctx, id, client.Decision{Action: intent.Approve, Reason: c.String("reason"), Resign: c.Bool("resign"), Seen: c.String("seen")})
	})
}

func withdrawCommand(action intent.Action, usage, limit string) *cli.Command {
	return &cli.Command{
		Name: string(action), ArgsUsage: "ID", Usage: usage,
		Description: described(limit, "sigrelay intents "+string(action)+` ID --reason "sent by mistake"`),
		Flags:       clientFlags(reasonFlag()),
		Action: func(c *cli.Context) error {
			return askAbout(parseIntentID, func(daemon *client.Client, ctx context.Context, id intent.ID) (intent.View, error) {
				return daemon.Review(ctx, id, action, c.String("reason"), false)
			}, show.Intent)(c)
		},
	}
}

func parseIntentID(text string) (intent.ID, error) {
	id, err := uuid.Parse(text)
	if err != nil {
		return id, field.Refuse(text, "is not an intent's id: take one from `sigrelay intents list`")
	}
	return id, nil
}
