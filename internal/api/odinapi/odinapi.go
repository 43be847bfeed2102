// Package odinapi serves the ODIN routes: envelopes in; keys, chains and
// bundles out.
//
// No route takes a token. An envelope is let in by its signature, and what the
// other routes publish holds no personal data. A payload is never stored or
// logged here: only its CID is.
package odinapi

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"errors"
	"log/slog"
	"net/http"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Request is an action that an authenticated sender asks for.
type Request struct {
	// Sender is the fingerprint of the sender's key.
	Sender ope.KID
	Scopes []flow.Scope
	Action string
	// Body is the payload without "action", with numbers as they were
	// signed. It may hold personal data.
	Body canon.Object
	// CID is the request_cid of the envelope's receipt.
	CID ope.CID
}

// Commit stores an action's intent, in the transaction that holds the
// envelope's replay mark and receipt. An error undoes all three, unless it is a
// [Refusal] that is Kept.
type Commit func(tx store.Tx, traceID string) (intentID string, err error)

// Prepared is an action that has been checked.
type Prepared struct {
	Commit Commit
	// Replayed, if set, reports whether Commit returned an intent that existed already.
	Replayed func() bool
	// Warnings go into the answer.
	Warnings []string
}

// Refusal is an error that the sender may see. Prepare and Commit return one
// to choose the status; their other errors are logged, and answered with 500.
type Refusal struct {
	Status int
	Detail string
	// Kept is set if what Commit has stored must stay.
	Kept bool
}

func (r *Refusal) Error() string { return r.Detail }

// Options configure an API.
type Options struct {
	Trail   *audit.Trail
	Senders []config.ODINSender
	Dialect config.ODINDialect
	// Prepare checks an action, outside any transaction. It must refuse an
	// action that it does not know, and one beyond the sender's scopes.
	Prepare func(context.Context, Request) (Prepared, error)
	// Now defaults to time.Now, and Log to slog.Default.
	Now func() time.Time
	Log *slog.Logger
}

// API holds the handlers.
type API struct {
	options    Options
	senderKeys []ed25519.PublicKey // In the order of options.Senders.
}

// New returns the API.
func New(options Options) *API {
	if options.Now == nil {
		options.Now = time.Now
	}
	options.Log = cmp.Or(options.Log, slog.Default())
	a := &API{options: options}
	for _, sender := range options.Senders {
		a.senderKeys = append(a.senderKeys, sender.Key)
	}
	return a
}

// Register adds the routes to mux.
func (a *API) Register(mux *http.ServeMux) {
	mux.Handle("POST /v1/odin/envelope", httpjson.Dialect{Serve: a.serve(a.envelope), Refuse: httpjson.RefuseWithDetail})
	mux.HandleFunc("GET /.well-known/jwks.json", a.serve(a.jwks))
	mux.HandleFunc("GET /v1/receipts/hops/chain/{trace_id}", a.serve(a.chain))
	mux.HandleFunc("GET /v1/receipts/export/{trace_id}", a.serve(a.export))
}

// serve writes a route's answer in canonical form, so that the hash of the
// bytes received is the answer's CID.
func (a *API) serve(route func(http.ResponseWriter, *http.Request) (canon.Object, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		answer, err := route(w, r)
		if err == nil {
			httpjson.WriteText(w, http.StatusOK, canon.UTF8.Encode(answer))
			return
		}
		refusal := refusalOf(err)
		if refusal == nil {
			if r.Context().Err() == nil {
				a.options.Log.Error("an ODIN request failed", "route", r.Pattern, "error", err)
			}
			refusal = &Refusal{Status: http.StatusInternalServerError, Detail: "internal error: see the daemon's log"}
		}
		if refusal.Status == http.StatusTooManyRequests || refusal.Status == http.StatusServiceUnavailable {
			httpjson.AskToRetry(w)
		}
		httpjson.Detail(w, refusal.Status, refusal.Detail)
	}
}

var statuses = map[error]int{
	ope.ErrCID:            http.StatusBadRequest,
	ope.ErrSignature:      http.StatusBadRequest,
	ope.ErrSkew:           http.StatusBadRequest,
	ope.ErrUnknownSender:  http.StatusForbidden,
	audit.ErrUnknownTrace: http.StatusNotFound,
	audit.ErrReplay:       http.StatusConflict,
	audit.ErrForeignTrace: http.StatusConflict,
}

// refusalOf returns nil for an error that is not the client's to see.
func refusalOf(err error) *Refusal {
	for known, status := range statuses {
		if errors.Is(err, known) {
			return &Refusal{Status: status, Detail: known.Error()}
		}
	}
	if errors.Is(err, store.ErrUnavailable) {
		return &Refusal{Status: http.StatusServiceUnavailable, Detail: "this instance does not lead, or cannot reach its database; " +
			"an envelope may have been stored all the same, so repeat the very same one: a replay's 409 means that it was"}
	}
	refusal, _ := errors.AsType[*Refusal](err)
	return refusal
}

func (a *API) jwks(_ http.ResponseWriter, r *http.Request) (canon.Object, error) {
	keys, err := a.options.Trail.Keys(r.Context())
	return keys.Value(), err
}

func (a *API) chain(_ http.ResponseWriter, r *http.Request) (canon.Object, error) {
	traceID := r.PathValue("trace_id")
	chain, err := a.options.Trail.Chain(r.Context(), traceID)
	return canon.Object{"trace_id": canon.String(traceID), "hops": chain.Value()}, err
}

func (a *API) export(_ http.ResponseWriter, r *http.Request) (canon.Object, error) {
	if a.options.Dialect == config.DialectGateway {
		return a.options.Trail.ExportWrapped(r.Context(), r.PathValue("trace_id"))
	}
	return a.options.Trail.Export(r.Context(), r.PathValue("trace_id"))
}
