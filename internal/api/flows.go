package api

import (
	"context"
	"encoding/json"
	"net/http"
	"strings"

	"github.com/rs/cors"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// preflightSeconds is how long a browser may remember that its origin is allowed.
const preflightSeconds = 600

func (s *server) registerFlows(mux *http.ServeMux) {
	for _, route := range s.flowRoutes() {
		serve := func(w http.ResponseWriter, r *http.Request) error {
			if route.Create != nil {
				return s.create(w, r, route)
			}
			return s.answer(w, r, route)
		}
		if !route.TakesBody {
			serve = withoutBody(serve)
		}
		switch {
		case len(route.Scopes) == 0:
			s.registerOpen(mux, route.Pattern, s.open(serve))
		case route.Create != nil:
			mux.Handle(route.Pattern, takesWait{s.guarded(route.Scopes, serve)})
		default:
			mux.Handle(route.Pattern, s.guarded(route.Scopes, serve))
		}
	}
	for _, f := range s.Flows {
		if f.Mount != nil {
			f.Mount(mux, s.scopesOf)
		}
	}
}

// flowRoutes returns every flow's routes, and the one that they share.
func (s *server) flowRoutes() []flow.Route {
	routes := []flow.Route{{Pattern: "POST /v1/relay", Scopes: []flow.Scope{flow.ScopeRelay}, Envelope: "relay", TakesBody: true, Create: s.relay}}
	for _, f := range s.Flows {
		for _, route := range f.Routes {
			switch {
			case f.Off == nil, len(route.Scopes) == 0, route.WhileOff:
			case route.Create != nil:
				route.Create = func(context.Context, flow.Request) (flow.Accept, error) { return nil, f.Off }
			default:
				route.Answer = func(context.Context, flow.Request) (json.RawMessage, error) { return nil, f.Off }
			}
			routes = append(routes, route)
		}
	}
	return routes
}

func (s *server) answer(w http.ResponseWriter, r *http.Request, route flow.Route) error {
	request, err := readRequest(w, r)
	if err != nil {
		return err
	}
	if token := s.caller(r); token != nil {
		request.Token, request.Scopes = token.name, token.scopes
	}
	text, err := route.Answer(r.Context(), request)
	if err == nil {
		httpjson.WriteText(w, http.StatusOK, append(text, '\n'))
	}
	return err
}

// relay hands a payload that was signed elsewhere to the flow of its type.
func (s *server) relay(ctx context.Context, r flow.Request) (flow.Accept, error) {
	body := field.From(r.Body)
	typeName := body.String("type")
	var known []string
	for _, f := range s.Flows {
		for _, relay := range f.Relays {
			switch known = append(known, relay.Name); {
			case relay.Name != typeName:
			case f.Off != nil:
				return nil, f.Off
			default:
				return relay.Create(ctx, typeName, body)
			}
		}
	}
	return nil, field.Errorf("type", "must be %s", oneOf(known))
}

func oneOf(names []string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " or " + names[last]
	}
	return strings.Join(names, "")
}

// registerOpen adds CORS, which only a flow's open routes get: no other is meant for a stranger's page.
func (s *server) registerOpen(mux *http.ServeMux, pattern string, serve http.Handler) {
	if len(s.CORSOrigins) > 0 { // to the library, an empty list means everybody
		method, path, _ := strings.Cut(pattern, " ")
		pages := cors.New(cors.Options{
			AllowedOrigins: s.CORSOrigins, AllowedMethods: []string{method},
			ExposedHeaders: []string{"Retry-After"}, MaxAge: preflightSeconds,
		})
		serve = httpjson.Dialect{Serve: pages.Handler(serve).ServeHTTP, Refuse: func(w http.ResponseWriter, r *http.Request, cause error) {
			pages.HandlerFunc(w, r) // so that the page may read why
			s.fail(w, r, cause)
		}}
		mux.Handle("OPTIONS "+path, preflightOnly(serve))
	}
	mux.Handle(pattern, serve)
}

// preflightOnly keeps an OPTIONS request that is no preflight from passing for the route's own method.
func preflightOnly(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Access-Control-Request-Method") == "" {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		next.ServeHTTP(w, r)
	})
}
