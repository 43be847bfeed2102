// Package preflight compares a config and its keys with the live chain, and
// names the fix for each difference.
//
// It only reads, checks only what the config sets, and calls nothing that the
// reference OCX contracts and a minimal signal consumer lack. The findings
// describe one moment: a role can be taken away in the next block.
package preflight

import (
	"context"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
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

// Run makes every comparison that applies. Its error is for a node that cannot
// be asked; a node of another chain is a finding.
func Run(ctx context.Context, cfg *config.Config, signers config.Signers, client *chain.Client) ([]Finding, error) {
	c := &checker{config: cfg, signers: signers, client: client, deployed: map[common.Address]bool{}}
	if !c.checkChain(ctx) {
		return c.findings, c.err
	}
	for _, check := range []func(context.Context){
		c.checkFinality, c.checkFlows, c.checkCode, c.checkCredit, c.checkAttestations, c.checkEngine,
		c.checkSubjects, c.checkEscrow, c.checkSignals, c.checkBalances, c.checkDevKeys, c.checkSettings,
	} {
		if check(ctx); c.err != nil {
			return nil, c.err
		}
	}
	return c.findings, nil
}

type checker struct {
	config  *config.Config
	signers config.Signers
	client  *chain.Client

	deployed map[common.Address]bool // has code and, so far, answers as it should
	findings []Finding
	err      error // the node's; it voids the findings
}

func (c *checker) pass(topic, format string, args ...any) {
	c.findings = append(c.findings, Finding{Level: OK, Topic: topic, Message: fmt.Sprintf(format, args...)})
}

func (c *checker) fault(level Level, topic, message, fix string) {
	c.findings = append(c.findings, Finding{Level: level, Topic: topic, Message: message, Fix: fix})
}

// asked reports whether the node answered, and keeps the error if not.
func (c *checker) asked(err error) bool {
	if c.err == nil {
		c.err = err
	}
	return err == nil
}

// contract is an address, with the setting that gave it and what should be there.
type contract struct {
	topic   string
	kind    string
	address common.Address
}

// read calls one view. A contract that does not answer gets a single finding,
// and is not asked again. A read on its own bypasses the multicall, which may
// itself be misconfigured.
func read[T any](ctx context.Context, c *checker, from contract, data []byte, unpack func([]byte) (T, error)) (value T, ok bool) {
	if c.err != nil || !c.deployed[from.address] {
		return value, false
	}
	reads := c.client.Reads(chain.Block{})
	result := chain.Read(reads, from.address, data, unpack)
	if !c.asked(reads.Do(ctx)) {
		return value, false
	}
	if result.Err != nil {
		c.impostor(ctx, from)
		return value, false
	}
	return result.Value, true
}

func (c *checker) impostor(ctx context.Context, at contract) {
	c.deployed[at.address] = false
	if err := c.client.RequireCancun(ctx); err != nil {
		c.fault(Fatal, at.topic, fmt.Sprintf("the contract at %s does not work: %v", at.address, err),
			"use a chain that has Cancun, or "+at.kind+" that was compiled for this one")
		return
	}
	c.fault(Fatal, at.topic, fmt.Sprintf("the contract at %s does not answer as %s does", at.address, at.kind),
		"set "+at.topic+" to the address of "+at.kind)
}

func (c *checker) checkChain(ctx context.Context) bool {
	head, err := c.client.Header(ctx, chain.Latest)
	if errors.Is(err, chain.ErrWrongChain) {
		c.fault(Fatal, "chain.id", fmt.Sprintf("no endpoint serves chain %d: %v", c.config.Chain.ID, err), "correct chain.id or chain.rpc")
		return false
	}
	if !c.asked(err) {
		return false
	}
	c.pass("chain.id", "the node serves chain %d, at block %d", c.config.Chain.ID, head.Number)
	if start := c.config.Chain.StartBlock; start > head.Number+1 {
		c.fault(Warning, "chain.start_block", fmt.Sprintf("block %d is ahead of the node's head, %d", start, head.Number),
			"wait for the node to sync, or set chain.start_block to the block in which the contracts were deployed")
	}
	return true
}

func (c *checker) checkFinality(ctx context.Context) {
	const topic = "chain.finality"
	tag := c.config.Chain.Finality.Tag
	if tag == "" {
		return
	}
	header, err := c.client.Header(ctx, chain.Tag(tag))
	if errors.Is(err, chain.ErrNotFound) {
		c.fault(Fatal, topic, fmt.Sprintf("the node has no %q block", tag), "set chain.finality to a number of blocks, such as 64")
	} else if c.asked(err) {
		c.pass(topic, "the %s block is %d", tag, header.Number)
	}
}
