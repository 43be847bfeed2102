// Package policy decides what to do about an account nonce that is not mined yet. It is pure: it knows
// neither the node, nor the store, nor the clock. docs/architecture.md shows the table that tests it.
//
// No action offers more than the quote's ceiling. A tip exceeds the quote's MaxTip only as the last
// resort, to follow a base fee that has risen, or by one replacement's step to void a cancelled call.
package policy

import (
	"cmp"
	"math/big"

	"github.com/sigrelay/sigrelay/relayer/internal/gas"
)

// Tx is what was observed of a nonce's newest transaction, and of its account.
type Tx struct {
	Price gas.Price
	// LastAcceptedPrice is the price of the last version that the node accepted, which a replacement must outbid, or nil.
	LastAcceptedPrice *gas.Price
	// Calls counts the calls that are still wanted. A self-transfer may have put them aside.
	Calls        int
	SelfTransfer bool
	// Outdated is set if a call has expired or is no longer wanted, and Withdrawn if it must not even be broadcast.
	Outdated, Withdrawn bool
	// Blocks counts those mined since it was signed.
	Blocks uint64
	// Next is set if every lower nonce is mined, and Blocking if other work waits behind it.
	Next, Blocking bool
	// Movable is set if another sender could take a call of this or a later nonce, and SpareSender if one is working.
	Movable, SpareSender bool
	// ProvenCalls is how many of its calls fit in the largest batch mined since one was last too large, or 0 with none.
	ProvenCalls int
	// Keyless is set if the account's key has left the config, and Timeless while the chain's clock is not known.
	Keyless, Timeless bool
}

// Kind is a kind of action.
type Kind int

// The kinds of action.
const (
	Wait Kind = iota
	// Broadcast offers the newest version again.
	Broadcast
	// Replace builds the calls again from the chain's present state, with a fresh gas estimate.
	Replace
	// Void fills the nonce with a self-transfer.
	Void
	// HandOver queues again the movable calls of this nonce and all later ones.
	HandOver
)

// Limit is a bound that keeps a nonce from being replaced.
type Limit int

// The limits.
const (
	NoLimit Limit = iota
	MaxTip
	Ceiling
)

// Action is the one thing to do now.
type Action struct {
	Kind Kind
	// Price is that of the new version. FeeBumped is set if later transactions should start from it, once it is mined.
	Price     gas.Price
	FeeBumped bool
	// MaxCalls cuts the batch, unless it is 0.
	MaxCalls int
	// StoppedBy goes with Wait and Broadcast.
	StoppedBy Limit
}

const (
	// blocksToWait is how many blocks show that a transaction was passed over. The first may have been under way.
	blocksToWait = 2
	// A block may be leaving a batch out for its size. There are only five bumps, so from this one on they also shrink it.
	firstShrinkingBump = 3
)

// Decide returns a nonce's next state and action. Call it once [State.Wait] has passed, and tell
// [State.After] what the node answers.
func Decide(s State, tx Tx, q gas.Quote) (State, Action) {
	if s.RestEnds(q) {
		s.rest = 0
	}
	s.rest = max(0, s.rest-1)
	d := decision{s, tx, q}
	action := d.decide()
	d.fresh = false
	return d.State, action
}

type decision struct {
	State
	tx    Tx
	quote gas.Quote
}

func (d *decision) decide() Action {
	tx, q := d.tx, d.quote
	// A node may refuse a nonce just because a lower one is pending.
	understood := tx.Next || d.answer > NoReply
	switch {
	case tx.Keyless && tx.Movable:
		return Action{Kind: HandOver}
	case tx.Keyless && tx.Calls == 0 && !tx.Blocking:
		return Action{Kind: Wait}
	case tx.Keyless, tx.Timeless:
		return d.broadcast(NoLimit)
	case tx.Withdrawn:
		return d.replace(change{})
	case d.Refused() && d.rest == 0 && understood:
		return d.remedy()
	case tx.Outdated, q.Underpriced(tx.Price), d.Refused() && q.Outbids(tx.Price):
		return d.replace(change{})
	case !d.Accepted(), tx.Blocks < blocksToWait, !tx.Next && !q.Outbids(tx.Price):
		return d.broadcast(NoLimit) // A dropped transaction or a stalled chain is no reason to pay more.
	}
	action := d.unstick()
	d.passedOver = true
	return action
}

// unstick deals with a transaction that the node accepts and blocks leave out.
func (d *decision) unstick() Action {
	tx, q := d.tx, d.quote
	tip, step := q.Bump(tx.Price)
	switch {
	case q.Outbids(tx.Price):
		return d.replace(change{})
	case !d.passedOver: // The other endpoints get their chance first.
		return d.broadcast(NoLimit)
	case tip != nil && step >= firstShrinkingBump && tx.Calls > 1:
		return d.replace(change{tip: tip, calls: max(1, tx.Calls/4)})
	case tip != nil:
		return d.replace(change{tip: tip})
	case d.fresh: // Only a second broadcast tells whether the node holds it.
		return d.broadcast(NoLimit)
	case d.answer != AlreadyKnown && q.Blind && q.LastResort.Cmp(gas.Outbid(tx.Price.Bid())) >= 0:
		return d.replace(change{tip: q.LastResort}) // The node may be dropping it as underpriced, in silence.
	case tx.Movable && tx.SpareSender:
		return Action{Kind: HandOver}
	case tx.Blocking && !tx.SelfTransfer:
		return d.replace(change{void: true})
	}
	return d.broadcast(MaxTip)
}

func (d *decision) broadcast(stoppedBy Limit) Action {
	if d.tx.Withdrawn {
		return Action{Kind: Wait, StoppedBy: stoppedBy}
	}
	return Action{Kind: Broadcast, StoppedBy: stoppedBy}
}

// change is how a new version differs from the last. The zero change is the same calls at the quote's tip.
type change struct {
	tip   *big.Int
	calls int
	void  bool
}

// mustMakeWay reports whether a call that cannot be replaced is voided, rather than left to be mined.
func (tx Tx) mustMakeWay(q gas.Quote) bool {
	return !tx.SelfTransfer && (tx.Withdrawn || tx.Blocking && tx.Next && tx.Blocks >= blocksToWait && !q.Underpriced(tx.Price))
}

// Unaffordable returns what to do in place of a replacement that the account cannot pay for, if anything.
func Unaffordable(action Action, tx Tx, q gas.Quote) (_ Action, ok bool) {
	return Action{Kind: Void, Price: action.Price}, action.Kind == Replace && tx.mustMakeWay(q)
}

// replace prices a new version. If a limit forbids it, the old one is broadcast, since the nonce must be filled.
func (d *decision) replace(c change) Action {
	tx, q := d.tx, d.quote
	tip := cmp.Or(c.tip, q.Tip)
	action := Action{Kind: Replace, Price: q.PriceAt(tip), MaxCalls: c.calls}
	if c.void || tx.Calls == 0 || tx.SelfTransfer && !d.Refused() {
		action.Kind = Void
	}
	// Only a refusal shows that a tip above the limit is needed.
	action.FeeBumped = c.tip != nil && !c.void && (d.Refused() || tip.Cmp(q.MaxTip) <= 0)

	stoppedBy := NoLimit
	if tx.LastAcceptedPrice != nil {
		outbidding := q.Replacing(*tx.LastAcceptedPrice, tip)
		switch {
		case outbidding.Cap.Cmp(q.Ceiling) > 0:
			stoppedBy = Ceiling
		case outbidding.Bid().Cmp(gas.Max(tip, q.MaxTip)) > 0 && !d.mayPassMaxTip(action.Kind, outbidding):
			stoppedBy = MaxTip
		default:
			action.Price = outbidding
			return action
		}
	}
	stopped := stoppedBy != NoLimit && !d.Refused()
	// A node that holds the call would refuse a void at the plain price.
	switch makesWay := tx.mustMakeWay(q) && (tx.Withdrawn || d.answer != AlreadyKnown); {
	case stopped && makesWay && action.Kind != Void:
		return d.replace(change{void: true})
	case stopped && !makesWay:
		return d.broadcast(stoppedBy)
	case q.OverCeiling():
		return d.broadcast(Ceiling)
	}
	return action // No mempool is known to hold a version, so the plain price may do.
}

// mayPassMaxTip lists the replacements that may cost what it takes. None can lead to another, so they do not add up.
func (d *decision) mayPassMaxTip(kind Kind, p gas.Price) bool {
	tx := d.tx
	switch {
	case d.quote.Underpriced(*tx.LastAcceptedPrice): // Only a rise of the market causes that.
		return true
	case kind != Void:
		return false
	case tx.SelfTransfer:
		return p.Bid().Cmp(tx.Price.Bid()) <= 0
	}
	return tx.Withdrawn
}
