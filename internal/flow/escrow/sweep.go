package escrow

import (
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// rereadAfter is how often a page of the trades with open payments is read again on a
	// moving chain, in case the node left out a log.
	rereadAfter   = time.Minute
	tradesPerPage = 256
)

// sweep goes round the active trades, a page at a time. It does not rest between pages after
// a start, a reorg or a new threshold, since those can change any verdict.
type sweep struct {
	// next is the first key of the next page, and nil at the start of a round.
	next []byte
	// hurriedRounds is how many rounds must end before it rests again.
	hurriedRounds int
	// The rest is as of the last page.
	readAt    time.Time
	position  watcher.Position
	threshold thresholdAt
}

// nextPage returns the trades that are due to be read, and the sweep as it is once they have been.
func (s sweep) nextPage(tx store.Tx, now time.Time) (ids []common.Hash, after sweep, due bool) {
	at, limit := watcher.PositionIn(tx), thresholdIn(tx)
	switch {
	case s.readAt.IsZero(), at.Reorgs != s.position.Reorgs, limit != s.threshold:
		if s.hurriedRounds = 1; s.next != nil {
			s.hurriedRounds++ // Starting over at each reorg might never reach the last trades.
		}
	case s.hurriedRounds > 0:
	case at.Head == s.position.Head, now.Sub(s.readAt) <= rereadAfter, !active.Any(tx, store.Range{}):
		return nil, s, false
	}
	if ids, s.next = pageOf(tx, active, s.next); s.next == nil && s.hurriedRounds > 0 {
		s.hurriedRounds--
	}
	s.readAt, s.position, s.threshold = now, at, limit
	return ids, s, true
}

// pageOf returns a page of a set of trades, and the key after it, if any.
func pageOf(tx store.Tx, set store.Set, from []byte) (ids []common.Hash, next []byte) {
	for key := range set.Scan(tx, store.Range{From: from}) {
		if len(ids) == tradesPerPage {
			return ids, slices.Clone(key)
		}
		ids = append(ids, common.BytesToHash(key))
	}
	return ids, nil
}
