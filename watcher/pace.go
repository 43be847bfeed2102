package watcher

import (
	"context"
	"time"
)

const (
	// probeLead is how long before a block is due the node is asked whether it has come already.
	// That finds blocks that have begun to arrive earlier.
	probeLead = 500 * time.Millisecond
	// longestSleep bounds the delay if a chain stops being regular.
	longestSleep = 6 * time.Second
)

// nextLook returns when to look at the node after a look at last, with a block due at due. Before
// then a probe will do: eth_blockNumber's answer is a few bytes, and a header lists every transaction.
func nextLook(last, due time.Time, interval time.Duration) (at time.Time, probe bool) {
	switch ahead := due.Sub(last); {
	case ahead > probeLead+longestSleep:
		return last.Add(longestSleep), true
	case ahead > probeLead:
		return due.Add(-probeLead), true
	case ahead > 0:
		return due, false
	case ahead > -probeLead:
		return last.Add(probeLead), false
	}
	return last.Add(interval), false
}

// awaitPoll returns when it is time to poll, or ctx ends. A poll that somebody else asked for
// counts too.
func (w *Watcher) awaitPoll(ctx context.Context) {
	var probedAt time.Time
	for {
		polled := w.polled.Next()
		last := w.lastPoll()
		at, probe := last.began.Add(w.pollInterval), false
		if due, regular := w.chain.BlockDue(); regular && w.paced && last.tip.CaughtUp {
			at, probe = nextLook(latest(last.began, probedAt), due, w.pollInterval)
		}
		select {
		case <-ctx.Done():
			return
		case <-w.chain.NewHeads():
			return
		case <-polled:
		case probedAt = <-time.After(time.Until(at)):
			if !probe || w.chain.HeadMoved(ctx, last.tip.Head.Number) {
				return
			}
		}
	}
}

func latest(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
