package flow

import (
	"fmt"
	"iter"
	"slices"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
)

// Adoption is the move of a database to new contracts. Its store is a draft, which reaches the
// database whole or not at all, and has every log of the old contracts up to the chain's head.
// The new contracts' logs are delivered afterwards.
type Adoption struct {
	Parts
	// Old holds the addresses that are replaced, and New all of the config's.
	Old, New Addresses
	// Keys lacks the roles that are not set.
	Keys   map[Role]keystore.Signer
	Report AdoptionReport

	touched map[intent.ID]bool
}

// AdoptionReport is what an adoption does to the stored work.
type AdoptionReport struct {
	// Moved are the open intents that go to a new contract, and Closed those that cannot.
	Moved  []intent.View `json:"moved"`
	Closed []intent.View `json:"closed"`
	// Abandoned are the intents that somebody may lose money by, which takes a person's consent.
	Abandoned []intent.View `json:"abandoned"`
	// Kept and Left say in words what the database keeps, and what stays behind on the old contracts.
	Kept []string `json:"kept"`
	Left []string `json:"left"`
}

// NewAdoption returns an adoption that has done nothing yet.
func NewAdoption(parts Parts, old, next Addresses) *Adoption {
	none := []intent.View{}
	return &Adoption{
		Parts: parts, Old: old, New: next, touched: map[intent.ID]bool{},
		Report: AdoptionReport{Moved: none, Closed: none, Abandoned: none, Kept: []string{}, Left: []string{}},
	}
}

// Replaces reports whether any of the contracts has a new address.
func (a *Adoption) Replaces(contracts ...Contract) bool {
	return slices.ContainsFunc(contracts, func(c Contract) bool { _, ok := a.Old[c]; return ok })
}

// Intents yields the intents of some kinds, in any state, that no earlier adoption has retired.
func (a *Adoption) Intents(tx store.Tx, kinds ...intent.Kind) iter.Seq[*intent.Intent] {
	return func(yield func(*intent.Intent) bool) {
		for in := range intent.Matching(tx, intent.Filter{}) {
			if !in.Retired && slices.Contains(kinds, in.Kind) && !yield(in) {
				return
			}
		}
	}
}

// Move sends an open intent to the new contract, to be signed afresh. It retires an ended one.
func (a *Adoption) Move(tx store.Tx, in *intent.Intent) {
	if a.touched[in.ID] = true; !in.State.Open() {
		intent.Retire(tx, in)
		return
	}
	a.Ledger.Restart(tx, in)
	a.Report.Moved = append(a.Report.Moved, in.View())
}

// Close retires an intent, and first rejects it if it is open. The reason follows "X was replaced, and".
func (a *Adoption) Close(tx store.Tx, in *intent.Intent, replaced Contract, reason string) {
	if a.touched[in.ID] = true; in.State.Open() {
		a.Ledger.Move(tx, in, intent.Rejected.Because(intent.CodeContractReplaced, "contracts.%s was replaced, and %s", replaced.Setting, reason))
		a.Report.Closed = append(a.Report.Closed, in.View())
	}
	intent.Retire(tx, in)
}

// Touched reports whether an intent was for an old contract.
func (a *Adoption) Touched(id intent.ID) bool { return a.touched[id] }

// Keeps adds to what the report says is kept.
func (a *Adoption) Keeps(format string, args ...any) {
	a.Report.Kept = append(a.Report.Kept, fmt.Sprintf(format, args...))
}

// Leaves adds to what the report says stays behind.
func (a *Adoption) Leaves(format string, args ...any) {
	a.Report.Left = append(a.Report.Left, fmt.Sprintf(format, args...))
}
