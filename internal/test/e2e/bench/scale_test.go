package bench

import (
	"fmt"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// BenchmarkScale gives the same work, on the same chain, to a daemon that knows
// all the wallets and to one that knows a tenth. Anvil slows down as its state
// grows, so two chains of different sizes would measure Anvil.
func BenchmarkScale(b *testing.B) {
	w, all := newWorld(b), wallets(*largeBacklog)
	rest, tenth := all[:len(all)*9/10], all[len(all)*9/10:]
	w.RPC(nil, "evm_setBlockGasLimit", hexutil.Uint64(seedingBlockGas))
	w.makeStale(rest, "KYB_PASS", 0)
	small := w.newDaemon()
	small.Set("chain.start_block", strconv.FormatUint(w.height()+1, 10))
	w.makeStale(tenth, "KYB_PASS", 0)
	w.fromStart(w.Rig, all)

	var many, few result
	w.undone(func() { many = w.update(w.Rig, tenth) })
	small.LaunchBinary()
	await(b, "the small daemon's history", 100*time.Millisecond, func() bool { return small.Status().Counts[intent.Superseded] == len(tenth) })
	few = w.update(small, tenth)

	ratio := many.took.Seconds() / few.took.Seconds()
	judged(fmt.Sprintf("%d updates among %d subjects, and among %d", len(tenth), len(all), len(tenth)), "within 1.3 x", ratio <= 1.3,
		"%.2f s and %.2f s: %.2f x; own CPU %.2f s and %.2f s", many.took.Seconds(), few.took.Seconds(), ratio, many.cpu.Seconds(), few.cpu.Seconds())
}

// update freezes a running daemon, makes profiles stale, and times it from the thaw.
func (w *world) update(daemon *rig.Rig, subjects []ocx.Subject) result {
	daemon.CatchUp()
	before, cpu := landed(daemon), cpuTime(w.b, daemon)
	daemon.Signal(syscall.SIGSTOP)
	w.makeStale(subjects, "SPONSOR_TRACK", 1)
	r := w.race(subjects, func() {
		daemon.Signal(syscall.SIGCONT)
		await(w.b, "the updates", 25*time.Millisecond, func() bool { return landed(daemon) >= before+len(subjects) })
	})
	r.cpu = cpuTime(w.b, daemon) - cpu
	retire(w.b, daemon)
	return r
}

// BenchmarkHeap samples the heap all the way from an empty store to the last
// commit. Its blocks are large only to spare Anvil thousands of them.
func BenchmarkHeap(b *testing.B) {
	w := newWorld(b)
	if !given("dense") {
		w.dense = 4_000
	}
	w.makeStale(wallets(*heapSubjects), "KYB_PASS", 0)
	w.SetAutomine(false)
	w.RPC(nil, "evm_setBlockGasLimit", hexutil.Uint64(seedingBlockGas))
	w.Mine(1)
	w.Set("relayer.max_in_flight", "40")
	w.LaunchBinary()
	var peak, last float64
	sent := 0
	await(b, "the backlog", 100*time.Millisecond, func() bool {
		last = metric(b, w.Rig, "go_memstats_heap_inuse_bytes")
		peak = max(peak, last)
		counts := w.Status().Counts
		if before := sent; counts[intent.Sent] > 0 && counts[intent.Sent] == before {
			w.Mine(1)
		}
		sent = counts[intent.Sent]
		return counts[intent.Mined]+counts[intent.Final] >= *heapSubjects
	})
	retire(b, w.Rig)
	judged(fmt.Sprintf("heap with %d subjects, %d a block", *heapSubjects, w.dense), "≤ 150 MB", peak <= 150e6, "peak %.0f MB, at the end %.0f MB", peak/1e6, last/1e6)
}
