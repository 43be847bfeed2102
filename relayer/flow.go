package relayer

import (
	"context"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// Flow holds the rules of one job.
type Flow interface {
	// Prepare decides, from the chain's state at one moment, what to do about
	// each intent. Every lane holds its oldest intents, in order. An intent
	// without a decision waits, and so do those behind it.
	//
	// Prepare is called right before sending, and again whenever a transaction
	// is replaced. Calls run concurrently, but never share a lane. It must not
	// change the intents, or let a signature leave the process.
	Prepare(ctx context.Context, at Moment, lanes [][]*intent.Intent) (Plan, error)
}

// Moment is the state of the chain that a flow prepares for. Every log up to
// its Head has been delivered.
type Moment struct {
	watcher.Position
	// Time is when the next block is expected, which on an idle chain can be
	// long after the head.
	Time uint64
	// Overtaken is set if blocks are known to lie between the head and Time.
	Overtaken bool
	// Asked is our clock just before the head was asked for. A request made since may know of a newer block.
	Asked time.Time
}

// Plan holds a flow's decisions.
type Plan map[intent.ID]Decision

// Decision says what becomes of an intent. It is dropped if the intent changed,
// or the chain reorganised, while it was being made.
type Decision struct {
	// Attempt is the call to send. It may be one of the intent's earlier attempts.
	Attempt *intent.Attempt
	// Sign makes the attempt instead, if that takes a new signature. The relayer
	// calls it beside others, or not at all if something more urgent comes.
	Sign func(context.Context) (*intent.Attempt, error)
	// Status applies when there is no attempt. Mined, superseded and rejected
	// rest on the moment's head, so a reorg undoes them.
	Status intent.Status
	// RetryAt goes with a queued status; zero backs off.
	RetryAt time.Time
	// Landing goes with a mined status, which needs its evidence.
	Landing intent.Landing
	// Confirm, if set, runs first in the transaction that would store the decision.
	// If it returns false the decision is dropped, and the intent is prepared again.
	Confirm func(store.Tx) bool
	// Save, if set, runs in the transaction that stores the decision, and may
	// change the intent's notes.
	Save func(store.Tx, *intent.Intent)
}

// Sends reports whether the decision is to send a call.
func (d Decision) Sends() bool { return d.Attempt != nil || d.Sign != nil }

// examiner is a [Flow] whose events alone do not prove its calls. It is shown each of our
// transactions that has succeeded and has not landed the intent.
type examiner interface {
	Witness(store.Tx, *intent.Intent) proof.Witness
}

// gasCapper is a [Flow] whose calls may have a cap that their attempts do not show.
type gasCapper interface {
	// GasCap returns the cap that a call would pass with so much gas, or 0.
	GasCap(ctx context.Context, in *intent.Intent, gas uint64) (uint64, error)
}

// rebinder is a [Flow] that binds intents to a sender, and can choose another.
type rebinder interface {
	// Rebind is given a queued intent whose From has left the config.
	Rebind(store.Tx, *intent.Intent)
}
