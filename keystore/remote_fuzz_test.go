package keystore

import (
	"strings"
	"testing"
)

func FuzzParseRemote(f *testing.F) {
	const address = "0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266"
	for _, place := range []string{address + "@http://user:password@127.0.0.1:9000", address[2:] + "@env:SIGNER", strings.ToLower(address), "@"} {
		f.Add(place)
	}
	f.Fuzz(func(t *testing.T, place string) {
		account, url, err := parseRemote(place)
		if err != nil {
			return
		}
		if spelt := account.Hex()[2:] + "@" + string(url); url.Validate() != nil || !strings.EqualFold(place, spelt) && !strings.EqualFold(place, "0x"+spelt) {
			t.Fatalf("read %s at %s", account, url)
		}
	})
}
