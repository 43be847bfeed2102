package client

import (
	"context"
	"errors"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
)

const firstPoll, slowestPoll = 20 * time.Millisecond, time.Second

// Goal is how far to follow an intent.
type Goal string

// The goals.
const (
	Stored Goal = "none"
	Mined  Goal = "mined"
	Final  Goal = "final"
)

// Over reports whether there is nothing more to wait for: an intent in this state
// has reached the goal, has ended, or needs a person.
func (g Goal) Over(state intent.State) bool {
	switch {
	case g == Stored, state == intent.Held:
		return true
	case state == intent.Mined:
		return g == Mined
	}
	return !state.Open()
}

// Wait follows an intent until the goal is [Goal.Over], through restarts of the
// daemon, and shows observe each look. It returns the last, even with an error.
func (c *Client) Wait(ctx context.Context, view intent.View, goal Goal, observe func(intent.View)) (intent.View, error) {
	for pause := time.Duration(0); !goal.Over(view.State); pause = min(max(pause*5/4, firstPoll), slowestPoll) {
		observe(view)
		select {
		case <-ctx.Done():
			return view, ctx.Err()
		case <-time.After(pause):
		}
		latest, err := c.Intent(ctx, view.ID)
		if refusal, refused := errors.AsType[*Refusal](err); refused && refusal.Status/100 != 5 && !refusal.busy() {
			return view, err
		}
		if err == nil {
			view = latest
		}
	}
	return view, nil
}
