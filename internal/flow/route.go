package flow

import (
	"context"
	"encoding/json"
	"math"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// Scope is a group of routes that a token or an ODIN sender may use.
type Scope string

// The scopes that belong to no flow.
const (
	ScopeRead   Scope = "read"
	ScopeRelay  Scope = "relay"
	ScopeReview Scope = "review"
	ScopeAdmin  Scope = "admin"
)

// CustomPrefix starts the name, kind and scope of whatever a program that embeds the
// daemon adds. Nothing built in may use it, or a route under /v1/custom/.
const CustomPrefix = intent.CustomPrefix

// Custom reports whether the scope belongs to a flow that an embedding program adds.
func (s Scope) Custom() bool { return strings.HasPrefix(string(s), CustomPrefix) }

// Grants reports whether the held scopes include any of those wanted.
func Grants(held []Scope, wanted ...Scope) bool {
	return slices.ContainsFunc(held, func(scope Scope) bool { return scope == ScopeAdmin || slices.Contains(wanted, scope) })
}

// Guard tells whether a request has a valid token, and which scopes that holds.
type Guard func(*http.Request) (scopes []Scope, valid bool)

// Route is an HTTP route. It has either Create or Answer.
type Route struct {
	// Pattern is as [http.ServeMux] takes it, with the method.
	Pattern string
	// Any one of Scopes will do; "{name}" in one stands for that part of the path. With
	// none the route is open, also to the pages of api.cors_origins.
	Scopes []Scope
	// TakesBody is set if the route reads a body, and then it must refuse the fields that it does not
	// know, as [field.Object.Err] does. Otherwise the API refuses them all. Only a GET takes a query of its own.
	TakesBody bool
	// Create checks a request for an intent, outside any transaction. The API adds
	// idempotency keys, the queue's limit and the answer, which says if the intent existed already.
	Create func(context.Context, Request) (Accept, error)
	// Warnings, if set, say where an accepted request probably means something else.
	Warnings func(Request) []string
	// Envelope, if set, is the action by which an ODIN envelope asks for the same.
	Envelope string
	// WhileOff keeps it served while its flow is off, for what was stored before.
	WhileOff bool
	// Answer serves any other request. See [JSON].
	Answer func(context.Context, Request) (json.RawMessage, error)
}

// RelayType is a payload that may be signed elsewhere.
type RelayType struct {
	Name   string
	Create func(ctx context.Context, typeName string, body *field.Object) (Accept, error)
}

// Request is what a route is asked.
type Request struct {
	// Body is empty if there is none. It may hold personal data, so it is never logged.
	Body  canon.Object
	Query *field.Object
	// Path returns a wildcard of the route's pattern.
	Path func(name string) string
	// Token is the name of the caller's API token, if it sent one, and Scopes are its scopes. Only [Route.Answer] is told.
	Token  string
	Scopes []Scope
}

// PathValue reads a wildcard of the path as a field is read.
func PathValue[T any](r Request, name string, parse func(string) (T, error)) (T, error) {
	fields := field.FromText(map[string]string{name: r.Path(name)})
	value := field.Read(fields, name, parse)
	return value, fields.Err()
}

// FromBody makes a [Route.Create] of a function that needs only the body's fields.
func FromBody(create func(*field.Object) (Accept, error)) func(context.Context, Request) (Accept, error) {
	return func(_ context.Context, r Request) (Accept, error) { return create(field.From(r.Body)) }
}

// JSON makes a [Route.Answer] of a function that returns a value.
func JSON[T any](answer func(context.Context, Request) (T, error)) func(context.Context, Request) (json.RawMessage, error) {
	return func(ctx context.Context, r Request) (json.RawMessage, error) {
		value, err := answer(ctx, r)
		if err != nil {
			return nil, err
		}
		return json.Marshal(value)
	}
}

// nodeTimeout is how long an answer waits for the node. Retries and failover
// could outlast the connection, and then the client would be told nothing.
const nodeTimeout = 10 * time.Second

// AskingNode is [JSON] for an answer that waits for the node.
func AskingNode[T any](answer func(context.Context, Request) (T, error)) func(context.Context, Request) (json.RawMessage, error) {
	return JSON(func(ctx context.Context, r Request) (T, error) {
		ctx, cancel := context.WithTimeout(ctx, nodeTimeout)
		defer cancel()
		return answer(ctx, r)
	})
}

const defaultPage, maxPage = 100, 1000

// ReadLimit reads the size of a page from a query.
func ReadLimit(query *field.Object) int {
	if !query.Has("limit") {
		return defaultPage
	}
	limit := int(min(query.Uint("limit", math.MaxUint64), maxPage))
	if limit == 0 {
		query.Fail("limit", "must be at least 1")
	}
	return limit
}

// ReadNewest reads whether a query wants the newest first.
func ReadNewest(query *field.Object) bool {
	if !query.Has("order") {
		return false
	}
	order := strings.ToLower(query.String("order"))
	if order != "newest" && order != "oldest" {
		query.Fail("order", "must be oldest or newest")
	}
	return order == "newest"
}
