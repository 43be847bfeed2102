package api

import (
	"crypto/sha256"
	"crypto/subtle"
	"fmt"
	"net/http"
	"strings"

	"github.com/sigrelay/sigrelay/internal/flow"
)

// Token is a bearer token. Only the hash of its secret is kept, which also
// makes every comparison the same length.
type Token struct {
	name   string
	hash   [sha256.Size]byte
	scopes []flow.Scope
	// chains is nil for the main chain or, with the admin scope, for all.
	chains []uint64
}

// NewToken returns a token whose holder is known by name.
func NewToken(name, secret string, scopes []flow.Scope, chains []uint64) Token {
	return Token{name: name, hash: sha256.Sum256([]byte(secret)), scopes: scopes, chains: chains}
}

// caller returns the request's token, or nil.
func (s *server) caller(r *http.Request) *Token {
	scheme, secret, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if secret = strings.TrimSpace(secret); !strings.EqualFold(scheme, "Bearer") || secret == "" {
		return nil
	}
	hash := sha256.Sum256([]byte(secret))
	var found *Token
	for i := range s.Tokens {
		if subtle.ConstantTimeCompare(hash[:], s.Tokens[i].hash[:]) == 1 {
			found = &s.Tokens[i]
		}
	}
	return found
}

// scopesOf is a [flow.Guard].
func (s *server) scopesOf(r *http.Request) (scopes []flow.Scope, valid bool) {
	token := s.caller(r)
	if token == nil || !s.admits(token) {
		return nil, token != nil
	}
	return token.scopes, true
}

// named puts the {name} of a request's path into a route's scopes.
func named(scopes []flow.Scope, name string) []flow.Scope {
	filled := make([]flow.Scope, len(scopes))
	for i, scope := range scopes {
		filled[i] = flow.Scope(strings.Replace(string(scope), "{name}", name, 1))
	}
	return filled
}

func (s *server) authorize(r *http.Request, scopes []flow.Scope) error {
	anyOf := named(scopes, r.PathValue("name"))
	switch token := s.caller(r); {
	case token == nil:
		return problem(http.StatusUnauthorized, "UNAUTHORIZED", "send one of the config's [[api.tokens]] as Authorization: Bearer TOKEN")
	case !flow.Grants(token.scopes, anyOf...):
		return problem(http.StatusForbidden, "FORBIDDEN", fmt.Sprintf("the token %q lacks the %s scope", token.name, anyOf[0]))
	case !s.admits(token) && r.Pattern != chainsRoute:
		return problem(http.StatusForbidden, "FORBIDDEN", fmt.Sprintf(
			"the token %q may not use chain %d: add that to its chains, or name another chain in %s", token.name, s.Chain.ChainID(), chainHeader))
	}
	return nil
}

func (s *server) guarded(anyOf []flow.Scope, serve handler) http.Handler {
	return s.open(func(w http.ResponseWriter, r *http.Request) error {
		if err := s.authorize(r, anyOf); err != nil {
			return err
		}
		return serve(w, r)
	})
}

func (s *server) open(serve handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := serve(w, r); err != nil {
			s.fail(w, r, err)
		}
	})
}
