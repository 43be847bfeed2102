package relayer

import (
	"context"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/relayer/internal/gas"
)

// round is one pass of an account's loop. It decides everything from the chain at one block.
type round struct {
	builder
	account *account
	// at is when it began, and readAt when onChain was asked for.
	at, readAt time.Time
	onChain    chain.Account
	next       chain.NextBlock
	quote      gas.Quote
	// pending holds the entries whose nonce the chain has not spent, lowest first.
	pending []*entry
	// unsettled is set if a nonce is spent, and what became of it is not known yet.
	unsettled bool
	// lingerUntil is when more routine work may follow what it sent.
	lingerUntil time.Time
}

// play brings the journal up to date with the chain, tends what is not mined, and sends what is new.
func (r *round) play(ctx context.Context) (progressed bool, err error) {
	a := r.account
	withdrawal := a.withdrawal.Swap(false) // before settle reads the journal
	if err := r.settle(ctx); err != nil {
		return false, err
	}
	for _, e := range r.pending {
		if withdrawal && e.Withdrawn {
			a.stateOf(e).dueAt = r.at
		}
	}
	if a.last == nil || a.last.Reorgs != r.Reorgs || a.key == nil {
		if err := r.rebindStranded(ctx); err != nil {
			return false, err
		}
	}
	var provisional bool
	r.quote, provisional = r.oracle.Quote(r.next, r.at) // after settle, which may have learnt a tip
	a.last, a.balanceAt = r, r.at
	r.reportAccount()
	if provisional {
		return false, &blocker{code: codeCatchingUp, reason: "eth_feeHistory has failed; waiting a few seconds to learn what others pay"}
	}
	if err := r.tendPending(ctx); err != nil {
		return false, err
	}
	progressed, err = r.dispatch(ctx)
	if err == nil && r.nodeInDoubt.Load() {
		err = r.probeNode(ctx)
	}
	if err == nil {
		a.setBlocker(stageRound, nil)
	}
	return progressed, err
}
