// Package api serves sigrelay's HTTP routes.
//
// A request that creates an intent is answered only once the intent is on disk,
// and needs no node: the API keeps accepting work through an outage. Bodies
// can hold personal data, so they are never logged.
package api

import (
	"context"
	"io"
	"net/http"
	"slices"

	"golang.org/x/sync/semaphore"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/api/odinapi"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Flow is a flow as the API serves it.
type Flow struct {
	*flow.Description
	flow.Service
	// Off is why the flow is off, or nil.
	Off error
}

// Connected reports whether the flow is at work.
func (f Flow) Connected() bool { return f.Off == nil || f.AlwaysConnected }

// Flows are all that the daemon has, on or off.
type Flows []Flow

// Of returns the flow that an intent belongs to, or one with nothing in it.
func (flows Flows) Of(in *intent.Intent) Flow {
	for _, f := range flows {
		if slices.Contains(f.Kinds, in.Kind) {
			return f
		}
	}
	return Flow{}
}

// Summarize is an [intent.Summarizer] for every kind.
func (flows Flows) Summarize(tx store.Tx, in *intent.Intent) intent.Summary {
	if summarize := flows.Of(in).Summarize; summarize != nil {
		return summarize(tx, in)
	}
	return intent.Summary{}
}

// Keeper looks after the database.
type Keeper interface {
	// Check returns the faults that it finds.
	Check(context.Context) ([]error, error)
	Backup(context.Context, io.Writer) error
}

// Options holds what one chain's routes serve.
type Options struct {
	flow.Parts
	Flows  Flows
	Trail  *audit.Trail
	Keeper Keeper
	// DataDir holds the copy of a backup while it is downloaded.
	DataDir string

	Tokens []Token
	ODIN   config.ODIN
	// CORSOrigins are the web pages that may read the answers of the flows' open routes.
	CORSOrigins []string
	// Mounts add routes that guard themselves.
	Mounts []func(*http.ServeMux)

	MaxQueue, MaxRequestsPerSecond int
	Version                        string
	// Explorer is the base URL of a block explorer, or empty.
	Explorer string
	// Trouble says why the chain's work has not begun or has ended, if that is so.
	Trouble func() string
	// OpenRotatedKey opens the new key of a role's rotation.
	OpenRotatedKey func(role string) (common.Address, error)
	// Reload puts the config's file in force. These routes are then no longer served.
	Reload func() (client.ReloadResult, error)
}

// Server is the handler of every route.
type Server struct {
	http.Handler
	main *server
}

// server serves one chain.
type server struct {
	Options
	handler http.Handler
	// chains, backups and waiters are shared by all. The main chain is the first.
	chains           []*server
	backups, waiters *semaphore.Weighted
}

// handler is a route that leaves its error to [server.fail].
type handler func(http.ResponseWriter, *http.Request) error

// New returns the handler of every route, for the main chain and any others.
func New(chains ...Options) *Server {
	all, backups, waiters := make([]*server, len(chains)), semaphore.NewWeighted(maxBackups), semaphore.NewWeighted(maxWaiters)
	for i, options := range chains {
		all[i] = &server{Options: options, chains: all, backups: backups, waiters: waiters}
		all[i].handler = all[i].newHandler()
	}
	return &Server{all[0].limited(all[0].open(all[0].route)), all[0]}
}

func (s *server) newHandler() http.Handler {
	mux := newMux(s.Mounts)
	for _, route := range s.routes() {
		mux.Handle(route.pattern, s.guarded([]flow.Scope{route.scope}, withoutBody(route.serve)))
	}
	for _, route := range s.routesWithBody() {
		mux.Handle(route.pattern, s.guarded([]flow.Scope{route.scope}, route.serve))
	}
	mux.Handle("GET /v1/intents/{id}", s.open(withoutBody(s.showIntent)))
	s.registerFlows(mux)
	mux.HandleFunc("GET /readyz", func(w http.ResponseWriter, r *http.Request) { s.readiness(r.Context())(w, r) })
	odinapi.New(odinapi.Options{Trail: s.Trail, Senders: s.ODIN.Senders, Dialect: s.ODIN.Dialect, Prepare: s.prepareEnvelope, Log: s.Log}).Register(mux)
	return s.withoutQueries(mux, s.withJSONMisses(mux))
}

// FrozenProbes returns routes that need none of the daemon's parts: those of every instance,
// and a /readyz that keeps its present answer.
func (s *Server) FrozenProbes(ctx context.Context, mounts ...func(*http.ServeMux)) *http.ServeMux {
	mux := newMux(mounts)
	mux.Handle("GET /readyz", s.main.readiness(ctx))
	return mux
}

type route struct {
	pattern string
	scope   flow.Scope
	serve   handler
}

// routes returns those that belong to no flow, and take no body.
func (s *server) routes() []route {
	return []route{
		{"GET /v1/intents", flow.ScopeRead, s.listIntents},
		{"GET /v1/intents/{id}/choices", flow.ScopeReview, s.showChoices},
		{"GET /v1/export", flow.ScopeRead, s.export},
		{"GET /v1/throughput", flow.ScopeRead, s.showThroughput},
		{"GET /v1/reviews", flow.ScopeRead, s.listReviews},
		{"GET /v1/alerts", flow.ScopeRead, s.listAlerts},
		{"GET /v1/status", flow.ScopeRead, s.showStatus},
		{chainsRoute, flow.ScopeRead, s.listChains},
		{"POST /v1/admin/rotations/{role}/check", flow.ScopeAdmin, s.checkRotation},
		{"GET /v1/admin/pauses", flow.ScopeAdmin, s.listPauses},
		{"POST /v1/admin/reload", flow.ScopeAdmin, s.onEveryChain(s.reload)},
		{"GET /v1/admin/backup", flow.ScopeAdmin, s.onEveryChain(s.backup)},
		{"GET /v1/admin/check", flow.ScopeAdmin, s.check},
		{"POST /v1/admin/receipts/rotate", flow.ScopeAdmin, s.onEveryChain(s.rotateReceiptKey)},
	}
}

// routesWithBody returns the others that belong to no flow. Each reads its body with [readFields].
func (s *server) routesWithBody() []route {
	return []route{
		{"POST /v1/intents/{id}/approve", flow.ScopeReview, s.review},
		{"POST /v1/intents/{id}/reject", flow.ScopeReview, s.review},
		{"POST /v1/intents/{id}/cancel", flow.ScopeReview, s.review},
		{"POST /v1/intents/{id}/reopen", flow.ScopeReview, s.review},
		{"POST /v1/intents/{id}/escalate", flow.ScopeReview, s.review},
		{"POST /v1/alerts/{id}/acknowledge", flow.ScopeReview, s.acknowledgeAlert},
		{"POST /v1/search", flow.ScopeRead, s.search},
		{"POST /v1/admin/pause", flow.ScopeAdmin, s.pause},
		{"POST /v1/admin/resume", flow.ScopeAdmin, s.resume},
		{"POST /v1/admin/rewind", flow.ScopeAdmin, s.rewind},
	}
}
