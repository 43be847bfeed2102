package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/google/uuid"
	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

func intentsCommand() *cli.Command {
	return &cli.Command{
		Name:  "intents",
		Usage: "Watch and steer the daemon's work",
		Description: described("An intent is something that must become true on the chain. A held one waits for a person.",
			"sigrelay intents list --state held",
			`sigrelay intents approve ID --reason "checked the bank statement"`),
		Subcommands: []*cli.Command{listIntentsCommand(), {
			Name: "search", ArgsUsage: "TEXT",
			Usage:       "Find intents by a UTR, reference, transaction, trade, subject or id",
			Description: described("Shows the newest 100. A UTR may be written in any way that `pay` takes.", `sigrelay intents search "UTR 4123 4567 8901"`),
			Flags:       clientFlags(),
			Action:      askAbout(func(text string) (string, error) { return text, nil }, (*client.Client).Search, show.Found),
		}, {
			Name: "show", ArgsUsage: "ID",
			Usage:       "Show one intent",
			Description: described("Shows what was asked, its state and the reason for it, its transaction and fee,\nand its reviews.", "sigrelay intents show ID --json"),
			Flags:       clientFlags(),
			Action:      askAbout(parseIntentID, (*client.Client).Intent, show.Intent),
		}, {
			Name: "approve", ArgsUsage: "ID",
			Usage: "Let a held intent go on",
			Description: described("Waives the concerns that hold it now, and no later one. The token's name is recorded as the reviewer.",
				`sigrelay intents approve ID --reason "checked the bank statement"`,
				`sigrelay intents approve ID --total ₹1,49,400 --reason "both transfers are in the bank"`,
				`sigrelay intents approve ID --resign --reason "the bank confirmed it again"`),
			Flags: waitFlags(reasonFlag(),
				&cli.StringFlag{Name: "seen", Usage: "only if the reason for the hold is still `TEXT`"},
				&cli.StringFlag{Name: "total", Usage: "accept parts or an overpayment: the sum of the trade's payments, in `RUPEES`"},
				&cli.BoolFlag{Name: "resign", Usage: "sign again a payment whose attestation has expired", DisableDefaultText: true}),
			Action: approveIntent,
		},
			withdrawCommand(client.Reject, "Refuse an intent", "It is too late once the intent is in a transaction."),
			withdrawCommand(client.Cancel, "Withdraw an intent so that it never takes effect",
				"A sent action or price is taken out of its transaction. It shows CANCELLING, and may\nstill be mined, until nothing of it can land. Any other intent that has been signed\ncan only be rejected."),
			reviewCommand(client.Escalate, "Dispute a held payment's trade now",
				"The payment stays held, and nobody but the buyer or the arbiter can refund the\nseller.", "the bank cannot find the transfer"),
			reviewCommand(client.Reopen, "Undo the rejection or cancellation of a payment, a dispute or a refund",
				"The trade must be open or disputed. A payment is held again, with no approvals.", "rejected by mistake"),
		},
	}
}

func listIntentsCommand() *cli.Command {
	return &cli.Command{
		Name:  "list",
		Usage: "List intents",
		Description: described("The states are waiting, held, queued, sent, mined, final, superseded, rejected and cancelled.",
			"sigrelay intents list --state held",
			"sigrelay intents list --reference order-7731",
			"sigrelay intents list --order newest --limit 10",
			"sigrelay intents list --kind payment --limit 0 --json"),
		Flags: listFlags("intent", append(periodFlags(false),
			&cli.StringFlag{Name: "state", Usage: "only those in `STATE`"},
			&cli.StringFlag{Name: "kind", Usage: "only those of `KIND`, such as attestation, profile, payment or signal"},
			&cli.StringFlag{Name: "subject", Aliases: []string{"trade"}, Usage: "only those about `ID`: an address, a subject id or a trade id"},
			&cli.StringFlag{Name: "reference", Usage: "only the intents that were given the reference `TEXT`"},
			&cli.StringFlag{Name: "tx", Usage: "only those that the transaction `HASH` carried"})...),
		Action: func(c *cli.Context) error {
			filter := client.IntentFilter{
				State: client.State(c.String("state")), Kind: c.String("kind"), Subject: c.String("subject"), Reference: c.String("reference"),
				TxHash: client.Hash(c.String("tx")), From: c.String("from"), To: c.String("to"),
			}
			return askForList(c, func(ctx context.Context, daemon *client.Client, paging client.Paging) (client.IntentPage, error) {
				return daemon.Intents(ctx, filter, paging)
			}, func(p *show.Page, page client.IntentPage) {
				show.Intents(p, page.Intents)
				show.More(p, page.Next)
			})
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
	approval := client.Decision{Action: client.Approve, Reason: c.String("reason"), Resign: c.Bool("resign"), Seen: c.String("seen")}
	if c.IsSet("total") {
		paisa, err := flagValue(c, "total", uwu.ParseRupees)
		if err != nil {
			return err
		}
		approval.Total = paisa.String()
	}
	return follow(c, func(ctx context.Context, daemon *client.Client) (client.Accepted, error) {
		view, err := decide(ctx, daemon, id, approval)
		return client.Accepted{Intent: view}, err
	})
}

func reviewCommand(action client.ReviewAction, usage, description, reason string) *cli.Command {
	return &cli.Command{
		Name: string(action), ArgsUsage: "ID", Usage: usage,
		Description: described(description, "sigrelay intents "+string(action)+` ID --reason "`+reason+`"`),
		Flags:       clientFlags(reasonFlag()),
		Action: func(c *cli.Context) error {
			return askAbout(parseIntentID, func(daemon *client.Client, ctx context.Context, id string) (client.Intent, error) {
				return decide(ctx, daemon, id, client.Decision{Action: action, Reason: c.String("reason")})
			}, show.Intent)(c)
		},
	}
}

func decide(ctx context.Context, daemon *client.Client, id string, decision client.Decision) (client.Intent, error) {
	view, err := daemon.Decide(ctx, id, decision)
	if _, unanswered := errors.AsType[*client.UnansweredError](err); unanswered {
		err = fmt.Errorf("%w\nThe review may have been recorded: see `sigrelay intents show %s`", err, id)
	}
	return view, err
}

func parseIntentID(text string) (string, error) {
	id, err := uuid.Parse(text)
	if err != nil {
		return "", field.Refuse(text, "is not an intent's id: take one from `sigrelay intents list`")
	}
	return id.String(), nil
}
