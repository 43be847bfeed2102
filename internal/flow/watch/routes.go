package watch

import (
	"context"
	"iter"
	"math"
	"strconv"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/store"
)

// pageBytes ends a page early, since a contract chooses how large its arguments are.
const pageBytes = 4 << 20

// Page is a part of the notices, oldest first.
type Page struct {
	Events []Notice `json:"events"`
	// Next is the last notice's cursor if more follow, and otherwise empty.
	Next string `json:"next"`
}

func (s *service) list(ctx context.Context, r flow.Request) (Page, error) {
	var (
		name  string
		after uint64
	)
	if r.Query.Has("watch") {
		name = r.Query.String("watch")
	}
	if r.Query.Has("after") {
		after = r.Query.Uint("after", math.MaxInt64)
	}
	limit := flow.ReadLimit(r.Query)
	if err := r.Query.Err(); err != nil {
		return Page{}, err
	}
	page := Page{Events: []Notice{}}
	err := s.Store.View(ctx, func(tx store.Tx) error {
		if err := s.checkQuery(tx, name, after); err != nil {
			return err
		}
		size := 0
		for key := range keysAfter(tx, name, after) {
			if len(page.Events) == limit || size > pageBytes {
				page.Next = strconv.FormatUint(page.Events[len(page.Events)-1].Cursor, 10)
				break
			}
			n, _ := notices.Get(tx, store.Number(store.LastNumber(key)))
			page.Events, size = append(page.Events, n), size+len(n.Args)
		}
		return nil
	})
	return page, err
}

// checkQuery refuses what would silently miss notices.
func (s *service) checkQuery(tx store.Tx, name string, after uint64) error {
	last, _ := lastCursor.Get(tx)
	switch {
	case len(s.watches) == 0 && last == 0:
		return flow.Needs(s.watches.Needs())
	case name != "" && !s.knows(tx, name):
		return flow.Refuse(flow.NotFound, "NOT_FOUND", "no watch is named %s", field.Quote(name))
	case after > last:
		return flow.Refuse(flow.Conflict, "CURSOR_UNKNOWN", "the newest cursor is %d, so %d is from another database, or from after its backup", last, after)
	}
	if pruned, _ := prunedTo.Get(tx, prefix(name)); 0 < after && after < pruned {
		return flow.Refuse(flow.Conflict, "CURSOR_EXPIRED", "store.retention has removed events after cursor %d; go on from %d to get those that are left", after, pruned)
	}
	return nil
}

// knows reports whether the config has a watch, or once had it.
func (s *service) knows(tx store.Tx, name string) bool {
	return s.watches.named(name) != nil || namePattern.MatchString(name) && store.Set(progresses).Has(tx, []byte(name))
}

// keysAfter yields keys that end in the cursors of one watch's notices, or of all for an empty name.
func keysAfter(tx store.Tx, name string, after uint64) iter.Seq[[]byte] {
	if name == "" {
		return store.Set(notices).Scan(tx, store.Above(after))
	}
	return noticesByWatch.Scan(tx, onward(name, noticeKey(name, after+1)))
}
