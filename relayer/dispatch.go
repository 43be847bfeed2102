package relayer

import (
	"context"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
)

// priority separates the intents that have a deadline from all others. The two never share a
// transaction, so an urgent one never waits for a large batch.
type priority bool

const urgent, routine priority = true, false

// priorities is the order in which they are served.
var priorities = []priority{urgent, routine}

// typicalGas is what a sender must be able to pay for before a flow is asked
// to sign, since some signatures expire and cannot be made again.
const typicalGas = 200_000

// linger is how long routine work gathers after a batch that was not full, unless a block comes first.
// A stream of requests would otherwise get a transaction, and its calls to the node, for every few.
const linger = 300 * time.Millisecond

func (r *round) mayStart(prio priority) bool {
	now := time.Now()
	return r.freeSlots(prio) > 0 && !now.Before(r.account.idleUntil[prio]) && (prio == urgent || !now.Before(r.lingerUntil))
}

// hasWork reports whether the account may start a transaction of a priority, and has intents for it.
func (r *round) hasWork(ctx context.Context, prio priority) (bool, error) {
	if !r.mayStart(prio) {
		return false, nil
	}
	ready, err := r.lanes.anyReady(ctx, r.opts.Store, r.laneQuery(prio))
	if err == nil && !ready {
		r.account.setBlocker(stageOf[prio], nil)
	}
	return ready, err
}

func (r *round) anyWork(ctx context.Context) (bool, error) {
	if ready, err := r.hasWork(ctx, urgent); err != nil || ready {
		return ready, err
	}
	return r.hasWork(ctx, routine)
}

// claimWaiting claims the lanes that the next round should send first, to make their reads ahead.
// It claims none while the account may be unable to send, or in a backlog, where the head keeps moving.
func (r *round) claimWaiting(ctx context.Context) ([]laneRun, error) {
	report := r.account.report.Load()
	for _, prio := range priorities {
		if report.underfunded || report.blocker(stageOf[prio]) != nil || !r.mayStart(prio) || prio == routine && len(r.pending) > 0 {
			continue
		}
		if lanes, err := r.lanes.claim(ctx, r.opts.Store, r.laneQuery(prio)); err != nil || len(lanes) > 0 {
			return lanes, err
		}
	}
	return nil, nil
}

// dispatch sends new work of the highest priority that has any.
func (r *round) dispatch(ctx context.Context) (progressed bool, _ error) {
	for _, prio := range priorities {
		ready, err := r.hasWork(ctx, prio)
		if !ready && err == nil {
			continue
		}
		if ready {
			progressed, err = r.dispatchPriority(ctx, prio)
		}
		if err != nil && asBlocker(err) == nil {
			return false, err
		}
		r.account.setBlocker(stageOf[prio], err)
		if err != nil {
			r.account.idleUntil[prio] = time.Now().Add(r.retryInterval())
		} else if progressed {
			return true, nil
		}
	}
	return false, nil
}

func (r *round) dispatchPriority(ctx context.Context, prio priority) (progressed bool, _ error) {
	if r.next.TimeInDoubt {
		return false, &blocker{code: codeCatchingUp, reason: "the head is old; waiting to see whether the chain is idle or its clock is behind"}
	}
	allowed, err := r.nextSpendLimit(ctx, prio)
	if err != nil {
		return false, err
	}
	if allowed.gas < typicalGas {
		return false, allowed.blocker
	}
	want := r.laneQuery(prio)
	size := want.total
	if r.multicall == (common.Address{}) {
		want.total, want.perLane = r.freeSlots(prio), 1
	} else if prio == routine {
		size = r.backlogBatchSize()
		want.total, want.perLane = size*r.batchesThatFit(size, allowed.gas), size
	}
	lanes, err := r.lanes.claim(ctx, r.opts.Store, want)
	if err != nil {
		return false, err
	}
	defer r.lanes.release(lanes)
	var yieldTo *laneQuery
	if prio == routine {
		yieldTo = new(r.laneQuery(urgent))
		if !r.mayStart(urgent) {
			yieldTo.from = nil
		}
	}
	ready, decided, err := r.prepare(ctx, lanes, yieldTo)
	if err == nil {
		ready, err = r.funded(ctx, ready, typicalGas)
	}
	if err != nil {
		return false, err
	}
	if len(lanes) > 0 && !decided {
		r.account.idleUntil[prio] = time.Now().Add(r.retryInterval())
	}
	if limit := r.batchLimit(); len(batch(ready).intents()) <= limit { // Everything fits in one batch.
		size = limit
	}
	err = r.sendAll(ctx, batchesOf(ready, r.multicall, size), prio)
	if len(ready) > 0 && len(batch(lanes).intents()) < want.total {
		r.lingerUntil = time.Now().Add(min(linger, r.opts.ResubmitAfter/10))
	}
	return decided, err
}

// sendAll sends batches while the account has free slots and nothing more urgent is due. The
// intents of the other batches stay queued, and keep their signatures.
func (r *round) sendAll(ctx context.Context, batches []batch, prio priority) error {
	ctx, stop := context.WithCancel(ctx) // ends the trials of batches that are not reached
	defer stop()
	queue := trialsOf(batches)
	for first := true; len(queue) > 0 && r.freeSlots(prio) > 0; first = false {
		for _, t := range queue[:min(len(queue), r.freeSlots(prio), maxTrials)] {
			r.begin(ctx, t)
		}
		allowed, err := r.nextSpendLimit(ctx, prio)
		if err != nil {
			return err
		}
		c, err := r.nextContents(ctx, &queue, allowed.gas)
		if err != nil || c == nil {
			return err
		}
		// A payee's code may need more than the typical gas.
		if funded, err := r.funded(ctx, []laneRun{c.intents}, c.gasLimit); err != nil {
			return err
		} else if len(funded) == 0 {
			continue
		}
		if c.gasLimit > allowed.gas {
			allowed.blocker.ofOneCall = allowed.gas >= typicalGas
			return allowed.blocker
		}
		if err := r.sendNew(ctx, c, prio); err != nil {
			return err
		}
		if prio == urgent {
			continue
		}
		if first {
			r.account.gasPerCall = c.expectedGas / uint64(len(c.intents))
		}
		if waiting, err := r.hasWork(ctx, urgent); err != nil || waiting {
			return err
		}
	}
	return nil
}

// laneQuery asks for the intents that the account may send. In a pause those are only the protective ones.
func (r *round) laneQuery(prio priority) laneQuery {
	most := r.batchLimit()
	want := laneQuery{urgent: prio == urgent, now: r.opts.Ledger.Now(), total: most, perLane: most}
	if r.pause == running || prio == urgent {
		want.from = []common.Address{r.from}
	}
	if r.pause == running && r.account.pooled {
		want.from = append(want.from, common.Address{})
	}
	return want
}

// nextEntry returns an empty entry for the lowest nonce that is neither spent nor in the journal.
func (r *round) nextEntry(prio priority) *entry {
	next := r.onChain.Nonce
	for _, e := range r.pending {
		if e.Nonce == next {
			next++
		}
	}
	return &entry{AccountNonce: intent.AccountNonce{Sender: r.from, Nonce: next}, Urgent: prio == urgent}
}
