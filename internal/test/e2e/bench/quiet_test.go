package bench

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func BenchmarkIdle(b *testing.B) {
	w, subjects := newWorld(b), wallets(100)
	w.makeStale(subjects, "KYB_PASS", 0)
	w.fromStart(w.Rig, subjects)
	time.Sleep(20 * *pollEvery) // for the last receipts, and the last look at finality

	files, err := filepath.Glob(filepath.Join(w.DataDir(), "*.db"))
	must(b, err)
	calls, polls, began := w.meter.calls.Load(), w.meter.polls.Load(), time.Now()
	time.Sleep(10 * time.Second)
	calls, polls = w.meter.calls.Load()-calls, w.meter.polls.Load()-polls
	file, err := os.Stat(files[0])
	must(b, err)
	wrote := file.ModTime().After(began)
	due := int64(10*time.Second / *pollEvery) + 1
	judged("idle for 10 s, polling every "+pollEvery.String(), "one call a poll, no write", calls == polls && polls <= due && !wrote,
		"%d calls in %d polls; wrote to disk: %t", calls, polls, wrote)
}

func BenchmarkCatchUp(b *testing.B) {
	const blocks = 100_000
	// Anvil makes empty blocks quickly only if it keeps no old state and has little:
	// before the contracts, and before Prague, from which each block adds some.
	node := testchain.Anvil(b, "--hardfork", "cancun", "--prune-history")
	for range blocks / 1000 {
		node.RPC(nil, "anvil_mine", 1000, 0)
	}
	w, subjects := worldOn(b, node), wallets(10)
	for i := range subjects {
		w.makeStale(subjects[i:i+1], "KYB_PASS", 0)
		w.Mine(100)
	}
	rig.Binary(b)
	calls, began := w.meter.calls.Load(), time.Now()
	w.LaunchBinary()
	await(b, "the head", 10*time.Millisecond, func() bool { return w.Status().Ready })
	took, calls := time.Since(began), w.meter.calls.Load()-calls
	w.AwaitInSync(subjects...)
	shown := strings.Contains(w.Log(), "catching up")
	judged("catching up over 100,000 blocks", "ranged queries, with progress", calls < blocks/100 && shown,
		"%.2f s, %d calls; progress shown: %t", took.Seconds(), calls, shown)
}
