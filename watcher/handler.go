package watcher

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Position is how far the watcher has come. It is zero before the first step.
type Position struct {
	// Head is the cursor: the newest block that handlers have seen.
	Head chain.Block `json:"head"`
	// Confirmed is the newest block whose logs were delivered as confirmed.
	Confirmed uint64 `json:"confirmed"`
	// Final is the newest block that cannot be reorged. It is never above
	// Head, may be above Confirmed, and goes back only in a rewind.
	Final chain.Block `json:"final"`
	// Reorgs counts unwinds and rewinds.
	Reorgs uint64 `json:"reorgs"`
	// CaughtUp tells whether Head was the node's head when it was reached.
	CaughtUp bool `json:"caughtUp"`
}

// Step is one move of the cursor, to Position. A step may keep Head and change
// only the rest. Its logs are in chain order and carry their BlockTimestamp;
// handlers share their topics and data, and must not change them.
type Step struct {
	Position
	// Seen holds the logs that have just become canonical.
	Seen []types.Log
	// ConfirmedLogs holds the logs that have just gained enough confirmations.
	ConfirmedLogs []types.Log
	// Gap is set if the step skips blocks after others were read. Their logs never
	// come, so a handler must read what it keeps again from the chain's state. What it
	// had from them was unwound, and may or may not still be on the chain.
	Gap *Gap
}

// Gap is the blocks From to To, which the node no longer serves.
type Gap struct{ From, To uint64 }

// Handler keeps state that follows the chain. Its methods run in the cursor's
// transaction, where [PositionIn] is already the new position. An error undoes
// the whole step, which is tried again at the next poll.
type Handler interface {
	// Addresses returns the contracts whose logs the handler wants, if any. It
	// must only read. A change holds from the next step on: blocks already
	// passed are not scanned again.
	Addresses(tx store.Tx) []common.Address
	// Advance is called for every step, with or without logs.
	Advance(tx store.Tx, step Step) error
	// Unwind undoes what the blocks above ancestor caused, confirmed or not.
	// Those of them that are still canonical are delivered again.
	Unwind(tx store.Tx, ancestor uint64) error
}

// addressFilters holds each handler's addresses, in the order of the handlers.
type addressFilters [][]common.Address

func (w *Watcher) filtersIn(tx store.Tx) addressFilters {
	wanted := make(addressFilters, len(w.handlers))
	for i, handler := range w.handlers {
		wanted[i] = handler.Addresses(tx)
	}
	return wanted
}

// union returns every address once, sorted.
func (in addressFilters) union() []common.Address {
	all := slices.Concat(in...)
	slices.SortFunc(all, common.Address.Cmp)
	return slices.Compact(all)
}

func logsOf(addresses []common.Address, logs []types.Log) []types.Log {
	var kept []types.Log
	for i := range logs {
		if slices.Contains(addresses, logs[i].Address) {
			kept = append(kept, logs[i])
		}
	}
	return kept
}
