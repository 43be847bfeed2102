package simulation

import (
	"fmt"
	"strings"
)

// decision is what the relayer did about a nonce, as the node and the signer see it.
type decision int

const (
	firstVersion decision = iota
	sameVersion
	selfTransfer
	fewerCalls
	higherTip
	rebuilt
	decisionKinds
)

var decisionNames = [decisionKinds]string{"first versions", "offered again", "self-transfers", "with fewer calls", "with a higher tip", "otherwise rebuilt"}

// decisions counts them, so that a change to the policy can be compared over the same seeds.
type decisions [decisionKinds]int

// replacing tells how a version differs from the one before it, which may be nil.
func replacing(last, next *transaction) decision {
	switch {
	case len(next.Data()) == 0:
		return selfTransfer
	case last == nil:
		return firstVersion
	case len(next.Data()) < len(last.Data()):
		return fewerCalls
	case next.tip > last.tip:
		return higherTip
	}
	return rebuilt
}

func (d decisions) String() string {
	parts := make([]string, len(d))
	for kind, count := range d {
		parts[kind] = fmt.Sprint(count, " ", decisionNames[kind])
	}
	return strings.Join(parts, ", ")
}
