package relayer

import (
	"math/big"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// step is one thing to try about a transaction that the node refuses. No step
// needs to know why it does: the node's words only choose the first.
type step int

const (
	// stepResend offers the same transaction once more.
	stepResend step = iota
	// stepEstimate builds it anew at the market's price, with the node's own gas estimate.
	stepEstimate
	// stepRaise raises its tip, again and again up to the limit.
	stepRaise
	// stepHalve halves its batch at the market's price, again and again down to one call.
	stepHalve
	// stepRaiseHalved raises the tip of what is left, in case both were wrong.
	stepRaiseHalved
	// stepRecheck sees whether the refusal has simply ended, before the dearest step.
	stepRecheck
	// stepSuggested offers the node's own suggestion, however high.
	stepSuggested
	// stepRest goes back to the market's price, and leaves the intents to other senders.
	stepRest
)

func firstStep(class chain.Class) step {
	switch class {
	case chain.ClassFee, chain.ClassReplacement:
		return stepRaise
	case chain.ClassGasCap:
		return stepHalve
	case chain.ClassFunds:
		return stepRest
	}
	return stepResend
}

// remedy is how the next version of a transaction differs from the last.
type remedy struct {
	// tip is nil for the market's.
	tip *big.Int
	// calls is the most that it may carry, and 0 for all that the last one did.
	calls int
}

// remedyFrom returns the first step from this one on that can change something
// about a transaction, and the change.
func remedyFrom(at step, e *entry, m market) (step, remedy) {
	tip := e.Price.tip()
	for ; ; at++ {
		switch at {
		case stepRaise, stepRaiseHalved:
			if raised, ok := m.tipAbove(tip); ok && tip.Cmp(m.ceiling) < 0 {
				return at, remedy{tip: raised}
			}
		case stepHalve:
			if len(e.Intents) > 1 {
				return at, remedy{calls: len(e.Intents) / 2}
			}
		case stepRecheck:
			if m.suggested.Cmp(m.tipAt(raises)) > 0 {
				return at, remedy{}
			}
			at++
		case stepSuggested:
			return at, remedy{tip: m.suggested}
		default:
			return at, remedy{}
		}
	}
}

// repeats reports whether a step is taken again for as long as it changes something.
func (at step) repeats() bool { return at == stepRaise || at == stepHalve || at == stepRaiseHalved }

// remedyForPooled returns the next version of a transaction that blocks keep
// passing over, or false at the limit. Every replacement has to pay more, and there
// are few, so the later ones also shrink the batch. Unless the node says that it
// holds the transaction, it may be dropping it as too cheap without a word.
func remedyForPooled(e *entry, m market, held bool) (r remedy, ok bool) {
	tip := e.Price.tip()
	if r.tip, ok = m.tipAbove(tip); !ok && !held && !m.witnessed {
		r.tip, ok = m.suggested, m.suggested.Cmp(bump(tip)) >= 0
	}
	if tip.Cmp(m.tipAt(2)) >= 0 && len(e.Intents) > 1 {
		r.calls = max(1, len(e.Intents)/4)
	}
	return r, ok
}
