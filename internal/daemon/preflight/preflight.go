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
	"maps"
	"slices"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/check"
)

// Run makes every comparison that applies. Its error is for a node that cannot
// be asked; a node of another chain is a finding.
func Run(ctx context.Context, cfg *config.Config, signers config.Signers, flows []flow.Instance, client *chain.Client) ([]check.Finding, error) {
	c := &checker{Checker: check.New(client), config: cfg, signers: signers, flows: flows}
	if !c.checkChain(ctx) {
		return c.Findings, c.Err
	}
	named := slices.ContainsFunc(slices.Collect(maps.Keys(cfg.Contracts)), func(c flow.Contract) bool { return !c.Unbound })
	if !named && !slices.ContainsFunc(flows, func(f flow.Instance) bool { return f.Needs() == "" }) {
		c.Fault(check.Warning, "contracts", "no flow has its contracts, so nothing is relayed",
			"run `sigrelay deploy --write`, or name the contracts that exist in [contracts]")
	}
	var steps []check.Step
	for _, f := range flows {
		steps = append(steps, f.Check)
	}
	ctx = c.ReadAhead(ctx, append(steps, c.step((*checker).checkMulticall))...)
	c.Together(ctx, c.step((*checker).checkFinality), c.step((*checker).checkCode), c.step((*checker).checkMulticall))
	c.Together(ctx, append(steps, c.step((*checker).checkBalances), c.step((*checker).checkDevKeys))...)
	if c.Err != nil {
		return nil, c.Err
	}
	return c.Findings, nil
}

type checker struct {
	*check.Checker
	config  *config.Config
	signers config.Signers
	flows   []flow.Instance
}

func (c *checker) step(method func(*checker, context.Context)) check.Step {
	return func(ctx context.Context, own *check.Checker) {
		fork := *c
		fork.Checker = own
		method(&fork, ctx)
	}
}

const fixAddress = "correct the address, or remove it and run `sigrelay deploy --write`"

func (c *checker) checkCode(ctx context.Context) {
	var steps []check.Step
	for _, f := range c.config.Flows {
		for _, contract := range f.Contracts {
			steps = append(steps, func(ctx context.Context, own *check.Checker) {
				own.Exists(ctx, contract.At(c.config.Contracts[contract]), fixAddress)
			})
		}
	}
	c.Together(ctx, steps...)
}

func (c *checker) checkMulticall(ctx context.Context) {
	if set := c.config.Multicall; set != nil {
		multicall := check.Contract{Topic: "contracts.multicall", Kind: "a Multicall3", Address: *set}
		c.Exists(ctx, multicall, fixAddress)
		check.Read(ctx, c.Checker, multicall, chain.PackAggregate3(nil), chain.UnpackAggregate3)
	}
}

func (c *checker) checkChain(ctx context.Context) bool {
	head, err := c.Chain.Header(ctx, chain.Latest)
	if errors.Is(err, chain.ErrWrongChain) {
		c.Fault(check.Fatal, "chain.id", fmt.Sprintf("no endpoint serves chain %d: %v", c.config.Chain.ID, err), "correct chain.id or chain.rpc")
		return false
	}
	if !c.Asked(err) {
		return false
	}
	c.Pass("chain.id", "the node serves chain %d, at block %d", c.config.Chain.ID, head.Number)
	if start := c.config.Chain.StartBlock; start > head.Number+1 {
		c.Fault(check.Warning, "chain.start_block", fmt.Sprintf("block %d is ahead of the node's head, %d", start, head.Number),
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
	header, err := c.Chain.Header(ctx, chain.Tag(tag))
	if errors.Is(err, chain.ErrNotFound) {
		c.Fault(check.Fatal, topic, fmt.Sprintf("the node has no %q block", tag), "set chain.finality to a number of blocks, such as 64")
	} else if c.Asked(err) {
		c.Pass(topic, "the %s block is %d", tag, header.Number)
	}
}
