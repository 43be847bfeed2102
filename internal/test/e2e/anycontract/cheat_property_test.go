package anycontract

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
)

var (
	cheatSeed  = flag.Uint64("cheat-seed", 0, "the first seed of the histories in which a counterparty cheats")
	cheatSeeds = flag.Uint64("cheat-seeds", 2, "how many of those histories to play")
)

// Each history plays every cheat and every fault once. Its seed decides which of them meet, in what
// order, and beside what honest work. It does not decide the daemon's timing.
func TestNoCheatOrFaultMakesTheDaemonLieOrPayTwice(t *testing.T) {
	t.Parallel()
	for seed := *cheatSeed; seed < *cheatSeed+*cheatSeeds; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			w := newCheatWorld(t, seed)
			t.Cleanup(func() {
				if t.Failed() || testing.Verbose() {
					t.Logf("replay with -cheat-seed=%d -cheat-seeds=1. The steps were:\n%s", seed, strings.Join(w.story, "\n"))
				}
			})
			cheats, faults := shuffled(w.dice, allCheats()), shuffled(w.dice, allFaults())
			reorgAt := w.dice.IntN(len(faults))
			for i, f := range faults {
				if i == reorgAt { // It takes its cheats away too, so they come from a deck of their own.
					w.play(reorgAway, shuffled(w.dice, allCheats())[:3])
				}
				w.play(f, cheats[i*len(cheats)/len(faults):(i+1)*len(cheats)/len(faults)])
			}
			w.Mine(cheatFinality + 1)
			w.settle()
			w.until("all that is mined to be final", func() bool {
				w.Mine(1)
				w.CatchUp()
				return w.Status().Counts[intent.Mined] == 0
			})
			w.judgeAtRest()
		})
	}
}

func shuffled[T any](dice *rand.Rand, deck []T) []T {
	dice.Shuffle(len(deck), func(i, j int) { deck[i], deck[j] = deck[j], deck[i] })
	return deck
}

func oneOf[T any](dice *rand.Rand, choices ...T) T { return choices[dice.IntN(len(choices))] }

// round is some requests that the daemon meets together, and what befalls them.
type round struct {
	number int
	fault  fault
	orders []*order
	// moves are made once the daemon has simulated and sent its calls, ahead of them in their block.
	moves []move
	// pool holds what the daemon sends until that block is made.
	pool *withheld
}

// play has the daemon paused while the requests come, so that it batches them.
func (w *cheatWorld) play(f fault, cheats []cheat) {
	r := &round{number: w.round.number + 1, fault: f}
	w.round = r
	w.story = append(w.story, fmt.Sprintf("round %d: %s", r.number, r.fault.name))
	w.admin("pause")
	w.Send(cheater, w.token, quietToken.PackMint(treasury.Address(), plenty))
	payout := w.ask(w.draft(plainPayout, "honest"))
	for range w.dice.IntN(3) {
		cheats = append(slices.Clip(cheats), honestWork(oneOf(w.dice, allWork...)))
	}
	for _, c := range shuffled(w.dice, cheats) {
		c(w)
	}
	w.CatchUp()
	r.fault.queued.run(w)

	r.pool = w.withhold()
	w.admin("resume")
	w.offered(payout)
	var ahead []plannedTx
	for _, m := range r.moves {
		ahead = append(ahead, m()...)
	}
	r.fault.sent.run(w)
	w.mineAhead(ahead)
	r.pool.Remove()
	r.fault.mined.run(w)

	w.settle()
	w.judgeAtRest()
	r.fault.settled.run(w)
}
