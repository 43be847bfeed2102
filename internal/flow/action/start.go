package action

import (
	"errors"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Parts returns the members of a request that hold the action's fields, with their types.
func (a *Action) Parts() map[string]*solidity.Type {
	parts := map[string]*solidity.Type{}
	for _, name := range partsOf(a.Recipe) {
		parts[name] = a.Recipe.Args
		if name == "message" {
			parts[name] = a.Recipe.Struct
		}
	}
	return parts
}

// Fits says why a request of this shape could never be read, whatever the bounds say of its values.
func (o Options) Fits(a *Action, body canon.Object) error {
	if a.Recipe.Signed && !a.signs() {
		return errors.New("the action's callers bring their own signatures; give it a key that signs")
	}
	_, _, err := o.read(a, body)
	if _, refused := errors.AsType[*flow.Refusal](err); refused {
		return nil
	}
	return err
}

// Start accepts a request of the daemon's own, as it would a caller's. A refusal stores nothing.
func (f *Flow) Start(tx store.Tx, a *Action, body canon.Object, cause string) (*intent.Intent, error) {
	j, draft, err := f.read(a, body)
	if err != nil {
		return nil, err
	}
	draft.Cause = cause
	return f.accept(tx, a, j, draft, intent.Origin{})
}
