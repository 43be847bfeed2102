package proof

import (
	"slices"

	"github.com/sigrelay/sigrelay/internal/intent"
)

// Reuse is a flow's terms for sending an earlier signature again, in place of a new one. They
// matter once [Inquirer.Inquire] has let the intent go on.
type Reuse struct {
	// Fits reports whether an attempt is what the flow would sign now, apart from its times.
	Fits func(intent.Attempt) bool
	// Now is the next block's time.
	Now uint64
	// Lifetime is how long a new signature would last. An earlier one must have half as long left,
	// so that it does not expire on its way. With zero, it serves to its last second.
	Lifetime uint64
	// EvenEarly also takes one that is dated after Now, as after a reorg.
	EvenEarly bool
}

// Among returns a copy of the newest attempt that meets the terms, or nil. If a person had waived
// it, the copy counts again, since it is about to be sent.
func (r Reuse) Among(attempts []intent.Attempt) *intent.Attempt {
	for _, a := range slices.Backward(attempts) {
		if (r.EvenEarly || a.SignedAt <= r.Now) && a.ValidAt(r.Now+r.Lifetime/2) && r.Fits(a) {
			a.Waived = false
			return &a
		}
	}
	return nil
}
