package watch

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// backfill reads the blocks that the watcher will not deliver to one watch.
type backfill struct {
	*service
	name string
	// A backfill holds a token of turn, which those of one contract share, and one of reads, which all share.
	turn, reads chan struct{}
	past        *flow.PastLogs
}

func (s *service) newBackfill(name string, turn, reads chan struct{}) *backfill {
	return &backfill{service: s, name: name, turn: turn, reads: reads, past: s.NewPastLogs()}
}

// chunk is the logs of the blocks from a scan's first up to, but not including, end.
type chunk struct {
	logs []types.Log
	end  uint64
}

// run returns when nothing is left to read, or ctx ends.
func (b *backfill) run(ctx context.Context) {
	ctx, done := context.WithCancel(ctx)
	defer done()
	b.RunLoop(ctx, "watch", func(ctx context.Context) (more bool, err error) {
		for _, tokens := range []chan struct{}{b.turn, b.reads} {
			select {
			case tokens <- struct{}{}:
				defer func() { <-tokens }()
			case <-ctx.Done():
				return false, ctx.Err()
			}
		}
		var (
			p    progress
			at   watcher.Position
			next scan
		)
		err = b.Store.View(ctx, func(tx store.Tx) error {
			p, _ = progresses.Get(tx, []byte(b.name))
			at = watcher.PositionIn(tx)
			next = b.planScan(tx, p, b.past.Span(), at.Head.Number)
			return nil
		})
		switch {
		case err != nil:
			return false, err
		case !p.backfilling():
			b.Log.Info("a watch has read its earlier blocks", "watch", b.name)
			done()
			return false, nil
		case p.Next > at.Head.Number:
			return false, nil
		}
		return true, b.step(ctx, next, at)
	})
}

// step stores one scan, or as much of it as the node gives.
func (b *backfill) step(ctx context.Context, next scan, at watcher.Position) error {
	decoded, all := decoder{}, b.watches.allNamed(next.watches)
	wants := func(log *types.Log) bool {
		return slices.ContainsFunc(all, func(w *watch) bool { _, is := decoded.match(w, log); return is == wanted })
	}
	logs, end, err := b.past.Read(ctx, flow.LogQuery{BlockRange: next.BlockRange, Contracts: next.contracts, Topics: next.topics, Wants: wants}, at)
	if refused, ok := errors.AsType[*flow.RefusedBlock](err); ok {
		remedy := "raise from_block"
		if isFeed(b.name) {
			remedy = "rename the trigger, which gives up what it missed"
		}
		stuck := fmt.Sprintf("watch %s is stuck at %s; if the node has pruned it, use one that has it, or %s", b.name, refused, remedy)
		return errors.Join(errors.New(stuck), b.record(ctx, at, []string{b.name}, func(_ store.Tx, p *progress) { p.Stuck = stuck }))
	}
	if end == next.From {
		return err
	}
	return b.save(ctx, at, next, chunk{logs, end})
}

func (b *backfill) save(ctx context.Context, at watcher.Position, done scan, found chunk) error {
	for _, part := range found.split() {
		decoded := decoder{}
		err := b.record(ctx, at, done.watches, func(tx store.Tx, p *progress) {
			if end := min(part.end, p.End); done.From <= p.Next && p.Next < end {
				b.enqueue(tx, p, part.logs[part.before(p.Next):part.before(end)], decoded)
				p.Next, p.Backlog, p.Stuck = end, true, ""
			}
		})
		if err != nil {
			return err
		}
		for fit := range decoded {
			b.fitted.LoadOrStore(fit.layout, true)
		}
	}
	return nil
}

// before counts the logs of the blocks before one.
func (c chunk) before(block uint64) int {
	return sort.Search(len(c.logs), func(i int) bool { return c.logs[i].BlockNumber >= block })
}

// split cuts a chunk between blocks, into parts that are small enough for a transaction each.
func (c chunk) split() []chunk {
	for i := chain.LogsPerScan; i < len(c.logs); i++ {
		if block := c.logs[i].BlockNumber; block != c.logs[i-1].BlockNumber {
			return append([]chunk{{c.logs[:i], block}}, chunk{c.logs[i:], c.end}.split()...)
		}
	}
	return []chunk{c}
}

// record changes the progress of watches. It publishes nothing, since the watcher may have halted.
func (b *backfill) record(ctx context.Context, at watcher.Position, names []string, change func(store.Tx, *progress)) error {
	return b.UpdateAt(ctx, at, func(tx store.Tx) {
		for _, name := range names {
			p, _ := progresses.Get(tx, []byte(name))
			change(tx, &p)
			progresses.Put(tx, []byte(name), p)
		}
	})
}

// failures lists the watches whose backfill is stuck, since they report nothing meanwhile,
// and those with unverified events.
func failures(tx store.Tx, limit int) (list []client.FailingSubject) {
	for _, p := range progresses.Scan(tx, store.Range{}) {
		if p.backfilling() && p.Stuck != "" && len(list) < limit {
			list = append(list, client.FailingSubject{Subject: "watch/" + p.Name, Error: p.Stuck})
		}
		if held := unverifiedEvents(tx, store.Prefix(prefix(p.Name))); len(held) > 0 && len(list) < limit {
			list = append(list, client.FailingSubject{Subject: "watch/" + p.Name, Error: describeUnverified(held)})
		}
	}
	return list
}
