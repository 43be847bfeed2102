package chain

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/base/adaptive"
)

// LogSearch bounds [Client.FindLogs] on a node that will not search the whole chain at once.
type LogSearch struct {
	// From is the first block worth a query.
	From uint64
	// Brief keeps the search short, and leaves a provider's rate to a running daemon.
	Brief bool
}

// A brief search ends after so many queries, or so long.
const (
	briefQueries = 100
	briefTime    = 30 * time.Second
)

// Gap is the blocks that a search left out.
type Gap struct {
	BlockRange
	// Refusal is the node's error, or nil if the search was brief.
	Refusal error
}

func (g *Gap) String() string {
	text := fmt.Sprintf("blocks %d to %d were not searched", g.From, g.To)
	if g.Refusal != nil {
		text += ": " + g.Refusal.Error()
	}
	return text
}

// FindLogs returns a contract's logs that begin with the topics, in no order and perhaps
// with repeats. It is for events that are rare. Under a limit on ranges it works inwards from
// both ends, so that a short search covers the contract's deployment and its latest days.
func (c *Client) FindLogs(ctx context.Context, contract common.Address, topics []common.Hash, search LogSearch) ([]types.Log, *Gap, error) {
	head, err := c.Header(ctx, Latest)
	if err != nil {
		return nil, nil, err
	}
	asking, stop := WithRetries(ctx), func() {}
	if search.Brief {
		asking, stop = context.WithTimeout(asking, briefTime)
	}
	defer stop()
	f := logFinder{LogScanner: c.NewLogScanner(), contract: contract}
	f.Topics = slices.Collect(slices.Chunk(topics, 1))
	if f.read(asking, BlockRange{0, head.Number}) == nil {
		return f.logs, nil, nil
	}
	left := &Gap{BlockRange: BlockRange{min(search.From, head.Number), head.Number}}
	// Each end has its own width, since the older may be pruned. At 0 it is given up.
	widths := [2]uint64{left.length(), left.length()}
	for end := 0; widths != [2]uint64{} && (!search.Brief || f.queries < briefQueries); end = 1 - end {
		width := min(widths[end], left.length())
		if width == 0 {
			continue
		}
		asked := [2]BlockRange{{left.From, left.From + width - 1}, {left.To - width + 1, left.To}}[end]
		switch err := f.read(asking, asked); {
		case ctx.Err() != nil:
			return nil, nil, ctx.Err()
		case err != nil && asking.Err() != nil:
			return f.logs, left, nil
		case errors.Is(err, ErrUnavailable) && Classify(err) != ClassLogRange:
			left.Refusal = err
			return f.logs, left, nil
		case err != nil:
			if widths[end] = width / 2; width == 1 {
				left.Refusal = err
			}
		case asked == left.BlockRange:
			return f.logs, nil, nil
		case end == 0:
			left.From += width
		default:
			left.To -= width
		}
	}
	return f.logs, left, nil
}

type logFinder struct {
	*LogScanner
	contract common.Address
	logs     []types.Log
}

// read starts with one query for all the blocks, since what one end refuses says nothing of the other.
func (f *logFinder) read(ctx context.Context, r BlockRange) error {
	for r.From <= r.To {
		f.width = adaptive.New(r.length(), r.length())
		logs, through, err := f.Scan(ctx, r, []common.Address{f.contract})
		if err != nil {
			return err
		}
		f.logs, r.From = append(f.logs, logs...), through+1
	}
	return nil
}
