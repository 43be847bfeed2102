package field

import (
	"bytes"
	"encoding/hex"
	"strings"
	"testing"
)

func FuzzParseBytes(f *testing.F) {
	for _, text := range []string{" 0XaB ", "abc", "1e10", "1.2E+40", "0x" + strings.Repeat("0f", 32)} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		raw, err := ParseBytes(text)
		if err == nil && hex.EncodeToString(raw) != strings.TrimPrefix(strings.ToLower(Trim(text)), "0x") {
			t.Fatalf("read %x", raw)
		}
		if hash, hashErr := ParseHash(text); (hashErr == nil) != (err == nil && len(raw) == len(hash)) || hashErr == nil && !bytes.Equal(hash[:], raw) {
			t.Fatalf("read the bytes %x (%v), but the hash %s (%v)", raw, err, hash, hashErr)
		}
	})
}
