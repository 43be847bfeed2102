package api

import (
	"cmp"
	"net/http"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Created is the answer to a request that creates an intent.
type Created struct {
	intent.View
	Warnings []string `json:"warnings,omitempty"`
}

// accepted is what the store made of such a request.
type accepted struct {
	view intent.View
	// replayed is set if the intent existed already, whether a key or the flow found it.
	replayed bool
	// refusal is the answer after all, if the request left something that must be stored.
	refusal error
}

// create checks a request and stores its intent, at most once for an idempotency key.
func (s *server) create(w http.ResponseWriter, r *http.Request, route flow.Route) error {
	wait, err := s.readWait(r)
	if err != nil {
		return err
	}
	defer wait.end()
	request, err := readRequest(w, r)
	if err != nil {
		return err
	}
	cid := ope.CIDOf(request.Body)
	key, err := readKey(r, route, cid)
	if err != nil {
		return err
	}

	origin, token := intent.Origin{RequestCID: cid.String()}, s.caller(r)
	mayRead := flow.Grants(token.scopes, flow.ScopeRead)
	if !mayRead {
		origin.Token = token.name
	}

	// A repeat is answered before any check, which its own effect might now fail.
	var answer accepted
	if key.Text != "" {
		err = s.Store.View(r.Context(), func(tx store.Tx) (err error) {
			answer, err = s.recall(tx, key)
			return err
		})
	}
	if err == nil && !answer.replayed {
		var action flow.Accept
		if action, err = route.Create(r.Context(), request); err == nil {
			answer, err = store.Write(r.Context(), s.Store, func(tx store.Tx) (accepted, error) {
				return s.accept(tx, action, origin, key)
			})
		}
	}
	if err := cmp.Or(err, answer.refusal); err != nil {
		return err
	}
	if answer.view = s.follow(r.Context(), wait, answer.view); !mayRead { // a repeat must not be a way to read
		answer.view = answer.view.WithoutReviews()
		// Anybody can copy a signed message from the chain, and bring it without the id.
		if answer.replayed && request.Body["externalId"] != canon.String(answer.view.ExternalID) {
			answer.view.ExternalID = ""
		}
	}
	if answer.replayed {
		httpjson.MarkReplayed(w)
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

func (s *server) recall(tx store.Tx, key intent.IdempotencyKey) (accepted, error) {
	id, known, err := intent.ByIdempotencyKey(tx, key, s.scopeOfFingerprint)
	if !known {
		return accepted{}, err
	}
	view, _ := s.viewOf(tx, id)
	return accepted{view: view, replayed: true}, nil
}

// accept looks for the key again, since a twin of the request may have got in first.
func (s *server) accept(tx store.Tx, action flow.Accept, origin intent.Origin, key intent.IdempotencyKey) (accepted, error) {
	if key.Text != "" {
		if answer, err := s.recall(tx, key); err != nil || answer.replayed {
			return answer, err
		}
	}
	newest := intent.Newest(tx)
	id, err := s.withinQueue(tx, action, origin)
	if flow.Keeps(err) {
		return accepted{refusal: err}, nil
	}
	if err != nil {
		return accepted{}, err
	}
	if key.Text != "" {
		intent.SaveIdempotencyKey(tx, key, id)
	}
	view, _ := s.viewOf(tx, id)
	return accepted{view: view, replayed: !intent.CreatedAfter(tx, id, newest)}, nil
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
