package relayer

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// maxWaitFactor times ResubmitAfter is how long a spent nonce may lack a receipt before we
// stop asking. It also caps the back-off in requeueMissed.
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
	receipts, findings := s.receiptsOf(ctx, snap, spent), make([]finding, len(spent))
	for i, e := range spent {
		if findings[i], err = s.investigate(ctx, snap, e, receipts[e.Nonce]); err != nil {
			return err
		}
	}
	return s.update(ctx, snap, func(tx store.Tx) error {
		for i, e := range spent {
			s.settleEntry(tx, snap, e, findings[i])
		}
		return nil
	})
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

// settleEntry handles one spent nonce. Every event up to the head has been seen, so an intent that has
// a contract nonce and no evidence can be queued again: its flow looks once more before it signs.
func (s *sender) settleEntry(tx store.Tx, snap *snapshot, e *entry, found finding) {
	if found.early {
		return
	}
	receipt, closed := found.receipt, found.receipt != nil || found.overdue
	for _, in := range e.unprovedIntents(tx, receipt) {
		outcome := found.outcomes[in.ID]
		if outcome.Verdict == proof.Landed && s.opts.Ledger.Land(tx, in, outcome.Landing) {
			continue
		}
		switch {
		case !e.includes(in):
		case in.ProvedByReceipt():
			closed = s.settleByReceipt(tx, snap, in, found, outcome)
		case receipt == nil && in.Reverts > 0:
			// Probably one more revert. Its receipt would come too late to make the intent wait.
			in.Failures++
			s.opts.Ledger.Postpone(tx, in, intent.Queued.Status(), s.retryAfterReverts(in, in.Reverts+1))
		default:
			s.requeueMissed(tx, in)
		}
	}
	if !closed {
		return
	}
	tx.OnCommit(func() { delete(s.missingReceipts, e.Nonce) })
	if receipt == nil {
		s.log.Warn("a nonce was spent by a transaction of which the node has no receipt; is the key used elsewhere?", "nonce", e.Nonce)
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

// settleByReceipt decides on a call that has not landed, and that no contract nonce would stop from
// landing twice. It reports whether the call has left its transaction.
func (s *sender) settleByReceipt(tx store.Tx, snap *snapshot, in *intent.Intent, found finding, outcome proof.Outcome) (left bool) {
	ledger := s.opts.Ledger
	switch outcome.Verdict {
	case proof.Failed: // It waits for that block to be final: see awaitsFinality.
		in.Failures++
		ledger.Settle(tx, in, intent.Queued.Status(), found.receipt.BlockNumber)
	case proof.Unknown, proof.Probable:
		outcome.Record(in)
		ledger.Settle(tx, in, outcome.Status(in), snap.Head.Number)
	case proof.NotDone:
		s.requeueMissed(tx, in)
	default:
		if status := intent.Sent.Because(outcome.Status(in).Code, "%s", outcome.Reason); status != in.Status {
			ledger.Move(tx, in, status)
		}
		return false
	}
	return true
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

// awaitsFinality reports whether a call with no contract nonce has failed in a block
// that is not final. A reorg could let that transaction succeed beside a new one.
func awaitsFinality(tx store.Tx, in *intent.Intent) bool {
	block, reverted := in.SettledAt()
	return reverted && in.ProvedByReceipt() && block > watcher.PositionIn(tx).Final.Number
}

// backoff doubles with each failure, from a quarter of a second up to longest.
func backoff(failures int, longest time.Duration) time.Duration {
	return min(time.Second/8<<min(failures, 20), longest)
}
