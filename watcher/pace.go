package watcher

import (
	"context"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
)

const (
	// probeLead is how long before a block is due the node is asked whether it has come already.
	// That finds blocks that have begun to arrive earlier.
	probeLead = 500 * time.Millisecond
	// firstHurry is how soon after [Watcher.Expect] the node is probed. Each wait doubles the last, until longestHurry has passed.
	firstHurry, longestHurry = 100 * time.Millisecond, 750 * time.Millisecond
	// hurryRest is how long the watcher does not hurry, after a transaction has made no block.
	hurryRest = time.Minute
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

// hurry is when the first and the last transaction were sent on a head.
type hurry struct {
	head        chain.Block
	first, last time.Time
	// inVain is set once no block has followed at once, which shows that the chain goes by its clock.
	inVain bool
}

// Expect tells the watcher that a transaction has just been sent. Where blocks are not regular
// that may make one, so with the default PollInterval it looks sooner for a moment.
func (w *Watcher) Expect() {
	now := time.Now()
	next := hurry{head: w.LastTip().Head, first: now, last: now}
	switch before := w.hurry.Load(); {
	case before == nil:
	case before.inVain && now.Sub(before.last) < hurryRest:
		return
	case !before.inVain && before.head == next.head:
		next.first = before.first
	}
	w.hurry.Store(&next)
	w.replan.Notify()
}

// planLook returns when to look at the node next, and whether a probe will do.
func (w *Watcher) planLook(last pollResult, probedAt time.Time) (at time.Time, probe bool) {
	at, lookedAt := last.began.Add(w.pollInterval), latest(last.began, probedAt)
	if !w.paced || !last.tip.CaughtUp {
		return at, false
	}
	if due, regular := w.chain.BlockDue(); regular {
		return nextLook(lookedAt, due, w.pollInterval)
	}
	if h := w.hurry.Load(); h != nil && !h.inVain {
		if h.head == last.tip.Head && lookedAt.Sub(h.first) > longestHurry {
			w.hurry.CompareAndSwap(h, &hurry{last: h.last, inVain: true})
		} else if soon := latest(lookedAt, h.last).Add(max(firstHurry, lookedAt.Sub(h.last))); soon.Before(at) {
			return soon, true
		}
	}
	return at, false
}

// awaitPoll returns when it is time to poll, or ctx ends. A poll that somebody else asked for
// counts too.
func (w *Watcher) awaitPoll(ctx context.Context) {
	var probedAt time.Time
	for {
		replan := w.replan.Next()
		last := w.lastPoll()
		at, probe := w.planLook(last, probedAt)
		select {
		case <-ctx.Done():
			return
		case <-w.chain.NewHeads():
			return
		case <-replan:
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
