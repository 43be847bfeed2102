package relayer

import (
	"context"
	"sync/atomic"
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

// signAll turns one flow's decisions to sign into attempts, side by side. If the
// work is routine it stops for urgent work, and drops the decisions it has not reached.
func (s *sender) signAll(ctx context.Context, v *view, lanes []run, plan Plan, routine bool) {
	var unsigned []*signing
	for _, lane := range lanes {
		for _, in := range lane {
			if plan[in.ID].Sign != nil {
				unsigned = append(unsigned, &signing{id: in.ID, sign: plan[in.ID].Sign})
			}
		}
	}
	if len(unsigned) == 0 {
		return
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	if routine && s.slots(v, true) > 0 && !s.resting(true) {
		go s.awaitUrgentWork(ctx, stop)
	}
	began := s.now()
	signEach(ctx, unsigned, func() bool { return routine && s.now().Sub(began) > signFor })
	var failure error
	for _, one := range unsigned {
		switch decision := plan[one.id]; {
		case one.attempt != nil:
			decision.Attempt = one.attempt
			plan[one.id] = decision
		case one.failure != nil:
			failure = one.failure
			plan[one.id] = Decision{Status: intent.Queued.Because(codePrepareFailed, "%v", failure)}
		default:
			delete(plan, one.id)
		}
	}
	if failure != nil {
		s.log.Warn("could not sign", "kind", lanes[0][0].Kind, "error", failure)
	}
}

// signing is one intent's signature. It ends with an attempt, a failure or, if it was not reached, neither.
type signing struct {
	id      intent.ID
	sign    func(context.Context) (*intent.Attempt, error)
	attempt *intent.Attempt
	failure error
}

// signEach signs side by side until one fails, and then singly, since a signer may
// take one request at a time. The first to fail alone ends the work. If nothing was
// signed by then all fail with it, so that a dead signer costs two timeouts in all.
func signEach(ctx context.Context, all []*signing, timeIsUp func() bool) {
	var (
		group          errgroup.Group
		signed, failed atomic.Bool
	)
	try := func(one *signing) (err error) {
		if one.attempt, err = one.sign(ctx); err == nil {
			signed.Store(true)
		}
		return err
	}
	over := func() bool { return ctx.Err() != nil || signed.Load() && timeIsUp() }
	group.SetLimit(signAtOnce)
	for _, one := range all {
		group.Go(func() error {
			if len(all) > 1 && !failed.Load() && !over() && try(one) != nil {
				failed.Store(true)
			}
			return nil
		})
	}
	_ = group.Wait() // What failed is tried again below.
	for _, one := range all {
		if one.attempt != nil || over() {
			continue
		}
		if err := try(one); err != nil && ctx.Err() == nil {
			for _, other := range all {
				if other == one || !signed.Load() {
					other.failure = err
				}
			}
			return
		}
	}
}

func (s *sender) awaitUrgentWork(ctx context.Context, stop context.CancelFunc) {
	for {
		queued := s.opts.Ledger.Queued()
		if ready, _ := s.lanes.anyReady(ctx, s.opts.Store, s.wants(true)); ready {
			stop()
		}
		select {
		case <-ctx.Done():
			return
		case <-queued:
		}
	}
}
