// Package bricsapi serves the BRICS pricing routes.
//
// Scores and health are open to all. A price needs a token with the price
// scope unless prices are public, and even then only such a token gets the
// signature that contracts accept.
package bricsapi

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net/http"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/keystore"
)

// Options configure an API.
type Options struct {
	Model brics.Model
	// Key signs prices. Without one, /v1/price answers 503.
	Key brics.Key
	// MayPrice reports whether a request has a token with the price scope.
	MayPrice func(*http.Request) bool
	// HasToken, if set, reports whether it has a valid token of any scope.
	HasToken func(*http.Request) bool
	// MaySign, if set, says why no price can be signed just now.
	MaySign func(*http.Request) error
	// PublicPrices opens /v1/price to other callers, less onchainSignature.
	PublicPrices bool
	// RationPublic, if set, fails for a public price that is one too many.
	RationPublic func(context.Context) error
	// Now defaults to time.Now, and Log to slog.Default.
	Now func() time.Time
	Log *slog.Logger
}

// API holds the handlers.
type API struct{ options Options }

// New returns the API.
func New(options Options) *API {
	if options.Now == nil {
		options.Now = time.Now
	}
	options.Log = cmp.Or(options.Log, slog.Default())
	return &API{options}
}

// Register adds the routes to mux.
func (a *API) Register(mux *http.ServeMux) {
	mux.HandleFunc("GET /v1/health", a.health)
	mux.Handle("POST /v1/score", httpjson.ReadOnly(a.score))
	mux.Handle("POST /v1/price", httpjson.Dialect{Serve: a.price, Refuse: httpjson.RefuseWithDetail})
}

func (a *API) health(w http.ResponseWriter, _ *http.Request) {
	answer := struct {
		Status string  `json:"status"`
		Oracle *string `json:"oracle"`
	}{Status: "ok"}
	if a.options.Key != nil {
		answer.Oracle = new(a.options.Key.Address().Hex())
	}
	httpjson.Write(w, http.StatusOK, answer)
}

func (a *API) score(w http.ResponseWriter, r *http.Request) {
	if request, ok := a.read(w, r, brics.ForScore); ok {
		httpjson.Write(w, http.StatusOK, request.Score())
	}
}

func (a *API) price(w http.ResponseWriter, r *http.Request) {
	trusted := a.options.MayPrice(r)
	if !trusted && !a.options.PublicPrices {
		a.turnAway(w, r)
		return
	}
	if a.options.Key == nil {
		httpjson.Detail(w, http.StatusServiceUnavailable, "there is no key to sign prices with: set keys.pricing")
		return
	}
	if a.options.MaySign != nil {
		if err := a.options.MaySign(r); err != nil {
			httpjson.Detail(w, http.StatusServiceUnavailable, err.Error())
			return
		}
	}
	request, ok := a.read(w, r, brics.ForPrice)
	if !ok {
		return
	}
	if !trusted && a.options.RationPublic != nil && a.options.RationPublic(r.Context()) != nil {
		httpjson.AskToRetry(w)
		httpjson.Detail(w, http.StatusTooManyRequests, "too many requests without a token; try again in a moment")
		return
	}
	quote, err := a.options.Model.Quote(r.Context(), request, a.options.Key)
	if err != nil {
		a.failToSign(w, r, err)
		return
	}
	if !trusted {
		quote.Onchain = nil
	}
	httpjson.Write(w, http.StatusOK, quote)
}

func (a *API) failToSign(w http.ResponseWriter, r *http.Request, err error) {
	if r.Context().Err() == nil {
		a.options.Log.Error("cannot sign a price", "error", err)
	}
	if errors.Is(err, keystore.ErrUnavailable) {
		httpjson.AskToRetry(w)
		httpjson.Detail(w, http.StatusServiceUnavailable, "the key cannot be asked just now; try again")
		return
	}
	httpjson.Detail(w, http.StatusInternalServerError, "the price could not be signed: see the daemon's log")
}

func (a *API) turnAway(w http.ResponseWriter, r *http.Request) {
	if a.options.HasToken != nil && a.options.HasToken(r) {
		httpjson.Detail(w, http.StatusForbidden, "the token lacks the price scope")
		return
	}
	w.Header().Set("WWW-Authenticate", "Bearer")
	httpjson.Detail(w, http.StatusUnauthorized, "prices need the header Authorization: Bearer TOKEN, with the price scope")
}

// read returns the request, or answers with what is wrong with it.
func (a *API) read(w http.ResponseWriter, r *http.Request, purpose brics.Purpose) (brics.Request, bool) {
	body, err := httpjson.ReadJSON(w, r)
	if err != nil {
		httpjson.Detail(w, httpjson.BodyStatus(err), err.Error())
		return brics.Request{}, false
	}
	request, err := a.parse(body, purpose)
	if err != nil {
		httpjson.Detail(w, http.StatusUnprocessableEntity, err.Error())
	}
	return request, err == nil
}

func (a *API) parse(body []byte, purpose brics.Purpose) (brics.Request, error) {
	request, err := brics.ParseRequest(body, purpose)
	if err != nil {
		return brics.Request{}, err
	}
	return request, request.CheckAsOf(a.options.Now())
}
