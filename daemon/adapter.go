package daemon

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// builder is the settings and the instance of a flow that takes nothing from the config, and is always on.
type builder func(flow.Parts) flow.Service

func (b builder) Open(flow.Environment) (flow.Instance, error) { return b, nil }
func (builder) Needs() string                                  { return "" }
func (builder) Check(context.Context, *check.Checker)          {}
func (b builder) Build(parts flow.Parts) flow.Service          { return b(parts) }

// positions holds the last position that each flow and handler was told of.
const positions = store.Table[watcher.Position]("custom.positions")

// adapter is what the adapters of flows and of handlers share.
type adapter struct {
	flow.Parts
	// name has the prefix, and is unique among flows and handlers together.
	name string
}

var errPanicked = errors.New("panic")

// guard runs the embedding program's code, and turns a panic into an error.
func (a adapter) guard(theirs func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			a.Log.Error("recovered from a panic", "in", a.name, "panic", value, "stack", string(debug.Stack()))
			err = fmt.Errorf("%w: %v", errPanicked, value)
		}
	}()
	return theirs()
}

func (a adapter) savePosition(tx store.Tx) {
	positions.Put(tx, []byte(a.name), watcher.PositionIn(tx))
}

// wasAway reports whether the cursor has moved without this adapter, as it does
// under the stock binary, and where the adapter left it. It reports that once.
func (a adapter) wasAway(tx store.Tx) (left watcher.Position, away bool) {
	left, known := positions.Get(tx, []byte(a.name))
	now := watcher.PositionIn(tx)
	a.savePosition(tx)
	return left, known && (left.Head != now.Head || left.Confirmed != now.Confirmed)
}

// cloneLog keeps the embedding program from changing what the built-in flows read too.
func cloneLog(log types.Log) types.Log {
	log.Topics, log.Data = slices.Clone(log.Topics), slices.Clone(log.Data)
	return log
}
