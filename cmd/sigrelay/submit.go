package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/batch"
	"github.com/sigrelay/sigrelay/internal/cli/command"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/cli/show"
)

const (
	timeoutForMined, timeoutForFinal = 2 * time.Minute, time.Hour
	// answerGrace lets a request outlive the timeout: dropping it would leave its fate in doubt.
	answerGrace = 10 * time.Second
)

// waitFlags returns a command's own flags, and those of every command that follows an intent.
func waitFlags(own ...cli.Flag) []cli.Flag {
	return clientFlags(append(own,
		&cli.StringFlag{Name: "wait", Value: string(remote.Mined), Usage: "return at `STATE`: none, mined or final"},
		&cli.DurationFlag{Name: "timeout", Usage: "stop waiting after `DURATION`; the intent goes on", DefaultText: "2m, or 1h for final"})...)
}

// submitFlags is waitFlags for a command that creates the intent.
func submitFlags(own ...cli.Flag) []cli.Flag {
	return waitFlags(append(own,
		&cli.StringFlag{Name: "idempotency-key", Usage: "do this at most once for `KEY`, however often it is run"})...)
}

func goalOf(c *cli.Context) (remote.Goal, error) {
	if c.IsSet("timeout") && c.Duration("timeout") <= 0 {
		return "", command.Usagef("--timeout must be more than zero; for no waiting, use --wait none")
	}
	if strings.ContainsFunc(c.String("idempotency-key"), func(r rune) bool { return r < ' ' || r > '~' }) {
		return "", command.Usagef("--idempotency-key must be plain ASCII, on one line")
	}
	return flagValue(c, "wait", oneOf(remote.Stored, remote.Mined, remote.Final))
}

// timeout is zero for a command that does not wait.
func timeout(c *cli.Context) time.Duration {
	switch {
	case c.IsSet("timeout"), c.String("wait") == "":
		return c.Duration("timeout")
	case strings.EqualFold(c.String("wait"), string(remote.Final)):
		return timeoutForFinal
	}
	return timeoutForMined
}

// creator is a method of the client that creates an intent.
type creator[R any] func(*client.Client, context.Context, R, *client.SubmitOptions) (client.Accepted, error)

// submit creates an intent and follows it, for a command that has submitFlags.
func submit[R any](c *cli.Context, create creator[R], request R, warnings ...string) error {
	return follow(c, func(ctx context.Context, daemon *client.Client) (client.Accepted, error) {
		key := c.String("idempotency-key")
		accepted, err := create(daemon, ctx, request, &client.SubmitOptions{IdempotencyKey: key})
		if accepted.Replayed {
			notef(c, "This is a repeat. The daemon had this request already, since %s: nothing was added.", accepted.CreatedAt.UTC().Format(time.RFC3339))
		}
		if lost, ok := errors.AsType[*client.UnansweredError](err); ok && key == "" {
			err = fmt.Errorf("%w\nThe request may have been stored. To repeat it safely, add --idempotency-key %s", err, lost.IdempotencyKey)
		}
		if refusal, ok := errors.AsType[*client.Error](err); ok && refusal.IntentID != "" {
			err = fmt.Errorf("%w\nThe daemon has kept it for a person to decide: see `sigrelay intents show %s`", err, refusal.IntentID)
		}
		return accepted, err
	}, warnings...)
}

// submitFields is submit for a body of flags as they were typed: see [remote.Fields].
func submitFields(c *cli.Context, path string, body json.RawMessage, warnings ...string) error {
	return submit(c, func(daemon *client.Client, ctx context.Context, body json.RawMessage, options *client.SubmitOptions) (client.Accepted, error) {
		return daemon.SubmitJSON(ctx, path, body, options)
	}, body, warnings...)
}

// followed is what follow reports.
type followed struct {
	client.Intent
	Warnings []string `json:"warnings,omitempty"`
	Replayed bool     `json:"replayed,omitempty"`
}

// follow waits for the intent that start returns, and reports it even if that fails.
// The warnings, which the user has seen, are for the JSON.
func follow(c *cli.Context, start func(context.Context, *client.Client) (client.Accepted, error), warnings ...string) error {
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
	started, err := start(asking, daemon)
	if err != nil {
		return blameFlag(c, err)
	}
	var told client.Intent
	view, err := goal.Wait(waiting, daemon, started.Intent, func(view client.Intent) {
		if view.State != told.State || view.Code != told.Code {
			told = view
			notef(c, "Intent %s is %s", view.ID, show.Status(told))
		}
	})
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("not %s after %s", goal, timeout(c))
	}
	layout := func(p *show.Page, result followed) { show.Intent(p, result.Intent) }
	return errors.Join(report(c, followed{view, warnings, started.Replayed}, layout), outcome(c, view, err))
}

func outcome(c *cli.Context, view client.Intent, waitErr error) error {
	switch {
	case waitErr != nil:
		return fmt.Errorf("%w\nThe intent is stored and goes on: do not send it again, but see `sigrelay intents show %s`", waitErr, view.ID)
	case view.State == client.Rejected, view.State == client.Cancelled:
		return fmt.Errorf("the intent is %s", show.Status(view))
	case view.State == client.Held:
		notef(c, "The intent is %s", show.Status(view))
		notef(c, "It waits for a person: see `sigrelay intents --help`.")
	}
	return nil
}

func batchOptions(c *cli.Context, goal remote.Goal) batch.Options {
	return batch.Options{Goal: goal, Timeout: timeout(c), Progress: c.App.ErrWriter}
}
