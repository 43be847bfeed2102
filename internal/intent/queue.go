package intent

import (
	"iter"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// queueClass divides a sender's queue. Its values are stored.
type queueClass byte

const (
	classUrgent queueClass = iota
	classRoutine
	classStalled
)

func classOf(urgent bool) queueClass {
	if urgent {
		return classUrgent
	}
	return classRoutine
}

func (in *Intent) queueClass() queueClass {
	if in.Stalled {
		return classStalled
	}
	return classOf(in.Urgent)
}

// queuePrefix sorts first tries before retries, so that intents which keep
// failing cannot crowd out the rest.
func queuePrefix(from common.Address, class queueClass, retryAt time.Time) []byte {
	var due uint64
	if !retryAt.IsZero() {
		due = uint64(retryAt.UnixMilli())
	}
	return store.Key(from[:], []byte{byte(class)}, store.Number(due))
}

// Due yields the lane of each queued intent of one priority that may be tried now, and is not
// stalled: of those bound to the account from or, given the zero address, of the rest.
func Due(tx store.Tx, from common.Address, urgent bool, now time.Time) iter.Seq[Lane] {
	return due(tx, from, classOf(urgent), now)
}

// DueStalled is [Due] for the stalled intents. Those that have waited longest come first.
func DueStalled(tx store.Tx, from common.Address, now time.Time) iter.Seq[Lane] {
	return due(tx, from, classStalled, now)
}

func due(tx store.Tx, from common.Address, class queueClass, now time.Time) iter.Seq[Lane] {
	keys := store.Range{From: queuePrefix(from, class, time.Time{}), To: store.Prefix(queuePrefix(from, class, now)).To}
	return func(yield func(Lane) bool) {
		for _, lane := range tx.Scan(store.Bucket(queue), keys) {
			if !yield(Lane(lane)) {
				return
			}
		}
	}
}

// NextDue returns the first time after now at which a queued intent falls due, or latest if that is sooner.
func NextDue(tx store.Tx, now, latest time.Time) time.Time {
	for prefix := range queue.Prefixes(tx, common.AddressLength+1) {
		for key := range queue.Scan(tx, dueAfter(prefix, now)) {
			if at := time.UnixMilli(int64(store.FirstNumber(key[len(prefix):]))); at.Before(latest) {
				latest = at
			}
			break
		}
	}
	return latest
}

func dueAfter(prefix []byte, now time.Time) store.Range {
	return store.Range{From: store.Key(prefix, store.Number(uint64(now.UnixMilli())+1)), To: store.Prefix(prefix).To}
}

// PostponedAfter yields the waiting intents that were last saved after now, by a clock that has since been set back.
func PostponedAfter(tx store.Tx, now time.Time) iter.Seq[*Intent] {
	return func(yield func(*Intent) bool) {
		for prefix := range queue.Prefixes(tx, common.AddressLength+1) {
			for in := range indexed(tx, queue, dueAfter(prefix, now)) {
				if in.UpdatedAt.After(now) && !yield(in) {
					return
				}
			}
		}
	}
}

// QueuedFor yields the queued intents whose From is wanted. It passes over each other
// sender's queue in one step.
func QueuedFor(tx store.Tx, wanted func(from common.Address) bool) iter.Seq[*Intent] {
	return func(yield func(*Intent) bool) {
		for from := range queue.Prefixes(tx, common.AddressLength) {
			if !wanted(common.Address(from)) {
				continue
			}
			for in := range indexed(tx, queue, store.Prefix(from)) {
				if !yield(in) {
					return
				}
			}
		}
	}
}
