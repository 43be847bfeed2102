package watch

import (
	"context"
	"sync"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// maxReads is how many backfills may ask the node at once. The rest of its capacity is the watcher's and the relayer's.
const maxReads = 2

// run does what does not fit in the watcher's steps: it works off backlogs, and keeps
// a backfill going for each watch that needs one.
func (s *service) run(ctx context.Context) {
	var (
		backfills sync.WaitGroup
		running   sync.Map // by name
		adopted   bool
	)
	defer backfills.Wait()
	backfills.Go(func() { s.verifyHeld(ctx) })
	reads, turns := make(chan struct{}, maxReads), map[common.Address]chan struct{}{}
	for _, w := range s.watches {
		turns[w.contract.Address] = make(chan struct{}, 1)
	}
	s.RunLoop(ctx, "watch", func(ctx context.Context) (more bool, err error) {
		all, err := store.Read(ctx, s.Store, allProgress)
		if err != nil {
			return false, err
		}
		if !adopted && len(all)+len(s.watches) > 0 {
			adopted, err = s.adoptNow(ctx)
			return adopted, err
		}
		for _, p := range all {
			if w := s.watches.named(p.Name); w != nil && p.backfilling() {
				if _, already := running.LoadOrStore(p.Name, true); !already {
					backfills.Go(func() {
						defer running.Delete(p.Name)
						s.Log.Info("a watch is reading earlier blocks", "watch", p.Name, "from", p.Next, "to", p.End-1)
						s.newBackfill(p.Name, turns[w.contract.Address], reads).run(ctx)
					})
				}
			}
			if p.Backlog && err == nil && s.Watcher.Status().CaughtUp {
				var left bool
				left, err = store.Write(ctx, s.Store, func(tx store.Tx) (bool, error) { return s.workOff(tx, p.Name), nil })
				more = more || left
			}
		}
		return more, err
	})
}

// adoptNow does not wait for the watcher's next step, which an idle chain never brings.
// It reports false until the watcher has a cursor.
func (s *service) adoptNow(ctx context.Context) (bool, error) {
	at, err := store.Read(ctx, s.Store, watcher.PositionIn)
	if err != nil || at.Head == (chain.Block{}) {
		return false, err
	}
	return store.Write(ctx, s.Store, func(tx store.Tx) (bool, error) {
		s.adopt(tx, watcher.PositionIn(tx).Head.Number+1)
		return true, nil
	})
}

func allProgress(tx store.Tx) (all []progress) {
	for _, p := range progresses.Scan(tx, store.Range{}) {
		all = append(all, p)
	}
	return all
}

// workOff publishes a batch of a watch's backlog, and reports whether there was any. It does so only while
// the cursor's block is known to be canonical, since the stored final block may have been reorged.
func (s *service) workOff(tx store.Tx, name string) bool {
	p, _ := progresses.Get(tx, []byte(name))
	if !p.Backlog || !watcher.PositionIn(tx).CaughtUp {
		return false
	}
	s.publish(tx, s.update(tx, p, func(*progress) {}))
	return true
}
