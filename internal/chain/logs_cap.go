package chain

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

const (
	// fewLogs is taken to be below every node's cap, so that ordinary blocks are not checked again.
	fewLogs = 4
	// narrowRange is a range that every node takes.
	narrowRange = 5
	// largestTTL is how long a large answer proves that smaller ones are complete. A cap may be lowered.
	largestTTL = 10 * time.Minute
)

// largestAnswer is the most logs that an endpoint has lately given in one answer.
type largestAnswer struct {
	mu    sync.Mutex
	count int
	at    time.Time
}

func (l *largestAnswer) note(answers [][]types.Log) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, answer := range answers {
		if len(answer) >= l.count || time.Since(l.at) > largestTTL {
			l.count, l.at = len(answer), time.Now()
		}
	}
}

func (l *largestAnswer) is(count int) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.count == count
}

// mayBeCapped tells whether an answer of so many logs, just received, may be
// incomplete. Some nodes silently truncate eth_getLogs at a fixed count, and only a
// larger answer from the same endpoint shows that this count is not its cap.
func (c *Client) mayBeCapped(count int) bool {
	return count > fewLogs && slices.ContainsFunc(c.endpoints, func(e *endpoint) bool { return e.largest.is(count) })
}

// mayBeCapped tries to get that larger answer, by asking for a block's logs together with those of the last block
// that had any. If the node has no cap, that one query spares the receipts of many blocks.
func (s *LogScanner) mayBeCapped(ctx context.Context, answer []types.Log, contracts []common.Address) bool {
	if len(answer) == 0 {
		return false
	}
	both := BlockRange{s.lastBusy, answer[0].BlockNumber}
	s.lastBusy = both.To
	if s.client.mayBeCapped(len(answer)) && both.From < both.To && both.length() <= narrowRange && time.Since(s.probedAt) > largestTTL {
		s.probedAt = time.Now()
		if e, logs := s.client.active(), make([][]types.Log, 1); e != nil && e.ask(ctx, rangeRequest(both, logFilter{Addresses: contracts, Topics: s.Topics}, &logs[0])) == nil {
			e.largest.note(logs)
		}
	}
	return s.client.mayBeCapped(len(answer))
}
