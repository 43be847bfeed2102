package watcher

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

const getReceipts = "eth_getBlockReceipts"

var byHash = faultproxy.When(func(call faultproxy.Call) bool { return bytes.Contains(call.Params[0], []byte("blockHash")) })

// emitMany makes one block with so many logs of ours.
func (r *rig) emitMany(count int) {
	r.node.SetAutomine(false)
	for i := range count {
		r.node.Submit(devnet.Account(7), ours, []byte{byte(i)})
	}
	r.node.Mine(1)
	r.node.SetAutomine(true)
}

// growWhileAsked mines so many blocks at each call that when picks, which stands
// for the time that it takes. The context ends at the call after the last allowed.
func (r *rig) growWhileAsked(blocks, allowed int, fault faultproxy.Fault, when ...faultproxy.Option) (context.Context, *faultproxy.Rule) {
	ctx, giveUp := context.WithCancel(r.t.Context())
	r.t.Cleanup(giveUp)
	var calls atomic.Int64
	return ctx, r.proxy.On(faultproxy.Any, func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		if calls.Add(1) > int64(allowed) {
			giveUp()
		}
		if _, err := node.Forward(faultproxy.Call{Method: "anvil_mine", Params: []json.RawMessage{[]byte(strconv.Itoa(blocks))}}); err != nil {
			return faultproxy.Reply{}, err
		}
		return fault(call, node)
	}, when...)
}

func rangesUpTo(limit uint64) faultproxy.Fault {
	return func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		if call.Method == getLogs && width(call) > limit {
			return faultproxy.Reject(-32099, "upgrade to see further")(call, node)
		}
		return node.Forward(call)
	}
}

func TestCatchingUpEndsThoughTheHeadKeepsMoving(t *testing.T) {
	t.Parallel()
	for name, blocksAPoll := range map[string]int{"by a block": 1, "by more than is near": 2 * nearHead} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, Options{Finality: neverDeep})
			r.history(90)
			ctx, growth := r.growWhileAsked(blocksAPoll, 4, rangesUpTo(chain.MaxScanBlocks), askingFor("latest"))
			_, err := r.Sync(ctx)
			r.must(err)
			growth.Remove()
			r.agree()
		})
	}
}

func TestChainThatOutrunsSingleBlocksIsReadInRanges(t *testing.T) {
	t.Parallel()
	for name, limit := range map[string]uint64{"of any width": chain.MaxScanBlocks, "of six blocks": 6} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, Options{Finality: Finality{Depth: 30}})
			r.node.RPC(nil, "anvil_setBlockTimestampInterval", 0)
			r.quickStep = 0
			r.history(90)
			ctx, growth := r.growWhileAsked(1, 400, rangesUpTo(limit))
			for range 4 {
				r.emit(ours)
				_, err := r.Sync(ctx)
				r.must(err)
			}
			growth.Remove()
			r.agree()

			r.rangeModeUntil, r.quickStep = time.Now(), time.Hour
			ranges := r.proxy.On(getLogs, noLogs, widerThan(0))
			r.history(20)
			r.agree()
			expect(t, "ranges once the lesson has faded", ranges.Hits(), 0)
		})
	}
}

func TestSlowStepThatGainsOnTheChainKeepsToSingleBlocks(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.node.RPC(nil, "anvil_setBlockTimestampInterval", 3600)
	r.quickStep = 0
	r.proxy.On(getLogs, noLogs)
	r.history(40)
	r.agree()
}

func TestFailedStepMakesTheNextSmallerForAWhile(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.sync()
	r.history(40)
	r.proxy.On(getBlock, faultproxy.Reject(-32077, "come back later"), askingFor("0x7"))
	if _, err := r.Sync(t.Context()); !errors.Is(err, ErrBehind) {
		t.Fatalf("Sync = %v", err)
	}
	expect(t, "cursor", r.position().Head.Number, 6)

	r.proxy.Clear()
	r.node.Mine(600)
	r.agree()
	expect(t, "the span has grown back", r.stepSize.Size() > nearHead, true)
}

func TestLogsAreReadByNumberWhereHashesAreRefused(t *testing.T) {
	t.Parallel()
	for _, words := range []string{"filter needs fromBlock", "unknown block"} {
		r := newRig(t, Options{Finality: neverDeep})
		r.emit(ours)
		r.agree()
		refused := r.proxy.On(getLogs, faultproxy.Reject(-32042, words), byHash)
		r.history(80)
		r.agree()
		before := refused.Hits()
		r.emit(ours)
		r.agree()
		expect(t, "further refusals", refused.Hits(), before)

		r.emit(ours)
		r.proxy.On(getBlock, faultproxy.SetFields(map[string]any{"hash": types.EmptyRootHash}), askingFor("0x53"))
		r.syncFails(ErrBehind)
	}
}

func cappedAt(count int) faultproxy.Fault {
	return faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
		var logs []json.RawMessage
		if json.Unmarshal(result, &logs) == nil {
			result, _ = json.Marshal(logs[:min(count, len(logs))])
		}
		return result
	})
}

func TestAnswersThatStopAtACountLoseNothing(t *testing.T) {
	t.Parallel()
	for name, after := range map[string]int{"near the head": 0, "at a range's end": nearHead, "in a range": nearHead + 9} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, Options{Finality: Finality{Depth: 5}})
			r.proxy.On(getLogs, cappedAt(7))
			for _, logs := range []int{9, 3, 3, 3, 7, 1, 12} {
				r.emitMany(logs)
			}
			r.node.Mine(after)
			r.agree()

			r.proxy.ResetCounts()
			r.emitMany(6)
			r.agree()
			expect(t, "receipts for a block below the cap", r.proxy.Count(getReceipts), 0)
		})
	}
}

func TestLargeAnswerWithoutReceiptsIsBelievedInTheEnd(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.sync()
	r.proxy.On("eth_getBlockByHash", faultproxy.Reject(-32050, "not on this plan"))
	r.emitMany(6)
	r.syncFails(ErrBehind)
	r.gracePeriod = 0
	r.agree()
}

func TestCrowdedRangeEndsAStepEarly(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.history(40)
	r.node.Mine(nearHead)
	// Every answer stops after its second block, and the first seems to hold a step's worth.
	r.proxy.On(getLogs, faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
		var logs []json.RawMessage
		if json.Unmarshal(result, &logs) == nil && len(logs) > 1 {
			result, _ = json.Marshal(append(slices.Repeat(logs[:1], chain.LogsPerScan), logs[1]))
		}
		return result
	}))
	genesis, err := r.block(t.Context(), 0)
	r.must(err)
	head, err := r.header(t.Context(), r.head())
	r.must(err)
	fetched, err := r.fetch(t.Context(), state{Position: Position{Head: genesis}}, head)
	r.must(err)
	expect(t, "logs", len(fetched.logs), chain.LogsPerScan)
	expect(t, "last block", fetched.end().Hash, r.node.BlockHash(10))
}

func TestBusyBloomsGetSpotChecksUntilTheNodeIsCaught(t *testing.T) {
	t.Parallel()
	r := newRig(t, Options{Finality: neverDeep})
	r.sync()
	busy := types.BytesToBloom(bytes.Repeat([]byte{0xee}, types.BloomByteLength))
	busy.Add(ours[:])
	r.proxy.On(getBlock, faultproxy.SetFields(map[string]any{"logsBloom": busy}))
	for range 8 {
		r.emit(other)
		r.agree()
	}
	expect(t, "looks at the receipts", r.proxy.Count(getReceipts), 1)

	r.lastSpotCheck = r.lastSpotCheck.Add(-spotCheckEvery)
	r.proxy.On(getLogs, noLogs)
	r.emitBlocks(3)
	r.agree()
}
