package intent

import (
	"bytes"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Period is the time from From up to, but not including, To. A zero bound is open.
type Period struct {
	From time.Time `json:"from"`
	To   time.Time `json:"to"`
}

// Contains reports whether a time is in the period.
func (p Period) Contains(at time.Time) bool {
	return !at.Before(p.From) && (p.To.IsZero() || at.Before(p.To))
}

// keys selects the keys that start with a [timeKey] in the period.
func (p Period) keys() (keys store.Range) {
	if !p.From.IsZero() {
		keys.From = timeKey(p.From)
	}
	if !p.To.IsZero() {
		keys.To = timeKey(p.To)
	}
	return keys
}

// KeysAfter selects the keys that start with a [store.Number] of milliseconds in the period, and follow after.
func (p Period) KeysAfter(after []byte) store.Range {
	keys := p.keys()
	if next := store.Key(after, []byte{0}); bytes.Compare(next, keys.From) > 0 {
		keys.From = next
	}
	return keys
}

func timeKey(at time.Time) []byte { return store.Number(uint64(max(0, at.UnixMilli()))) }

func timeIn(key []byte) time.Time { return time.UnixMilli(int64(store.FirstNumber(key))).UTC() }

const day = 24 * time.Hour

// idsByDay holds the first and last id given on each UTC day.
const idsByDay = store.Table[dayOfIDs]("intent.days")

type dayOfIDs struct {
	idRange
	// Leads are the least and the most milliseconds by which the time in an id was ahead of the clock,
	// as it is once the clock has stepped back. Formats before 6 lack them.
	Leads []int64 `json:"leads,omitempty"`
}

type idRange struct {
	First ID `json:"first"`
	Last  ID `json:"last"`
}

func (r idRange) including(id ID) idRange {
	if r.First == (ID{}) || bytes.Compare(id[:], r.First[:]) < 0 {
		r.First = id
	}
	if bytes.Compare(id[:], r.Last[:]) > 0 {
		r.Last = id
	}
	return r
}

// idTimeShift takes the 48 bits of milliseconds out of an id's first eight bytes.
const idTimeShift = 16

func firstIDAt(milliseconds int64) (id ID) {
	copy(id[:], store.Number(uint64(min(max(0, milliseconds), 1<<48-1))<<idTimeShift))
	return id
}

func recordDay(tx store.Tx, in *Intent) {
	key := timeKey(in.CreatedAt.Truncate(day))
	ids, _ := idsByDay.Get(tx, key)
	ids.Leads = append(ids.Leads, int64(store.FirstNumber(in.ID[:])>>idTimeShift)-in.CreatedAt.UnixMilli())
	idsByDay.Put(tx, key, dayOfIDs{ids.including(in.ID), []int64{slices.Min(ids.Leads), slices.Max(ids.Leads)}})
}

// idsOf returns a range that has every intent accepted in the period.
func idsOf(tx store.Tx, p Period) (ids idRange) {
	if p == (Period{}) {
		return idRange{Last: uuid.Max}
	}
	for _, ofDay := range idsByDay.Scan(tx, Period{p.From.Truncate(day), p.To}.keys()) {
		if ofDay.Leads != nil {
			ofDay.First = slices.MaxFunc([]ID{ofDay.First, firstIDAt(p.From.UnixMilli() + ofDay.Leads[0])}, CompareIDs)
		}
		if ofDay.Leads != nil && !p.To.IsZero() {
			ofDay.Last = slices.MinFunc([]ID{ofDay.Last, firstIDAt(p.To.UnixMilli() + ofDay.Leads[1] + 1)}, CompareIDs)
		}
		if CompareIDs(ofDay.First, ofDay.Last) <= 0 {
			ids = ids.including(ofDay.First).including(ofDay.Last)
		}
	}
	return ids
}

// CompareIDs puts ids in the order in which their intents were accepted.
func CompareIDs(a, b ID) int { return bytes.Compare(a[:], b[:]) }

// minedByMinute counts the stored intents that have landed, by the minute of their [Intent.Date].
const minedByMinute = store.Table[int]("intent.mined")

func countMined(tx store.Tx, minute time.Time, change int) {
	if minute.IsZero() {
		return
	}
	if n, _ := minedByMinute.Get(tx, timeKey(minute)); n+change > 0 {
		minedByMinute.Put(tx, timeKey(minute), n+change)
	} else {
		minedByMinute.Delete(tx, timeKey(minute))
	}
}

// Throughput returns how many intents were mined in each of so many steps from start. Both
// must be whole minutes.
func Throughput(tx store.Tx, start time.Time, step time.Duration, steps int) []int {
	mined := make([]int, steps)
	for key, n := range minedByMinute.Scan(tx, Period{start, start.Add(step * time.Duration(steps))}.keys()) {
		mined[timeIn(key).Sub(start)/step] += n
	}
	return mined
}
