package rig

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"slices"
	"testing"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// Body is a JSON object as a client would write it.
type Body map[string]any

// Answer is the daemon's answer to a request.
type Answer struct {
	Status int
	Header http.Header
	Body   []byte
	t      testing.TB
}

// Request sends a request with the token. Headers come as names and values in
// turn, and may replace the token. It may be called from any goroutine.
func (r *Rig) Request(method, path string, body []byte, headers ...string) (Answer, error) {
	request, err := http.NewRequest(method, r.root().API+path, bytes.NewReader(body))
	if err != nil {
		return Answer{}, err
	}
	request.Header.Set("Authorization", "Bearer "+Token)
	request.Header.Set("Content-Type", "application/json")
	if r.main != nil {
		request.Header.Set("Sigrelay-Chain-Id", r.Chain())
	}
	for header := range slices.Chunk(headers, 2) {
		request.Header.Set(header[0], header[1])
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return Answer{}, err
	}
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	return Answer{Status: response.StatusCode, Header: response.Header, Body: content, t: r.t}, err
}

// Get asks for a path.
func (r *Rig) Get(path string, headers ...string) Answer {
	r.t.Helper()
	answer, err := r.Request(http.MethodGet, path, nil, headers...)
	r.check("GET "+path, err)
	return answer
}

// Post sends a body, which may be nil.
func (r *Rig) Post(path string, body Body, headers ...string) Answer {
	r.t.Helper()
	answer, err := r.Request(http.MethodPost, path, body.JSON(), headers...)
	r.check("POST "+path, err)
	return answer
}

// JSON encodes the body, and nil as nothing.
func (b Body) JSON() []byte {
	if b == nil {
		return nil
	}
	text, err := json.Marshal(b)
	if err != nil {
		panic(err)
	}
	return text
}

// Decode fails the test unless the answer has the status, and returns its body.
func Decode[T any](answer Answer, status int) T {
	answer.t.Helper()
	var value T
	if err := json.Unmarshal(answer.Body, &value); err != nil || answer.Status != status {
		answer.t.Fatalf("want status %d and a %T; got %d %s (%v)", status, value, answer.Status, answer.Body, err)
	}
	return value
}

// Refused fails the test unless the answer is an error with this status and code.
func (a Answer) Refused(status int, code string) api.Problem {
	a.t.Helper()
	problem := Decode[api.Problem](a, status)
	if problem.Code != code {
		a.t.Fatalf("want the code %s; got %s", code, a.Body)
	}
	return problem
}

// Create posts a request that must be accepted, and returns its intent.
func (r *Rig) Create(path string, body Body, headers ...string) intent.View {
	r.t.Helper()
	return Decode[intent.View](r.Post(path, body, headers...), http.StatusAccepted)
}

// Intent returns an intent as it is now.
func (r *Rig) Intent(id intent.ID) intent.View {
	r.t.Helper()
	return Decode[intent.View](r.Get("/v1/intents/"+id.String()), http.StatusOK)
}

// Intents returns every intent that passes a filter, such as "kind=profile".
func (r *Rig) Intents(filter string) []intent.View {
	r.t.Helper()
	var all []intent.View
	for after := ""; ; {
		page := Decode[api.IntentPage](r.Get("/v1/intents?limit=1000&"+filter+after), http.StatusOK)
		if all = append(all, page.Intents...); page.Next == "" {
			return all
		}
		after = "&after=" + page.Next
	}
}

// Status returns the daemon's status.
func (r *Rig) Status() api.Status {
	r.t.Helper()
	return Decode[api.Status](r.Get("/v1/status"), http.StatusOK)
}

// CatchUp waits until the daemon has dealt with the node's newest block.
func (r *Rig) CatchUp() {
	r.t.Helper()
	testchain.Eventually(r.t, "the daemon to catch up", func() bool {
		status := r.Status()
		return status.Ready && status.Cursor == r.Head().Number.Uint64()
	})
}
