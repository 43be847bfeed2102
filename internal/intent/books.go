package intent

import (
	"bytes"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// prunedPeriod covers the dates of all the entries that retention has removed.
	prunedPeriod = store.Cell[Period]("intent.pruned")
	// unbookedUntil is when a database was upgraded from a format that kept no fees.
	unbookedUntil = store.Cell[time.Time]("intent.unbooked")
)

// Entry is a line of the books: an intent or an overhead.
type Entry struct {
	Date     time.Time
	Intent   *Intent
	Overhead *Overhead
	// Key is the entry's place among the others.
	Key []byte
}

// Entries returns, by date, up to limit of a period's entries that follow the one with the key after.
func Entries(tx store.Tx, period Period, after []byte, limit int) (entries []Entry) {
	keys := period.KeysAfter(after)
	for in := range indexed(tx, byDate, keys) {
		if entries = append(entries, Entry{Date: in.Date(), Intent: in, Key: store.Key(timeKey(in.Date()), in.ID[:])}); len(entries) == limit {
			break
		}
	}
	most := len(entries) + limit
	for key, overhead := range overheads.Scan(tx, keys) {
		if entries = append(entries, Entry{Date: timeIn(key), Overhead: &overhead, Key: store.Key(key)}); len(entries) == most {
			break
		}
	}
	slices.SortFunc(entries, func(a, b Entry) int { return bytes.Compare(a.Key, b.Key) })
	return entries[:min(limit, len(entries))]
}

// Gaps says what the books lack for a period. Each time is zero if the period is not affected.
type Gaps struct {
	// PrunedUntil is the end of the dates whose entries retention has removed.
	PrunedUntil time.Time
	// UnbookedUntil is the end of the time in which no fees were recorded.
	UnbookedUntil time.Time
}

// GapsIn returns what the books lack for a period.
func GapsIn(tx store.Tx, period Period) (gaps Gaps) {
	if pruned, ok := prunedPeriod.Get(tx); ok && (pruned.Contains(period.From) || period.Contains(pruned.From)) {
		gaps.PrunedUntil = pruned.To
	}
	if until, _ := unbookedUntil.Get(tx); period.From.Before(until) {
		gaps.UnbookedUntil = until
	}
	return gaps
}

func recordPruned(tx store.Tx, date time.Time) {
	pruned, ok := prunedPeriod.Get(tx)
	if !ok || date.Before(pruned.From) {
		pruned.From = date
	}
	if !date.Before(pruned.To) {
		pruned.To = date.Add(time.Millisecond)
	}
	prunedPeriod.Put(tx, pruned)
}
