package api

import (
	"net/http"
	"strings"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
)

const (
	idempotencyHeader = "Idempotency-Key"
	maxKeyLength      = 255
)

// readKey returns a request's idempotency key, whose Text is empty if it has none.
func readKey(r *http.Request, route flow.Route, body ope.CID) (intent.IdempotencyKey, error) {
	text := r.Header.Get(idempotencyHeader)
	if len(text) > maxKeyLength {
		return intent.IdempotencyKey{}, field.Errorf(idempotencyHeader, "is longer than %d bytes", maxKeyLength)
	}
	return intent.IdempotencyKey{Scope: keyScope(route, r.PathValue("name")), Text: text, Fingerprint: r.URL.Path + " " + body.String()}, nil
}

// keyScope names the set of keys that a route uses. It goes by the route and not by the token, so
// a repeat is known after a rotation, or from an admin. Routes share a set only if they admit
// exactly the same tokens.
func keyScope(route flow.Route, name string) string {
	var scopes []string
	for _, scope := range named(route.Scopes, name) {
		scopes = append(scopes, string(scope))
	}
	return strings.Join(scopes, " ")
}

// scopeOfFingerprint returns the keyScope of a stored request, or "" if its route is gone.
func (s *server) scopeOfFingerprint(fingerprint string) string {
	path := fingerprint[:max(strings.LastIndexByte(fingerprint, ' '), 0)]
	for _, route := range s.flowRoutes() {
		if name, matches := matchPath(route.Pattern, path); matches && route.Create != nil {
			return keyScope(route, name)
		}
	}
	return ""
}

// matchPath reports whether a path fits a route's pattern, and what stands for {name} in it.
func matchPath(pattern, path string) (name string, matches bool) {
	_, pattern, _ = strings.Cut(pattern, " ")
	wanted, given := strings.Split(pattern, "/"), strings.Split(path, "/")
	if len(wanted) != len(given) {
		return "", false
	}
	for i, segment := range wanted {
		switch {
		case segment == "{name}":
			name = given[i]
		case segment != given[i] && !strings.HasPrefix(segment, "{"):
			return "", false
		}
	}
	return name, true
}
