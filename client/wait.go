package client

import (
	"context"
	"errors"
	"time"
)

const firstPoll, slowestPoll = 20 * time.Millisecond, time.Second

// WaitOptions say how to follow an intent. Nil gives the defaults.
type WaitOptions struct {
	// Final goes on past [Mined], until no reorg can undo the intent.
	Final bool
	// OnPoll, if set, is shown the intent before each poll.
	OnPoll func(Intent)
}

// Wait polls an intent until it is mined, is held for a person, or has ended another way.
// None of these is an error, so check the State. Of the given intent it needs only the ID.
//
// It keeps going through outages and restarts of the daemon, until ctx ends. Even with an
// error it returns the intent as last seen, which the daemon goes on working at.
func (c *Client) Wait(ctx context.Context, intent Intent, options *WaitOptions) (Intent, error) {
	if options == nil {
		options = new(WaitOptions)
	}
	for pause := time.Duration(0); options.pending(intent.State); pause = min(max(pause*5/4, firstPoll), slowestPoll) {
		if options.OnPoll != nil {
			options.OnPoll(intent)
		}
		if err := sleep(ctx, pause); err != nil {
			return intent, err
		}
		latest, err := c.Intent(ctx, intent.ID)
		if refusal, refused := errors.AsType[*Error](err); refused && refusal.Status/100 != 5 && !refusal.busy() {
			return intent, err
		}
		if err == nil {
			intent = latest
		}
	}
	return intent, nil
}

func (o *WaitOptions) pending(s State) bool {
	return s == "" || s == Waiting || s == Queued || s == Sent || s == Mined && o.Final
}
