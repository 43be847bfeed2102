package ope

import (
	"encoding/hex"
	"strings"
	"testing"
)

func FuzzParseSeed(f *testing.F) {
	f.Add("0x" + strings.Repeat("ab", 32) + "\r\n")
	f.Add(strings.Repeat("A", 43))
	f.Fuzz(func(t *testing.T, text string) {
		seed, err := ParseSeed(text)
		if err != nil {
			return
		}
		for _, spelling := range []string{hex.EncodeToString(seed[:]), encodeBase64(seed[:])} {
			if again, err := ParseSeed(spelling); err != nil || again != seed {
				t.Fatalf("the seed does not come back from %s: %v", spelling, err)
			}
		}
	})
}

func FuzzParseCID(f *testing.F) {
	f.Add(CID{0xab}.String())
	f.Add("sha256:ab")
	f.Fuzz(func(t *testing.T, text string) {
		var cid CID
		if cid.UnmarshalText([]byte(text)) == nil && !strings.EqualFold(cid.String(), text) {
			t.Fatalf("read %s", cid)
		}
	})
}
