package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/cli/client"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/intent"
)

const (
	timeoutForMined, timeoutForFinal = 2 * time.Minute, time.Hour
	// answerGrace lets a request outlive the timeout: dropping it would leave its fate in doubt.
	answerGrace = 10 * time.Second
)

// waitFlags returns a command's own flags, and those of every command that follows an intent.
func waitFlags(own ...cli.Flag) []cli.Flag {
	return clientFlags(append(own,
		&cli.StringFlag{Name: "wait", Value: string(client.Mined), Usage: "return at `STATE`: none, mined or final"},
		&cli.DurationFlag{Name: "timeout", Usage: "stop waiting after `DURATION`; the intent goes on", DefaultText: "2m, or 1h for final"})...)
}

// submitFlags is waitFlags for a command that creates the intent.
func submitFlags(own ...cli.Flag) []cli.Flag {
	return waitFlags(append(own,
		&cli.StringFlag{Name: "idempotency-key", Usage: "do this at most once for `KEY`, however often it is run"})...)
}

func goalOf(c *cli.Context) (client.Goal, error) {
	if c.IsSet("timeout") && c.Duration("timeout") <= 0 {
		return "", command.Usagef("--timeout must be more than zero; for no waiting, use --wait none")
	}
	if strings.ContainsFunc(c.String("idempotency-key"), func(r rune) bool { return r < ' ' || r > '~' }) {
		return "", command.Usagef("--idempotency-key must be plain ASCII, on one line")
	}
	return flagValue(c, "wait", oneOf(client.Stored, client.Mined, client.Final))
}

// timeout is zero for a command that does not wait.
func timeout(c *cli.Context) time.Duration {
	switch {
	case c.IsSet("timeout"), c.String("wait") == "":
		return c.Duration("timeout")
	case strings.EqualFold(c.String("wait"), string(client.Final)):
		return timeoutForFinal
	}
	return timeoutForMined
}

// submit creates an intent and follows it, for a command that has submitFlags.
func submit(c *cli.Context, action client.Action, warnings ...string) error {
	return follow(c, func(ctx context.Context, daemon *client.Client) (intent.View, error) {
		accepted, err := daemon.Create(ctx, action, c.String("idempotency-key"))
		if accepted.Replayed && c.IsSet("idempotency-key") {
			notef(c, "The daemon had this request already: nothing was added.")
		}
		return accepted.View, err
	}, warnings...)
}

// follow waits for the intent that start returns, and reports it even if that fails.
// The warnings, which the user has seen, are for the JSON.
func follow(c *cli.Context, start func(context.Context, *client.Client) (intent.View, error), warnings ...string) error {
	goal, err := goalOf(c)
	if err != nil {
		return err
	}
	daemon, err := connect(c)
	if err != nil {
		return err
	}
	waiting, stopWaiting := context.WithTimeout(c.Context, timeout(c))
	defer stopWaiting()
	asking, stopAsking := context.WithTimeout(c.Context, timeout(c)+answerGrace)
	defer stopAsking()
	view, err := start(asking, daemon)
	if err != nil {
		return blameFlag(c, err)
	}
	var told intent.Status
	view, err = daemon.Wait(waiting, view, goal, func(view intent.View) {
		if view.State != told.State || view.Code != told.Code {
			told = view.Status
			notef(c, "Intent %s is %s", view.ID, show.Status(told))
		}
	})
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("not %s after %s", goal, timeout(c))
	}
	layout := func(p *show.Page, created api.Created) { show.Intent(p, created.View) }
	return errors.Join(report(c, api.Created{View: view, Warnings: warnings}, layout), outcome(c, view, err))
}

func outcome(c *cli.Context, view intent.View, waitErr error) error {
	switch {
	case waitErr != nil:
		return fmt.Errorf("%w\nThe intent is stored and goes on: do not send it again, but see `sigrelay intents show %s`", waitErr, view.ID)
	case view.State == intent.Rejected, view.State == intent.Cancelled:
		return fmt.Errorf("the intent is %s", show.Status(view.Status))
	case view.State == intent.Held:
		notef(c, "The intent is %s", show.Status(view.Status))
		notef(c, "It waits for a person: see `sigrelay intents --help`.")
	}
	return nil
}
