// Package webhooktest gives tests a webhook receiver on loopback.
package webhooktest

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	standardwebhooks "github.com/standard-webhooks/standard-webhooks/libraries/go"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const (
	// Credential is part of every receiver's URL.
	Credential = "c0ffee-in-the-url"
	// Hang is a status that holds each request until the sender gives up.
	Hang = -1

	key = "whsec_YS1rZXktZm9yLXRlc3RzLW9ubHktMDEyMzQ1Njc4OQ=="
)

// Message is a webhook whose signature was good.
type Message struct {
	ID   string
	Type string
	Data json.RawMessage
	// Status is what the receiver answered.
	Status int
}

// Receiver fails its test on a message that the convention's library does not accept.
type Receiver struct {
	URL    secret.URL
	Secret secret.Ref

	t        testing.TB
	status   atomic.Int64
	mu       sync.Mutex
	attempts []Message
}

// Start returns a receiver that answers 204 until told otherwise.
func Start(t testing.TB) *Receiver {
	t.Helper()
	path := filepath.Join(t.TempDir(), "hook.secret")
	if err := os.WriteFile(path, []byte(key), 0o600); err != nil {
		t.Fatal(err)
	}
	r := &Receiver{t: t, Secret: secret.Ref("file:" + path)}
	r.Answer(http.StatusNoContent)
	server := httptest.NewServer(http.HandlerFunc(r.serve))
	t.Cleanup(server.Close)
	r.URL = secret.URL(server.URL + "/" + Credential)
	return r
}

func (r *Receiver) serve(w http.ResponseWriter, request *http.Request) {
	body, err := io.ReadAll(request.Body)
	if err != nil {
		return // the sender has stopped
	}
	verifier, _ := standardwebhooks.NewWebhook(key)
	m := Message{ID: request.Header.Get("webhook-id"), Status: int(r.status.Load())}
	if err := verifier.Verify(body, request.Header); err != nil || json.Unmarshal(body, &m) != nil {
		r.t.Errorf("a bad webhook (%v): %s", err, body)
	}
	r.mu.Lock()
	r.attempts = append(r.attempts, m)
	r.mu.Unlock()
	if m.Status == Hang {
		<-request.Context().Done()
		panic(http.ErrAbortHandler)
	}
	w.WriteHeader(m.Status)
}

// Answer sets the status of the answers to come.
func (r *Receiver) Answer(status int) { r.status.Store(int64(status)) }

// Attempts returns all that has arrived, in order.
func (r *Receiver) Attempts() []Message {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.attempts)
}

// Taken returns the messages that were answered 2xx, of these types or else all.
// Like a real receiver, it drops a repeat by its id.
func (r *Receiver) Taken(types ...string) []Message {
	seen := map[string]bool{}
	return slices.DeleteFunc(r.Attempts(), func(m Message) bool {
		if m.Status/100 != 2 || seen[m.ID] || len(types) > 0 && !slices.Contains(types, m.Type) {
			return true
		}
		seen[m.ID] = true
		return false
	})
}

// Await waits until [Receiver.Taken] has at least count messages, and returns them.
func (r *Receiver) Await(count int, types ...string) []Message {
	r.t.Helper()
	testchain.Eventually(r.t, "webhooks", func() bool { return len(r.Taken(types...)) >= count })
	return r.Taken(types...)
}

// AwaitAttempts waits until count messages have arrived, whatever the answers.
func (r *Receiver) AwaitAttempts(count int) []Message {
	r.t.Helper()
	testchain.Eventually(r.t, "attempts at a webhook", func() bool { return len(r.Attempts()) >= count })
	return r.Attempts()
}
