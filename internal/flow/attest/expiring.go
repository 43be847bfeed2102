package attest

import (
	"context"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxbook"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	alertExpiring flow.AlertName = "expiring"
	// expiryAlertedAt is the chain time of the last such alert.
	expiryAlertedAt = store.Cell[uint64]("attest.expiry-alerted")
	day             = 24 * 60 * 60
)

// expiryWatch warns once a day of our attestations that are about to expire.
type expiryWatch struct {
	*Flow
	last      expiring
	restUntil time.Time
}

// expiring sums up the attestations that expire within the notice and have no successor.
type expiring struct {
	count int
	first uint64
}

func (w *expiryWatch) step(ctx context.Context) (more bool, _ error) {
	began := time.Now()
	if began.Before(w.restUntil) {
		return false, nil
	}
	var now uint64
	found, err := store.Read(ctx, w.Store, func(tx store.Tx) expiring {
		at := watcher.PositionIn(tx)
		now = max(at.Head.Time, w.Chain.Now())
		last, _ := expiryAlertedAt.Get(tx)
		if !at.CaughtUp || max(now, last)-min(now, last) < day {
			return expiring{}
		}
		return w.expiringAt(tx, now)
	})
	// Waiting for the count to stand keeps the first rows of an import from using up the day's alert.
	stands := found == w.last
	w.last, w.restUntil = found, began.Add(max(2*time.Second, 100*time.Since(began)))
	if err != nil || found.count == 0 || !stands {
		return false, err
	}
	return false, w.Store.Update(ctx, func(tx store.Tx) error {
		expiryAlertedAt.Put(tx, now)
		until := dateOf(now + uint64(w.ExpiryNotice.Seconds()) + day)
		w.Alert(tx, flow.Alert{Name: alertExpiring, About: dateOf(now), Message: fmt.Sprintf(
			"%d of our attestations will soon expire with no successor, the first on %s: see `sigrelay attestations list --status valid --expires-before %s`",
			found.count, dateOf(found.first), until)})
		return nil
	})
}

func (w *expiryWatch) expiringAt(tx store.Tx, now uint64) (found expiring) {
	filter := ocxbook.Filter{Status: client.AttestationValid, Now: now, ExpiresBefore: now + uint64(w.ExpiryNotice.Seconds()) + 1}
	for filter.Issuer = range w.ourIssuers() {
		for e := range ocxbook.Matching(tx, filter) {
			if _, renewed := ocxbook.Successor(tx, e); renewed {
				continue
			}
			if found.count++; found.count == 1 || e.ExpiresAt < found.first {
				found.first = e.ExpiresAt
			}
		}
	}
	return found
}

func (o Options) ourIssuers() map[common.Address]bool {
	ours := map[common.Address]bool{}
	if o.Key != nil {
		ours[o.Key.Address()] = true
	}
	for _, former := range o.former {
		ours[former.Key.Address()] = true
	}
	return ours
}

// dateOf spells a chain time's UTC day. The registry takes times that no calendar reaches.
func dateOf(chainTime uint64) string {
	return time.Unix(int64(min(chainTime, 1<<37)), 0).UTC().Format(time.DateOnly)
}
