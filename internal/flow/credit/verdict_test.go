package credit

import (
	"testing"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

func TestWhatTheEngineIsTakenToSay(t *testing.T) {
	type reading struct {
		stored, answer uint16
		// headroom is 0 for a stale price.
		headroom float64
	}
	for name, c := range map[string]struct {
		readings []reading
		score    uint16
		basis    client.Basis
	}{
		"a fall that settles":       {[]reading{{860, 720, 1.28}, {720, 660, 1.13}, {660, 660, 0.98}}, 660, client.BasisEngine},
		"once round is not enough":  {[]reading{{680, 720, 9285}, {720, 680, 10714}}, 680, client.BasisEngine},
		"two scores that alternate": {[]reading{{680, 720, 9285}, {720, 680, 10714}, {680, 720, 9285}}, 680, client.BasisUnstable},
		"while the price wobbles":   {[]reading{{680, 720, 9285}, {720, 680, 10600}, {680, 720, 9300}, {680, 720, 9200}}, 680, client.BasisUnstable},
		"met from above":            {[]reading{{720, 680, 10714}, {680, 720, 9285}, {720, 680, 10714}, {680, 720, 9285}}, 680, client.BasisUnstable},
		"read twice at each step":   {[]reading{{680, 720, 9285}, {680, 720, 9285}, {720, 680, 10714}, {720, 680, 10714}, {680, 720, 9285}}, 680, client.BasisUnstable},
		"three scores in a circle":  {[]reading{{720, 860, 2}, {860, 390, 3}, {390, 720, 1}, {720, 860, 2}}, 390, client.BasisUnstable},
		"a new answer ends a rest":  {[]reading{{680, 720, 9285}, {720, 680, 10714}, {680, 720, 9285}, {680, 840, 9285}}, 840, client.BasisEngine},
		"a price that swings":       {[]reading{{680, 800, 1.5}, {800, 680, 1.1}, {680, 800, 1.5}, {800, 680, 1.1}, {680, 800, 1.5}}, 800, client.BasisEngine},
		"a stale price lifts none":  {[]reading{{600, 720, 0}}, 600, client.BasisStalePrice},
		"but may lower":             {[]reading{{600, 560, 0}}, 560, client.BasisEngine},
	} {
		var v verdict
		for _, r := range c.readings {
			v = engineVerdict(v.feedback, subjectState{
				evaluated: evaluation{Profile: ocx.Profile{Score: r.answer}},
				stored:    committed{Profile: ocx.Profile{Score: r.stored}, updatedAt: 1},
				loan:      &loan{headroom: r.headroom, unpriced: r.headroom == 0},
			})
		}
		if v.Score != c.score || v.basis != c.basis {
			t.Errorf("%s: got %d by %s; want %d by %s", name, v.Score, v.basis, c.score, c.basis)
		}
	}
}

func TestANonceIsReservedOnceAndItsBestPayloadRemembered(t *testing.T) {
	out := issuedPayloads{}.with(issuedPayload{Nonce: 4, HighestScore: 800, ValidUntil: 300, ReservedUntil: 60}).
		with(issuedPayload{Nonce: 4, HighestScore: 700, ValidUntil: 350, ReservedUntil: 110})
	if got, other := out.reservedUntil(4), out.reservedUntil(5); got != 60 || other != 0 {
		t.Errorf("nonces 4 and 5 are reserved until %d and %d; want 60 and 0", got, other)
	}
	for _, c := range []struct {
		score      uint16
		nonce, now uint64
		want       bool
	}{{799, 4, 350, true}, {799, 3, 0, true}, {800, 4, 0, false}, {0, 5, 0, false}, {0, 4, 351, false}} {
		if got := out.anyAbove(c.score, c.nonce, c.now); got != c.want {
			t.Errorf("%+v: got %t", c, got)
		}
	}
}
