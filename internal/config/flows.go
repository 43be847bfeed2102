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
	}
	return events
}

func (c *Config) scopes() []flow.Scope {
	scopes := []flow.Scope{flow.ScopeRead}
	for _, f := range c.Flows {
		scopes = append(scopes, f.Scopes...)
	}
	return append(scopes, flow.ScopeRelay, flow.ScopeReview, flow.ScopeAdmin)
}

func readScopes(t *settings.Table, known []flow.Scope) []flow.Scope {
	var scopes []flow.Scope
	for _, entry := range t.Get("scopes").Required(`scopes = ["read"]`).List() {
		scope := flow.Scope(entry.Word())
		if !slices.Contains(known, scope) {
			entry.Fail("is not a scope; choose from %q", known)
		}
		scopes = append(scopes, scope)
	}
	return scopes
}
