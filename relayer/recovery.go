package relayer

import (
	"math/big"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// recoveryStep is one thing to try when the node refuses a transaction. The steps run in
// order, whatever the error says: a recognised error only chooses where to start.
type recoveryStep int

const (
	// stepResend sends the same transaction once more.
	stepResend recoveryStep = iota
	// stepShrink halves its batch, down to the largest size that was mined.
	stepShrink
	// stepEstimate builds it anew at the market's price, with the node's own gas estimate.
	stepEstimate
	// stepBump bumps its tip, again and again up to the limit.
	stepBump
	// stepHalve halves its batch at the market's price, again and again down to one call.
	stepHalve
	// stepBumpHalved bumps the tip of the remaining call, in case both size and price were
	// wrong.
	stepBumpHalved
	// stepRecheck tries the market's price again, before the most expensive step.
	stepRecheck
	// stepSuggested bids the tip that the node suggests, however high.
	stepSuggested
	// stepCooldown goes back to the market's price, and leaves the intents to other senders.
	stepCooldown
)

func firstStep(class chain.Class) recoveryStep {
	switch class {
	case chain.ClassFee, chain.ClassReplacement:
		return stepBump
	case chain.ClassGasCap:
		return stepHalve
	case chain.ClassFunds:
		return stepCooldown
	}
	return stepResend
}

// adjustment is how the next version of a transaction differs from the last.
type adjustment struct {
	// tip is nil for the market's.
	tip *big.Int
	// calls is the most that it may carry, and 0 for all that the last one did.
	calls int
}

// nextRecovery returns the first step, from at on, that can change something about a
// transaction, and that change. A batch of up to proven calls is not suspected of being too large.
func nextRecovery(at recoveryStep, e *entry, m market, proven int) (recoveryStep, adjustment) {
	tip := e.Price.tip()
	for ; ; at++ {
		switch at {
		case stepBump, stepBumpHalved:
			if bumped, ok := m.nextTip(tip); ok && tip.Cmp(m.ceiling) < 0 {
				return at, adjustment{tip: bumped}
			}
		case stepShrink:
			if len(e.Intents) > max(1, proven) {
				return at, adjustment{calls: max(len(e.Intents)/2, proven)}
			}
		case stepHalve:
			if len(e.Intents) > 1 {
				return at, adjustment{calls: len(e.Intents) / 2}
			}
		case stepRecheck:
			if m.suggested.Cmp(m.tipAfterBumps(maxBumps)) > 0 {
				return at, adjustment{}
			}
			at++
		case stepSuggested:
			return at, adjustment{tip: m.suggested}
		default:
			return at, adjustment{}
		}
	}
}

// repeats reports whether a step is taken again for as long as it changes something.
func (at recoveryStep) repeats() bool {
	return at == stepShrink || at == stepBump || at == stepHalve || at == stepBumpHalved
}

// nextBump returns how to replace a transaction that the node accepts but blocks leave out, or
// false at the limit. There are only a few bumps, so the later ones also shrink the batch. The
// last resort is the node's own suggestion, if it never said "already known" and no recent
// block shows a price: it may be silently dropping the transaction as underpriced.
func nextBump(e *entry, m market, alreadyKnown bool) (r adjustment, ok bool) {
	tip := e.Price.tip()
	if r.tip, ok = m.nextTip(tip); !ok && !alreadyKnown && !m.hasHistory {
		r.tip, ok = m.suggested, m.suggested.Cmp(minReplacementFee(tip)) >= 0
	}
	if tip.Cmp(m.tipAfterBumps(2)) >= 0 && len(e.Intents) > 1 {
		r.calls = max(1, len(e.Intents)/4)
	}
	return r, ok
}
