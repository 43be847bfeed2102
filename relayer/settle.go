package relayer

import (
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// patience, in units of ResubmitAfter, is how long a spent nonce may lack a
// receipt before we take it that somebody else used the key. It also caps the
// back-off of an intent whose tries cost gas.
const patience = 10

// freeMisses is how often an intent is sent again at once after missing.
const freeMisses = 3

// settle closes the entries whose nonce the chain has spent, and leaves the rest in v.pending.
func (s *sender) settle(ctx context.Context, v *view) error {
	live, err := store.Read(ctx, s.opts.Store, func(tx store.Tx) []*entry { return liveEntriesOf(tx, s.address) })
	if err != nil {
		return err
	}
	var spent []*entry
	for _, e := range live {
		if e.Nonce < v.account.Nonce {
			spent = append(spent, e)
			delete(s.offers, e.Nonce)
		} else {
			v.pending = append(v.pending, e)
			delete(s.unproven, e.Nonce)
		}
	}
	if len(spent) == 0 {
		return nil
	}
	receipts := s.receiptsOf(ctx, v, spent)
	return s.update(ctx, v, func(tx store.Tx) error {
		for _, e := range spent {
			s.close(tx, v, e, receipts[e.Nonce])
		}
		return nil
	})
}

// receiptsOf looks for the mined version of each entry. A node that cannot say,
// as while it indexes, is asked again later and holds up nothing else.
func (s *sender) receiptsOf(ctx context.Context, v *view, spent []*entry) map[uint64]*chain.Receipt {
	var hashes []common.Hash
	for _, e := range spent {
		hashes = append(hashes, e.Versions...)
	}
	receipts, err := s.opts.Chain.Receipts(ctx, hashes)
	if err != nil {
		s.log.Debug("receipts are not available yet", "error", err)
		return nil
	}
	byNonce := map[uint64]*chain.Receipt{}
	for _, receipt := range receipts {
		if receipt == nil {
			continue
		}
		for _, e := range spent {
			if slices.Contains(e.Versions, receipt.TxHash) && (byNonce[e.Nonce] == nil || receipt.BlockNumber <= v.Head.Number) {
				byNonce[e.Nonce] = receipt
			}
		}
	}
	return byNonce
}

// close deals with one spent nonce. Every effect up to the head has been seen,
// so an intent that is still sent has missed, whichever transaction was mined.
func (s *sender) close(tx store.Tx, v *view, e *entry, receipt *chain.Receipt) {
	if _, ok := s.unproven[e.Nonce]; !ok {
		s.unproven[e.Nonce] = v.at
	}
	overdue := v.at.Sub(s.unproven[e.Nonce]) > patience*s.opts.ResubmitAfter
	if receipt != nil && receipt.BlockNumber > v.Head.Number {
		if !overdue {
			return // The node's state ran ahead of its head, so the effects are yet to be seen.
		}
		receipt = nil
	}
	known := receipt != nil || overdue
	for _, in := range e.riders(tx) {
		switch {
		case provedByReceipt(in) && !known:
		case provedByReceipt(in) && receipt != nil && receipt.Succeeded:
			s.opts.Ledger.Land(tx, in, intent.Landing{Block: receipt.BlockNumber, TxHash: receipt.TxHash})
		default:
			s.requeueMissed(tx, in)
		}
	}
	if !known {
		return
	}
	tx.OnCommit(func() { delete(s.unproven, e.Nonce) })
	if receipt == nil {
		s.log.Warn("a nonce was spent by a transaction that is not ours; is the key used elsewhere?", "nonce", e.Nonce)
		markSpent(tx, e, v.Head.Number)
		return
	}
	recharge(tx, e, charge{Day: e.Charge.Day, Amount: receipt.Cost})
	markSpent(tx, e, receipt.BlockNumber)
}

// requeueMissed backs off an intent that keeps missing, since every try costs gas.
func (s *sender) requeueMissed(tx store.Tx, in *intent.Intent) {
	in.Failures++
	var until time.Time
	longest := patience * s.opts.ResubmitAfter
	if in.Urgent { // Its signature may not last that long.
		longest = s.opts.ResubmitAfter
	}
	if in.Failures > freeMisses {
		until = s.now().Add(backoff(in.Failures-freeMisses, longest))
	}
	s.opts.Ledger.Postpone(tx, in, intent.Queued.Plainly(), until)
}

func provedByReceipt(in *intent.Intent) bool { return in.LastAttempt().Effect == (common.Hash{}) }

// backoff doubles with each failure, from a quarter of a second up to longest.
func backoff(failures int, longest time.Duration) time.Duration {
	return min(time.Second/8<<min(failures, 20), longest)
}
