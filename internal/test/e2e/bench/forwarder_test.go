package bench

import (
	"flag"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
	"github.com/sigrelay/sigrelay/keystore"
)

var forwarded = flag.Int("forwarded", 2_000, "forwarder requests, each from a signer of its own")

const forwardBatchGas = 5_500_000

// BenchmarkForwarder times a running daemon from the first request until it has seen every one mined.
func BenchmarkForwarder(b *testing.B) {
	w := newWorld(b)
	forwarder, deadline := makers.Forwarder(b, w.Node, common.Address{}), w.Head().Time+3600
	calls, bodies := make([]chain.Call3, *forwarded), make([][]byte, *forwarded)
	for i := range calls {
		key := keystore.NewKey(crypto.ToECDSAUnsafe(rig.Deal(i).Hash().Bytes()))
		signed := forwarder.Sign(key, makers.Terms{Signer: key.Address(), Number: int64(i), Nonce: common.Big0, Deadline: deadline})
		calls[i] = chain.Call3{Call: chain.Call{To: forwarder.Address, Data: signed.Calldata}, AllowFailure: true}
		bodies[i] = rig.Body{"message": signed.Message, "signature": signed.Signature}.JSON()
	}
	timed := func(contestant func()) time.Duration {
		began := time.Now()
		contestant()
		took, effects := time.Since(began), forwarder.Effects()
		if count := len(effects); count != len(calls) || len(slices.Compact(slices.Sorted(slices.Values(effects)))) != count {
			b.Fatalf("%d effects for %d requests, or one twice", count, len(calls))
		}
		return took
	}

	var floor time.Duration
	w.undone(func() {
		batches := w.transactions(payer, w.inBatches(calls), forwardBatchGas)
		floor = timed(func() { w.sendAll(batches) })
	})

	rig.Append(fmt.Sprintf("[[actions]]\nname = \"forward\"\nrecipe = \"erc2771\"\ncontract = %q\nallow = { to = [%q] }\n",
		forwarder.Address, forwarder.Target))(w.Rig)
	done := launch(b, w.Rig)
	w.CatchUp()
	cpuBefore, callsBefore, blockBefore := cpuTime(b, w.Rig), w.meter.calls.Load(), w.Head().Number.Uint64()
	ours := timed(func() {
		defer done()
		w.postAll("/v1/actions/forward", bodies, false)
	})
	cpu, asked := cpuTime(b, w.Rig)-cpuBefore, w.meter.calls.Load()-callsBefore
	retire(b, w.Rig)

	name := fmt.Sprintf("%d forwarder requests: ", len(calls))
	noted(name+"floor", "%.2f s", floor.Seconds())
	judged(name+"sigrelay", "≤ 2 x the floor", ours <= 2*floor,
		"%.2f s, %.2f x the floor, %.1f s of its own CPU", ours.Seconds(), ours.Seconds()/floor.Seconds(), cpu.Seconds())
	noted(name+"processor time for each", "%.2f ms", cpu.Seconds()*1000/float64(len(calls)))
	noted(name+"blocks and RPC calls", "%d and %d", w.Head().Number.Uint64()-blockBefore, asked)
}
