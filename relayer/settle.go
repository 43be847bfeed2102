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

// maxWaitFactor times ResubmitAfter is how long a spent nonce may lack a receipt before we
// conclude that somebody else used the key. It also caps the back-off in requeueMissed.
const maxWaitFactor = 10

// immediateRetries is how often an intent is sent again with no back-off.
const immediateRetries = 3

// settle closes the entries whose nonce the chain has spent, and leaves the rest in
// snap.pending.
func (s *sender) settle(ctx context.Context, snap *snapshot) error {
	live, err := store.Read(ctx, s.opts.Store, func(tx store.Tx) []*entry { return liveEntriesOf(tx, s.address) })
	if err != nil {
		return err
	}
	var spent []*entry
	for _, e := range live {
		if e.Nonce < snap.account.Nonce {
			spent = append(spent, e)
			delete(s.sendStates, e.Nonce)
		} else {
			snap.pending = append(snap.pending, e)
			delete(s.missingReceipts, e.Nonce)
		}
	}
	if len(spent) == 0 {
		return nil
	}
	receipts := s.receiptsOf(ctx, snap, spent)
	return s.update(ctx, snap, func(tx store.Tx) error {
		for _, e := range spent {
			s.settleEntry(tx, snap, e, receipts[e.Nonce])
		}
		return nil
	})
}

// missingReceipt is when a spent nonce was first seen without a receipt.
type missingReceipt struct {
	since time.Time
	head  uint64
}

// receiptsOf looks for the mined version of each entry, among the newest first. A
// node that cannot say, as while it indexes, is asked again later and holds up nothing else.
func (s *sender) receiptsOf(ctx context.Context, snap *snapshot, spent []*entry) map[uint64]*chain.Receipt {
	byNonce := map[uint64]*chain.Receipt{}
	for skip, take := 0, 1; ; skip, take = skip+take, 4*take {
		nonces := map[common.Hash]uint64{}
		for _, e := range spent {
			if found := byNonce[e.Nonce]; found == nil || found.BlockNumber > snap.Head.Number {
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
			if receipt != nil && (byNonce[nonces[receipt.TxHash]] == nil || receipt.BlockNumber <= snap.Head.Number) {
				byNonce[nonces[receipt.TxHash]] = receipt
			}
		}
	}
}

// settleEntry handles one spent nonce. Every effect up to the head has been seen, so an intent
// that is still in the sent state did not land, whichever version was mined.
func (s *sender) settleEntry(tx store.Tx, snap *snapshot, e *entry, receipt *chain.Receipt) {
	first, ok := s.missingReceipts[e.Nonce]
	if !ok {
		first = missingReceipt{snap.at, snap.Head.Number}
		s.missingReceipts[e.Nonce] = first
	}
	overdue := snap.at.Sub(first.since) > maxWaitFactor*s.opts.ResubmitAfter
	if receipt != nil && receipt.BlockNumber > snap.Head.Number {
		if !overdue {
			return // The node's state ran ahead of its head, so the effects are yet to be seen.
		}
		receipt = nil
	}
	known := receipt != nil || overdue
	for _, in := range e.includedIntents(tx) {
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
			s.opts.Ledger.Land(tx, in, intent.Landing{Block: receipt.BlockNumber, BlockHash: receipt.BlockHash, TxHash: receipt.TxHash})
		case overdue && first.head <= snap.Final.Number:
			s.requeueMissed(tx, in)
		default: // A reorg could still let ours in, and no contract nonce would stop a second copy.
			known = false
		}
	}
	if !known {
		return
	}
	tx.OnCommit(func() { delete(s.missingReceipts, e.Nonce) })
	if receipt == nil {
		s.log.Warn("a nonce was spent by a transaction that is not ours; is the key used elsewhere?", "nonce", e.Nonce)
		s.markSpent(tx, e, intent.Expense{TxHash: e.hash(), Block: snap.Head.Number})
		return
	}
	if receipt.TxHash == e.hash() {
		s.estimator.recordMined(e, snap.at)
	}
	s.noteReverts(tx, e, receipt)
	setCharge(tx, e, charge{Day: e.Charge.Day, Amount: receipt.Cost})
	s.markSpent(tx, e, intent.Expense{TxHash: receipt.TxHash, Block: receipt.BlockNumber, Fee: receipt.Cost})
}

// requeueMissed queues again an intent that its transaction did not land, with a back-off if
// that keeps happening.
func (s *sender) requeueMissed(tx store.Tx, in *intent.Intent) {
	in.Failures++
	var until time.Time
	longest := maxWaitFactor * s.opts.ResubmitAfter
	if in.Urgent { // Its signature may not last that long.
		longest = s.opts.ResubmitAfter
	}
	if in.Failures > immediateRetries {
		until = s.now().Add(backoff(in.Failures-immediateRetries, longest))
	}
	s.opts.Ledger.Postpone(tx, in, intent.Queued.Status(), until)
}

// provedByReceipt reports whether a call has no event to prove it, so that only its receipt
// can.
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
