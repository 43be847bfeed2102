package relayer

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer/internal/policy"
)

// abandonedLife is how long a mempool may keep a transaction that nobody offers again. Until then
// it can still be mined, and its fee belongs in the books.
const abandonedLife = 24 * time.Hour

func (r *round) isDue(e *entry) bool {
	state := r.account.stateOf(e)
	return (r.pause != frozen || e.Withdrawn) && (!time.Now().Before(state.dueAt) || state.RestEnds(r.quote))
}

// dueWithdrawals are tended first, and even behind a refused nonce: the moment that is mined, so are they.
func (r *round) dueWithdrawals() []*entry {
	return slices.DeleteFunc(slices.Clone(r.pending), func(e *entry) bool { return !e.Withdrawn || e.isSelfTransfer() || !r.isDue(e) })
}

func (r *round) anyDue() bool {
	if len(r.dueWithdrawals()) > 0 {
		return true
	}
	for _, e := range r.pending {
		if due := r.isDue(e); due || r.account.stateOf(e).Refused() {
			return due
		}
	}
	return false
}

// tendPending asks the policy about each unmined nonce that is due, lowest first, and does what it says.
func (r *round) tendPending(ctx context.Context) error {
	for _, e := range r.dueWithdrawals() {
		if err := r.tend(ctx, e, r.account.stateOf(e)); err != nil {
			return err
		}
	}
	var stuck error
	for _, e := range r.withGaps() {
		state := r.account.stateOf(e)
		if r.isDue(e) {
			if err := r.tend(ctx, e, state); err != nil {
				return err
			}
		}
		if state.blocker != nil {
			stuck = errors.Join(stuck, state.blocker)
		}
		if state.Refused() {
			break // Nonces go in order.
		}
	}
	r.account.setBlocker(stageInFlight, stuck)
	return r.forgetAbandoned(ctx)
}

// withGaps adds to the pending entries an empty one for each free nonce below the last. A reorg
// leaves such a gap when it drops a transaction that was made elsewhere with our key.
func (r *round) withGaps() (entries []*entry) {
	nonce := r.onChain.Nonce
	for _, e := range r.pending {
		for ; nonce < e.Nonce && r.account.key != nil && r.pause != frozen; nonce++ {
			entries = append(entries, &entry{AccountNonce: intent.AccountNonce{Sender: r.from, Nonce: nonce}, Withdrawn: true})
		}
		entries, nonce = append(entries, e), e.Nonce+1
	}
	return entries
}

func (r *round) tend(ctx context.Context, e *entry, state *nonceState) error {
	observed, err := r.describe(ctx, e, state)
	if err != nil {
		return err
	}
	var action policy.Action
	state.State, action = policy.Decide(state.State, observed, r.quote)
	stopped := r.stoppedBy(action.StoppedBy, e)
	switch action.Kind {
	case policy.Wait:
		state.dueAt = time.Now().Add(r.opts.ResubmitAfter)
		if stopped != nil || observed.Timeless {
			state.dueAt = time.Now().Add(r.retryInterval())
		}
		if observed.Keyless && observed.Withdrawn {
			return r.freeLanes(ctx, e)
		}
	case policy.Broadcast:
		r.broadcast(ctx, e, false)
	case policy.HandOver:
		if err := r.handOver(ctx, e); err != nil {
			return err
		}
		return r.tend(ctx, e, state)
	case policy.Replace, policy.Void:
		err := r.replace(ctx, e, action)
		if void, ok := policy.Unaffordable(action, observed, r.quote); ok && asBlocker(err) != nil && asBlocker(err).code == codeNoFunds {
			err = r.replace(ctx, e, void)
		}
		if stopped = asBlocker(err); stopped == nil {
			return err
		}
		state.dueAt = time.Now().Add(r.retryInterval())
		if !observed.Withdrawn {
			r.broadcast(ctx, e, false) // The nonce must be filled, and this is the only version we have.
		}
	}
	state.blocker = cmp.Or(stopped, state.blocker)
	return nil
}

// describe gathers what the policy needs to know of an entry.
func (r *round) describe(ctx context.Context, e *entry, state *nonceState) (policy.Tx, error) {
	observed := policy.Tx{
		Price: e.Price, LastAcceptedPrice: e.lastAcceptedPrice(state.Refused()), SelfTransfer: e.isSelfTransfer(),
		Blocks: r.Head.Number - min(e.SignedOn, r.Head.Number), Next: e.Nonce == r.onChain.Nonce,
		SpareSender: r.anotherCanSend(), ProvenCalls: r.provenCalls(len(e.Intents), len(e.Raw)),
		Keyless: r.account.key == nil, Timeless: r.next.TimeInDoubt,
	}
	err := r.opts.Store.View(ctx, func(tx store.Tx) error {
		included := e.includedIntents(tx)
		cancelled := slices.ContainsFunc(included, isCancelling)
		observed.Movable = slices.ContainsFunc(included, r.isMovable)
		wanted := slices.DeleteFunc(included, isCancelling)
		observed.Calls = len(wanted)
		observed.Withdrawn = !observed.SelfTransfer && (e.Withdrawn || cancelled)
		observed.Outdated = !observed.SelfTransfer && (len(wanted) < len(e.Intents) || slices.ContainsFunc(wanted, r.isUnfit))
		for _, later := range r.pending {
			if later.Nonce > e.Nonce && (!observed.Blocking || !observed.Movable) {
				behind := later.includedIntents(tx)
				observed.Blocking = observed.Blocking || len(behind) > 0
				observed.Movable = observed.Movable || slices.ContainsFunc(behind, r.isMovable)
			}
		}
		return nil
	})
	observed.Blocking = observed.Blocking || !observed.Keyless && r.anyReady(ctx, r.laneQuery(routine).from...)
	return observed, err
}

func isCancelling(in *intent.Intent) bool { return in.Cancelling }

// isMovable reports whether a sent call may go to another account. One with no contract nonce may not, since any
// version of it can land. One that is bound to a key that has gone may: its flow can choose another.
func (r *round) isMovable(in *intent.Intent) bool {
	return !in.ProvedByReceipt() && (in.From == common.Address{} || r.account.key == nil)
}

func (r *round) anotherCanSend() bool {
	return slices.ContainsFunc(r.accounts, func(other *account) bool {
		report := other.report.Load()
		return other != r.account && other.pooled && report.blocker(stageRound, stageInFlight) == nil && !report.underfunded
	})
}

// handOver queues again the movable intents of a stuck entry and of all later nonces.
func (r *round) handOver(ctx context.Context, stuck *entry) error {
	r.log.Warn("a transaction is stuck; other senders may take its work", "nonce", stuck.Nonce)
	return r.update(ctx, func(tx store.Tx) error {
		for _, e := range r.pending {
			for _, in := range e.includedIntents(tx) {
				switch {
				case e.Nonce < stuck.Nonce, !r.isMovable(in):
				case e.Nonce == stuck.Nonce && r.account.key != nil && r.account.stateOf(e).Accepted(): // A self-transfer will be paid for.
					in.Voided++
					r.opts.Ledger.Postpone(tx, in, intent.Queued.Status(), r.retryAt(paidWait(in.Voided, r.opts.ResubmitAfter, priority(in.Urgent))))
				default:
					r.requeueMissed(tx, in)
				}
			}
		}
		return nil
	})
}

// freeLanes keeps a cancelled call, which no key is left to void, from holding up the intents behind it.
func (r *round) freeLanes(ctx context.Context, e *entry) error {
	return r.update(ctx, func(tx store.Tx) error {
		for _, in := range e.includedIntents(tx) {
			if in.Cancelling && in.Lane != in.OwnLane() {
				in.Lane = in.OwnLane()
				r.opts.Ledger.Save(tx, in)
			}
		}
		return nil
	})
}

// replace makes a new version of an entry, within what the account can pay.
func (r *round) replace(ctx context.Context, e *entry, action policy.Action) error {
	exempt, err := r.blocksUrgentWork(ctx, e)
	if err != nil {
		return err
	}
	next := version{price: action.Price, feeBumped: action.FeeBumped, exempt: exempt || action.Kind == policy.Void}
	allowed, err := r.spendLimit(ctx, e, next.price, next.exempt)
	if err != nil {
		return err
	}
	if action.Kind == policy.Replace {
		next.halved = action.MaxCalls != 0 || e.Halved
		if next.contents, err = r.rebuild(ctx, e, cmp.Or(action.MaxCalls, r.opts.MaxBatch), allowed.gas); err != nil {
			return err
		}
	}
	if next.contents == nil {
		next.keepsIntents = action.Kind == policy.Void
		if next.contents, err = r.selfTransfer(ctx); err != nil {
			return err
		}
	}
	if next.gasLimit > allowed.gas {
		return allowed.blocker
	}
	r.log.Info("replacing a stuck transaction", "nonce", e.Nonce, "cancelled", e.Withdrawn, "intents", len(next.intents), "tip", next.price.Bid())
	return r.signAndSend(ctx, e, next)
}

// blocksUrgentWork reports whether an urgent intent waits behind an entry: in a
// later nonce or, since nothing is sent behind a refused one, in the queue.
func (r *round) blocksUrgentWork(ctx context.Context, e *entry) (bool, error) {
	if slices.ContainsFunc(r.pending, func(p *entry) bool { return p.Urgent && p.Nonce >= e.Nonce }) {
		return true, nil
	}
	if !r.account.stateOf(e).Refused() {
		return false, nil
	}
	return r.lanes.anyReady(ctx, r.opts.Store, r.laneQuery(urgent))
}

// forgetAbandoned drops the transactions of a removed key once no mempool can hold them, unless a call still needs them.
func (r *round) forgetAbandoned(ctx context.Context) error {
	if r.account.key != nil || len(r.pending) == 0 || time.Since(r.startedAt) < abandonedLife {
		return nil
	}
	return r.update(ctx, func(tx store.Tx) error {
		for _, e := range slices.Backward(r.pending) {
			if len(e.includedIntents(tx)) > 0 {
				break
			}
			liveEntries.Delete(tx, nonceKey(e.AccountNonce))
		}
		return nil
	})
}
