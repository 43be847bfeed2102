package watch

import (
	"context"
	"iter"
	"math"
	"strconv"
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/store"
)

// A page ends early once this much has been read for it: a contract chooses how large its
// arguments are, and no index says which notices lie outside a period.
const (
	pageBytes   = 4 << 20
	pageNotices = 10_000
)

// Page is a part of the notices.
type Page struct {
	Events []Notice `json:"events"`
	// Next is the cursor of the last notice that was read if more follow, and otherwise empty.
	Next string `json:"next"`
}

// query selects notices. An empty watch means all watches, and an after of 0 the first page.
type query struct {
	watch  string
	after  uint64
	newest bool
	// period goes by the time of the event's block.
	period intent.Period
	limit  int
}

func (s *service) list(ctx context.Context, r flow.Request) (page Page, err error) {
	q := query{newest: flow.ReadNewest(r.Query), period: flow.ReadPeriod(r.Query), limit: flow.ReadLimit(r.Query)}
	if r.Query.Has("watch") {
		q.watch = r.Query.String("watch")
	}
	if r.Query.Has("after") {
		q.after = r.Query.Uint("after", math.MaxInt64)
	}
	if err := r.Query.Err(); err != nil {
		return Page{}, err
	}
	err = s.Store.View(ctx, func(tx store.Tx) error {
		if err := s.checkQuery(tx, q); err != nil {
			return err
		}
		page = q.page(tx)
		return nil
	})
	return page, err
}

func (q query) page(tx store.Tx) Page {
	page := Page{Events: []Notice{}}
	var (
		read, size int
		last       uint64
	)
	for key := range q.keys(tx) {
		if len(page.Events) == q.limit || read == pageNotices || size > pageBytes {
			page.Next = strconv.FormatUint(last, 10)
			break
		}
		n, _ := notices.Get(tx, store.Number(store.LastNumber(key)))
		read, size, last = read+1, size+len(n.Args), n.Cursor
		if q.period.Contains(time.Unix(int64(n.BlockTime), 0)) {
			n.ChainID = store.ChainID(tx)
			page.Events = append(page.Events, n)
		}
	}
	return page
}

// checkQuery refuses what would silently miss notices.
func (s *service) checkQuery(tx store.Tx, q query) error {
	last, _ := lastCursor.Get(tx)
	switch {
	case len(s.watches) == 0 && last == 0:
		return flow.Needs(s.watches.Needs())
	case q.watch != "" && !s.knows(tx, q.watch):
		return flow.Refuse(flow.NotFound, "NOT_FOUND", "no watch is named %s", field.Quote(q.watch))
	case q.after > last:
		return flow.Refuse(flow.Conflict, "CURSOR_UNKNOWN", "the newest cursor is %d, so %d is from another database, or from after its backup", last, q.after)
	}
	// Newest first, the list just ends where retention has cut it.
	if pruned, _ := prunedTo.Get(tx, prefix(q.watch)); !q.newest && 0 < q.after && q.after < pruned {
		return flow.Refuse(flow.Conflict, "CURSOR_EXPIRED", "store.retention has removed events after cursor %d; go on from %d to get those that are left", q.after, pruned)
	}
	return nil
}

// knows reports whether the config has a watch, or once had it.
func (s *service) knows(tx store.Tx, name string) bool {
	return s.watches.named(name) != nil || namePattern.MatchString(name) && store.Set(progresses).Has(tx, []byte(name))
}

// keys yields keys that end in the cursors of the notices to read, in the query's order.
func (q query) keys(tx store.Tx) iter.Seq[[]byte] {
	set, start := store.Set(notices), []byte(nil)
	if q.watch != "" {
		set, start = noticesByWatch, prefix(q.watch)
	}
	from, to := q.after+1, uint64(math.MaxUint64)
	if q.newest && q.after > 0 {
		from, to = 0, q.after
	}
	return set.Scan(tx, store.Range{From: store.Key(start, store.Number(from)), To: store.Key(start, store.Number(to)), Reverse: q.newest})
}
