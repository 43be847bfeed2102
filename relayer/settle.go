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

// settle closes the entries whose nonce the chain has spent, and leaves the rest in r.pending.
func (r *round) settle(ctx context.Context) error {
	live, err := store.Read(ctx, r.opts.Store, func(tx store.Tx) []*entry { return liveEntriesOf(tx, r.from) })
	if err != nil {
		return err
	}
	var spent []*entry
	for _, e := range live {
		if e.Nonce < r.onChain.Nonce {
			spent = append(spent, e)
		} else {
			r.pending = append(r.pending, e)
			r.account.stateOf(e).spentAt, r.account.stateOf(e).spender = time.Time{}, nil
		}
	}
	if len(spent) == 0 {
		return nil
	}
	receipts, findings := r.receiptsOf(ctx, spent), make([]finding, len(spent))
	for i, e := range spent {
		if findings[i], err = r.investigate(ctx, e, receipts[e.Nonce]); err != nil {
			return err
		}
	}
	return r.update(ctx, func(tx store.Tx) error {
		for i, e := range spent {
			if closed := r.settleEntry(tx, e, findings[i]); !closed {
				r.unsettled = true
			}
		}
		return nil
	})
}

// receiptsOf looks for the mined version of each entry, among the newest first. A
// node that cannot say, as while it indexes, is asked again later and holds up nothing else.
func (r *round) receiptsOf(ctx context.Context, spent []*entry) map[uint64]*chain.Receipt {
	byNonce := map[uint64]*chain.Receipt{}
	for skip, take := 0, 1; ; skip, take = skip+take, 4*take {
		nonces := map[common.Hash]uint64{}
		for _, e := range spent {
			if found := byNonce[e.Nonce]; found == nil || found.BlockNumber > r.Head.Number {
				for _, hash := range e.Versions[max(0, len(e.Versions)-skip-take):max(0, len(e.Versions)-skip)] {
					nonces[hash] = e.Nonce
				}
			}
		}
		receipts, err := r.opts.Chain.Receipts(ctx, slices.Collect(maps.Keys(nonces)))
		if err != nil {
			r.log.Debug("receipts are not available yet", "error", err)
		}
		if len(receipts) == 0 {
			return byNonce
		}
		for _, receipt := range receipts {
			if receipt != nil && (byNonce[nonces[receipt.TxHash]] == nil || receipt.BlockNumber <= r.Head.Number) {
				byNonce[nonces[receipt.TxHash]] = receipt
			}
		}
	}
}

// settleEntry handles one spent nonce. Every event up to the head has been seen, so an intent that has
// a contract nonce and no evidence can be queued again: its flow looks once more before it signs.
func (r *round) settleEntry(tx store.Tx, e *entry, found finding) (closed bool) {
	if found.early {
		return false
	}
	receipt, closed := found.receipt, found.receipt != nil || found.overdue
	voided := receipt != nil && slices.Contains(e.SelfTransfers, receipt.TxHash)
	for _, in := range e.unprovedIntents(tx, receipt) {
		outcome := found.outcomes[in.ID]
		if outcome.Verdict == proof.Landed && r.opts.Ledger.Land(tx, in, outcome.Landing) {
			continue
		}
		switch {
		case !e.includes(in):
		case voided:
			r.requeueVoided(tx, in, receipt)
		case in.ProvedByReceipt():
			closed = r.settleByReceipt(tx, in, found, outcome)
		case receipt == nil && in.Reverts > 0:
			// Probably one more revert. Its receipt would come too late to make the intent wait.
			in.Failures++
			r.opts.Ledger.Postpone(tx, in, intent.Queued.Status(), r.retryAt(paidWait(in.Reverts+1, firstRevertWait, priority(in.Urgent))))
		default:
			r.requeueMissed(tx, in)
		}
	}
	if !closed {
		return false
	}
	tx.OnCommit(func() { delete(r.account.nonces, e.Nonce) })
	if receipt == nil {
		r.log.Warn("a nonce was spent by a transaction of which the node has no receipt; is the key used elsewhere?", "nonce", e.Nonce)
		r.markSpent(tx, e, intent.Expense{TxHash: e.hash(), Block: r.Head.Number})
		return true
	}
	if receipt.TxHash == e.hash() && e.FeeBumped {
		r.oracle.NoteNeeded(e.Price, r.at)
	}
	if receipt.TxHash == e.hash() && !voided {
		r.noteMinedBatch(len(e.Intents), len(e.Raw), e.Halved)
	}
	if !voided {
		r.noteReverts(tx, e, receipt)
	}
	setCharge(tx, e, charge{Day: e.Charge.Day, Amount: receipt.Cost})
	r.markSpent(tx, e, intent.Expense{TxHash: receipt.TxHash, Block: receipt.BlockNumber, Fee: receipt.Cost})
	return true
}

// requeueVoided queues again an intent whose nonce went to a self-transfer. One with no contract nonce
// waits for that block to be final: see awaitsFinality.
func (r *round) requeueVoided(tx store.Tx, in *intent.Intent, receipt *chain.Receipt) {
	if in.Cancelling {
		r.opts.Ledger.Settle(tx, in, intent.Queued.Status(), receipt.BlockNumber)
		return
	}
	const reason = "the node refused or dropped its transaction, so self-transfer %s took the nonce"
	r.opts.Ledger.Settle(tx, in, intent.Queued.Because(codeSendFailed, reason, receipt.TxHash), receipt.BlockNumber)
	in.Voided++
	in.RetryAt = r.retryAt(paidWait(in.Voided, r.opts.ResubmitAfter, priority(in.Urgent)))
	r.opts.Ledger.Save(tx, in)
}

// settleByReceipt decides on a call that has not landed, and that no contract nonce would stop from
// landing twice. It reports whether the call has left its transaction.
func (r *round) settleByReceipt(tx store.Tx, in *intent.Intent, found finding, outcome proof.Outcome) (left bool) {
	ledger := r.opts.Ledger
	switch outcome.Verdict {
	case proof.Failed: // It waits for that block to be final: see awaitsFinality.
		in.Failures++
		ledger.Settle(tx, in, intent.Queued.Status(), found.receipt.BlockNumber)
	case proof.Unknown, proof.Probable:
		outcome.Record(in)
		ledger.Settle(tx, in, outcome.Status(in), r.Head.Number)
	case proof.NotDone:
		r.requeueMissed(tx, in)
	default:
		if status := intent.Sent.Because(outcome.Status(in).Code, "%s", outcome.Reason); status != in.Status {
			ledger.Move(tx, in, status)
		}
		return false
	}
	return true
}

// awaitsFinality reports whether a call with no contract nonce has failed, or lost its account nonce,
// in a block that is not final. A reorg could let that transaction succeed beside a new one.
func awaitsFinality(tx store.Tx, in *intent.Intent) bool {
	block, settled := in.SettledAt()
	return settled && in.ProvedByReceipt() && block > watcher.PositionIn(tx).Final.Number
}
