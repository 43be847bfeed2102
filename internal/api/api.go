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

	"golang.org/x/sync/semaphore"

	"github.com/sigrelay/sigrelay/internal/api/bricsapi"
	"github.com/sigrelay/sigrelay/internal/api/odinapi"
	"github.com/sigrelay/sigrelay/internal/base/lookup"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/attest"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/flow/pricing"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
)

// Flows holds the flows; one that is off is nil.
type Flows struct {
	Credit  *credit.Flow
	Attest  *attest.Flow
	Escrow  *escrow.Flow
	Pricing *pricing.Flow
}

// Keeper looks after the database.
type Keeper interface {
	// Check returns the faults that it finds.
	Check(context.Context) ([]error, error)
	Backup(context.Context, io.Writer) error
}

// Options holds what the routes serve.
type Options struct {
	flow.Parts
	Flows
	Trail  *audit.Trail
	Keeper Keeper
	// DataDir holds the copy of a backup while it is downloaded.
	DataDir string

	Tokens []Token
	ODIN   config.ODIN
	// Model and PricingKey serve the BRICS routes; the key may be nil.
	Model        brics.Model
	PricingKey   brics.Key
	PublicPrices bool
	Signer       Signer
	// Strangers rations the node among callers with no token.
	Strangers *lookup.Allowance
	// Mounts add routes that guard themselves.
	Mounts []func(*http.ServeMux)

	MaxQueue, MaxRequestsPerSecond int
	Version                        string
	// Started reports whether the daemon has passed its checks against the chain.
	Started func() bool
}

type server struct {
	Options
	prices  *bricsapi.API
	backups *semaphore.Weighted
}

// handler is a route that leaves its error to [server.fail].
type handler func(http.ResponseWriter, *http.Request) error

// New returns the handler of every route.
func New(options Options) http.Handler {
	s := &server{Options: options, backups: semaphore.NewWeighted(maxBackups)}
	s.prices = bricsapi.New(bricsapi.Options{
		Model: s.Model, Key: s.PricingKey, PublicPrices: s.PublicPrices, Log: s.Log,
		MayPrice: func(r *http.Request) bool { return s.authorize(r, config.ScopePrice) == nil },
		HasToken: func(r *http.Request) bool { return s.caller(r) != nil },
	})
	mux := newMux(s.Mounts)
	for _, route := range s.routes() {
		mux.Handle(route.pattern, s.guarded(route.scope, route.serve))
	}
	mux.HandleFunc("GET /readyz", s.readyz)
	s.prices.Register(mux)
	if s.Signer.Public {
		s.registerSigner(mux)
	}
	odinapi.New(odinapi.Options{Trail: s.Trail, Senders: s.ODIN.Senders, Dialect: s.ODIN.Dialect, Prepare: s.prepareEnvelope, Log: s.Log}).Register(mux)
	return s.limited(s.withJSONMisses(mux))
}

type route struct {
	pattern string
	scope   config.Scope
	serve   handler
}

func (s *server) routes() []route {
	routes := []route{
		{"POST /v1/attestations/{id}/revoke", config.ScopeAttest, s.revoke},
		{"GET /v1/profiles", config.ScopeRead, askingNode(s.listProfiles)},
		{"DELETE /v1/profiles/{subject}", config.ScopeProfile, s.untrackProfile},
		{"GET /v1/profiles/{subject}", config.ScopeRead, askingNode(s.showProfile)},
		{"POST /v1/profiles/{subject}/refresh", config.ScopeProfile, s.refreshProfile},
		{"POST /v1/profiles/{subject}/sign", config.ScopeSign, askingNode(s.signProfile)},
		{"GET /v1/trades", config.ScopeRead, s.listTrades},
		{"POST /v1/trades/{id}/payer", config.ScopePay, s.setPayer},
		{"GET /v1/trades/{id}", config.ScopeRead, askingNode(s.showTrade)},
		{"GET /v1/intents", config.ScopeRead, s.listIntents},
		{"GET /v1/intents/{id}", config.ScopeRead, s.showIntent},
		{"POST /v1/intents/{id}/approve", config.ScopeReview, s.review},
		{"POST /v1/intents/{id}/reject", config.ScopeReview, s.review},
		{"POST /v1/intents/{id}/cancel", config.ScopeReview, s.review},
		{"POST /v1/intents/{id}/reopen", config.ScopeReview, s.review},
		{"POST /v1/intents/{id}/escalate", config.ScopeReview, s.review},
		{"GET /v1/intents/{id}/choices", config.ScopeReview, s.showChoices},
		{"GET /v1/reviews", config.ScopeRead, s.listReviews},
		{"GET /v1/status", config.ScopeRead, s.showStatus},
		{"POST /v1/admin/rewind", config.ScopeAdmin, s.rewind},
		{"GET /v1/admin/backup", config.ScopeAdmin, s.backup},
		{"GET /v1/admin/check", config.ScopeAdmin, s.check},
		{"POST /v1/admin/receipts/rotate", config.ScopeAdmin, s.rotateReceiptKey},
	}
	for _, action := range s.actions() {
		routes = append(routes, route{action.pattern, action.scope, func(w http.ResponseWriter, r *http.Request) error {
			return s.create(w, r, action.check)
		}})
	}
	return routes
}
