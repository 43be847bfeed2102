package policy

import (
	"math/big"
	"time"

	"github.com/sigrelay/sigrelay/relayer/internal/gas"
)

// Answer is what the node said when a transaction was last broadcast.
type Answer int

// The answers. All from Refused on are refusals.
const (
	// Unsent is a nonce that this process has not broadcast yet.
	Unsent Answer = iota
	Accepted
	AlreadyKnown
	// Refused is a refusal in words that name no remedy, and NoReply a request that got no answer.
	Refused
	NoReply
	TooCheap
	TooLarge
	NoFunds
)

// State is what the policy remembers of a nonce. The zero State is that of a new one. None of it is
// needed after a restart.
type State struct {
	answer Answer
	// fresh is set if the answer was to a version that the last decision made.
	fresh bool
	// passedOver is set once blocks have left out a version that the node accepted.
	passedOver bool

	// next is the next remedy for a refusal. Repeat is set if the one before it may be used again.
	next   remedy
	repeat bool
	// rest counts the broadcasts until the remedies start again. It ends sooner if the node suggests more
	// than triedTip, which is nil until they have all failed once.
	rest     int
	triedTip *big.Int
}

// After returns the state once the node has answered a broadcast, of a fresh version or of the same again.
func (s State) After(answer Answer, fresh bool) State {
	switch {
	case answer < Refused:
		s = State{passedOver: s.passedOver}
	case !s.Refused(), s.rest > 0 && answer != s.answer:
		s.next, s.repeat, s.rest = firstRemedy(answer), false, 0
	}
	s.answer, s.fresh = answer, fresh
	return s
}

// Accepted reports whether the node took the last broadcast.
func (s State) Accepted() bool { return s.answer == Accepted || s.answer == AlreadyKnown }

// Refused reports whether the node did not take the last broadcast.
func (s State) Refused() bool { return s.answer >= Refused }

// Exhausted reports whether the node has refused every remedy, a self-transfer too.
func (s State) Exhausted() bool { return s.triedTip != nil }

// RestEnds reports whether the quote gives a refused nonce a remedy that it has not tried.
func (s State) RestEnds(q gas.Quote) bool { return s.rest > 0 && q.LastResort.Cmp(s.triedTip) > 0 }

// stuckLooks is how often a nonce that is known to be stuck is looked at in each period.
const stuckLooks = 6

// Wait returns how long to leave a nonce alone. The period is how long a transaction may stay unmined.
func (s State) Wait(period time.Duration) time.Duration {
	switch {
	case s.rest > 0, s.Accepted() && s.passedOver:
		return period / stuckLooks
	case s.Accepted():
		return period
	}
	return min(period, time.Second)
}
