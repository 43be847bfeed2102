package config

import "slices"

// Scope is a group of routes that a token or an ODIN sender may use.
type Scope string

// The scopes. ScopeAdmin includes all the others.
const (
	ScopeRead    Scope = "read"
	ScopeAttest  Scope = "attest"
	ScopeProfile Scope = "profile"
	ScopePay     Scope = "pay"
	ScopeRelay   Scope = "relay"
	ScopePrice   Scope = "price"
	ScopeReview  Scope = "review"
	ScopeAdmin   Scope = "admin"
)

var allScopes = []Scope{ScopeRead, ScopeAttest, ScopeProfile, ScopePay, ScopeRelay, ScopePrice, ScopeReview, ScopeAdmin}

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
