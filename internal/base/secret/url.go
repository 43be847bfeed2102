package secret

import (
	"errors"
	"fmt"
	"net/url"
)

// URL is an http(s) URL that may hold a credential, or a [Ref] to one.
type URL string

// Validate checks the form of the URL or reference, without reading the secret.
func (u URL) Validate() error {
	if parseHTTP(string(u)) != nil {
		return nil
	}
	err := Ref(u).Validate()
	if errors.Is(err, ErrNotReference) {
		return errors.New(`must be a URL that starts with http:// or https://, or "env:NAME" or "file:PATH" holding one`)
	}
	return err
}

// String returns the reference, or the [Origin] of the URL.
func (u URL) String() string {
	if parsed := parseHTTP(string(u)); parsed != nil {
		return Origin(parsed)
	}
	return Ref(u).String()
}

// Read returns the whole URL, of which only the [Origin] may be shown. A
// relative path starts at dir.
func (u URL) Read(dir string) (*url.URL, error) {
	if err := u.Validate(); err != nil {
		return nil, err
	}
	if parsed := parseHTTP(string(u)); parsed != nil {
		return parsed, nil
	}
	text, err := Ref(u).Read(dir)
	if err != nil {
		return nil, err
	}
	if parsed := parseHTTP(text); parsed != nil {
		return parsed, nil
	}
	return nil, fmt.Errorf("%s must hold one URL that starts with http:// or https://", u)
}

// Origin returns the scheme, host and port. Any other part may be a credential.
func Origin(u *url.URL) string { return u.Scheme + "://" + u.Host }

func parseHTTP(text string) *url.URL {
	u, err := url.Parse(text)
	if err != nil || u.Hostname() == "" || u.Scheme != "http" && u.Scheme != "https" {
		return nil
	}
	return u
}
