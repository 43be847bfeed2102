package api

import (
	"cmp"
	"net/http"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	idempotencyHeader = "Idempotency-Key"
	maxKeyLength      = 255
)

// Created is the answer to a request that creates an intent.
type Created struct {
	intent.View
	Warnings []string `json:"warnings,omitempty"`
}

// accepted is what the store made of such a request.
type accepted struct {
	view     intent.View
	replayed bool
	// refusal is the answer after all, if the request left something that must be stored.
	refusal error
}

// create checks a request and stores its intent, at most once for an idempotency key.
func (s *server) create(w http.ResponseWriter, r *http.Request, route flow.Route) error {
	request, err := readRequest(w, r)
	if err != nil {
		return err
	}
	key := r.Header.Get(idempotencyHeader)
	if len(key) > maxKeyLength {
		return field.Errorf(idempotencyHeader, "is longer than %d bytes", maxKeyLength)
	}
	cid := ope.CIDOf(request.Body)
	fingerprint := r.URL.Path + " " + cid.String()

	// A repeat is answered before any check, which its own effect might now fail.
	var answer accepted
	if key != "" {
		err = s.Store.View(r.Context(), func(tx store.Tx) (err error) {
			answer, err = s.recall(tx, key, fingerprint)
			return err
		})
	}
	if err == nil && !answer.replayed {
		var action flow.Accept
		if action, err = route.Create(r.Context(), request); err == nil {
			answer, err = store.Write(r.Context(), s.Store, func(tx store.Tx) (accepted, error) {
				return s.accept(tx, action, intent.Origin{RequestCID: cid.String()}, key, fingerprint)
			})
		}
	}
	if err := cmp.Or(err, answer.refusal); err != nil {
		return err
	}
	if !flow.Grants(s.caller(r).scopes, flow.ScopeRead) { // a repeat must not be a way to read
		answer.view = answer.view.WithoutReviews()
	}
	if answer.replayed {
		w.Header().Set("Idempotent-Replayed", "true")
	}
	w.Header().Set("Location", "/v1/intents/"+answer.view.ID.String())
	httpjson.Write(w, http.StatusAccepted, Created{answer.view, warningsOf(route, request)})
	return nil
}

// warningsOf goes by the request alone, so that a repeat gets the same warnings.
func warningsOf(route flow.Route, request flow.Request) []string {
	if route.Warnings == nil {
		return nil
	}
	return route.Warnings(request)
}

func (s *server) recall(tx store.Tx, key, fingerprint string) (accepted, error) {
	id, known, err := intent.ByIdempotencyKey(tx, key, fingerprint)
	if !known {
		return accepted{}, err
	}
	view, _ := s.viewOf(tx, id)
	return accepted{view: view, replayed: true}, nil
}

// accept looks for the key again, since a twin of the request may have got in first.
func (s *server) accept(tx store.Tx, action flow.Accept, origin intent.Origin, key, fingerprint string) (accepted, error) {
	if key != "" {
		if answer, err := s.recall(tx, key, fingerprint); err != nil || answer.replayed {
			return answer, err
		}
	}
	id, err := s.withinQueue(tx, action, origin)
	if flow.Keeps(err) {
		return accepted{refusal: err}, nil
	}
	if err != nil {
		return accepted{}, err
	}
	if key != "" {
		intent.SaveIdempotencyKey(tx, key, fingerprint, id)
	}
	view, _ := s.viewOf(tx, id)
	return accepted{view: view}, nil
}

// withinQueue runs an action, and undoes it if it makes too long a queue longer.
func (s *server) withinQueue(tx store.Tx, action flow.Accept, origin intent.Origin) (intent.ID, error) {
	before := openIntents(tx, false)
	id, err := action(tx, origin)
	if after := openIntents(tx, false); err != nil && !flow.Keeps(err) || after <= before || after <= s.MaxQueue {
		return id, err
	}
	if in := intent.Get(tx, id); in != nil && openIntents(tx, in.Urgent) > s.MaxQueue {
		return intent.ID{}, s.queueFull()
	}
	return id, err
}
