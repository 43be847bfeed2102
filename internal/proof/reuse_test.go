package proof

import (
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
)

func TestWhichSignatureIsUsedAgain(t *testing.T) {
	const nonce, none = 7, 0
	signed := func(at, until uint64) intent.Attempt {
		return intent.Attempt{Nonce: nonce, SignedAt: at, ValidUntil: until, Waived: true}
	}
	other := intent.Attempt{Nonce: nonce + 1, SignedAt: 999}
	for name, c := range map[string]struct {
		terms    Reuse
		attempts []intent.Attempt
		signedAt uint64
	}{
		"never signed":                     {Reuse{}, nil, none},
		"half its life left":               {Reuse{Lifetime: 300}, []intent.Attempt{signed(850, 1150)}, 850},
		"a second less":                    {Reuse{Lifetime: 300}, []intent.Attempt{signed(849, 1149)}, none},
		"its last second, with no renewal": {Reuse{}, []intent.Attempt{signed(700, 1000)}, 700},
		"expired":                          {Reuse{}, []intent.Attempt{signed(699, 999)}, none},
		"it never expires":                 {Reuse{Lifetime: 300}, []intent.Attempt{signed(1, 0)}, 1},
		"dated ahead":                      {Reuse{}, []intent.Attempt{signed(1001, 1301)}, none},
		"dated ahead, and allowed":         {Reuse{EvenEarly: true}, []intent.Attempt{signed(1001, 1301)}, 1001},
		"it does not fit":                  {Reuse{}, []intent.Attempt{other}, none},
		"the newest that fits":             {Reuse{}, []intent.Attempt{signed(900, 0), signed(950, 0), other}, 950},
	} {
		c.terms.Now, c.terms.Fits = 1000, func(a intent.Attempt) bool { return a.Nonce == nonce }
		var got intent.Attempt
		if a := c.terms.Among(c.attempts); a != nil {
			got = *a
		}
		if got.SignedAt != c.signedAt || got.Waived || len(c.attempts) > 0 && c.attempts[0].Nonce == nonce && !c.attempts[0].Waived {
			t.Errorf("%s: got %+v of %+v; want a copy, not waived, of the one signed at %d", name, got, c.attempts, c.signedAt)
		}
	}
}
