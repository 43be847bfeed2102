package simulation

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Once an episode's faults have ended, every intent must be mined within
// settleTime and settleBlocks, plus the back-off that paid reverts have earned.
const (
	settleTime   = 2 * time.Minute
	settleBlocks = 15
)

// world is the run of one seed.
type world struct {
	node    *node
	store   *memory
	process atomic.Pointer[process]
	log     *slog.Logger
	totals  totals
}

func simulate(ctx context.Context, p plan) (totals, error) {
	w := &world{store: newMemory(), log: slog.New(slog.DiscardHandler)}
	if *verbose {
		w.log = slog.New(slog.NewTextHandler(os.Stdout, &slog.HandlerOptions{Level: slog.LevelDebug}))
	}
	began := time.Now()
	ctx, stop := context.WithCancel(ctx)
	w.node = newNode(p, w.log, w.kill)
	w.node.fail(store.Migrate(ctx, w.store)) // gives a new store its format
	w.process.Store(w.newProcess(ctx))
	var parts sync.WaitGroup
	parts.Go(func() { w.node.run(ctx) })
	parts.Go(func() { w.supervise(ctx) })
	err := w.playAll(ctx, p.episodes)
	stop()
	parts.Wait()

	c := &w.node.costs
	w.totals.calls, w.totals.chainTime, w.totals.decisions = w.node.calls, time.Since(began), c.decisions
	w.totals.mined, w.totals.reverts, w.totals.lastResorts, w.totals.dearest = c.mined, c.reverts, c.lastResorts, c.dearest
	return w.totals, err
}

func (w *world) playAll(ctx context.Context, episodes []episode) error {
	bound := settleTime + settleBlocks*w.node.BlockTime
	for i, e := range episodes {
		w.log.Info("EPISODE", "number", i)
		w.play(ctx, e)
		midway := w.checkStore(ctx, i == 1) // while work is still in flight
		if err := cmp.Or(midway, w.await(ctx, bound+w.node.earnedBackoff(), intent.Queued, intent.Sent), w.node.judgeReverts(e)); err != nil {
			return fmt.Errorf("episode %d: %w", i, err)
		}
	}
	if err := w.await(ctx, bound+w.node.finalityTime(), intent.Queued, intent.Sent, intent.Mined); err != nil {
		return err
	}
	return cmp.Or(w.checkStore(ctx, true), w.store.View(ctx, w.judgeEffects), w.store.View(ctx, w.judgeFees))
}

// play returns when the episode's faults have ended.
func (w *world) play(ctx context.Context, e episode) {
	began := time.Now()
	var injecting sync.WaitGroup
	injecting.Go(func() {
		for _, f := range e.faults {
			time.Sleep(time.Until(began.Add(f.at)))
			w.node.inject(f)
			w.totals.faults++
		}
	})
	for _, b := range e.bursts {
		time.Sleep(time.Until(began.Add(b.at)))
		w.node.fail(w.store.Update(ctx, func(tx store.Tx) error {
			for _, l := range b.lanes {
				w.process.Load().ledger.Create(tx, effect{l, uint64(w.totals.intents)}.draft(), intent.Origin{}, intent.Queued.Status())
				w.totals.intents++
			}
			return nil
		}))
	}
	injecting.Wait()
	time.Sleep(time.Until(began.Add(e.length)))
}

// await checks liveness: within the bound, the daemon has seen the chain as the
// faults left it, and no intent is in one of the given states.
func (w *world) await(ctx context.Context, bound time.Duration, states ...intent.State) error {
	began, head := time.Now(), w.node.height()
	for {
		time.Sleep(2 * time.Second)
		status, left := w.process.Load().watcher.Status(), 0
		w.node.fail(w.store.View(ctx, func(tx store.Tx) error {
			for _, state := range states {
				left += intent.Count(tx, state)
			}
			return nil
		}))
		took := time.Since(began)
		switch err := w.node.failure(); {
		case err != nil:
			return err
		case left == 0 && status.Cursor.Number > head:
			w.totals.slowest = max(w.totals.slowest, float64(took)/float64(bound))
			return nil
		case took >= bound:
			return fmt.Errorf("liveness: %v after the faults ended, %d intents are still %v and the cursor is %d blocks behind%s",
				took, left, states, w.node.height()-status.Cursor.Number, w.explain(ctx, status.Problem, states))
		}
	}
}

// explain gives the daemon's own account of a stall.
func (w *world) explain(ctx context.Context, watcherProblem string, states []intent.State) string {
	var text strings.Builder
	fmt.Fprintf(&text, "\nwatcher: %q", watcherProblem)
	_ = w.store.View(ctx, func(tx store.Tx) error {
		for _, state := range states {
			for in := range intent.InState(tx, state) {
				view := w.process.Load().relayer.Explain(in)
				fmt.Fprintf(&text, "\noldest %s: %+v, nonce %d, %d failures, %s %s", state, effectOf(in), in.AccountNonce.Nonce, in.Failures, view.Code, view.Reason)
				break
			}
		}
		return nil
	})
	return text.String()
}
