// Package watch reports the events of any contract.
//
// Matching logs go into their watch's queue, from the watcher or, for blocks that it
// had passed before the watch was added, from a backfill. They leave the queue in
// chain order, once they are confirmed and every earlier block has been read. Each
// change of an event is a [Notice], stored and published in one transaction.
//
// An unwind takes nothing back by itself, since a rewind passes over blocks that are
// still canonical. An event is removed only if its block is read again without it.
// If the watcher skips that block instead, the event is unverified: neither final nor
// removed, until a node shows which block the chain has at its height.
package watch

import (
	"context"
	_ "embed"
	"sync"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/check"
)

//go:embed openapi.yaml
var openAPI []byte

// Description describes the flow to the daemon.
var Description = &flow.Description{
	Name:    "watch",
	Events:  []string{Confirmed.webhook(), Final.webhook(), Removed.webhook()},
	OpenAPI: openAPI,
	// The events of a watch that was removed still become final, or are taken back.
	AlwaysConnected: true,
	Configure:       readSettings,
	CheckStore:      checkStore,
	Prune:           prune,
	Failures:        failures,
}

// watches are the entries of [[watches]], in the file's order.
type watches []*watch

// named returns nil for a watch that the config does not have.
func (all watches) named(name string) *watch {
	for _, w := range all {
		if w.name == name {
			return w
		}
	}
	return nil
}

// Open implements [flow.Settings].
func (all watches) Open(flow.Environment) (flow.Instance, error) { return all, nil }

// Needs implements [flow.Instance].
func (all watches) Needs() string {
	if len(all) == 0 {
		return "[[watches]]"
	}
	return ""
}

// Check implements [flow.Instance].
func (all watches) Check(ctx context.Context, c *check.Checker) {
	for _, w := range all {
		if code := c.Code(ctx, w.contract, "set it to the address of the contract that emits "+w.event.Name+" on this chain"); code != nil {
			c.Holds(w.contract, code, w.event.Hash().Bytes(), "the event "+w.event.Name)
		}
	}
}

// service is the flow at work.
type service struct {
	flow.Parts
	watches watches
	// misfits holds the names of the watches that have warned of a log that they cannot decode.
	misfits sync.Map
	// fitted holds the layouts that a backfilled log has shown to be right.
	fitted sync.Map
}

// Build implements [flow.Instance].
func (all watches) Build(parts flow.Parts) flow.Service {
	s := &service{Parts: parts, watches: all.withFeeds()}
	return flow.Service{
		Handler: s, Run: s.run,
		Routes: []flow.Route{{Pattern: "GET /v1/events", Scopes: []flow.Scope{flow.ScopeRead}, WhileOff: true, Answer: flow.JSON(s.list)}},
	}
}
