package chain

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/base/adaptive"
)

const (
	// MaxScanBlocks is the most blocks that one scan takes.
	MaxScanBlocks = 100_000
	// LogsPerScan is about the most logs that one scan returns. Each may change several pages
	// of a large store, which stay in memory until the commit: some 25 KB a log.
	LogsPerScan = 1_000

	firstQueryWidth = 2_000
	// minScanBlocks is about the shortest scan that is worth its caller's checks. Narrower queries share a scan.
	minScanBlocks = 64
)

// LogScanner reads the logs of a range of blocks from a node that may limit ranges, in any words,
// and may cut an answer short without a word. It is for one goroutine.
//
// It does not check that the logs are of one chain: compare their block hashes with headers.
type LogScanner struct {
	// OnReceipts is told that a block's receipts were read to check an answer: how many logs the
	// answer lacked, or why they could not be read. If it returns nil, the scan goes on. By default
	// a node that keeps no receipts is believed, or no scan would get past that block.
	OnReceipts func(ctx context.Context, block uint64, recovered int, err error) error
	// Topics, if set, has the node leave out the other logs.
	Topics Topics

	client *Client
	// width is the most blocks in one eth_getLogs.
	width   *adaptive.Limit[uint64]
	queries int
	// lastBusy is the last block that Complete was given, and probedAt when it last looked for a larger answer.
	lastBusy uint64
	probedAt time.Time
}

// NewLogScanner returns a scanner that knows nothing of the node's limits yet.
func (c *Client) NewLogScanner() *LogScanner {
	return &LogScanner{client: c, width: adaptive.New[uint64](firstQueryWidth, MaxScanBlocks), OnReceipts: failIfUnreachable}
}

func failIfUnreachable(_ context.Context, _ uint64, _ int, err error) error {
	if errors.Is(err, ErrUnavailable) || Classify(err) == ClassRate {
		return err
	}
	return nil
}

// Span returns how many blocks the next scan should take at most.
func (s *LogScanner) Span() uint64 {
	width := s.width.Size()
	return width * max(1, minScanBlocks/width)
}

// Scan returns, in order, all the contracts' logs from the first of the blocks through one that it
// names. It stops early if there are many logs or a later query fails, and it leaves the last of
// several blocks out unless that is known to have none. After an error, ask for fewer blocks.
//
// Only an empty answer is believed to be complete. After any other it asks again from the last log's block.
func (s *LogScanner) Scan(ctx context.Context, blocks BlockRange, contracts []common.Address) (logs []types.Log, through uint64, err error) {
	pending := blocks.split(s.width.Size())
	// The first query goes alone. It shows whether the node takes the width, and how dense the logs are.
	for size := 1; len(pending) > 0 && len(logs) < LogsPerScan; size = 1 + LogsPerScan/(1+len(logs)) {
		if pending[0].From == blocks.To && blocks.From < blocks.To {
			break
		}
		batch := pending[:min(size, len(pending))]
		var answers [][]types.Log
		if answers, err = s.query(ctx, batch, contracts); err != nil {
			break
		}
		var again []BlockRange
		for i, asked := range batch {
			whole, next := wholeBlocks(asked, answers[i])
			if next == asked.From && (next < blocks.To || blocks.From == blocks.To) { // The same question would get the same answer.
				if whole, err = s.Complete(ctx, answers[i], contracts); err != nil {
					return nil, 0, err
				}
				next++
			}
			logs = append(logs, whole...)
			if next <= asked.To {
				again = append(again, BlockRange{next, asked.To})
			}
		}
		pending = append(again, pending[len(batch):]...)
	}
	s.adjustWidth(ctx, blocks.length(), len(logs), err)
	through = blocks.To
	if len(pending) > 0 {
		if pending[0].From == blocks.From {
			return nil, 0, err
		}
		through = pending[0].From - 1
	}
	logs = slices.DeleteFunc(logs, func(log types.Log) bool { return log.BlockNumber > through })
	slices.SortStableFunc(logs, func(a, b types.Log) int { return cmp.Compare(a.BlockNumber, b.BlockNumber) })
	return logs, through, nil
}

func (s *LogScanner) query(ctx context.Context, ranges []BlockRange, contracts []common.Address) ([][]types.Log, error) {
	s.queries += len(ranges)
	return s.client.logsInRanges(ctx, ranges, logFilter{Addresses: contracts, Topics: s.Topics})
}

// wholeBlocks returns an answer's logs up to the block in which it may have been cut, and that block.
func wholeBlocks(asked BlockRange, answer []types.Log) (whole []types.Log, next uint64) {
	if len(answer) == 0 {
		return nil, asked.To + 1
	}
	next = answer[len(answer)-1].BlockNumber
	return answer[:slices.IndexFunc(answer, func(log types.Log) bool { return log.BlockNumber == next })], next
}

// adjustWidth learns from how a scan of that length ended.
func (s *LogScanner) adjustWidth(ctx context.Context, length uint64, logs int, err error) {
	switch {
	case ctx.Err() != nil, errors.Is(err, ErrNotFound), Classify(err) == ClassRate:
		// Narrower queries find no missing block, and make a rate limit worse.
	case err != nil, logs > LogsPerScan && length > minScanBlocks:
		s.width.Halve(length)
	case logs <= LogsPerScan/2, s.width.Size() < minScanBlocks:
		s.width.Succeeded(length)
	}
}

// Complete takes an answer, just received, with the contracts' logs of one block. If the node may
// have cut it short, it makes it good from the block's receipts.
func (s *LogScanner) Complete(ctx context.Context, answer []types.Log, contracts []common.Address) ([]types.Log, error) {
	if !s.mayBeCapped(ctx, answer, contracts) {
		return answer, nil
	}
	all, err := s.client.BlockLogs(ctx, answer[0].BlockHash)
	all = slices.DeleteFunc(all, func(log types.Log) bool {
		return !slices.Contains(contracts, log.Address) || !s.Topics.selects(&log)
	})
	recovered := max(0, len(all)-len(answer))
	if recovered > 0 {
		answer = all
	}
	return answer, s.OnReceipts(ctx, answer[0].BlockNumber, recovered, err)
}

func (r BlockRange) length() uint64 { return r.To - r.From + 1 }

func (r BlockRange) split(width uint64) (parts []BlockRange) {
	for from := r.From; from <= r.To; from += width {
		parts = append(parts, BlockRange{from, min(from+width-1, r.To)})
	}
	return parts
}
