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

// pollStatus is the part of a Status that is not stored.
type pollStatus struct {
	head chain.Block
	last pollResult
}

// Status never waits for the node. It must not be called in a transaction.
func (w *Watcher) Status() Status {
	w.mu.Lock()
	pollStatus := w.pollStatus
	w.mu.Unlock()
	current, err := store.Read(context.Background(), w.store, stateIn)
	if err != nil {
		return Status{Head: pollStatus.head, Problem: err.Error()}
	}
	return Status{
		Head: pollStatus.head, Cursor: current.Head, Final: current.Final, Reorgs: current.Reorgs,
		CaughtUp: pollStatus.last.tip.CaughtUp && current.CaughtUp, Halted: current.Halted, Problem: pollStatus.last.problem(),
	}
}

// LastTip returns what the last poll found, without asking the node. Its CaughtUp is
// false if that poll failed, or ended short of the head.
func (w *Watcher) LastTip() Tip { return w.lastPoll().tip }

func (w *Watcher) lastPoll() pollResult {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.pollStatus.last
}

func (w *Watcher) recordHead(head chain.Block) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.pollStatus.head = head
}

func (w *Watcher) recordResult(result pollResult) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.pollStatus.last = result
}

// problem is why a poll failed, if not for a halt.
func (r pollResult) problem() string {
	if r.err == nil || faultOf(r.err) == faultHalt {
		return ""
	}
	return r.err.Error()
}

// Check returns what is wrong with the watcher's own records.
func Check(tx store.Tx) []error {
	var faults []error
	expect := func(holds bool, format string, args ...any) {
		if !holds {
			faults = append(faults, fmt.Errorf("watcher: "+format, args...))
		}
	}
	isKnown := func(block chain.Block) bool {
		known, _ := knownBlocks.Get(tx, store.Number(block.Number))
		return known == block
	}
	at := PositionIn(tx)
	expect(at.Final.Number <= at.Head.Number, "final block %d is above the cursor, %d", at.Final.Number, at.Head.Number)
	expect(at.Confirmed <= at.Head.Number, "confirmed block %d is above the cursor, %d", at.Confirmed, at.Head.Number)
	expect(isKnown(at.Head), "the cursor, block %d, is not among the known blocks", at.Head.Number)
	expect(isKnown(at.Final), "final block %d is not among the known blocks", at.Final.Number)
	for _, block := range knownBlocks.Scan(tx, store.Range{}) {
		expect(isKnown(block), "known block %d is filed under another number", block.Number)
		expect(block.Number <= at.Head.Number, "known block %d is above the cursor, %d", block.Number, at.Head.Number)
	}
	for _, held := range unconfirmed.Scan(tx, store.Range{}) {
		for _, log := range held {
			n := log.Block.Number
			expect(n > at.Confirmed && n <= at.Head.Number, "a log of block %d awaits confirmation, outside blocks %d to %d", n, at.Confirmed+1, at.Head.Number)
			expect(n < at.Final.Number || isKnown(log.Block), "a log of block %d is from another chain", n)
		}
	}
	return faults
}
