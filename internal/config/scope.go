package config

import "slices"

// Scope is a group of routes that a token or an ODIN sender may use.
type Scope string

// The scopes.
const (
	ScopeRead    Scope = "read"
	ScopeAttest  Scope = "attest"
	ScopeProfile Scope = "profile"
	ScopeSign    Scope = "sign"
	ScopePay     Scope = "pay"
	ScopeRelay   Scope = "relay"
	ScopePrice   Scope = "price"
	ScopeReview  Scope = "review"
	ScopeAdmin   Scope = "admin"
)

var allScopes = []Scope{ScopeRead, ScopeAttest, ScopeProfile, ScopeSign, ScopePay, ScopeRelay, ScopePrice, ScopeReview, ScopeAdmin}

// Includes reports whether the holder of s may use the routes of other.
func (s Scope) Includes(other Scope) bool {
	return s == other || s == ScopeAdmin || s == ScopeProfile && other == ScopeSign
}

func readScopes(t *table) []Scope {
	var scopes []Scope
	for _, entry := range t.get("scopes").required(`scopes = ["read"]`).list() {
		scope := Scope(entry.word())
		if !slices.Contains(allScopes, scope) {
			entry.fail("is not a scope; choose from %q", allScopes)
		}
		scopes = append(scopes, scope)
	}
	return scopes
}
