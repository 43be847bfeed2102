// Package trigger starts an action from a watch's final event, or on a schedule.
//
// An event is taken from its feed in the transaction that stores its intent, so it fires once. A
// restored store cannot know which events fired after its backup, so it holds their intents for a person.
package trigger

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"sync"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/store"
)

//go:embed openapi.yaml
var openAPI []byte

// Description describes the flow to the daemon.
var Description = &flow.Description{Name: "trigger", OpenAPI: openAPI, Link: link, Restored: markRestored}

type options struct {
	triggers []*trigger
	actions  action.Options
}

// Open implements [flow.Settings].
func (o options) Open(env flow.Environment) (flow.Instance, error) {
	o.actions = flow.Find[action.Options](env.Earlier)
	var faults []error
	for _, t := range o.triggers {
		arguments := argumentsOf(t.event)
		sample, _ := arguments.ToJSON(arguments.Zero()).(canon.Object)
		body, err := t.fields.request(sample)
		if err == nil {
			err = o.actions.Fits(o.actions.Named(t.action), body)
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: cannot call %s: %w", t.topic, t.action, err))
		}
	}
	return o, errors.Join(faults...)
}

// Needs implements [flow.Instance].
func (o options) Needs() string {
	if len(o.triggers) == 0 {
		return "[[triggers]]"
	}
	return ""
}

// Check implements [flow.Instance].
func (o options) Check(ctx context.Context, c *check.Checker) {
	for _, t := range o.triggers {
		if t.onlyIf != nil {
			if _, ok := check.Try(ctx, c, o.actions.Named(t.action).Contract, t.viewCall(), t.viewAnswer); !ok {
				c.Fault(check.Warning, t.topic+".only_if", "the action's contract has no "+t.onlyIf.Name+", or it reverts", "compare it with the contract's view; `sigrelay triggers list` shows the error")
				continue
			}
		}
		c.Pass(t.topic, "%s starts %s, and its fields fit", t.source, t.action)
	}
}

// service is the flow at work.
type service struct {
	flow.Parts
	triggers []*trigger
	actions  *action.Flow
	// waits holds a [wait] by the name of each trigger that has one.
	waits sync.Map
}

// Build implements [flow.Instance].
func (o options) Build(parts flow.Parts) flow.Service {
	s := &service{Parts: parts, triggers: o.triggers, actions: &action.Flow{Parts: parts, Options: o.actions}}
	return flow.Service{
		Prime: s.prime, Run: s.run, Conditions: s.conditions,
		Routes: []flow.Route{{Pattern: "GET /v1/triggers", Scopes: []flow.Scope{flow.ScopeRead}, WhileOff: true, Answer: flow.JSON(s.list)}},
	}
}

// maxCounted bounds the work of counting a backlog.
const maxCounted = 10_000

func (s *service) list(ctx context.Context, r flow.Request) (client.TriggerList, error) {
	if err := r.Query.Err(); err != nil {
		return client.TriggerList{}, err
	}
	return store.Read(ctx, s.Store, func(tx store.Tx) client.TriggerList {
		list := client.TriggerList{ChainID: s.Chain.ChainID(), Triggers: []client.Trigger{}}
		for _, t := range s.triggers {
			p, _ := progresses.Get(tx, []byte(t.name))
			view := client.Trigger{
				Name: t.name, Action: t.action, Source: t.source, Fired: p.Fired, Skipped: p.Skipped, LastSkip: p.LastSkip,
				LastRun: p.LastRun, NextRun: p.NextRun, Waits: s.waitOf(t).reason,
			}
			if p.Last != (intent.ID{}) {
				view.LastIntent = p.Last.String()
			}
			if t.schedule == nil {
				view.Waiting, view.NextRun = t.feed.Count(tx, maxCounted), s.waitOf(t).rateEnds
				view.Waits = cmp.Or(view.Waits, t.feed.Stuck(tx))
			}
			list.Triggers = append(list.Triggers, view)
		}
		return list
	})
}
