package relayer

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// builder prepares, simulates and batches intents for one sender, at one block. It knows neither
// fees nor account nonces.
type builder struct {
	*Relayer
	Moment
	from      common.Address
	log       *slog.Logger
	pause     pauseLevel
	blockGas  uint64
	multicall common.Address
	// reads holds what the flows have read ahead, if anything.
	reads *chain.ReadCache
}

// contents is a simulated call with its gas limit, ready to be priced and signed.
type contents struct {
	intents []*intent.Intent
	call    chain.Call
	// expectedGas is what it should use; gasLimit adds a margin.
	expectedGas, gasLimit uint64
}

// update runs write in a store transaction, unless since the round began the chain has reorganised, a pause
// has begun or ended, or the host's clock has been set back.
func (b *builder) update(ctx context.Context, write func(store.Tx) error) error {
	return b.opts.Store.Update(ctx, func(tx store.Tx) error {
		if watcher.PositionIn(tx).Reorgs != b.Reorgs || (intent.PauseIn(tx) == nil) != (b.pause == running) || b.opts.Ledger.Now().Before(b.Asked) {
			return errStale
		}
		return write(tx)
	})
}

// isUnfit reports whether a sent call cannot succeed as it is, or may not.
func (b *builder) isUnfit(in *intent.Intent) bool {
	return !in.LastAttempt().ValidAt(b.Time) || b.isPausedOut(in)
}

// isPausedOut reports whether a pause takes a sent call out of its transaction. A call with no contract nonce cannot leave it.
func (b *builder) isPausedOut(in *intent.Intent) bool {
	return b.pause != running && !in.Protective() && !in.ProvedByReceipt()
}

// rebuild prepares and simulates up to so many of an entry's calls again. It returns nil if none is left to send.
func (b *builder) rebuild(ctx context.Context, e *entry, calls int, affordable uint64) (*contents, error) {
	b.calibrations.distrust()
	lanes, err := store.Read(ctx, b.opts.Store, func(tx store.Tx) []laneRun {
		wanted := slices.DeleteFunc(e.includedIntents(tx), func(in *intent.Intent) bool { return in.Cancelling && !in.ProvedByReceipt() })
		// After a reorg a lane can be in several transactions. Only its front may be prepared.
		return slices.DeleteFunc(byLane(wanted[:min(calls, len(wanted))]), func(run laneRun) bool {
			return b.isPausedOut(run[0]) || !run[0].ProvedByReceipt() && !leadsLane(tx, run[0])
		})
	})
	if err != nil {
		return nil, err
	}
	if len(lanes) == 1 && lanes[0][0].ProvedByReceipt() {
		return b.sameCall(ctx, e, lanes[0][0])
	}
	ready, _, err := b.prepare(ctx, lanes, nil)
	if err != nil {
		return nil, err
	}
	queue := trialsOf(batchesOf(ready, b.multicall, b.opts.MaxBatch))
	return b.nextContents(ctx, &queue, affordable)
}

// sameCall rebuilds a call that has no event to prove it, with only a new gas limit. A receipt proves
// such a call only because every version of its transaction is either that call or a self-transfer.
func (b *builder) sameCall(ctx context.Context, e *entry, in *intent.Intent) (*contents, error) {
	if in.Cancelling { // It was cancelled after the policy had decided.
		return nil, errStale
	}
	c := &contents{intents: laneRun{in}, call: callOf(in), expectedGas: e.ExpectedGas, gasLimit: e.Gas}
	needed, err := b.estimateIfAble(ctx, c.call)
	if needed > 0 {
		c.expectedGas, c.gasLimit = needed, min(padEstimate(needed), b.maxGas(), gasCapOf(in))
	} else if err == nil && e.isSelfTransfer() { // The entry's gas is no longer the call's.
		return nil, &blocker{code: codeSendFailed, reason: "the node will not estimate the call's gas", ofOneCall: true}
	}
	return c, err
}

// selfTransfer returns an empty transaction that only uses up a nonce. Its gas is estimated,
// since some rollups charge for L1 data in gas.
func (b *builder) selfTransfer(ctx context.Context) (*contents, error) {
	c := &contents{call: chain.Call{To: b.from}, expectedGas: params.TxGas, gasLimit: params.TxGas}
	needed, err := b.estimateIfAble(ctx, c.call)
	if needed > params.TxGas {
		c.expectedGas, c.gasLimit = needed, needed*3/2
	}
	return c, err
}

// estimateIfAble returns 0 if the call reverts, or if the node refuses to say.
func (b *builder) estimateIfAble(ctx context.Context, call chain.Call) (uint64, error) {
	needed, err := b.opts.Chain.EstimateGas(ctx, b.simulationRequest(call))
	if _, reverted := errors.AsType[*chain.Revert](err); reverted || isRefusal(err) {
		return 0, nil
	}
	return needed, err
}

// probeNode tells whose fault it is that an intent could not be prepared or simulated. It reads and
// simulates a call that cannot fail, to the identity precompile.
func (b *builder) probeNode(ctx context.Context) error {
	echo, reads := chain.Call{To: common.Address{19: 4}, Data: []byte{1}}, b.opts.Chain.Reads(b.Head)
	chain.Read(reads, echo.To, echo.Data, func(output []byte) ([]byte, error) { return output, nil })
	err := reads.All(ctx)
	if err == nil {
		_, _, err = b.opts.Chain.Simulate(ctx, b.simulationRequest(echo))
	}
	b.nodeInDoubt.Store(err != nil)
	return err
}

// nodeRecovers probes for a second, since the client rests an endpoint after a request that got no answer.
func (b *builder) nodeRecovers(ctx context.Context) bool {
	for began := time.Now(); b.probeNode(ctx) != nil; sleep(ctx, tick, nil) {
		if ctx.Err() != nil || time.Since(began) > time.Second {
			return false
		}
	}
	return true
}
