package credit

import (
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// recheckTimers holds, by chain time, the subjects whose heartbeat is due or whose issued payloads expire.
const recheckTimers = store.Set("credit.wakes")

func scheduleRecheck(tx store.Tx, subject ocx.Subject, at uint64) {
	if key := store.Key(store.Number(at), subject.Bytes()); !recheckTimers.Has(tx, key) {
		recheckTimers.Add(tx, key)
	}
}

func fireRechecks(tx store.Tx, now uint64) {
	for key := range recheckTimers.Scan(tx, store.UpTo(now)) {
		subject := ocx.SubjectFromBytes(key[8:])
		dropExpiredPayloads(tx, subject, now)
		markDirty(tx, subject)
		recheckTimers.Delete(tx, key)
	}
}

func (f *Flow) scheduleHeartbeat(tx store.Tx, subject ocx.Subject, committedAt uint64) {
	if f.Heartbeat > 0 {
		scheduleRecheck(tx, subject, committedAt+seconds(f.Heartbeat))
	}
}

func (f *Flow) heartbeatDue(stored committed, now uint64) bool {
	return f.Heartbeat > 0 && stored.updatedAt != 0 && stored.updatedAt+seconds(f.Heartbeat) <= now
}

// seconds rounds up, since the chain's clock has nothing finer.
func seconds(d time.Duration) uint64 { return uint64((max(d, 0) + time.Second - 1) / time.Second) }
