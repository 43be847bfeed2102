package remote

import (
	"context"
	"slices"

	"github.com/sigrelay/sigrelay/client"
)

// Goal is how far a command follows an intent.
type Goal string

// The goals.
const (
	Stored Goal = "none"
	Mined  Goal = "mined"
	Final  Goal = "final"
)

// Over reports whether there is nothing more to wait for: an intent in this state
// has reached the goal, has ended, or needs a person.
func (g Goal) Over(state client.State) bool {
	if state == client.Mined {
		return g != Final
	}
	return g == Stored || !slices.Contains([]client.State{client.Waiting, client.Queued, client.Sent}, state)
}

// Wait is [client.Client.Wait] for the goal. onPoll may be nil.
func (g Goal) Wait(ctx context.Context, daemon *client.Client, intent client.Intent, onPoll func(client.Intent)) (client.Intent, error) {
	if g == Stored {
		return intent, nil
	}
	return daemon.Wait(ctx, intent, &client.WaitOptions{Final: g == Final, OnPoll: onPoll})
}
