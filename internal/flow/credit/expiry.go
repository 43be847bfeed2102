package credit

import (
	"context"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow/ocxbook"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// An expiry emits nothing, so each one gets a timer. A timer stays until its
// time is final, because a reorg can turn the chain's clock back.
const (
	expiries = store.Set("credit.expiries") // by chain time and subject
	// expiriesFiredTo is the chain time up to which expiry timers have fired.
	expiriesFiredTo = store.Cell[uint64]("credit.rung-until")
	// expiryScheduled holds the attestations whose expiry, if they have one, has a timer.
	expiryScheduled = store.Set("credit.timed")
)

func scheduleExpiry(tx store.Tx, id common.Hash, subject ocx.Subject, expiresAt uint64) {
	if !isScheduled(tx, id) {
		expiryScheduled.Add(tx, id[:])
	}
	if expiresAt != 0 {
		expiries.Add(tx, store.Key(store.Number(expiresAt), subject.Bytes()))
	}
}

// isScheduled needs no mark for an attestation that the book knows never to expire.
func isScheduled(tx store.Tx, id common.Hash) bool {
	if expiryScheduled.Has(tx, id[:]) {
		return true
	}
	e, known := ocxbook.Get(tx, id)
	return known && e.ExpiresAt == 0
}

func fireExpiries(tx store.Tx, at watcher.Position) {
	if before, _ := expiriesFiredTo.Get(tx); at.Head.Time > before {
		markExpiringDirty(tx, before, at.Head.Time)
		expiriesFiredTo.Put(tx, at.Head.Time)
	}
	for key := range expiries.Scan(tx, store.UpTo(at.Final.Time)) {
		expiries.Delete(tx, key)
	}
}

func rewindExpiries(tx store.Tx, at watcher.Position) {
	if before, _ := expiriesFiredTo.Get(tx); at.Head.Time < before {
		markExpiringDirty(tx, at.Head.Time, before)
		expiriesFiredTo.Put(tx, at.Head.Time)
	}
}

func markExpiringDirty(tx store.Tx, after, until uint64) {
	for key := range expiries.Scan(tx, store.Range{From: store.Above(after).From, To: store.UpTo(until).To}) {
		markDirty(tx, ocx.SubjectFromBytes(key[8:]))
	}
}

// unscheduledExpiries holds attestations that count for a score but whose event we
// never saw, because it is older than the start block.
type unscheduledExpiries map[common.Hash]ocxcontract.Attestation

func (f *Flow) readUnscheduled(ctx context.Context, at chain.Block, evidence []common.Hash) (unscheduledExpiries, error) {
	ids, err := store.Read(ctx, f.Store, func(tx store.Tx) (ids []common.Hash) {
		for _, id := range evidence {
			if !isScheduled(tx, id) {
				ids = append(ids, id)
			}
		}
		return ids
	})
	if err != nil {
		return nil, err
	}
	return ocxcontract.ReadAttestations(ctx, f.Chain, at, f.Contracts.Attestations, ids)
}

// schedule sets timers for those of the given attestations that lack one.
func (u unscheduledExpiries) schedule(tx store.Tx, evidence []common.Hash) {
	for _, id := range evidence {
		a, ok := u[id]
		if !ok {
			continue
		}
		scheduleExpiry(tx, id, a.Subject, a.ExpiresAt)
		if fired, _ := expiriesFiredTo.Get(tx); a.ExpiresAt != 0 && a.ExpiresAt <= fired {
			markDirty(tx, a.Subject) // it expired while we read
		}
	}
}
