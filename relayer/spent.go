package relayer

import (
	"bytes"
	"context"
	"slices"
	"time"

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

// missingReceipt is a spent nonce whose receipt has not been found.
type missingReceipt struct {
	since time.Time
	// spender is kept because the node soon prunes the state that leads to it.
	spender *proof.Spender
}

func (r *Relayer) inquirer() proof.Inquirer {
	return proof.Inquirer{Chain: r.opts.Chain, Store: r.opts.Store}
}

// investigate finds out what an entry's intents need to know beyond their events.
func (s *sender) investigate(ctx context.Context, snap *snapshot, e *entry, receipt *chain.Receipt) (finding, error) {
	if s.missingReceipts[e.Nonce] == nil {
		s.missingReceipts[e.Nonce] = &missingReceipt{since: snap.at}
	}
	waited := snap.at.Sub(s.missingReceipts[e.Nonce].since)
	overdue := waited > maxWaitFactor*s.opts.ResubmitAfter
	found := finding{receipt: receipt, overdue: overdue, outcomes: map[intent.ID]proof.Outcome{}}
	if receipt != nil && receipt.BlockNumber > snap.Head.Number {
		if found.receipt, found.early = nil, !overdue; found.early {
			return found, nil
		}
	}
	intents, witnesses, err := s.toExamine(ctx, e, found.receipt)
	if err != nil || len(intents) == 0 {
		return found, err
	}
	if found.receipt != nil {
		place, err := s.inquirer().Locate(ctx, snap.Position, chain.Block{Number: receipt.BlockNumber, Hash: receipt.BlockHash})
		if err != nil {
			return found, err
		} else if place != proof.OnChain {
			found.receipt = nil
		}
	}
	if first := intents[0]; found.receipt == nil && first.ProvedByReceipt() && e.includes(first) {
		if found.early = waited < s.retryInterval(); found.early {
			return found, nil
		}
		if found.receipt, found.outcomes[first.ID], err = s.readSpendingBlock(ctx, snap, e, first, overdue); err != nil {
			return found, err
		}
	}
	if found.receipt == nil {
		return found, nil
	}
	mined := s.inquirer().TxOf(found.receipt, e.bodyOf(found.receipt.TxHash))
	for i, in := range intents {
		if !found.receipt.Succeeded {
			found.outcomes[in.ID] = proof.Failed.Because("it reverted")
			continue
		}
		if found.outcomes[in.ID], err = s.inquirer().Judge(ctx, in, mined, witnesses[i]); err != nil {
			return found, err
		}
	}
	return found, nil
}

// toExamine returns an entry's intents that their transaction could prove, each with its witness.
func (s *sender) toExamine(ctx context.Context, e *entry, receipt *chain.Receipt) (intents []*intent.Intent, witnesses []proof.Witness, _ error) {
	err := s.opts.Store.View(ctx, func(tx store.Tx) error {
		for _, in := range e.unprovedIntents(tx, receipt) {
			if flow, ok := s.flows[in.Kind].(examiner); ok {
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
func (s *sender) readSpendingBlock(ctx context.Context, snap *snapshot, e *entry, in *intent.Intent, overdue bool) (_ *chain.Receipt, _ proof.Outcome, err error) {
	missing, q := s.missingReceipts[e.Nonce], s.inquirer()
	if missing.spender == nil {
		if missing.spender, err = q.SpenderOf(ctx, snap.Position, e.AccountNonce); err != nil {
			return nil, proof.Outcome{}, err
		}
	}
	spender, call := missing.spender, callOf(in)
	switch {
	case spender == nil && overdue:
		return nil, proof.Unknown.Because("nonce %d of %s is spent, and the node shows neither a receipt nor the block that spent it", e.Nonce, e.Sender), nil
	case spender == nil:
		return nil, proof.Unseen.Because("its account nonce is spent, and the node has yet to show by which transaction"), nil
	case slices.Contains(e.Versions, spender.Hash):
		if snap.at.Sub(missing.since) > s.opts.ResubmitAfter { // A whole block's receipts can run to megabytes.
			if receipt, _ := s.opts.Chain.ReceiptIn(ctx, spender.Block.Hash, spender.Hash); receipt != nil {
				return receipt, proof.Outcome{}, nil
			}
		}
		return nil, proof.Unseen.Because("transaction %s is in block %d, and the node has no receipt of it yet", spender.Hash, spender.Block.Number), nil
	case spender.To == call.To && bytes.Equal(spender.Data, call.Data):
		return nil, proof.Unknown.Because("transaction %s, which this database did not sign, made the same call with its account nonce", spender.Hash), nil
	case spender.Block.Number > snap.Final.Number: // A reorg could still let ours in.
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
