package credit

import (
	"context"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

const (
	scopeProfile flow.Scope = "profile"
	scopeSign    flow.Scope = "sign"
)

func (f *Flow) routes() []flow.Route {
	read, write := []flow.Scope{flow.ScopeRead}, []flow.Scope{scopeProfile}
	return []flow.Route{
		{Pattern: "GET /v1/profiles", Scopes: read, Answer: flow.AskingNode(f.listRoute)},
		{Pattern: "GET /v1/profiles/{subject}", Scopes: read, Answer: flow.AskingNode(ofSubject(f.Explain))},
		{Pattern: "GET /v1/profiles/{subject}/history", Scopes: read, Answer: flow.JSON(f.historyRoute)},
		{Pattern: "POST /v1/profiles", Scopes: write, Envelope: "profile", TakesBody: true, Create: flow.FromBody(f.Set)},
		{Pattern: "POST /v1/profiles/{subject}/refresh", Scopes: write, Create: f.refreshRoute},
		{Pattern: "DELETE /v1/profiles/{subject}", Scopes: write, Answer: flow.JSON(ofSubject(f.Untrack))},
		{Pattern: "POST /v1/profiles/{subject}/sign", Scopes: []flow.Scope{scopeSign, scopeProfile}, TakesBody: true, Answer: flow.AskingNode(f.signRoute)},
	}
}

func ofSubject[T any](answer func(context.Context, ocx.Subject) (T, error)) func(context.Context, flow.Request) (T, error) {
	return func(ctx context.Context, r flow.Request) (none T, _ error) {
		subject, err := flow.PathValue(r, "subject", ocx.ParseSubject)
		if err != nil {
			return none, err
		}
		return answer(ctx, subject)
	}
}

func (f *Flow) refreshRoute(_ context.Context, r flow.Request) (flow.Accept, error) {
	subject, err := flow.PathValue(r, "subject", ocx.ParseSubject)
	if err != nil {
		return nil, err
	}
	return f.Refresh(subject)
}

func (f *Flow) signRoute(ctx context.Context, r flow.Request) (Signed, error) {
	subject, err := flow.PathValue(r, "subject", ocx.ParseSubject)
	if err != nil {
		return Signed{}, err
	}
	return f.Sign(ctx, subject, field.From(r.Body))
}
