package ocxbook

import (
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/store"
)

// View returns an entry as the API shows it at a chain time, without its contents.
func View(tx store.Tx, e Entry, now uint64) client.RecordedAttestation {
	view := client.RecordedAttestation{
		ID: wire.Hash(e.ID), Subject: e.Subject.String(), Type: Name(tx, e.Type), TypeHash: wire.Hash(e.Type), Issuer: wire.Address(e.Issuer),
		Status: e.Status(now), IssuedAt: e.IssuedAt, ExpiresAt: e.ExpiresAt, Block: e.Position.Block(), LogIndex: e.Position.LogIndex(),
	}
	if e.Revoked != nil {
		view.RevokedAt = e.Revoked.Time
	}
	if next, ok := Successor(tx, e); ok {
		view.ReplacedBy = wire.Hash(next.ID)
	}
	return view
}
