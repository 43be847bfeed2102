package watch

import (
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

// prune forgets the oldest notices, and each event with its final notice.
func prune(tx store.Tx, cutoff time.Time, limit int) (count int) {
	for key, n := range notices.Scan(tx, store.Range{}) {
		if count == limit || !n.At.Before(cutoff) {
			break
		}
		count++
		notices.Delete(tx, key)
		noticesByWatch.Delete(tx, noticeKey(n.Watch, n.Cursor))
		if event, ok := announced.Get(tx, n.key()); ok && n.Status == Final && event.ID == n.ID && !unfinal.Has(tx, n.key()) {
			announced.Delete(tx, n.key())
			forgotten.Add(tx, n.forgottenKey())
		}
		prunedTo.Put(tx, prefix(n.Watch), n.Cursor)
		prunedTo.Put(tx, prefix(""), n.Cursor)
	}
	return count
}
