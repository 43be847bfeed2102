package watch

import (
	"fmt"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/store"
)

// add stores the next notice, about a block of that day of January 2026.
func (b *bench) add(watch string, day int) {
	cursor, _ := lastCursor.Get(b.tx)
	cursor++
	mined := time.Date(2026, time.January, day, 23, 59, 59, 0, time.UTC)
	notices.Put(b.tx, store.Number(cursor), Notice{Cursor: cursor, Event: Event{Watch: watch, BlockTime: uint64(mined.Unix())}})
	noticesByWatch.Add(b.tx, noticeKey(watch, cursor))
	lastCursor.Put(b.tx, cursor)
}

func days(from, to string) intent.Period {
	return flow.ReadPeriod(field.FromText(map[string]string{"from": from, "to": to}))
}

func (b *bench) wantPage(q query, want string) {
	b.t.Helper()
	page := q.page(b.tx)
	var cursors []uint64
	for _, n := range page.Events {
		cursors = append(cursors, n.Cursor)
	}
	if got := fmt.Sprint(cursors) + page.Next; got != want {
		b.t.Errorf("%+v gives the cursors and next %s; want %s", q, got, want)
	}
}

func TestPagesGoEitherWayAndKeepToAPeriod(t *testing.T) {
	onBench(t, func(b *bench) {
		// The last comes from a backfill, and so is out of the order of time.
		for i, day := range []int{1, 2, 3, 4, 2} {
			b.add([]string{"w", "x"}[i%2], day)
		}
		b.wantPage(query{limit: 2}, "[1 2]2")
		b.wantPage(query{limit: 2, after: 3}, "[4 5]")
		b.wantPage(query{limit: 2, newest: true}, "[5 4]4")
		b.wantPage(query{limit: 9, newest: true, after: 4}, "[3 2 1]")
		b.wantPage(query{limit: 9, newest: true, after: 1}, "[]")
		b.wantPage(query{limit: 9, newest: true, watch: "w"}, "[5 3 1]")
		b.wantPage(query{limit: 9, newest: true, watch: "x", after: 4}, "[2]")
		b.wantPage(query{limit: 9, period: days("2026-01-02", "2026-01-03")}, "[2 3 5]")
		b.wantPage(query{limit: 1, period: days("2026-01-02", "2026-01-02"), newest: true, after: 5}, "[2]2")

		prunedTo.Put(b.tx, prefix(""), 3)
		if b.checkQuery(b.tx, query{after: 2}) == nil || b.checkQuery(b.tx, query{after: 2, newest: true}) != nil {
			t.Error("a cursor must expire for those who read oldest first, and only for them")
		}
	})
}

func TestAPeriodIsSoughtAPartAtATime(t *testing.T) {
	onBench(t, func(b *bench) {
		for range pageNotices {
			b.add("w", 1)
		}
		b.add("w", 2)
		second := days("2026-01-02", "2026-01-02")
		b.wantPage(query{limit: 9, period: second}, fmt.Sprint("[]", pageNotices))
		b.wantPage(query{limit: 9, period: second, after: pageNotices}, fmt.Sprint([]int{pageNotices + 1}))
	})
}
