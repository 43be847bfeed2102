package rig

import (
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/relayer"
)

// restPeriod covers what the status does not show: work that follows a block, and
// a reorg that leaves the head's number and time as they were.
const restPeriod = 3 * time.Second

// Await waits until an intent is in a state. Final passes for mined. It fails
// early if the intent has ended in another state and nothing can change that.
func (r *Rig) Await(id intent.ID, state intent.State) intent.View {
	r.t.Helper()
	return r.awaitIntent(id, state, "", func(view intent.View) bool {
		return view.State == state || state == intent.Mined && view.State.Landed()
	})
}

// AwaitCode is [Rig.Await] for a state with a given reason.
func (r *Rig) AwaitCode(id intent.ID, state intent.State, code intent.Code) intent.View {
	r.t.Helper()
	return r.awaitIntent(id, state, " with "+string(code), func(view intent.View) bool {
		return view.State == state && view.Code == code
	})
}

func (r *Rig) awaitIntent(id intent.ID, state intent.State, detail string, wanted func(intent.View) bool) (view intent.View) {
	r.t.Helper()
	defer func() {
		if !wanted(view) {
			r.t.Logf("the intent is %+v", view)
		}
	}()
	var (
		still  rest
		rested time.Duration
	)
	testchain.Eventually(r.t, "the intent to be "+string(state)+detail, func() bool {
		r.t.Helper()
		// The intent is read after the rest is measured, so it shows all that came before.
		if view = r.Intent(id); wanted(view) {
			return true
		}
		if hopeless(view.State, state, rested) {
			r.t.Fatalf("the intent is %s for good, and will not be %s%s", view.State, state, detail)
		}
		var head common.Hash
		if !view.State.Open() {
			head = r.idleHead()
		}
		rested = still.observe(head, time.Now())
		return false
	})
	return view
}

// hopeless reports whether an intent that is not as wanted will stay so. Only final
// is certain by itself: a reorg undoes any other ending, and a late signature
// outranks it. Both need a block, which a chain at rest does not bring.
func hopeless(is, wanted intent.State, rested time.Duration) bool {
	switch {
	case is == intent.Final:
		return true
	case is.Open(), is == intent.Mined && wanted == intent.Final: // timers move these on
		return false
	}
	return rested >= restPeriod
}

// idleHead returns the node's head if the daemon has dealt with it and no
// transaction is on its way, and otherwise zero.
func (r *Rig) idleHead() common.Hash {
	r.t.Helper()
	pending, head, status := r.Pending(), r.Head(), r.Status()
	caughtUp := status.Ready && status.Cursor == head.Number.Uint64() && status.ChainTime == head.Time
	sending := status.Counts[intent.Queued]+status.Counts[intent.Sent] > 0 ||
		slices.ContainsFunc(status.Senders, func(s relayer.SenderStatus) bool { return s.InFlight > 0 })
	if len(pending) > 0 || sending || !caughtUp {
		return common.Hash{}
	}
	return head.Hash()
}

// rest measures how long one idle head has lasted.
type rest struct {
	head  common.Hash
	since time.Time
}

func (r *rest) observe(idleHead common.Hash, now time.Time) time.Duration {
	if idleHead == (common.Hash{}) || idleHead != r.head {
		r.head, r.since = idleHead, now
	}
	return now.Sub(r.since)
}
