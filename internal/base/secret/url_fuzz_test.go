package secret

import (
	"net/url"
	"testing"
)

func FuzzURLShowsOnlyItsOrigin(f *testing.F) {
	for _, text := range []string{"https://user:key@node.example:8545/v3/key?key=key#key", "HTTP://[::1]", "http://", "env:NAME", "ftp://key"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		shown := URL(text).String()
		if parseHTTP(text) == nil {
			return
		}
		if err := URL(text).Validate(); err != nil {
			t.Fatal(err)
		}
		if u, err := url.Parse(shown); err == nil && *u != (url.URL{Scheme: u.Scheme, Host: u.Host}) {
			t.Fatalf("shows %q", shown)
		}
	})
}
