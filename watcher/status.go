package watcher

import (
	"context"
	"fmt"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Status describes a watcher to its operator.
type Status struct {
	// Head is the node's head at the last poll that got one.
	Head   chain.Block `json:"head"`
	Cursor chain.Block `json:"cursor"`
	Final  chain.Block `json:"final"`
	// CaughtUp tells whether the last poll left the cursor at the node's head.
	CaughtUp bool `json:"caughtUp"`
	// Halted is the reason for a halt, with the way out.
	Halted string `json:"halted,omitempty"`
	// Problem is why the last poll failed, if not for a halt.
	Problem string `json:"problem,omitempty"`
	Reorgs  uint64 `json:"reorgs"`
}

// sight is the part of a Status that is not stored.
type sight struct {
	head     chain.Block
	caughtUp bool
	problem  string
}

// Status never waits for the node. It must not be called in a transaction.
func (w *Watcher) Status() Status {
	w.mu.Lock()
	sight := w.sight
	w.mu.Unlock()
	current, err := store.Read(context.Background(), w.store, stateIn)
	if err != nil {
		return Status{Head: sight.head, Problem: err.Error()}
	}
	return Status{
		Head: sight.head, Cursor: current.Head, Final: current.Final, Reorgs: current.Reorgs,
		CaughtUp: sight.caughtUp && current.CaughtUp, Halted: current.Halted, Problem: sight.problem,
	}
}

func (w *Watcher) sawHead(head chain.Block) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.sight.head = head
}

func (w *Watcher) sawOutcome(result outcome) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.sight.caughtUp, w.sight.problem = result.tip.CaughtUp, ""
	if result.err != nil && faultOf(result.err) != faultHalt {
		w.sight.problem = result.err.Error()
	}
}

// Check returns what is wrong with the watcher's own records.
func Check(tx store.Tx) []error {
	var faults []error
	expect := func(holds bool, format string, args ...any) {
		if !holds {
			faults = append(faults, fmt.Errorf("watcher: "+format, args...))
		}
	}
	isLandmark := func(block chain.Block) bool {
		known, _ := landmarks.Get(tx, store.Number(block.Number))
		return known == block
	}
	at := PositionIn(tx)
	expect(at.Final.Number <= at.Head.Number, "final block %d is above the cursor, %d", at.Final.Number, at.Head.Number)
	expect(at.Confirmed <= at.Head.Number, "confirmed block %d is above the cursor, %d", at.Confirmed, at.Head.Number)
	expect(isLandmark(at.Head), "the cursor, block %d, is not among the known blocks", at.Head.Number)
	expect(isLandmark(at.Final), "final block %d is not among the known blocks", at.Final.Number)
	for _, block := range landmarks.Scan(tx, store.Range{}) {
		expect(isLandmark(block), "known block %d is filed under another number", block.Number)
		expect(block.Number <= at.Head.Number, "known block %d is above the cursor, %d", block.Number, at.Head.Number)
	}
	for _, held := range unconfirmed.Scan(tx, store.Range{}) {
		for _, log := range held {
			n := log.Block.Number
			expect(n > at.Confirmed && n <= at.Head.Number, "a log of block %d awaits confirmation, outside blocks %d to %d", n, at.Confirmed+1, at.Head.Number)
			expect(n < at.Final.Number || isLandmark(log.Block), "a log of block %d is from another chain", n)
		}
	}
	return faults
}
