package credit

import (
	"slices"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// livePayloads holds, by subject, the payloads that callers may still submit.
const livePayloads = store.Table[issuedPayloads]("credit.live-handouts")

type issuedPayloads []issuedPayload

// issuedPayload sums up all the payloads that were signed for callers at one nonce. Times are the
// chain's.
type issuedPayload struct {
	Nonce         uint64 `json:"nonce"`
	HighestScore  uint16 `json:"highestScore"`
	ValidUntil    uint64 `json:"validUntil"`
	ReservedUntil uint64 `json:"reservedUntil"`
}

func livePayloadsOf(tx store.Tx, subject ocx.Subject) issuedPayloads {
	list, _ := livePayloads.Get(tx, subject.Bytes())
	return list
}

// with adds a payload. A nonce is reserved once, or asking again could keep a score from ever rising.
func (h issuedPayloads) with(next issuedPayload) issuedPayloads {
	i := slices.IndexFunc(h, func(old issuedPayload) bool { return old.Nonce == next.Nonce })
	if i < 0 {
		return append(h, next)
	}
	h[i].HighestScore, h[i].ValidUntil = max(h[i].HighestScore, next.HighestScore), max(h[i].ValidUntil, next.ValidUntil)
	return h
}

func (h issuedPayloads) reservedUntil(nonce uint64) uint64 {
	for _, out := range h {
		if out.Nonce == nonce {
			return out.ReservedUntil
		}
	}
	return 0
}

// anyAbove reports whether somebody could still submit a better score than the given one.
func (h issuedPayloads) anyAbove(score uint16, nextNonce, now uint64) bool {
	return slices.ContainsFunc(h, func(out issuedPayload) bool {
		return out.Nonce >= nextNonce && out.ValidUntil >= now && out.HighestScore > score
	})
}

func (h issuedPayload) endsAt() uint64 { return max(h.ValidUntil+1, h.ReservedUntil) }

func dropExpiredPayloads(tx store.Tx, subject ocx.Subject, now uint64) {
	list := livePayloadsOf(tx, subject)
	switch live := slices.DeleteFunc(list, func(out issuedPayload) bool { return out.endsAt() <= now }); len(live) {
	case len(list):
	case 0:
		livePayloads.Delete(tx, subject.Bytes())
	default:
		livePayloads.Put(tx, subject.Bytes(), live)
	}
}
