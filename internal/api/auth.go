package api

import (
	"crypto/sha256"
	"crypto/subtle"
	"fmt"
	"net/http"
	"strconv"
	"strings"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// Token is a bearer token. Only the hash of its secret is kept, which also
// makes every comparison the same length.
type Token struct {
	name   string
	hash   [sha256.Size]byte
	scopes []flow.Scope
}

// NewToken returns a token whose holder is known by name.
func NewToken(name, secret string, scopes []flow.Scope) Token {
	return Token{name: name, hash: sha256.Sum256([]byte(secret)), scopes: scopes}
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
	if token := s.caller(r); token != nil {
		return token.scopes, true
	}
	return nil, false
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

// onThisChain refuses a caller who names another chain. It comes before the token, which would be wrong too.
func (s *server) onThisChain(next http.Handler) http.Handler {
	return s.open(func(w http.ResponseWriter, r *http.Request) error {
		if theirs := r.Header.Get("Sigrelay-Chain-Id"); theirs != "" && theirs != strconv.FormatUint(s.Chain.ChainID(), 10) {
			return problem(http.StatusConflict, "WRONG_CHAIN", fmt.Sprintf(
				"this daemon serves chain %d, but the request is for chain %s: check the config and the daemon's address", s.Chain.ChainID(), field.Quote(theirs)))
		}
		next.ServeHTTP(w, r)
		return nil
	})
}

func (s *server) open(serve handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := serve(w, r); err != nil {
			s.fail(w, r, err)
		}
	})
}
