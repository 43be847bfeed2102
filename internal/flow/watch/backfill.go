package watch

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// backfill reads the blocks that the watcher will not deliver to one watch.
type backfill struct {
	*service
	name string
	// reads holds a token for each backfill that is asking the node.
	reads chan struct{}
	width width
}

// chunk is all the logs of the blocks from a watch's Next up to, but not including, end.
type chunk struct {
	logs []types.Log
	end  uint64
}

// run returns when nothing is left to read, or ctx ends.
func (b *backfill) run(ctx context.Context) {
	ctx, done := context.WithCancel(ctx)
	defer done()
	b.RunLoop(ctx, "watch", func(ctx context.Context) (more bool, err error) {
		var (
			p  progress
			at watcher.Position
		)
		err = b.Store.View(ctx, func(tx store.Tx) error {
			p, _ = progresses.Get(tx, []byte(b.name))
			at = watcher.PositionIn(tx)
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
		return true, b.step(ctx, p, at)
	})
}

// step stores one chunk, or else narrows the next query. Providers word their limits
// in many ways, and some just time out, so any failure counts as a refusal.
func (b *backfill) step(ctx context.Context, p progress, at watcher.Position) error {
	blocks := min(b.width.blocks, min(p.End, at.Head.Number+1)-p.Next)
	found, err := b.read(ctx, p, blocks, at)
	switch {
	case err == nil:
		return b.record(ctx, at, func(tx store.Tx, p *progress) {
			b.enqueue(tx, p, found.logs)
			p.Next, p.Backlog, p.Stuck = found.end, true, ""
		})
	case errors.Is(err, watcher.ErrBehind):
		return err
	}
	b.width.refused(blocks)
	switch {
	case errors.Is(err, chain.ErrUnavailable), chain.Classify(err) == chain.ClassRate:
		return err
	case blocks == 1: // Not wrapped, since a missing block would pass for a moment's lag and never be logged.
		stuck := fmt.Sprintf("watch %s is stuck at block %d: %s; if the node has pruned it, use one that has it, or raise from_block", b.name, p.Next, err)
		return errors.Join(errors.New(stuck), b.record(ctx, at, func(_ store.Tx, p *progress) { p.Stuck = stuck }))
	}
	return nil
}

// record changes the watch's progress. It publishes nothing, since the watcher may have halted.
func (b *backfill) record(ctx context.Context, at watcher.Position, change func(store.Tx, *progress)) error {
	return b.UpdateAt(ctx, at, func(tx store.Tx) {
		p, _ := progresses.Get(tx, []byte(b.name))
		change(tx, &p)
		progresses.Put(tx, []byte(b.name), p)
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

func (b *backfill) read(ctx context.Context, p progress, blocks uint64, at watcher.Position) (chunk, error) {
	select {
	case b.reads <- struct{}{}:
		defer func() { <-b.reads }()
	case <-ctx.Done():
		return chunk{}, ctx.Err()
	}
	logs, err := b.Chain.LogsInRange(ctx, p.Next, p.Next+blocks-1, p.Contracts)
	found := completeBlocks(logs, p.Next, p.Next+blocks)
	switch {
	case err != nil && blocks == 1: // One block may have more logs than the node gives in an answer.
		if found.logs, err = b.fromReceipts(ctx, p.Next, p.Contracts); err != nil {
			return chunk{}, err
		}
	case err != nil:
		return chunk{}, err
	case len(found.logs) == len(logs) && b.Chain.MayBeCapped(len(logs)):
		// A node that keeps no receipts is believed, or the watch would never get on.
		if all, err := b.fromReceipts(ctx, p.Next, p.Contracts); len(all) > len(logs) {
			found.logs = all
		} else if errors.Is(err, chain.ErrUnavailable) || chain.Classify(err) == chain.ClassRate {
			return chunk{}, err
		}
	}
	b.width.answered(blocks, len(logs))
	return found, b.verify(ctx, found, at)
}

// completeBlocks cuts an answer for the blocks from up to end where it may be incomplete,
// since some nodes stop at a count and say nothing. It always gains at least one block.
func completeBlocks(logs []types.Log, from, end uint64) chunk {
	if len(logs) == 0 {
		return chunk{end: end}
	}
	end = max(from+1, logs[min(len(logs)-1, chunkLogs)].BlockNumber)
	if i := slices.IndexFunc(logs, func(log types.Log) bool { return log.BlockNumber >= end }); i >= 0 {
		logs = logs[:i]
	}
	return chunk{logs: logs, end: end}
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
func (b *backfill) verify(ctx context.Context, found chunk, at watcher.Position) error {
	var (
		numbers []uint64
		unsure  []*types.Log
	)
	w := b.watches.named(b.name)
	for i := range found.logs {
		if log := &found.logs[i]; log.BlockNumber > at.Final.Number || log.BlockTimestamp == 0 || log.Removed {
			if _, is := w.match(log); is == wanted {
				numbers, unsure = append(numbers, log.BlockNumber), append(unsure, log)
			}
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
