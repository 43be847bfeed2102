package intent

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/internal/base/wake"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Ledger writes intents. Every method takes an intent read in the same
// transaction, changes it in place and stores it.
type Ledger struct {
	now       func() time.Time
	observers []Observer
	queued    wake.Signal
	lanes     wake.Signal
	// changed is shared by the intents whose ids end alike.
	changed  [256]wake.Signal
	queuedAt atomic.Pointer[time.Time]
}

// Observer is called for every new status and every review, in the transaction that
// stores it. It must not change the intent that it is told about.
type Observer func(store.Tx, Change)

// Change is an intent that has just been stored.
type Change struct {
	*Intent
	// Before is zero for a new intent.
	Before Status
	// Review is the decision that caused the change, if a person made it.
	Review *Review
}

// NewLedger returns a ledger that reads the time from now.
func NewLedger(now func() time.Time) *Ledger { return &Ledger{now: now} }

// Now returns the ledger's wall-clock time.
func (l *Ledger) Now() time.Time { return l.now().UTC().Truncate(time.Millisecond) }

// Observe adds an observer. Call it before the ledger is used.
func (l *Ledger) Observe(observer Observer) { l.observers = append(l.observers, observer) }

// Queued returns a channel that is closed when an intent next joins the queue.
func (l *Ledger) Queued() <-chan struct{} { return l.queued.Next() }

// LastQueued returns when an intent last joined the queue, by the monotonic clock.
func (l *Ledger) LastQueued() time.Time { return *cmp.Or(l.queuedAt.Load(), new(time.Time)) }

// LanesChanged returns a channel that is closed at the next change to a queued or sent
// intent, and when the block that a queued one rests on becomes final.
func (l *Ledger) LanesChanged() <-chan struct{} { return l.lanes.Next() }

// Changed returns a channel that is closed at an intent's next change of status, and sometimes at another's.
func (l *Ledger) Changed(id ID) <-chan struct{} { return l.changed[id[len(id)-1]].Next() }

// Create stores a new intent.
func (l *Ledger) Create(tx store.Tx, draft Draft, origin Origin, status Status) *Intent {
	in := &Intent{ID: nextID(tx), Draft: draft, Origin: origin, Status: status, CreatedAt: l.Now()}
	recordDay(tx, in)
	l.Save(tx, in)
	return in
}

// nextID keeps ids, and with them every lane, in order when the clock steps back.
func nextID(tx store.Tx) ID {
	id, err := uuid.NewV7()
	if err != nil {
		tx.Fail(fmt.Errorf("intent: new id: %w", err))
	}
	for last := range store.Set(intents).Scan(tx, store.Range{Reverse: true}) {
		if bytes.Compare(id[:], last) <= 0 {
			copy(id[:8], store.Number(store.FirstNumber(last)+1))
		}
		break
	}
	return id
}

// Save stores an intent as it is. If the clock has been set back since the last save, a wait that
// began then starts again from now, so that it is no longer than was meant.
func (l *Ledger) Save(tx store.Tx, in *Intent) {
	before, now := in.stored, l.Now()
	if now.Before(in.UpdatedAt) && in.RetryAt.After(now) && in.RetryAt.Equal(before.retryAt) {
		in.RetryAt = now.Add(in.RetryAt.Sub(in.UpdatedAt))
	}
	in.UpdatedAt = now
	rewrite(tx, in)
	if in.State.InLane() || before.status.State.InLane() {
		tx.OnCommit(l.lanes.Notify)
	}

	change := Change{Intent: in, Before: before.status}
	if len(in.Reviews) > before.reviews {
		change.Review = &in.Reviews[len(in.Reviews)-1]
	}
	if change.Review == nil && in.State == before.status.State && in.Code == before.status.Code {
		return
	}
	tx.OnCommit(l.changed[in.ID[len(in.ID)-1]].Notify)
	if in.State == Queued {
		tx.OnCommit(func() { l.queuedAt.Store(new(time.Now())); l.queued.Notify() })
	}
	for _, observer := range l.observers {
		observer(tx, change)
	}
}

// rewrite stores an intent and its index entries. It tells nobody, and leaves UpdatedAt, from which retention counts.
func rewrite(tx store.Tx, in *Intent) {
	before := in.stored
	in.Revision++
	in.stored, in.chainID = indexEntriesOf(in), store.ChainID(tx)
	reindex(tx, before, in.stored)
	if in.State.Open() || in.State == Mined { // Work in progress pays nothing for packing.
		intents.Put(tx, in.ID[:], in.record(tx))
	} else {
		intents.PutPacked(tx, in.ID[:], in.record(tx))
	}
}

// Move gives an intent a status that no reorg will undo.
func (l *Ledger) Move(tx store.Tx, in *Intent, status Status) {
	l.Postpone(tx, in, status, time.Time{})
}

// Restate gives an intent another status that rests on the same block as its last, if that did.
func (l *Ledger) Restate(tx store.Tx, in *Intent, status Status) {
	in.Status, in.RetryAt, in.Stalled = status, time.Time{}, false
	l.Save(tx, in)
}

// Postpone queues an intent that should not be tried before a time.
func (l *Ledger) Postpone(tx store.Tx, in *Intent, status Status, until time.Time) {
	in.Status, in.UndoLog, in.RetryAt, in.Stalled = status, nil, until, false
	l.Save(tx, in)
}

// Stall is [Ledger.Postpone] for an intent that keeps failing. Such intents have a queue of their
// own, so that they can be tried at a bounded rate and hold up no other. An urgent one never stalls.
func (l *Ledger) Stall(tx store.Tx, in *Intent, status Status, until time.Time) {
	in.Status, in.UndoLog, in.RetryAt, in.Stalled = status, nil, until, !in.Urgent
	l.Save(tx, in)
}

// Settle ends an intent because of what a block holds. If that block is
// reorged away, the intent is what it was before.
func (l *Ledger) Settle(tx store.Tx, in *Intent, status Status, block uint64) {
	in.UndoLog = append(in.UndoLog, UndoRecord{Block: block, Before: in.Status})
	l.Restate(tx, in, status)
}

// finalizeBatchSize keeps a transaction short, since every other writer waits for it.
const finalizeBatchSize = 128

// Finalize makes final the intents mined up to a block. If they are many it
// stops between two blocks, and reports that it must be called again.
func (l *Ledger) Finalize(tx store.Tx, block uint64) (more bool) {
	blocks := store.UpTo(block)
	if done, ok := finalBlock.Get(tx); ok {
		if done >= block {
			return false
		}
		blocks.From = store.Above(done).From
	}
	var passed, previous uint64
	for in := range indexed(tx, byBlock, blocks) {
		at, _ := in.SettledAt()
		if passed >= finalizeBatchSize && at > previous {
			finalBlock.Put(tx, previous)
			return true
		}
		if in.State == Queued { // It may have been waiting for this block to be final.
			tx.OnCommit(l.lanes.Notify)
		}
		if in.State == Mined {
			l.finalize(tx, in)
		}
		passed, previous = passed+1, at
	}
	finalBlock.Put(tx, block)
	return false
}

func (l *Ledger) finalize(tx store.Tx, in *Intent) {
	in.State = Final
	for i, attempt := range in.Attempts {
		if attempt.Disposable {
			in.Attempts[i].Data, in.Attempts[i].Disposable = nil, false
		}
	}
	l.Save(tx, in)
}

// Unwind undoes every change caused by a block above ancestor. An intent
// goes back to sent only if a live transaction carries it, and otherwise to the queue.
//
// An isolated intent that was given up or held by a final block stays so. Nothing on the
// chain need do that a second time, and its caller may have asked again since.
func (l *Ledger) Unwind(tx store.Tx, ancestor uint64, inFlight func(*Intent) bool) {
	final, _ := finalBlock.Get(tx)
	for in := range indexed(tx, byBlock, store.Above(ancestor)) {
		if in.Retired {
			l.unwindRetired(tx, in)
			continue
		}
		if at, _ := in.SettledAt(); in.Isolated && at <= final && !in.State.InLane() && !in.State.Landed() {
			l.Move(tx, in, in.Status)
			continue
		}
		if in.State.Landed() { // One from an older format has no MinedAt.
			in.MinedAt = in.Date()
		}
		in.WasFinal = in.WasFinal || in.Isolated && in.State == Final
		kept := slices.IndexFunc(in.UndoLog, func(undo UndoRecord) bool { return undo.Block > ancestor })
		in.Status, in.UndoLog, in.Result = in.UndoLog[kept].Before, in.UndoLog[:kept], nil
		in.BlockHash, in.LogIndex, in.Lead = common.Hash{}, nil, ID{}
		if in.State == Sent && !inFlight(in) {
			in.Status = Queued.Status()
		}
		l.Save(tx, in)
	}
	for key := range store.Set(blockHashes).Scan(tx, store.Above(ancestor)) {
		forgetBlock(tx, store.FirstNumber(key))
	}
	if final > ancestor {
		finalBlock.Put(tx, ancestor)
	}
}
