package chain

import (
	"encoding/base64"
	"net/url"
	"strings"
	"unicode"
)

const (
	// fragmentLength is the shortest piece of a long secret that is recognised,
	// so that a server cannot leak a key by quoting half of it.
	fragmentLength = 8
	maxMessage     = 1000
	redacted       = "***"
)

// redactor is the set of lower-case strings that must not leave an endpoint:
// every fragment of its URL's long parts, and the short parts whole.
type redactor map[string]struct{}

// newRedactor covers the path, query, fragment and credentials of u, as written,
// decoded, and as they travel in an Authorization header.
func newRedactor(u *url.URL) redactor {
	parts := []string{u.EscapedPath(), u.Path, u.RawQuery, u.EscapedFragment(), u.Fragment}
	if query, err := url.QueryUnescape(u.RawQuery); err == nil {
		parts = append(parts, query)
	}
	if u.User != nil {
		password, _ := u.User.Password()
		for _, credentials := range []string{u.User.String(), u.User.Username() + ":" + password} {
			parts = append(parts, credentials, base64.StdEncoding.EncodeToString([]byte(credentials)))
		}
	}
	r := redactor{}
	for _, part := range parts {
		for piece := range strings.FieldsFuncSeq(part, func(c rune) bool { return strings.ContainsRune("/&=:", c) }) {
			r.add(lowerASCII(piece))
		}
	}
	return r
}

func (r redactor) add(secret string) {
	width := min(len(secret), fragmentLength)
	for i := 0; i+width <= len(secret); i++ {
		r[secret[i:i+width]] = struct{}{}
	}
}

// clean makes text from a server or a library fit for one line of a log.
func (r redactor) clean(text string) string {
	text = text[:min(len(text), maxMessage+fragmentLength)]
	hidden := r.find(lowerASCII(text))
	var out strings.Builder
	for i := range min(len(text), maxMessage) {
		switch {
		case !hidden[i]:
			out.WriteByte(text[i])
		case i == 0 || !hidden[i-1]:
			out.WriteString(redacted)
		}
	}
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) {
			return ' '
		}
		return c
	}, out.String())
}

// find marks the bytes that belong to a secret. A short secret counts only as a
// whole word, or the path /eth would blot out half of "method".
func (r redactor) find(text string) []bool {
	hidden := make([]bool, len(text))
	for start := range len(text) {
		for end := start + 1; end <= min(start+fragmentLength, len(text)); end++ {
			if _, secret := r[text[start:end]]; !secret {
				continue
			}
			if end-start == fragmentLength || !inWord(text, start-1) && !inWord(text, end) {
				for i := start; i < end; i++ {
					hidden[i] = true
				}
			}
		}
	}
	return hidden
}

func inWord(lowerText string, i int) bool {
	if i < 0 || i >= len(lowerText) {
		return false
	}
	c := lowerText[i]
	return 'a' <= c && c <= 'z' || '0' <= c && c <= '9'
}

// lowerASCII keeps every byte in its place, which strings.ToLower does not.
func lowerASCII(text string) string {
	lower := []byte(text)
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] = c + 'a' - 'A'
		}
	}
	return string(lower)
}
