package pricing

import (
	"context"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/store"
)

// adopt sends the open signals to a new registry. Each portfolio's newest time stays: a signal's
// signature names no contract, so one that was published can land on the new registry too.
func adopt(ctx context.Context, a *flow.Adoption) error {
	if !a.Replaces(Registry) {
		return nil
	}
	a.Leaves("published signals: the new registry has none until they are published again")
	return a.Store.Update(ctx, func(tx store.Tx) error {
		for in := range a.Intents(tx, KindSignal) {
			a.Move(tx, in)
		}
		return nil
	})
}
