// Package check collects what is found when a config is compared with the chain.
package check

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// Level says how much a finding matters.
type Level string

const (
	// OK is a comparison that passed.
	OK Level = "ok"
	// Warning is a fault that can be mended while the daemon runs.
	Warning Level = "warning"
	// Fatal is a fault that the daemon does not start with.
	Fatal Level = "fatal"
)

// Finding is the outcome of one comparison.
type Finding struct {
	Level   Level  `json:"level"`
	Topic   string `json:"topic"` // the setting that it is about
	Message string `json:"message"`
	Fix     string `json:"fix,omitempty"` // empty for OK
}

// Checker makes comparisons, and keeps their findings.
type Checker struct {
	Chain    *chain.Client
	Findings []Finding
	// Err is the node's. It voids the findings.
	Err error

	failed map[common.Address]bool // has no code, or does not answer as it should
	// answers is true of the contracts that [Checker.ReadAhead] has heard from. Rehearsal is set on its own checkers.
	answers   map[common.Address]bool
	rehearsal *rehearsal
}

// New returns a checker with no findings.
func New(client *chain.Client) *Checker {
	return &Checker{Chain: client, failed: map[common.Address]bool{}, answers: map[common.Address]bool{}}
}

// Step is some comparisons.
type Step func(context.Context, *Checker)

// Together runs steps side by side, since each request to a distant node takes a while. Their
// findings keep the order of the steps, and one that several make is kept once.
func (c *Checker) Together(ctx context.Context, steps ...Step) {
	if c.Err != nil {
		return
	}
	var running sync.WaitGroup
	forks := make([]*Checker, len(steps))
	for i, step := range steps {
		forks[i] = &Checker{Chain: c.Chain, failed: maps.Clone(c.failed), answers: c.answers, rehearsal: c.rehearsal}
		running.Go(func() { step(ctx, forks[i]) })
	}
	running.Wait()
	for _, fork := range forks {
		c.Asked(fork.Err)
		maps.Copy(c.failed, fork.failed)
		c.Findings = append(c.Findings, slices.DeleteFunc(fork.Findings, func(f Finding) bool { return slices.Contains(c.Findings, f) })...)
	}
}

// Pass records a comparison that passed.
func (c *Checker) Pass(topic, format string, args ...any) {
	c.Findings = append(c.Findings, Finding{Level: OK, Topic: topic, Message: fmt.Sprintf(format, args...)})
}

// Fault records one that did not.
func (c *Checker) Fault(level Level, topic, message, fix string) {
	c.Findings = append(c.Findings, Finding{Level: level, Topic: topic, Message: message, Fix: fix})
}

// Asked reports whether the node answered, and keeps the error if not.
func (c *Checker) Asked(err error) bool {
	if c.Err == nil {
		c.Err = err
	}
	return err == nil
}
