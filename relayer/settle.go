package relayer

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// patience, in units of ResubmitAfter, is how long a spent nonce may lack a
// receipt before we take it that somebody else used the key. It also caps the
// back-off of an intent that misses.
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

// unproven is when a spent nonce was first seen without a receipt.
type unproven struct {
	since time.Time
	head  uint64
}

// receiptsOf looks for the mined version of each entry, among the newest first. A
// node that cannot say, as while it indexes, is asked again later and holds up nothing else.
func (s *sender) receiptsOf(ctx context.Context, v *view, spent []*entry) map[uint64]*chain.Receipt {
	byNonce := map[uint64]*chain.Receipt{}
	for skip, take := 0, 1; ; skip, take = skip+take, 4*take {
		nonces := map[common.Hash]uint64{}
		for _, e := range spent {
			if found := byNonce[e.Nonce]; found == nil || found.BlockNumber > v.Head.Number {
				for _, hash := range e.Versions[max(0, len(e.Versions)-skip-take):max(0, len(e.Versions)-skip)] {
					nonces[hash] = e.Nonce
				}
			}
		}
		receipts, err := s.opts.Chain.Receipts(ctx, slices.Collect(maps.Keys(nonces)))
		if err != nil {
			s.log.Debug("receipts are not available yet", "error", err)
		}
		if len(receipts) == 0 {
			return byNonce
		}
		for _, receipt := range receipts {
			if receipt != nil && (byNonce[nonces[receipt.TxHash]] == nil || receipt.BlockNumber <= v.Head.Number) {
				byNonce[nonces[receipt.TxHash]] = receipt
			}
		}
	}
}

// close deals with one spent nonce. Every effect up to the head has been seen,
// so an intent that is still sent has missed, whichever transaction was mined.
func (s *sender) close(tx store.Tx, v *view, e *entry, receipt *chain.Receipt) {
	first, ok := s.unproven[e.Nonce]
	if !ok {
		first = unproven{v.at, v.Head.Number}
		s.unproven[e.Nonce] = first
	}
	overdue := v.at.Sub(first.since) > patience*s.opts.ResubmitAfter
	if receipt != nil && receipt.BlockNumber > v.Head.Number {
		if !overdue {
			return // The node's state ran ahead of its head, so the effects are yet to be seen.
		}
		receipt = nil
	}
	known := receipt != nil || overdue
	for _, in := range e.carried(tx) {
		switch {
		case !provedByReceipt(in) && receipt == nil && in.Reverts > 0:
			// Probably one more revert. Its receipt would come too late to make the intent wait.
			in.Failures++
			s.opts.Ledger.Postpone(tx, in, intent.Queued.Status(), s.retryAfterReverts(in, in.Reverts+1))
		case !provedByReceipt(in):
			s.requeueMissed(tx, in)
		case receipt != nil && !receipt.Succeeded: // It waits for that block to be final: see awaitsFinality.
			in.Failures++
			s.opts.Ledger.Settle(tx, in, intent.Queued.Status(), receipt.BlockNumber)
		case receipt != nil:
			s.opts.Ledger.Land(tx, in, intent.Landing{Block: receipt.BlockNumber, TxHash: receipt.TxHash})
		case overdue && first.head <= v.Final.Number:
			s.requeueMissed(tx, in)
		default: // A reorg could still let ours in, and no contract nonce would stop a second copy.
			known = false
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
	if receipt.TxHash == e.hash() {
		s.lessons.learnFrom(e, v.at)
	}
	s.noteReverts(tx, e, receipt)
	recharge(tx, e, charge{Day: e.Charge.Day, Amount: receipt.Cost})
	markSpent(tx, e, receipt.BlockNumber)
}

// requeueMissed queues an intent again, and backs off one that keeps missing.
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
	s.opts.Ledger.Postpone(tx, in, intent.Queued.Status(), until)
}

func provedByReceipt(in *intent.Intent) bool { return in.LastAttempt().Effect == (common.Hash{}) }

// awaitsFinality reports whether a call with no contract nonce has reverted in a block
// that is not final. A reorg could let that transaction succeed beside a new one.
func awaitsFinality(tx store.Tx, in *intent.Intent) bool {
	block, reverted := in.SettledAt()
	return reverted && provedByReceipt(in) && block > watcher.PositionIn(tx).Final.Number
}

// backoff doubles with each failure, from a quarter of a second up to longest.
func backoff(failures int, longest time.Duration) time.Duration {
	return min(time.Second/8<<min(failures, 20), longest)
}
