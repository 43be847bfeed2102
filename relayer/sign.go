package relayer

import (
	"context"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/intent"
)

const (
	// maxConcurrentSigns hides a remote signer's latency, without queueing so much that a serial one times out.
	maxConcurrentSigns = 8
	// maxSigningTime is how long routine work is signed before what is ready is sent.
	maxSigningTime = 2 * time.Second
)

// signAll signs one flow's decisions concurrently, and turns them into attempts. Routine
// signing stops when urgent work arrives, and drops the decisions that it has not reached.
func (b *builder) signAll(ctx context.Context, lanes []laneRun, plan Plan, yieldTo *laneQuery) {
	var unsigned []*signJob
	for _, lane := range lanes {
		for _, in := range lane {
			if plan[in.ID].Sign != nil {
				unsigned = append(unsigned, &signJob{id: in.ID, sign: plan[in.ID].Sign})
			}
		}
	}
	if len(unsigned) == 0 {
		return
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	if yieldTo != nil {
		go b.awaitUrgentWork(ctx, *yieldTo, stop)
	}
	began := time.Now()
	signEach(ctx, unsigned, func() bool { return yieldTo != nil && time.Since(began) > maxSigningTime })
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
		b.log.Warn("could not sign", "kind", lanes[0][0].Kind, "error", failure)
	}
}

// signJob is one intent's signature. It ends with an attempt, a failure or, if it was not reached, neither.
type signJob struct {
	id      intent.ID
	sign    func(context.Context) (*intent.Attempt, error)
	attempt *intent.Attempt
	failure error
}

// signEach signs concurrently until one job fails, and then one at a time, since a signer may
// take only one request at once. It stops at the first job that fails on its own. If nothing
// was signed by then all fail with it, so that a dead signer costs two timeouts in all.
func signEach(ctx context.Context, all []*signJob, timeIsUp func() bool) {
	var (
		group          errgroup.Group
		signed, failed atomic.Bool
	)
	try := func(one *signJob) (err error) {
		if one.attempt, err = one.sign(ctx); err == nil {
			signed.Store(true)
		}
		return err
	}
	over := func() bool { return ctx.Err() != nil || signed.Load() && timeIsUp() }
	group.SetLimit(maxConcurrentSigns)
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

// awaitUrgentWork runs beside the account's loop, so it must not touch that loop's state.
func (r *Relayer) awaitUrgentWork(ctx context.Context, want laneQuery, stop context.CancelFunc) {
	for {
		queued := r.opts.Ledger.Queued()
		want.now = r.opts.Ledger.Now()
		if ready, _ := r.lanes.anyReady(ctx, r.opts.Store, want); ready {
			stop()
		}
		select {
		case <-ctx.Done():
			return
		case <-queued:
		}
	}
}
