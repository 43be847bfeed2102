package credit

import (
	"context"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// An expiry emits nothing, so each one gets a timer. A timer stays until its
// time is final, because a reorg can turn the chain's clock back.
const (
	expiries = store.Set("credit.expiries") // by chain time and subject
	// rungUntil is the chain time up to which timers have rung.
	rungUntil = store.Cell[uint64]("credit.rung-until")
	// timed holds the attestations whose expiry, if they have one, has a timer.
	timed = store.Set("credit.timed")
)

func watchExpiry(tx store.Tx, id common.Hash, subject ocx.Subject, expiresAt uint64) {
	timed.Add(tx, id[:])
	if expiresAt != 0 {
		expiries.Add(tx, store.Key(store.Number(expiresAt), subject.Bytes()))
	}
}

func fireExpiries(tx store.Tx, at watcher.Position) {
	if before, _ := rungUntil.Get(tx); at.Head.Time > before {
		suspectExpiring(tx, before, at.Head.Time)
		rungUntil.Put(tx, at.Head.Time)
	}
	for key := range expiries.Scan(tx, store.UpTo(at.Final.Time)) {
		expiries.Delete(tx, key)
	}
}

func rewindExpiries(tx store.Tx, at watcher.Position) {
	if before, _ := rungUntil.Get(tx); at.Head.Time < before {
		suspectExpiring(tx, at.Head.Time, before)
		rungUntil.Put(tx, at.Head.Time)
	}
}

func suspectExpiring(tx store.Tx, after, until uint64) {
	for key := range expiries.Scan(tx, store.Range{From: store.Above(after).From, To: store.UpTo(until).To}) {
		suspect(tx, ocx.SubjectFromBytes(key[8:]))
	}
}

// untimedEvidence holds attestations that count for a score but whose event we
// never saw, because it is older than the start block.
type untimedEvidence map[common.Hash]ocxcontract.Attestation

func (f *Flow) readUntimed(ctx context.Context, at chain.Block, evidence []common.Hash) (untimedEvidence, error) {
	ids, err := store.Read(ctx, f.Store, func(tx store.Tx) (ids []common.Hash) {
		for _, id := range evidence {
			if !timed.Has(tx, id[:]) {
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

// watch sets timers for those of the given attestations that lack one.
func (u untimedEvidence) watch(tx store.Tx, evidence []common.Hash) {
	for _, id := range evidence {
		a, ok := u[id]
		if !ok {
			continue
		}
		watchExpiry(tx, id, a.Subject, a.ExpiresAt)
		if rung, _ := rungUntil.Get(tx); a.ExpiresAt != 0 && a.ExpiresAt <= rung {
			suspect(tx, a.Subject) // it expired while we read
		}
	}
}
