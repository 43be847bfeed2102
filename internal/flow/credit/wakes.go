package credit

import (
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// wakes holds, by chain time, the subjects whose heartbeat is due or whose handouts end.
const wakes = store.Set("credit.wakes")

func wake(tx store.Tx, subject ocx.Subject, at uint64) {
	if key := store.Key(store.Number(at), subject.Bytes()); !wakes.Has(tx, key) {
		wakes.Add(tx, key)
	}
}

func fireWakes(tx store.Tx, now uint64) {
	for key := range wakes.Scan(tx, store.UpTo(now)) {
		subject := ocx.SubjectFromBytes(key[8:])
		dropEndedHandouts(tx, subject, now)
		suspect(tx, subject)
		wakes.Delete(tx, key)
	}
}

func (f *Flow) wakeForRenewal(tx store.Tx, subject ocx.Subject, committedAt uint64) {
	if f.Heartbeat > 0 {
		wake(tx, subject, committedAt+seconds(f.Heartbeat))
	}
}

func (f *Flow) needsRenewal(stored committed, now uint64) bool {
	return f.Heartbeat > 0 && stored.updatedAt != 0 && stored.updatedAt+seconds(f.Heartbeat) <= now
}

// seconds rounds up, since the chain's clock has nothing finer.
func seconds(d time.Duration) uint64 { return uint64((max(d, 0) + time.Second - 1) / time.Second) }
