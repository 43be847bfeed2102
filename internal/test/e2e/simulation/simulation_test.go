// Package simulation runs the real watcher, relayer, ledger and chain client
// against a model node in virtual time, and checks safety, liveness and cost.
//
// A seed decides the node's traits, the load, the faults and the words of each
// refusal. It does not decide the order of goroutines that wake at the same
// instant, so a failure may need a few runs to show again.
package simulation

import (
	"flag"
	"fmt"
	"runtime/debug"
	"strconv"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

var (
	firstSeed  = flag.Uint64("seed", 0, "run this seed, and the next ones until -intents and -faults are reached")
	minIntents = flag.Int("intents", 0, "how many intents to reach")
	minFaults  = flag.Int("faults", 0, "how many faults to reach")
	verbose    = flag.Bool("log", false, "print the daemon's log, the faults and each transaction")
)

// usualSeeds run when no seed is given, and the first shortSeeds of them with -short.
var usualSeeds = []uint64{
	4,    // 250 ms blocks, 250 ms away, where catching up must outrun the chain
	55,   // an empty chain, crashes, and pools that pass nothing on for 17 minutes
	53,   // a node that refuses every tip for a long time
	22,   // answers cut short at 34 logs
	26,   // L1 gas that a lone call's padding hides
	42,   // reorgs and reverts of a call with no contract nonce
	64,   // reorgs with two senders
	1044, // a quota whose refusals look like missing methods
	135,  // a fee history that fails right after a restart
	321,  // lost replies, beside an oracle that is stuck high
	412,  // a fee history that fails while transactions are being replaced
	557,  // a stuck oracle that is just low enough to be believed
	617,  // reorgs that mine the same revert again and again
	646,  // a cap on a transaction's size, 250 ms away
}

const shortSeeds = 2

func TestSimulation(t *testing.T) {
	var (
		mu    sync.Mutex
		sum   totals
		began = time.Now()
	)
	debug.SetGCPercent(400) // a run keeps little and allocates much
	startCompressors(t)
	t.Cleanup(func() { fmt.Printf("%v, in %v\n", sum, time.Since(began).Round(time.Second)) })
	for _, seed := range seeds() {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			t.Parallel()
			synctest.Test(t, func(t *testing.T) {
				p := newPlan(seed)
				result, err := simulate(t.Context(), p)
				if err != nil {
					t.Errorf("seed %d: %v\nnode: %+v\nrepeat: go test -C internal/test/e2e/simulation -count=10 -failfast -seed=%[1]d -log", seed, err, p.traits)
				}
				mu.Lock()
				defer mu.Unlock()
				sum.add(result)
			})
		})
	}
}

// startCompressors makes the store's shared channels now. One that a seed made could serve no other.
func startCompressors(t *testing.T) {
	const table = store.Table[string]("simulation.packed")
	err := newMemory().Update(t.Context(), func(tx store.Tx) error {
		table.PutPacked(tx, []byte{0}, "text")
		table.Get(tx, []byte{0})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func seeds() []uint64 {
	switch {
	case *firstSeed == 0 && testing.Short():
		return usualSeeds[:shortSeeds]
	case *firstSeed == 0:
		return usualSeeds
	}
	var list []uint64
	for seed, intents, faults := *firstSeed, 0, 0; seed == *firstSeed || intents < *minIntents || faults < *minFaults; seed++ {
		list = append(list, seed)
		for _, e := range newPlan(seed).episodes {
			faults += len(e.faults)
			for _, b := range e.bursts {
				intents += len(b.lanes)
			}
		}
	}
	return list
}

// totals counts what runs did, and keeps how near they came to the limits.
type totals struct {
	seeds, intents, faults, calls, mined, reverts, lastResorts int

	decisions decisions
	chainTime time.Duration
	// slowest is the largest share of its bound that an episode took to settle.
	slowest float64
	// dearest is the highest multiple of the market's price paid, last resorts aside.
	dearest float64
}

func (t *totals) add(other totals) {
	t.seeds++
	t.intents += other.intents
	t.faults += other.faults
	t.calls += other.calls
	t.mined += other.mined
	t.reverts += other.reverts
	t.lastResorts += other.lastResorts
	for kind, count := range other.decisions {
		t.decisions[kind] += count
	}
	t.chainTime += other.chainTime
	t.slowest, t.dearest = max(t.slowest, other.slowest), max(t.dearest, other.dearest)
}

func (t totals) String() string {
	return fmt.Sprintf("%d seeds: %d intents, %d faults, %d calls, %d transactions mined (%d paid reverts, %d at a stuck oracle's tip), "+
		"at most %.1f times the market's price and %.0f%% of the time allowed; %.1f hours of chain time; transactions: %v",
		t.seeds, t.intents, t.faults, t.calls, t.mined, t.reverts, t.lastResorts, t.dearest, 100*t.slowest, t.chainTime.Hours(), t.decisions)
}
