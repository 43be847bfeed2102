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
// send; each intent's last attempt is its call. With routine set, signing stops early if
// something urgent is queued.
func (s *sender) prepare(ctx context.Context, snap *snapshot, lanes []laneRun, routine bool) (ready []laneRun, decided bool, err error) {
	plan, err := s.plan(ctx, snap, lanes, routine)
	if err != nil || len(plan) == 0 {
		return nil, false, err
	}
	err = s.update(ctx, snap, func(tx store.Tx) error {
		// The cursor may advance during a round. If an intent was mined above the snapshot's
		// head, its lane was prepared with a contract nonce that is now used.
		moved := map[intent.Lane]bool{}
		for in := range intent.SettledAbove(tx, snap.Head.Number) {
			moved[in.Lane] = true
		}
		for _, lane := range lanes {
			if moved[lane[0].Lane] {
				continue
			}
			if run := s.decideLane(tx, snap, lane, plan); len(run) > 0 {
				ready = append(ready, run)
			}
		}
		return nil
	})
	return ready, err == nil, err
}

// plan collects the flows' decisions. A flow that fails delays only its own lanes.
func (s *sender) plan(ctx context.Context, snap *snapshot, lanes []laneRun, routine bool) (Plan, error) {
	plan := Plan{}
	for flow, own := range s.byFlow(lanes) {
		if flow == nil {
			for _, lane := range own {
				plan[lane[0].ID] = Decision{Status: intent.Queued.Because(codeFlowOff,
					"the config lacks the contract or key for %s intents", lane[0].Kind)}
			}
			continue
		}
		decisions, err := flow.Prepare(snap.reads.Attach(ctx), snap.Moment, own)
		switch {
		case err == nil:
			s.signAll(ctx, snap, own, decisions, routine)
			maps.Copy(plan, decisions)
		case ctx.Err() != nil, errors.Is(err, chain.ErrUnavailable), errors.Is(err, chain.ErrNotFound):
			return nil, err
		default:
			s.log.Warn("could not prepare intents", "kind", own[0][0].Kind, "error", err)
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
func (s *sender) decideLane(tx store.Tx, snap *snapshot, lane laneRun, plan Plan) (ready laneRun) {
	for _, asPrepared := range lane {
		decision, ok := plan[asPrepared.ID]
		in := intent.Unchanged(tx, asPrepared)
		if !ok || in == nil || decision.Confirm != nil && !decision.Confirm(tx) {
			break
		}
		if in.Restored && decision.Attempt != nil {
			decision = Decision{Status: intent.RestoredStatus}
		}
		if decision.Save != nil {
			decision.Save(tx, in)
		}
		if decision.Attempt != nil {
			if setLastAttempt(in, *decision.Attempt, snap.Final.Time) || !bytes.Equal(in.Notes, asPrepared.Notes) {
				s.opts.Ledger.Save(tx, in)
			}
			ready = append(ready, in)
			continue
		}
		if s.applyStatus(tx, snap, in, decision); in.State == intent.Queued {
			break
		}
	}
	return ready
}

func (s *sender) applyStatus(tx store.Tx, snap *snapshot, in *intent.Intent, decision Decision) {
	ledger := s.opts.Ledger
	switch decision.Status.State {
	case intent.Mined:
		if !ledger.Land(tx, in, decision.Landing) {
			s.backOff(tx, in, intent.Queued.Because(intent.CodeEventAwaited, "the event that was found proves another intent"))
		}
	case intent.Superseded, intent.Rejected:
		ledger.Settle(tx, in, decision.Status, snap.Head.Number)
	case intent.Queued:
		if decision.RetryAt.IsZero() {
			s.backOff(tx, in, decision.Status)
		} else {
			s.failures.forget(in.ID)
			ledger.Postpone(tx, in, decision.Status, decision.RetryAt)
		}
	default:
		if in.Kind.UnknownCode() == decision.Status.Code && !in.ProvedByReceipt() { // The doubt goes with the block that raised it.
			ledger.Settle(tx, in, decision.Status, snap.Head.Number)
		} else {
			ledger.Move(tx, in, decision.Status)
		}
	}
}

func (s *sender) backOff(tx store.Tx, in *intent.Intent, status intent.Status) {
	if status.Code == codePrepareFailed || status.Code == codeSendFailed {
		s.failures.add(in, status.Reason, s.now())
	} else {
		s.failures.forget(in.ID)
	}
	in.Failures++
	s.retryLater(tx, in, status)
}

// setLastAttempt makes attempt the intent's last, and reports whether that changed it.
// Attempts that expired before the final block can never land, so they go.
func setLastAttempt(in *intent.Intent, attempt intent.Attempt, finalTime uint64) bool {
	// The same call from another sender may be proved by another event.
	same := func(old intent.Attempt) bool {
		return bytes.Equal(old.Data, attempt.Data) && old.Effect == attempt.Effect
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
