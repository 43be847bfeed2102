package action

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// recentBlocks is how far back every node has the state. Further back, a refusal means that it is pruned.
const recentBlocks = 64

// notes is what the flow remembers of an intent.
type notes struct {
	// Lost holds the nonces that other messages took, as found after so many Reorgs.
	Lost   []lostNonce `json:"lost,omitempty"`
	Reorgs uint64      `json:"reorgs,omitempty"`
	// OtherFailures are those of the intent's that came before its call began to fail in simulation.
	OtherFailures int `json:"otherFailures,omitempty"`
}

type lostNonce struct {
	Nonce uint64 `json:"nonce"`
	Block uint64 `json:"block"`
}

// settleEarlier finds out what became of each signature whose nonce is spent. The decision has
// no status if other messages took them all for good.
func (f *Flow) settleEarlier(ctx context.Context, t *turn) (decision relayer.Decision, _ error) {
	known := &t.known
	if known.Reorgs != t.at.Reorgs {
		known.Reorgs, known.Lost = t.at.Reorgs, slices.DeleteFunc(known.Lost, func(l lostNonce) bool { return l.Block > t.at.Final.Number })
	}
	for _, attempt := range t.in.Attempts {
		if t.onChain == nil || !t.isSpent(attempt, t.onChain) || slices.ContainsFunc(known.Lost, func(l lostNonce) bool { return l.Nonce == attempt.Nonce }) {
			continue
		}
		block, found, err := f.blockThatSpent(ctx, *t, attempt)
		if err != nil {
			return decision, err
		}
		if !found || t.recipe.Proof == nil {
			return uncertain("the nonce is spent, and the node or the recipe cannot tell by which message"), nil
		}
		if verdict, err := f.inspect(ctx, t.job, t.in, attempt.Nonce, block); err != nil || verdict.Status.State != "" {
			return verdict, err
		}
		known.Lost = append(known.Lost, lostNonce{attempt.Nonce, block.Number})
	}
	// Until then a reorg could let the old signature land beside a new one.
	if slices.ContainsFunc(known.Lost, func(l lostNonce) bool { return l.Block > t.at.Confirmed }) {
		decision = f.wait(intent.Queued.Because(flow.CodeNonceUsed, "another message took the nonce; waiting for that block's confirmations"), 1)
	}
	return decision, nil
}

func uncertain(why string) relayer.Decision {
	return relayer.Decision{Status: intent.Held.Because(codeUncertain, "%s. Approve to send it again, or reject it if it took effect", why)}
}

func (j job) isSpent(attempt intent.Attempt, reading *big.Int) bool {
	if j.recipe.Sequential {
		return attempt.Nonce < low64(reading)
	}
	return reading.Sign() != 0
}

// blockThatSpent searches back from the head, in steps that double, and then by halves.
func (f *Flow) blockThatSpent(ctx context.Context, t turn, attempt intent.Attempt) (spentBy chain.Block, found bool, _ error) {
	spentBy = t.at.Head
	unspentAt, pruned := int64(-1), false
	for step := int64(1); int64(spentBy.Number)-unspentAt > 1; step = min(2*step, 1<<32) {
		number := uint64(max(int64(spentBy.Number)-step, 0))
		if unspentAt >= 0 {
			number = (spentBy.Number + uint64(unspentAt)) / 2
		}
		header, err := f.Chain.Header(ctx, chain.Number(number))
		if err != nil {
			return spentBy, false, err
		}
		reads := f.Chain.Reads(header.Block)
		reading := t.readNonce(reads)
		switch err := reads.Do(ctx); {
		case err != nil && (errors.Is(err, chain.ErrUnavailable) || ctx.Err() != nil || t.at.Head.Number-number < recentBlocks):
			return spentBy, false, err
		case err == nil && reading.Err == nil && t.isSpent(attempt, reading.Value):
			spentBy = header.Block
		default: // The state may be pruned, or the contract may not have existed yet.
			unspentAt, pruned = int64(number), err != nil
		}
	}
	return spentBy, unspentAt >= 0 && !pruned, nil
}

// spentIn reports whether it was a given block that spent an attempt's nonce.
func (f *Flow) spentIn(ctx context.Context, j job, attempt intent.Attempt, block chain.Block) (bool, error) {
	reads := f.Chain.Reads(block)
	reading := j.readNonce(reads)
	if err := reads.All(ctx); err != nil || !j.isSpent(attempt, reading.Value) {
		return false, err
	}
	spentBy, found, err := f.blockThatSpent(ctx, turn{job: j, at: relayer.Moment{Position: watcher.Position{Head: block}}}, attempt)
	return found && spentBy.Number == block.Number, err
}
