package relayer

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/store"
)

// finding is what became of the transaction at a spent nonce.
type finding struct {
	// receipt is that of the version which was mined, or nil.
	receipt *chain.Receipt
	// early is set if the node's state has run ahead of its head or its receipts, which should follow at once.
	early bool
	// overdue is set once a receipt has been awaited for long enough.
	overdue bool
	// outcomes are for the intents that no event has landed. Each call that is proved by its receipt has one.
	outcomes map[intent.ID]proof.Outcome
}

func (r *Relayer) inquirer() proof.Inquirer {
	return proof.Inquirer{Chain: r.opts.Chain, Store: r.opts.Store}
}

// investigate finds out what an entry's intents need to know beyond their events.
func (r *round) investigate(ctx context.Context, e *entry, receipt *chain.Receipt) (finding, error) {
	state := r.account.stateOf(e)
	state.spentAt = cmp.Or(state.spentAt, r.at)
	waited := r.at.Sub(state.spentAt)
	overdue := waited > maxWaitFactor*r.opts.ResubmitAfter
	found := finding{receipt: receipt, overdue: overdue, outcomes: map[intent.ID]proof.Outcome{}}
	if receipt != nil && receipt.BlockNumber > r.Head.Number {
		if found.receipt, found.early = nil, !overdue; found.early {
			return found, nil
		}
	}
	intents, witnesses, err := r.toExamine(ctx, e, found.receipt)
	if err != nil || len(intents) == 0 {
		return found, err
	}
	if found.receipt != nil {
		place, err := r.inquirer().Locate(ctx, r.Position, chain.Block{Number: receipt.BlockNumber, Hash: receipt.BlockHash})
		if err != nil {
			return found, err
		} else if place != proof.OnChain {
			found.receipt = nil
		}
	}
	if first := intents[0]; found.receipt == nil && first.ProvedByReceipt() && e.includes(first) {
		if found.early = waited < r.retryInterval(); found.early {
			return found, nil
		}
		if found.receipt, found.outcomes[first.ID], err = r.readSpendingBlock(ctx, e, first, overdue); err != nil {
			return found, err
		}
	}
	if found.receipt == nil || slices.Contains(e.SelfTransfers, found.receipt.TxHash) {
		return found, nil
	}
	mined := r.inquirer().TxOf(found.receipt, e.bodyOf(found.receipt.TxHash))
	for i, in := range intents {
		if !found.receipt.Succeeded {
			found.outcomes[in.ID] = proof.Failed.Because("it reverted")
			continue
		}
		if found.outcomes[in.ID], err = r.inquirer().Judge(ctx, in, mined, witnesses[i]); err != nil {
			return found, err
		}
	}
	return found, nil
}

// toExamine returns an entry's intents that their transaction could prove, each with its witness.
func (r *round) toExamine(ctx context.Context, e *entry, receipt *chain.Receipt) (intents []*intent.Intent, witnesses []proof.Witness, _ error) {
	err := r.opts.Store.View(ctx, func(tx store.Tx) error {
		for _, in := range e.unprovedIntents(tx, receipt) {
			if flow, ok := r.flows[in.Kind].(examiner); ok {
				intents, witnesses = append(intents, in), append(witnesses, flow.Witness(tx, in))
			} else if in.ProvedByReceipt() {
				intents, witnesses = append(intents, in), append(witnesses, proof.Witness{})
			}
		}
		return nil
	})
	return intents, witnesses, err
}

// readSpendingBlock is for a call that only its receipt can prove, while the node gives none. The
// block that spent the nonce either has the receipt, or shows whether the call may be sent again.
func (r *round) readSpendingBlock(ctx context.Context, e *entry, in *intent.Intent, overdue bool) (_ *chain.Receipt, _ proof.Outcome, err error) {
	state, q := r.account.stateOf(e), r.inquirer()
	if state.spender == nil {
		if state.spender, err = q.SpenderOf(ctx, r.Position, e.AccountNonce); err != nil {
			return nil, proof.Outcome{}, err
		}
	}
	spender, call := state.spender, callOf(in)
	switch {
	case spender == nil && overdue:
		return nil, proof.Unknown.Because("nonce %d of %s is spent, and the node shows neither a receipt nor the block that spent it", e.Nonce, e.Sender), nil
	case spender == nil:
		return nil, proof.Unseen.Because("its account nonce is spent, and the node has yet to show by which transaction"), nil
	case slices.Contains(e.Versions, spender.Hash):
		if r.at.Sub(state.spentAt) > r.opts.ResubmitAfter { // A whole block's receipts can run to megabytes.
			if receipt, _ := r.opts.Chain.ReceiptIn(ctx, spender.Block.Hash, spender.Hash); receipt != nil {
				return receipt, proof.Outcome{}, nil
			}
		}
		return nil, proof.Unseen.Because("transaction %s is in block %d, and the node has no receipt of it yet", spender.Hash, spender.Block.Number), nil
	case spender.To == call.To && bytes.Equal(spender.Data, call.Data):
		return nil, proof.Unknown.Because("transaction %s, which this database did not sign, made the same call with its account nonce", spender.Hash), nil
	case spender.Block.Number > r.Final.Number: // A reorg could still let ours in.
		return nil, proof.Unconfirmed.Because("another transaction took its account nonce; waiting for block %d to be final", spender.Block.Number), nil
	}
	return nil, proof.Outcome{}, nil
}

// bodyOf returns a version of the transaction, if it is the newest. The journal keeps no other.
func (e *entry) bodyOf(hash common.Hash) *chain.Transaction {
	var signed types.Transaction
	if hash != e.hash() || signed.UnmarshalBinary(e.Raw) != nil || signed.To() == nil {
		return nil
	}
	return &chain.Transaction{Hash: hash, From: e.Sender, Call: chain.Call{To: *signed.To(), Data: signed.Data()}}
}
