package relayer

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// prepare asks the flows about some lanes and stores what they decide. It returns the runs to
// send; each intent's last attempt is its call. Routine work gives yieldTo: signing then stops
// early if it takes long, or if that query finds something.
func (b *builder) prepare(ctx context.Context, lanes []laneRun, yieldTo *laneQuery) (ready []laneRun, decided bool, err error) {
	plan, err := b.plan(ctx, lanes, yieldTo)
	if err != nil || len(plan) == 0 {
		return nil, false, err
	}
	err = b.update(ctx, func(tx store.Tx) error {
		// The cursor may advance during a round. If an intent was mined above the snapshot's
		// head, its lane was prepared with a contract nonce that is now used.
		moved := map[intent.Lane]bool{}
		for in := range intent.SettledAbove(tx, b.Head.Number) {
			moved[in.Lane] = true
		}
		for _, lane := range lanes {
			if moved[lane[0].Lane] {
				continue
			}
			if run := b.decideLane(tx, lane, plan); len(run) > 0 {
				ready = append(ready, run)
			}
		}
		return nil
	})
	return ready, err == nil, err
}

// plan collects the flows' decisions. A flow that fails delays only its own lanes.
func (b *builder) plan(ctx context.Context, lanes []laneRun, yieldTo *laneQuery) (Plan, error) {
	plan := Plan{}
	for flow, own := range b.byFlow(lanes) {
		if flow == nil {
			for _, lane := range own {
				plan[lane[0].ID] = Decision{Status: intent.Queued.Because(codeFlowOff,
					"the config lacks the contract or key for %s intents", lane[0].Kind)}
			}
			continue
		}
		decisions, err := flow.Prepare(b.reads.Attach(ctx), b.Moment, own)
		switch {
		case err == nil:
			b.signAll(ctx, own, decisions, yieldTo)
			maps.Copy(plan, decisions)
		case ctx.Err() != nil, errors.Is(err, chain.ErrUnavailable), errors.Is(err, chain.ErrNotFound):
			return nil, err
		default:
			b.log.Warn("could not prepare intents", "kind", own[0][0].Kind, "error", err)
			b.nodeInDoubt.Store(true)
			for _, lane := range own {
				plan[lane[0].ID] = Decision{Status: intent.Queued.Because(codePrepareFailed, "%v", err)}
			}
		}
	}
	return plan, nil
}

// byFlow groups lanes by the flow that prepares them, which is nil if there is none.
func (r *Relayer) byFlow(lanes []laneRun) map[Flow][]laneRun {
	groups := map[Flow][]laneRun{}
	for _, lane := range lanes {
		flow := r.flows[lane[0].Kind]
		groups[flow] = append(groups[flow], lane)
	}
	return groups
}

// decideLane applies decisions in order, up to the first intent that must wait.
func (b *builder) decideLane(tx store.Tx, lane laneRun, plan Plan) (ready laneRun) {
	for _, asPrepared := range lane {
		decision, ok := plan[asPrepared.ID]
		in := intent.Unchanged(tx, asPrepared)
		if !ok || in == nil || decision.Confirm != nil && !decision.Confirm(tx) {
			break
		}
		// A request that came after the head was asked for may rest on a later block. The clock may have been set back.
		if decision.Status.State == intent.Rejected && in.CreatedAt.After(b.Asked) && !in.CreatedAt.After(b.opts.Ledger.Now()) {
			break
		}
		if in.Restored && decision.Attempt != nil {
			decision = Decision{Status: intent.RestoredStatus}
		}
		if decision.Save != nil {
			decision.Save(tx, in)
		}
		if decision.Attempt != nil {
			changed := setLastAttempt(in, *decision.Attempt, b.Final.Time)
			if changed || !bytes.Equal(in.Notes, asPrepared.Notes) {
				b.opts.Ledger.Save(tx, in)
			}
			ready = append(ready, in)
			continue
		}
		b.applyStatus(tx, in, decision)
		if in.State == intent.Queued {
			break
		}
	}
	return ready
}

func (b *builder) applyStatus(tx store.Tx, in *intent.Intent, decision Decision) {
	ledger := b.opts.Ledger
	switch decision.Status.State {
	case intent.Mined:
		if !ledger.Land(tx, in, decision.Landing) {
			b.retryLater(tx, in, intent.Queued.Because(intent.CodeEventAwaited, "the event that was found proves another intent"))
		}
	case intent.Superseded, intent.Rejected:
		ledger.Settle(tx, in, decision.Status, b.Head.Number)
	case intent.Queued:
		if decision.RetryAt.IsZero() {
			b.retryLater(tx, in, decision.Status)
		} else {
			ledger.Postpone(tx, in, decision.Status, decision.RetryAt)
		}
	default:
		if in.Kind.UnknownCode() == decision.Status.Code && !in.ProvedByReceipt() { // The doubt goes with the block that raised it.
			ledger.Settle(tx, in, decision.Status, b.Head.Number)
		} else {
			ledger.Move(tx, in, decision.Status)
		}
	}
}

// setLastAttempt makes attempt the intent's last, and reports whether that changed it.
// Attempts that expired before the final block can never land, so they go.
func setLastAttempt(in *intent.Intent, attempt intent.Attempt, finalTime uint64) bool {
	// The same call from another sender may be proved by another event.
	same := func(old intent.Attempt) bool {
		return old.To == attempt.To && bytes.Equal(old.Data, attempt.Data) && old.Effect == attempt.Effect
	}
	if last := in.LastAttempt(); same(last) && !last.Waived && last.MustSucceed == attempt.MustSucceed && (attempt.Answer == "" || last.Answer == attempt.Answer) {
		return false
	}
	in.Attempts = slices.DeleteFunc(in.Attempts, func(old intent.Attempt) bool {
		return same(old) || !old.ValidAt(finalTime)
	})
	in.Attempts = append(in.Attempts, attempt)
	return true
}
