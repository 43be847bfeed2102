package relayer

import (
	"context"
	"errors"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/intent"
)

const (
	// signAtOnce hides a remote signer's latency, without queueing so much that a serial one times out.
	signAtOnce = 8
	// signFor is how long routine work is signed before what is ready is sent.
	signFor = 2 * time.Second
)

var errYielded = errors.New("signing made way for other work")

// signAll turns one flow's decisions to sign into attempts, side by side. If the
// work is routine it stops for urgent work, and drops the decisions it has not reached.
func (s *sender) signAll(ctx context.Context, v *view, lanes []run, plan Plan, routine bool) {
	var unsigned []intent.ID
	for _, lane := range lanes {
		for _, in := range lane {
			if plan[in.ID].Sign != nil {
				unsigned = append(unsigned, in.ID)
			}
		}
	}
	if len(unsigned) == 0 {
		return
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	if routine && s.slots(v, true) > 0 && !s.resting(true) {
		go s.awaitUrgentWork(ctx, stop)
	}
	attempts, began := make([]*intent.Attempt, len(unsigned)), s.now()
	var group errgroup.Group
	group.SetLimit(signAtOnce)
	for i, id := range unsigned {
		if ctx.Err() != nil || routine && s.now().Sub(began) > signFor {
			break
		}
		group.Go(func() (err error) {
			if attempts[i], err = plan[id].Sign(ctx); err != nil {
				stop(err)
			}
			return nil
		})
	}
	_ = group.Wait() // A failure is the context's cause.

	failure := context.Cause(ctx)
	failed := failure != nil && !errors.Is(failure, errYielded) && !errors.Is(failure, context.Canceled)
	if failed {
		s.log.Warn("could not sign", "kind", lanes[0][0].Kind, "error", failure)
	}
	for i, id := range unsigned {
		switch decision := plan[id]; {
		case attempts[i] != nil:
			decision.Attempt = attempts[i]
			plan[id] = decision
		case failed:
			plan[id] = Decision{Status: intent.Queued.Because(codePrepareFailed, "%v", failure)}
		default:
			delete(plan, id)
		}
	}
}

func (s *sender) awaitUrgentWork(ctx context.Context, stop context.CancelCauseFunc) {
	for {
		queued := s.opts.Ledger.Queued()
		if ready, _ := s.lanes.anyReady(ctx, s.opts.Store, s.wants(true)); ready {
			stop(errYielded)
		}
		select {
		case <-ctx.Done():
			return
		case <-queued:
		}
	}
}
