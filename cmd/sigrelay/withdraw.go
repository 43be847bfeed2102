package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/cli/client"
	"github.com/sigrelay/sigrelay/internal/cli/prompt"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/intent"
)

func withdrawCommand(action intent.ReviewAction, usage, limit string) *cli.Command {
	return &cli.Command{
		Name: string(action), ArgsUsage: "ID", Usage: usage,
		Description: described(limit+"\nFor a payment or a dispute, it first says what that may cost the buyer, and at\na terminal it asks.",
			"sigrelay intents "+string(action)+` ID --reason "sent by mistake"`),
		Flags: clientFlags(reasonFlag(), &cli.BoolFlag{Name: "yes", Usage: "go ahead without asking", DisableDefaultText: true}),
		Action: func(c *cli.Context) error {
			return askAbout(parseIntentID, func(daemon *client.Client, ctx context.Context, id intent.ID) (intent.View, error) {
				return withdraw(ctx, c, daemon, id, action)
			}, show.Intent)(c)
		},
	}
}

func withdraw(ctx context.Context, c *cli.Context, daemon *client.Client, id intent.ID, action intent.ReviewAction) (intent.View, error) {
	choices, err := daemon.Choices(ctx, id)
	switch {
	case errors.Is(err, client.ErrNoChoices):
		notef(c, "The daemon is too old to say what this may cost a buyer, or to undo it.")
	case err != nil:
		return intent.View{}, err
	case choices.RejectWarning != "":
		notef(c, "%s", choices.RejectWarning)
		if action, err = confirm(c, id, action, choices.Escalatable); err != nil {
			return intent.View{}, err
		}
	}
	view, err := daemon.Review(ctx, id, action, c.String("reason"), false)
	if err == nil && choices.RejectWarning != "" {
		// The decision stands, so failing to learn this is no failure of the command.
		if after, _ := daemon.Choices(ctx, id); after.Reopenable {
			notef(c, "To undo this: sigrelay intents reopen %s --reason TEXT", id)
		}
	}
	return view, err
}

// confirm returns what to do after the warning. A script cannot be asked, so it gets what it came for.
func confirm(c *cli.Context, id intent.ID, action intent.ReviewAction, escalatable bool) (intent.ReviewAction, error) {
	answers, question := []intent.ReviewAction{action}, fmt.Sprintf("Type %s to go ahead", action)
	if escalatable {
		notef(c, "To keep the payment held and let the arbiter rule instead: sigrelay intents escalate %s --reason TEXT", id)
		answers, question = append(answers, intent.Escalate), question+", escalate to dispute the trade"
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
