// Package pricing publishes BRICS risk signals.
//
// A consumer contract promises no event, so a signal is sent alone and its
// receipt is the proof. Its digest has no nonce, so it is signed once. Nor does
// a consumer promise to refuse an older signal, so the flow does that itself.
package pricing

import (
	"context"
	"errors"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// KindSignal publishes one signal.
const KindSignal intent.Kind = "signal"

const (
	codeNotYet  intent.Code = "SIGNAL_IN_FUTURE"
	codeRefused intent.Code = "SIGNAL_REFUSED"
)

var registryABI = bindings.NewRiskSignalRegistry()

// Flow is the pricing flow.
type Flow struct {
	flow.Parts
	Options
}

// Publish queues a signal. A portfolio's signals go in order.
func (f *Flow) Publish(signal brics.Signal) flow.Accept {
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		portfolio := signal.PortfolioID.Hex()
		draft := intent.Draft{Kind: KindSignal, Lane: intent.Lane("signal/" + portfolio), Subject: portfolio, Request: intent.Encode(tx, signal)}
		draft.From = portfolioIn(tx, signal.PortfolioID).Sender
		return f.Ledger.Create(tx, draft, origin, intent.Queued.Status()).ID, nil
	}
}

func summarize(tx store.Tx, in *intent.Intent) intent.Summary {
	signal := intent.DecodeIn[brics.Signal](tx, in)
	return intent.Summaryf("Publish a spread of %d bps, a correlation of %d bps and a risk score of %s, as of %s", signal.SpreadBps,
		signal.CorrelationBps, signal.RiskScore, time.Unix(int64(min(signal.AsOf, 1<<37)), 0).UTC().Format(time.RFC3339))
}

// Prepare implements [relayer.Flow].
func (f *Flow) Prepare(ctx context.Context, at relayer.Moment, lanes [][]*intent.Intent) (relayer.Plan, error) {
	reads := f.Chain.Reads(at.Head)
	trusted := chain.Read(reads, f.Registry, registryABI.PackRiskOracle(), registryABI.UnpackRiskOracle)
	err := reads.All(ctx)
	plan := relayer.Plan{}
	for _, lane := range lanes {
		if err == nil {
			plan[lane[0].ID], err = f.decide(ctx, lane[0], trusted.Value, at)
		}
	}
	return plan, err
}

func (f *Flow) decide(ctx context.Context, in *intent.Intent, trusted common.Address, at relayer.Moment) (relayer.Decision, error) {
	signal, err := intent.Decode[brics.Signal](in)
	if err != nil {
		return relayer.Decision{}, err
	}
	if outcome, err := f.Inquire(ctx, at.Position, in, nil, proof.Witness{}); err != nil || outcome.Verdict != proof.NotDone {
		return f.Decide(in, outcome), err
	}
	published, err := store.Read(ctx, f.Store, func(tx store.Tx) portfolio { return portfolioIn(tx, signal.PortfolioID) })
	switch {
	case err != nil:
		return relayer.Decision{}, err
	case in.Cancelling:
		return f.decideCancelling(ctx, in, !signal.SignedBy(trusted, in.LastAttempt().Data), at)
	case signal.AsOf < published.AsOf: // The reason has the name of our own registry's error.
		return relayer.Decision{Status: intent.Rejected.Because(codeRefused,
			"StaleSignal: the daemon has published a newer signal for this portfolio, as of %d", published.AsOf)}, nil
	case trusted != f.Key.Address():
		return relayer.Decision{Status: intent.Queued.Because(flow.CodeSignerMismatch,
			"the signal registry trusts %s, but keys.pricing is %s", trusted, f.Key.Address())}, nil
	case signal.AsOf > at.Time:
		return relayer.Decision{Status: intent.Queued.Because(codeNotYet, "asOf is ahead of the chain"), RetryAt: f.Ledger.Now().Add(time.Second)}, nil
	}
	// KMS would sign differently each time, and a signal's attempts never expire.
	fits := func(a intent.Attempt) bool { return a.To == f.Registry && signal.SignedBy(trusted, a.Data) }
	if earlier := (proof.Reuse{Fits: fits, Now: at.Time}).Among(in.Attempts); earlier != nil {
		if in.Code == intent.CodeWouldRevert { // Any other signature may have reverted for being an earlier key's.
			return f.confirmRefusal(ctx, *earlier, at)
		}
		return relayer.Decision{Attempt: earlier}, nil
	}
	return relayer.Decision{Sign: func(ctx context.Context) (*intent.Attempt, error) {
		signature, err := signal.SignOnchain(ctx, f.Key)
		if err != nil {
			return nil, err
		}
		return &intent.Attempt{To: f.Registry, Data: signal.Calldata(signature), Digest: signal.Digest()}, nil
	}}, nil
}

// confirmRefusal ends a signal that still reverts: signer and time are right, so
// no retry can do better. It asks again because a reorg may have removed the
// newer signal that was in the way.
func (f *Flow) confirmRefusal(ctx context.Context, attempt intent.Attempt, at relayer.Moment) (relayer.Decision, error) {
	revert, err := f.refusal(ctx, attempt, at)
	if revert != nil {
		return relayer.Decision{Status: intent.Rejected.Because(codeRefused, "the registry refuses the signal: %v", revert)}, nil
	}
	return relayer.Decision{Attempt: &attempt}, err
}

// refusal returns the registry's revert, or nil if it would take the call.
func (f *Flow) refusal(ctx context.Context, attempt intent.Attempt, at relayer.Moment) (*chain.Revert, error) {
	trial := chain.SimulationRequest{From: f.Key.Address(), Call: chain.Call{To: attempt.To, Data: attempt.Data}, On: at.Head, Time: at.Time}
	_, _, err := f.Chain.Simulate(ctx, trial)
	if revert, reverted := errors.AsType[*chain.Revert](err); reverted {
		return revert, nil
	}
	return nil, err
}
