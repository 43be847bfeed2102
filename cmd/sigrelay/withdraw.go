package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/prompt"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

func withdrawCommand(action client.ReviewAction, usage, limit string) *cli.Command {
	return &cli.Command{
		Name: string(action), ArgsUsage: "ID", Usage: usage,
		Description: described(limit+"\nFor a payment or a dispute, it first says what that may cost the buyer, and at\na terminal it asks.",
			"sigrelay intents "+string(action)+` ID --reason "sent by mistake"`),
		Flags: clientFlags(reasonFlag(), &cli.BoolFlag{Name: "yes", Usage: "go ahead without asking", DisableDefaultText: true}),
		Action: func(c *cli.Context) error {
			return askAbout(parseIntentID, func(daemon *client.Client, ctx context.Context, id string) (client.Intent, error) {
				return withdraw(ctx, c, daemon, id, action)
			}, show.Intent)(c)
		},
	}
}

func withdraw(ctx context.Context, c *cli.Context, daemon *client.Client, id string, action client.ReviewAction) (client.Intent, error) {
	choices, err := daemon.Choices(ctx, id)
	switch refusal, refused := errors.AsType[*client.Error](err); {
	case refused && refusal.Code == "NOT_FOUND": // It has no such route.
		notef(c, "The daemon is too old to say what this may cost a buyer, or to undo it.")
	case err != nil:
		return client.Intent{}, err
	case choices.RejectWarning != "":
		notef(c, "%s", choices.RejectWarning)
		if action, err = confirm(c, id, action, choices.Escalatable); err != nil {
			return client.Intent{}, err
		}
	}
	view, err := decide(ctx, daemon, id, client.Decision{Action: action, Reason: c.String("reason")})
	if err == nil && choices.RejectWarning != "" {
		// The decision stands, so failing to learn this is no failure of the command.
		if after, _ := daemon.Choices(ctx, id); after.Reopenable {
			notef(c, "To undo this: sigrelay intents reopen %s --reason TEXT", id)
		}
	}
	return view, err
}

// confirm returns what to do after the warning. A script cannot be asked, so it gets what it came for.
func confirm(c *cli.Context, id string, action client.ReviewAction, escalatable bool) (client.ReviewAction, error) {
	answers, question := []client.ReviewAction{action}, fmt.Sprintf("Type %s to go ahead", action)
	if escalatable {
		notef(c, "To keep the payment held and let the arbiter rule instead: sigrelay intents escalate %s --reason TEXT", id)
		answers, question = append(answers, client.Escalate), question+", escalate to dispute the trade"
	}
	if c.Bool("yes") || !prompt.AtTerminal() {
		return action, nil
	}
	answer, err := prompt.Line(c.Context, question+", or Enter to do nothing")
	if err != nil {
		return "", err
	}
	if action, err = oneOf(answers...)(answer); err != nil {
		return "", errors.New("nothing was done")
	}
	return action, nil
}
