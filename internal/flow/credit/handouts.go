package credit

import (
	"slices"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

// liveHandouts holds, by subject, the payloads that callers may still submit.
const liveHandouts = store.Table[handouts]("credit.live-handouts")

type handouts []handout

// handout stands for all the payloads that were signed at one nonce. Times are the chain's.
type handout struct {
	Nonce         uint64 `json:"nonce"`
	HighestScore  uint16 `json:"highestScore"`
	ValidUntil    uint64 `json:"validUntil"`
	ReservedUntil uint64 `json:"reservedUntil"`
}

func handoutsOf(tx store.Tx, subject ocx.Subject) handouts {
	list, _ := liveHandouts.Get(tx, subject.Bytes())
	return list
}

// with adds a payload. A nonce is reserved once, or asking again could keep a score from ever rising.
func (h handouts) with(next handout) handouts {
	i := slices.IndexFunc(h, func(old handout) bool { return old.Nonce == next.Nonce })
	if i < 0 {
		return append(h, next)
	}
	h[i].HighestScore, h[i].ValidUntil = max(h[i].HighestScore, next.HighestScore), max(h[i].ValidUntil, next.ValidUntil)
	return h
}

func (h handouts) reservedUntil(nonce uint64) uint64 {
	for _, out := range h {
		if out.Nonce == nonce {
			return out.ReservedUntil
		}
	}
	return 0
}

// anyAbove reports whether somebody could still submit a better score than the given one.
func (h handouts) anyAbove(score uint16, nextNonce, now uint64) bool {
	return slices.ContainsFunc(h, func(out handout) bool {
		return out.Nonce >= nextNonce && out.ValidUntil >= now && out.HighestScore > score
	})
}

func (h handout) endsAt() uint64 { return max(h.ValidUntil+1, h.ReservedUntil) }

func dropEndedHandouts(tx store.Tx, subject ocx.Subject, now uint64) {
	list := handoutsOf(tx, subject)
	switch live := slices.DeleteFunc(list, func(out handout) bool { return out.endsAt() <= now }); len(live) {
	case len(list):
	case 0:
		liveHandouts.Delete(tx, subject.Bytes())
	default:
		liveHandouts.Put(tx, subject.Bytes(), live)
	}
}
