package api

import (
	"context"
	"errors"
	"net/http"
	"strconv"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
)

// repeatAdvice goes with every failure of the store, since a commit that was
// not confirmed may still have been made.
const repeatAdvice = "the request may have been stored all the same, so repeat it with the same Idempotency-Key"

// Problem is the body of an error.
type Problem struct {
	Error string `json:"error"`
	Code  string `json:"code"`
	// Field names the part of the request that is at fault, if one is.
	Field string `json:"field,omitempty"`
	// IntentID names the intent that the request has left all the same, if any.
	IntentID intent.ID `json:"intentId,omitzero"`
}

// failure is a Problem on its way out.
type failure struct {
	status int
	body   Problem
}

func (f *failure) Error() string { return f.body.Error }

func problem(status int, code, message string) *failure {
	return &failure{status, Problem{Error: message, Code: code}}
}

var refusalStatus = map[flow.RefusalKind]int{
	flow.Unacceptable:  http.StatusUnprocessableEntity,
	flow.Forbidden:     http.StatusForbidden,
	flow.Conflict:      http.StatusConflict,
	flow.NotFound:      http.StatusNotFound,
	flow.TooOften:      http.StatusTooManyRequests,
	flow.Unavailable:   http.StatusServiceUnavailable,
	flow.NotConfigured: http.StatusUnprocessableEntity,
}

// failureOf returns what the client may be told of an error, or nil if the fault is ours.
func failureOf(err error) *failure {
	if f, ok := errors.AsType[*failure](err); ok {
		return f
	}
	if fault, ok := errors.AsType[*field.Error](err); ok {
		code := "INVALID_FIELD"
		if fault.Field == field.Body {
			code = "INVALID_BODY"
		}
		return &failure{http.StatusBadRequest, Problem{Error: fault.Error(), Code: code, Field: fault.Field}}
	}
	if refusal, ok := errors.AsType[*flow.Refusal](err); ok {
		return &failure{refusalStatus[refusal.Kind], Problem{Error: refusal.Message, Code: string(refusal.Code), IntentID: refusal.Kept}}
	}
	switch {
	case errors.Is(err, httpjson.ErrTooLarge), errors.Is(err, httpjson.ErrTooMany):
		return problem(http.StatusRequestEntityTooLarge, "BODY_TOO_LARGE", err.Error())
	case errors.Is(err, httpjson.ErrIncomplete):
		return problem(http.StatusBadRequest, "INVALID_BODY", err.Error())
	case errors.Is(err, intent.ErrKeyReused):
		return problem(http.StatusConflict, "IDEMPOTENCY_CONFLICT", err.Error())
	case errors.Is(err, audit.ErrConfiguredKey):
		return problem(http.StatusConflict, "KEY_IS_CONFIGURED", err.Error())
	case errors.Is(err, store.ErrUnavailable), errors.Is(err, context.Canceled): // the parts are being replaced
		return problem(http.StatusServiceUnavailable, "STORE_UNAVAILABLE", "this instance does not lead, or cannot reach its database; "+repeatAdvice)
	case errors.Is(err, keystore.ErrUnavailable):
		return problem(http.StatusServiceUnavailable, "SIGNER_UNAVAILABLE", "the key cannot be asked just now; try again")
	case errors.Is(err, chain.ErrUnavailable), errors.Is(err, chain.ErrNotFound), errors.Is(err, context.DeadlineExceeded):
		return problem(http.StatusServiceUnavailable, "NODE_UNAVAILABLE", "the node cannot be asked just now; try again")
	}
	return nil
}

func (s *server) fail(w http.ResponseWriter, r *http.Request, err error) {
	f := failureOf(err)
	if f == nil {
		if r.Context().Err() == nil {
			s.Log.Error("a request failed", "route", r.Pattern, "error", err)
		}
		f = problem(http.StatusInternalServerError, "INTERNAL", "something failed, and the daemon's log says what; "+repeatAdvice)
	}
	switch f.status {
	case http.StatusUnauthorized:
		w.Header().Set("WWW-Authenticate", "Bearer")
	case http.StatusTooManyRequests, http.StatusServiceUnavailable:
		httpjson.AskToRetry(w)
	}
	if refusal, ok := errors.AsType[*flow.Refusal](err); ok && refusal.RetryAfter > 0 {
		w.Header().Set("Retry-After", strconv.Itoa(int(refusal.RetryAfter.Seconds())))
	}
	httpjson.Write(w, f.status, f.body)
}

// withJSONMisses answers an unknown route or method as any other error is answered.
func (s *server) withJSONMisses(mux *http.ServeMux) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		miss, pattern := mux.Handler(r)
		if pattern != "" {
			mux.ServeHTTP(w, r)
			return
		}
		miss.ServeHTTP(headersOnly{w}, r)
		if allowed := w.Header().Get("Allow"); allowed != "" {
			s.fail(w, r, problem(http.StatusMethodNotAllowed, "METHOD_NOT_ALLOWED", "this route takes "+allowed))
			return
		}
		s.fail(w, r, problem(http.StatusNotFound, "NOT_FOUND", "there is no such route"))
	})
}

// headersOnly lets the mux set Allow without writing its plain-text answer.
type headersOnly struct{ http.ResponseWriter }

func (headersOnly) WriteHeader(int)             {}
func (headersOnly) Write(b []byte) (int, error) { return len(b), nil }
