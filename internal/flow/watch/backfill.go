package watch

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/adaptive"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// backfill reads the blocks that the watcher will not deliver to one watch.
type backfill struct {
	*service
	name string
	// A backfill holds a token of turn, which those of one contract share, and one of reads, which all share.
	turn, reads chan struct{}
	scanner     *chain.LogScanner
	// stepSize is the most blocks that one step asks for.
	stepSize *adaptive.Limit[uint64]
}

func (s *service) newBackfill(name string, turn, reads chan struct{}) *backfill {
	return &backfill{
		service: s, name: name, turn: turn, reads: reads,
		scanner: s.Chain.NewLogScanner(), stepSize: adaptive.New[uint64](chain.MaxScanBlocks, chain.MaxScanBlocks),
	}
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
			next = b.planScan(tx, p, min(b.stepSize.Size(), b.scanner.Span()), at.Head.Number)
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

// step stores one scan, or else shortens the next. Providers word their limits
// in many ways, and some just time out, so any failure counts as a refusal.
func (b *backfill) step(ctx context.Context, next scan, at watcher.Position) error {
	blocks := next.To - next.From + 1
	found, err := b.read(ctx, next, at)
	switch {
	case err == nil:
		b.stepSize.Grow()
		return b.save(ctx, at, next, found)
	case errors.Is(err, watcher.ErrBehind):
		return err
	}
	b.stepSize.Halve(blocks)
	switch {
	case errors.Is(err, chain.ErrUnavailable), chain.Classify(err) == chain.ClassRate:
		return err
	case blocks == 1: // Not wrapped, since a missing block would pass for a moment's lag and never be logged.
		stuck := fmt.Sprintf("watch %s is stuck at block %d: %s; if the node has pruned it, use one that has it, or raise from_block", b.name, next.From, err)
		return errors.Join(errors.New(stuck), b.record(ctx, at, []string{b.name}, func(_ store.Tx, p *progress) { p.Stuck = stuck }))
	}
	return nil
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

func (b *backfill) read(ctx context.Context, next scan, at watcher.Position) (chunk, error) {
	b.scanner.Topics = next.topics
	logs, through, err := b.scanner.Scan(ctx, next.BlockRange, next.contracts)
	if err != nil && next.From == next.To { // One block may have more logs than the node gives in an answer.
		through = next.From
		logs, err = b.fromReceipts(ctx, next.From, next.contracts)
	}
	if err != nil {
		return chunk{}, err
	}
	found := chunk{logs, through + 1}
	return found, b.verify(ctx, found, next.watches, at)
}

func (b *backfill) fromReceipts(ctx context.Context, block uint64, contracts []common.Address) ([]types.Log, error) {
	header, err := b.Chain.HeaderAt(ctx, block)
	if err != nil || header.Number < block { // A null round has no logs.
		return nil, err
	}
	logs, err := b.Chain.BlockLogs(ctx, header.Hash)
	return slices.DeleteFunc(logs, func(log types.Log) bool { return !slices.Contains(contracts, log.Address) }), err
}

// verify sees that a chunk is of the watcher's chain, so that the watcher notices any reorg
// of it. It gives a time to the wanted logs that came without one.
func (b *backfill) verify(ctx context.Context, found chunk, names []string, at watcher.Position) error {
	var (
		numbers []uint64
		unsure  []*types.Log
	)
	decoded, all := decoder{}, b.watches.allNamed(names)
	for i := range found.logs {
		log := &found.logs[i]
		wants := func(w *watch) bool { _, is := decoded.match(w, log); return is == wanted }
		if (log.BlockNumber > at.Final.Number || log.BlockTimestamp == 0 || log.Removed) && slices.ContainsFunc(all, wants) {
			numbers, unsure = append(numbers, log.BlockNumber), append(unsure, log)
		}
	}
	recent := found.end-1 > at.Final.Number
	if recent {
		numbers = append(numbers, at.Head.Number)
	}
	numbers = slices.Compact(numbers)
	headers, err := b.Chain.Headers(ctx, numbers)
	if err != nil {
		return err
	}
	if recent && headers[len(headers)-1].Hash != at.Head.Hash {
		return watcher.ErrBehind
	}
	for _, log := range unsure {
		i, _ := slices.BinarySearch(numbers, log.BlockNumber)
		if log.Removed || log.BlockHash != headers[i].Hash {
			return watcher.ErrBehind
		}
		log.BlockTimestamp = headers[i].Time
	}
	return nil
}
