package watcher

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Finality says which blocks can no longer be reorged.
type Finality struct {
	// Tag is "finalized" or "safe". If it is empty, Depth counts.
	Tag string
	// Depth is how many blocks must be on top of a final one.
	Depth uint64
}

// The tag is asked for after tagBlocks new blocks, or after tagPolls polls with
// at least one. So an idle chain costs nothing, and a busy one little. Where polls
// follow regular blocks, tagPacedWait stands in for tagPolls.
const (
	tagPacedWait = time.Minute
	tagBlocks    = 16
	tagPolls     = 10
)

var errNoFinality = errors.New("chain.finality")

// finality is the rule, and what the node last said about its tag.
type finality struct {
	Finality
	supported bool
	failing   bool
	tagged    chain.Block
	askedAt   chain.Block // The head at the time.
	askedWhen time.Time
}

// number returns the newest final block's, on a chain with the given head.
func (f *finality) number(head uint64) uint64 {
	if f.Tag == "" {
		return saturatingSub(head, f.Depth)
	}
	return min(head, f.tagged.Number)
}

// forget drops an answer that may be about another chain.
func (f *finality) forget() {
	f.tagged, f.askedAt, f.askedWhen = chain.Block{}, chain.Block{}, time.Time{}
}

func (f *finality) due(head chain.Block, wait time.Duration) bool {
	if f.Tag == "" || head == f.askedAt {
		return false
	}
	return head.Number >= f.askedAt.Number+tagBlocks || time.Since(f.askedWhen) >= wait
}

// refreshFinality asks for the tag if that is due. It returns the head, which
// on a fast chain the tagged block may have overtaken.
func (w *Watcher) refreshFinality(ctx context.Context, head chain.Header) (chain.Header, error) {
	f, wait := &w.finality, tagPolls*w.pollInterval
	if _, regular := w.chain.BlockDue(); regular && w.paced {
		wait = tagPacedWait
	}
	if !f.due(head.Block, wait) {
		return head, nil
	}
	tagged, err := w.fetchTaggedHeader(ctx)
	switch {
	case err == nil:
		if tagged.Number > head.Number {
			head = tagged
		}
		f.supported, f.tagged = true, tagged.Block
	case !f.supported || ctx.Err() != nil:
		return head, err
	case !f.failing && !isOutage(err):
		w.log.Warn("nothing becomes final until the node answers again", "error", err)
	}
	// An outage is no answer, or one that recurs in step with the questions could stop finality for good.
	if f.failing = err != nil; !isOutage(err) {
		f.askedAt, f.askedWhen = head.Block, time.Now()
	}
	return head, nil
}

func (w *Watcher) fetchTaggedHeader(ctx context.Context) (tagged chain.Header, err error) {
	name := w.finality.Tag
	tag, ok := map[string]chain.Tag{"finalized": chain.Finalized, "safe": chain.Safe}[name]
	if !ok {
		return tagged, fmt.Errorf(`%w is %q; set it to "finalized", "safe" or a number of blocks`, errNoFinality, name)
	}
	for range maxAttempts {
		if tagged, err = w.chain.Header(ctx, tag); err == nil || isOutage(err) || ctx.Err() != nil {
			return tagged, err
		}
	}
	return tagged, fmt.Errorf("%w is %q, but the node has no such block (%w); set it to a number of blocks", errNoFinality, name, err)
}

// finalAt returns the final block once the cursor is at the last of passed.
func (w *Watcher) finalAt(ctx context.Context, final chain.Block, passed []chain.Block, head uint64) (chain.Block, error) {
	number := min(w.finality.number(head), passed[len(passed)-1].Number)
	if number <= final.Number {
		return final, nil
	}
	ours, err := w.knownBlockAt(ctx, number, passed)
	tagged, known := w.finality.tagged, ours != chain.Block{}
	switch {
	case err != nil:
		return final, err
	case known && number == tagged.Number && ours.Hash != tagged.Hash:
		return final, nil // The tag is on another fork than the cursor, for now.
	case known:
		return ours, nil
	}
	// The block was passed in a range. It is ours only if the node that shows it also has the cursor.
	cursor := passed[len(passed)-1]
	headers, err := w.headers(ctx, []uint64{number, cursor.Number})
	switch {
	case isRefusal(err):
		return final, nil // It may be pruned. A later block will do.
	case err != nil:
		return final, err
	case headers[1].Hash != cursor.Hash, number == tagged.Number && headers[0].Hash != tagged.Hash, headers[0].Number <= final.Number:
		return final, nil
	}
	return headers[0].Block, nil
}

// knownBlockAt returns the block of that number from passed or from knownBlocks, or else a
// zero block.
func (w *Watcher) knownBlockAt(ctx context.Context, number uint64, passed []chain.Block) (chain.Block, error) {
	for _, block := range passed {
		if block.Number == number {
			return block, nil
		}
	}
	return store.Read(ctx, w.store, func(tx store.Tx) chain.Block {
		block, _ := knownBlocks.Get(tx, store.Number(number))
		return block
	})
}
