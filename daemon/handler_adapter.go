package daemon

import (
	"cmp"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// backlogPerStep is how many kept logs one step works off, since every other writer waits for it.
const backlogPerStep = 1000

// submitted holds a hash of each flow and reference that a handler has submitted. It is
// never pruned, since a rewind can bring a log again after retention has taken its intent.
const submitted = store.Set("custom.submitted")

// handlerAdapter presents a [Handler] to the watcher. It never fails a step, which would
// stop every flow: logs pass through an inbox, and stay there while the handler fails.
type handlerAdapter struct {
	adapter
	handler Handler
	flows   []Flow
	state   handlerState
	inbox   store.Table[pendingLog] // by block and index
}

type pendingLog struct {
	Log types.Log `json:"log"`
	// Error is why the handler last failed on it.
	Error string `json:"error,omitempty"`
}

func (h Handler) describe(flows []Flow) (*flow.Description, flow.Settings) {
	name, buckets := flow.CustomPrefix+"handler/"+h.Name, "custom."+h.Name
	state, inbox := newHandlerState(buckets), store.Table[pendingLog](buckets+".inbox")
	description := &flow.Description{Name: name}
	description.Prune = func(tx store.Tx, cutoff time.Time, limit int) int {
		return state.prune(tx, watcher.PositionIn(tx).Final.Number, cutoff, limit)
	}
	description.Failures = func(tx store.Tx, _ int) []client.FailingSubject {
		for _, first := range inbox.Scan(tx, store.Range{}) {
			if first.Error != "" {
				return []client.FailingSubject{{Subject: name, Error: first.Error}}
			}
			break
		}
		return nil
	}
	return description, builder(func(parts flow.Parts) flow.Service {
		a := &handlerAdapter{adapter{parts, name}, h, flows, state, inbox}
		return flow.Service{Handler: a, Resume: a.resume}
	})
}

func (a *handlerAdapter) Addresses(store.Tx) []common.Address { return a.handler.Addresses }

func (a *handlerAdapter) Advance(tx store.Tx, step watcher.Step) error {
	a.savePosition(tx)
	permanent := a.state.permanentUpTo(tx)
	for _, log := range step.ConfirmedLogs {
		if log.Topics == nil { // A log's JSON must have a list here.
			log.Topics = []common.Hash{}
		}
		if log.BlockNumber > permanent { // Or else a rewind has brought it again.
			a.inbox.Put(tx, keyOf(log), pendingLog{Log: log})
		}
	}
	room := len(step.ConfirmedLogs) + backlogPerStep
	for _, pending := range a.inbox.Scan(tx, store.Range{}) {
		if err := a.handle(tx, pending.Log); err != nil {
			a.recordFailure(tx, pending, err)
			break
		}
		a.inbox.Delete(tx, keyOf(pending.Log))
		if room--; room == 0 {
			break
		}
	}
	return nil
}

func keyOf(log types.Log) []byte {
	return store.Key(store.Number(log.BlockNumber), store.Number(uint64(log.Index)))
}

// handle gives the handler one log, and applies what it did only if it succeeds.
func (a *handlerAdapter) handle(tx store.Tx, log types.Log) error {
	work := &Tx{read: func(key string) []byte { return a.state.get(tx, key) }, flows: a.flows, writes: map[string][]byte{}}
	err := a.guard(func() error { return a.handler.Handle(work, cloneLog(log)) })
	work.read = nil // The store's transaction must not outlive this step.
	if err := cmp.Or(err, work.err); err != nil {
		return err
	}
	for key, value := range work.writes {
		a.state.put(tx, log.BlockNumber, key, value, a.Ledger.Now())
	}
	for _, draft := range work.drafts {
		if key := crypto.Keccak256([]byte(string(draft.Kind) + "/" + draft.Reference)); !submitted.Has(tx, key) {
			submitted.Add(tx, key)
			a.Ledger.Create(tx, draft, intent.Origin{}, intent.Queued.Status())
		}
	}
	return nil
}

func (a *handlerAdapter) recordFailure(tx store.Tx, pending pendingLog, err error) {
	first := pending.Error == ""
	pending.Error = fmt.Sprintf("log %d of block %d: %v", pending.Log.Index, pending.Log.BlockNumber, err)
	a.inbox.Put(tx, keyOf(pending.Log), pending)
	if first {
		a.alert(tx, "the handler is stuck at %s", pending.Error)
	}
}

func (a *handlerAdapter) Unwind(tx store.Tx, ancestor uint64) error {
	a.savePosition(tx)
	a.undo(tx, ancestor)
	return nil
}

func (a *handlerAdapter) undo(tx store.Tx, ancestor uint64) {
	undone := store.Above(max(ancestor, a.state.permanentUpTo(tx)))
	for key := range store.Set(a.inbox).Scan(tx, undone) {
		a.inbox.Delete(tx, key)
	}
	a.state.unwind(tx, undone)
}

func (a *handlerAdapter) resume(tx store.Tx) {
	left, away := a.wasAway(tx)
	if !away {
		return
	}
	now := watcher.PositionIn(tx)
	a.undo(tx, now.Confirmed) // `sigrelay rewind` works on a stopped daemon's database too.
	if nothingMissed := !now.CaughtUp && now.Head.Number == now.Confirmed && now.Confirmed <= left.Confirmed; !nothingMissed {
		// Above the final block there may have been a reorg as well.
		from := min(left.Final.Number, left.Confirmed, now.Confirmed) + 1
		a.alert(tx, "the daemon ran without this handler; run `sigrelay rewind --to %d` to give it the logs that it missed", from)
	}
}

func (a *handlerAdapter) alert(tx store.Tx, format string, args ...any) {
	name := flow.AlertName(alert.Name(webhook.AlertHandler))
	a.Alert(tx, flow.Alert{Name: name, About: a.handler.Name, Message: fmt.Sprintf(format, args...)})
}
