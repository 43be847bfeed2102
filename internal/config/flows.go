package config

import (
	"maps"
	"slices"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
)

// Flow is a flow's description, with what the file says of it.
type Flow struct {
	*flow.Description
	Settings flow.Settings
}

// AddFlow adds a flow with its settings.
func (c *Config) AddFlow(description *flow.Description, own flow.Settings) {
	if refiner, ok := own.(flow.Refiner); ok {
		description = new(*description)
		refiner.Refine(description)
	}
	c.Flows = append(c.Flows, Flow{description, own})
}

// Descriptions returns those of the flows.
func (c *Config) Descriptions() (all []*flow.Description) {
	for _, f := range c.Flows {
		all = append(all, f.Description)
	}
	return all
}

// Roles returns the roles that [keys] can fill.
func (c *Config) Roles() (roles []flow.Role) {
	for _, f := range c.Flows {
		roles = append(roles, f.Roles...)
	}
	return roles
}

// Events returns every type of webhook message.
func (c *Config) Events() []webhook.Event {
	events := webhook.CoreEvents()
	for _, f := range c.Flows {
		for _, name := range slices.Sorted(maps.Keys(f.Alerts)) {
			events = append(events, webhook.Event("alert."+name))
		}
		for _, name := range f.Events {
			events = append(events, webhook.Event(name))
		}
	}
	return events
}

func (c *Config) scopes() []flow.Scope {
	scopes := []flow.Scope{flow.ScopeRead}
	for _, chain := range c.Chains() {
		for _, f := range chain.Flows {
			for _, scope := range f.Scopes {
				if !slices.Contains(scopes, scope) {
					scopes = append(scopes, scope)
				}
			}
		}
	}
	return append(scopes, flow.ScopeRelay, flow.ScopeReview, flow.ScopeAdmin)
}

func readScopes(t *settings.Table, known []flow.Scope) []flow.Scope {
	var scopes []flow.Scope
	for _, entry := range t.Get("scopes").Required(`scopes = ["read"]`).List() {
		scope := flow.Scope(entry.Word())
		// The stock commands read an embedding program's config too. That program checks its own scopes.
		if !slices.Contains(known, scope) && !scope.Custom() {
			entry.Fail("is not a scope; choose from %q", known)
		}
		scopes = append(scopes, scope)
	}
	return scopes
}

// Accounts returns the keys that flows hold, in [keys] or by themselves.
func (c *Config) Accounts(signers Signers, instances []flow.Instance) (accounts []flow.Account) {
	for _, role := range c.Roles() {
		account := flow.Account{Topic: role.Topic(), Ref: c.Keys.Roles[role], Key: signers.Roles[role], SignsPayloads: true}
		if _, set := c.Contracts[role.SendsTo]; set {
			account.Sends = role.Sends
		}
		if account.Key != nil {
			accounts = append(accounts, account)
		}
	}
	for _, instance := range instances {
		if holder, ok := instance.(flow.KeyHolder); ok {
			accounts = append(accounts, holder.Accounts()...)
		}
	}
	return accounts
}
