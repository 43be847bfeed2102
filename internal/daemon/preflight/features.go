package preflight

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow/check"
)

// nobody has no code and no logs, so what is asked of it tests only the endpoint.
var nobody = common.BytesToAddress([]byte("sigrelay check"))

func (p *probe) tryState(ctx context.Context) {
	_, err := p.client.Account(ctx, nobody, p.recent.Block)
	p.served(needState, err)
}

func anyContract(cfg *config.Config) common.Address {
	if len(cfg.Contracts) == 0 {
		return nobody
	}
	return slices.MaxFunc(slices.Collect(maps.Values(cfg.Contracts)), common.Address.Cmp)
}

// tryCalls makes a call that returns nothing, which has the client test the endpoint.
func (p *probe) tryCalls(ctx context.Context) {
	reads := p.client.Reads(p.recent.Block)
	chain.Read(reads, nobody, nil, check.UnpackWord)
	err := reads.Do(ctx)
	if err == nil {
		_, err = p.client.Code(ctx, p.contract)
	}
	if !errors.Is(err, chain.ErrUntrue) {
		p.served(needCalls, err)
		return
	}
	p.unmet[needCalls], p.cutShort = len(p.findings), true
	p.warn("repair the node, or remove "+p.topic, "follows the chain, but cannot be used: %s", p.reason(err))
}

func (p *probe) trySimulation(ctx context.Context) {
	trial := chain.SimulationRequest{Call: chain.Call{To: nobody}, On: p.recent.Block}
	_, _, err := p.client.Simulate(ctx, trial)
	if err == nil {
		_, err = p.client.EstimateGas(ctx, trial)
	}
	if !p.served(needSimulation, err) {
		return
	}
	switch {
	case !p.lacks(chain.LacksSimulate):
		p.pass("simulation: eth_simulateV1")
	case !p.lacks(chain.LacksCallOverrides):
		p.pass("simulation: eth_call with block overrides, as it refuses eth_simulateV1")
	default:
		p.pass("simulation: plain eth_call, as it refuses eth_simulateV1 and block overrides")
	}
	if p.lacks(chain.LacksBlockHash) {
		p.pass("block hash parameter: refused, so state is read by number and the hash confirmed")
	} else {
		p.pass("block hash parameter: accepted")
	}
}

func (p *probe) tryFees(ctx context.Context) {
	if _, err := p.client.NextBlock(ctx, p.recent); !p.served(needFees, err) {
		return
	}
	err := p.askFeeHistory(ctx)
	switch _, refused := errors.AsType[*chain.RPCError](err); {
	case refused, p.lacks(chain.LacksFeeHistory):
		p.warn("enable it on the node, or keep relayer.max_fee_gwei near the chain's usual price",
			"refuses eth_feeHistory, so the tip that it suggests cannot be compared with what blocks pay")
	case err != nil:
		p.giveUp(err)
	default:
		p.pass("fee history: served")
	}
}

// askFeeHistory tries for long enough to outlast a limit on calls a second. Unlike
// other reads, the client makes this one once, and does not judge its failure.
func (p *probe) askFeeHistory(ctx context.Context) error {
	for tries := 1; ; tries++ {
		_, err := p.client.RecentTips(ctx, p.recent.Block)
		if err == nil || tries == 3 {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(time.Second):
		}
	}
}

func (p *probe) tryReceipts(ctx context.Context) {
	_, err := p.client.Receipts(ctx, []common.Hash{common.BytesToHash(nobody[:])})
	p.served(needReceipts, err)
}

func (p *probe) tryFinality(ctx context.Context) {
	for _, tag := range []chain.Tag{chain.Safe, chain.Finalized} {
		switch header, err := p.client.Header(ctx, tag); {
		case !p.answered(err):
			return
		case err == nil:
			p.pass("%s tag: block %d", tag, header.Number)
		case string(tag) == p.config.Finality.Tag && !p.alone: // Of a lone endpoint, Run has said so.
			p.warn("set chain.finality to a number of blocks, or remove "+p.topic, "has no %q block", tag)
		default:
			p.pass("%s tag: not served", tag)
		}
	}
}

func (p *probe) tryPending(ctx context.Context) {
	const instead = "so the next block's time goes by the chain's clock"
	switch pending, err := p.client.PendingHeader(ctx, p.recent); {
	case !p.answered(err):
	case pending.Number == 0:
		p.pass("pending tag: not served, " + instead)
	case p.isMined(ctx, pending):
		p.pass("pending tag: the latest block, " + instead)
	default:
		p.pass("pending tag: block %d", pending.Number)
	}
}

func (p *probe) isMined(ctx context.Context, header chain.Header) bool {
	mined, err := p.client.Header(ctx, chain.Number(header.Number))
	return err == nil && mined.Hash == header.Hash
}

// tryBatch asks for as many headers at once as the daemon does when it catches up.
func (p *probe) tryBatch(ctx context.Context) {
	const calls = 100
	if _, err := p.client.Headers(ctx, slices.Repeat([]uint64{p.recent.Number}, calls)); !p.answered(err) {
		return
	}
	status := p.status()
	switch {
	case status.BatchSize != 0:
		p.pass("batch size: limited, so the daemon sends %d calls at a time", status.BatchSize)
	case status.CallsPerSecond != 0 && status.CallsPerSecond < calls:
		p.pass("batch size: as many calls as the rate allows")
	default:
		p.pass("batch size: %d calls, the most that the daemon sends", calls)
	}
	switch status.CallsPerSecond {
	case 0:
		p.pass("call rate: no limit was met")
	case p.config.MaxCallsPerSecond:
		p.pass("call rate: kept to chain.max_calls_per_second, which is %d", status.CallsPerSecond)
	default:
		p.warn(fmt.Sprintf("set chain.max_calls_per_second to the plan's limit, or to %d, to spare the refusals", status.CallsPerSecond),
			"limits the call rate, so the daemon slows to about %d calls a second", status.CallsPerSecond)
	}
}
