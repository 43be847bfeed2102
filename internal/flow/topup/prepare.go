package topup

import (
	"context"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

const (
	codeNotAllowed intent.Code = "NOT_ALLOWED"
	codeFilled     intent.Code = "ALREADY_FUNDED"
	codePaused     intent.Code = "PAUSED"
	codeReverted   intent.Code = "REVERTED"
	// maxFailures is how often a payee may refuse the coin in simulation.
	maxFailures = 3
)

// Prepare implements [relayer.Flow].
func (s *service) Prepare(ctx context.Context, at relayer.Moment, lanes [][]*intent.Intent) (relayer.Plan, error) {
	plan := relayer.Plan{}
	for _, lane := range lanes {
		decision, err := s.decide(ctx, at, lane[0])
		if err != nil {
			return nil, err
		}
		plan[lane[0].ID] = decision
	}
	return plan, nil
}

func (s *service) decide(ctx context.Context, at relayer.Moment, in *intent.Intent) (decision relayer.Decision, err error) {
	r, err := intent.Decode[request](in)
	if err != nil {
		return decision, err
	}
	outcome, err := s.Inquire(ctx, at.Position, in, nil, proof.Witness{})
	if decision = s.Decide(in, outcome); err != nil || outcome.Verdict != proof.NotDone {
		return decision, err
	}
	switch {
	case in.Cancelling:
		return s.FinishCancel(in, ""), nil
	case !slices.Contains(s.accounts, r.To):
		decision.Status = intent.Rejected.Because(codeNotAllowed, "the config no longer has top-ups for %s", r.To)
		return decision, nil
	case in.Reverts > 0, in.Failures >= maxFailures && (in.Code == intent.CodeWouldRevert || in.Code == intent.CodeGasCap):
		decision.Status = intent.Rejected.Because(codeReverted, "%s does not take the coin", r.To)
		return decision, nil
	}
	if spent, err := store.Read(ctx, s.Store, s.spentToday); err != nil || spent.Cmp(s.perDay) > 0 { // A reorg has opened one again, or the sum was lowered.
		decision.Status = intent.Rejected.Because(codeNotAllowed, "today's top-ups would add up to more than top_up.max_per_day")
		return decision, err
	}
	paused, err := store.Read(ctx, s.Store, func(tx store.Tx) bool { return pausedFor(tx, r.To) })
	if err != nil || paused {
		decision.Status, decision.RetryAt = intent.Queued.Because(codePaused, "the daemon is paused"), s.Ledger.Now().Add(time.Second)
		return decision, err
	}
	balance, err := s.Chain.Balance(ctx, r.To, at.Head)
	if err == nil && balance.Cmp(s.below) >= 0 {
		decision.Status = intent.Superseded.Because(codeFilled, "%s now holds %s", r.To, coins(balance))
	} else {
		decision.Attempt = flow.CoinAttempt(r.To, r.Amount, 0)
	}
	return decision, err
}
