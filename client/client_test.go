package client

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

const token = "a-token-that-must-not-be-shown"

// script answers with each handler in turn, and then with the last for good.
type script struct {
	*httptest.Server
	mu   sync.Mutex
	keys []string
}

func play(t *testing.T, patience time.Duration, steps ...http.HandlerFunc) (*Client, *script) {
	t.Helper()
	s := new(script)
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		step := steps[min(len(s.keys), len(steps)-1)]
		s.keys = append(s.keys, r.Header.Get("Idempotency-Key"))
		s.mu.Unlock()
		// On a reused connection, net/http would itself repeat some requests.
		w.Header().Set("Connection", "close")
		step(w, r)
	}))
	t.Cleanup(s.Close)
	c, err := New(Options{URL: s.URL, Token: token, Patience: patience})
	if err != nil {
		t.Fatal(err)
	}
	return c, s
}

func (s *script) seen() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.keys)
}

func answer(status int, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", "0")
		w.WriteHeader(status)
		fmt.Fprint(w, body)
	}
}

func inState(state State) http.HandlerFunc {
	return answer(http.StatusOK, `{"state":"`+string(state)+`"}`)
}

func hangUp(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }

func cutShort(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Length", "100")
	fmt.Fprint(w, `{"state":`)
}

var (
	full   = answer(http.StatusTooManyRequests, `{"error":"full","code":"QUEUE_FULL"}`)
	noNode = answer(http.StatusServiceUnavailable, `{"error":"away","code":"NODE_UNAVAILABLE"}`)
)

func TestEveryRepeatHasTheSameKey(t *testing.T) {
	t.Parallel()
	c, s := play(t, time.Minute, hangUp, cutShort, answer(http.StatusBadGateway, ""), full, noNode, inState(Queued))
	accepted, err := c.Pay(t.Context(), PayRequest{}, nil)
	keys := s.seen()
	if err != nil || accepted.State != Queued || len(keys) != 6 || keys[0] == "" || len(slices.Compact(keys)) != 1 {
		t.Errorf("got %+v, %v, after the keys %q", accepted, err, s.seen())
	}
}

func TestGivingUpAfterALostAnswerNamesTheKey(t *testing.T) {
	t.Parallel()
	revoked := func(w http.ResponseWriter, _ *http.Request) {
		http.Error(w, `{"error": "unknown token", "code": "UNAUTHORIZED"}`, http.StatusUnauthorized)
	}
	for _, then := range []http.HandlerFunc{noNode, revoked} {
		c, s := play(t, 300*time.Millisecond, hangUp, then)
		_, err := c.Pay(t.Context(), PayRequest{}, nil)
		if lost, ok := errors.AsType[*UnansweredError](err); !ok || lost.IdempotencyKey != s.seen()[0] {
			t.Errorf("got %v", err)
		}
	}
}

func TestAReviewIsRepeatedOnlyIfItWasTurnedAway(t *testing.T) {
	t.Parallel()
	c, s := play(t, time.Minute, full, hangUp, inState(Queued))
	if _, err := c.Decide(t.Context(), "id", Decision{Action: Approve, Reason: "ok"}); !errors.As(err, new(*UnansweredError)) || len(s.seen()) != 2 {
		t.Errorf("got %v after %d requests", err, len(s.seen()))
	}
}

func TestABackupThatIsCutShortFails(t *testing.T) {
	t.Parallel()
	c, s := play(t, time.Minute, cutShort, answer(http.StatusOK, "whole"))
	if err := c.Backup(t.Context(), io.Discard); !errors.As(err, new(*UnansweredError)) || len(s.seen()) != 1 {
		t.Errorf("got %v after %d requests", err, len(s.seen()))
	}
}

func TestTheTokenGoesNowhereElse(t *testing.T) {
	t.Parallel()
	for want, step := range map[string]http.HandlerFunc{
		"redirect": func(w http.ResponseWriter, r *http.Request) {
			http.Redirect(w, r, "/"+token, http.StatusTemporaryRedirect)
		},
		"HTTP 400": func(w http.ResponseWriter, r *http.Request) {
			http.Error(w, r.Header.Get("Authorization"), http.StatusBadRequest)
		},
		"not sigrelay's": answer(http.StatusOK, "<html>"+token),
	} {
		c, s := play(t, time.Minute, step)
		_, err := c.Status(t.Context())
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), token) || len(s.seen()) != 1 {
			t.Errorf("got %v after %d requests; want %q", err, len(s.seen()), want)
		}
	}
}

func TestADaemonThatWasNeverThereIsNotWaitedFor(t *testing.T) {
	t.Parallel()
	c, s := play(t, time.Hour, hangUp)
	s.Close()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c.options.OnRetry = func(error) { cancel() }
	if _, err := c.Pay(ctx, PayRequest{}, nil); !errors.Is(err, ErrNotRunning) || ctx.Err() != nil {
		t.Errorf("got %v", err)
	}
}

func TestWaitFollowsThroughOutagesAndReorgs(t *testing.T) {
	t.Parallel()
	steps := []http.HandlerFunc{hangUp, inState(Sent), noNode, inState(Mined), inState(Queued), inState(Held)}
	for final, want := range map[bool]State{false: Mined, true: Held} {
		c, _ := play(t, time.Nanosecond, steps...)
		view, err := c.Wait(t.Context(), Intent{ID: "id"}, &WaitOptions{Final: final})
		if err != nil || view.State != want {
			t.Errorf("with Final %t, waiting ends at %s, %v; want %s", final, view.State, err, want)
		}
	}
}

func TestWaitEndsWhenTheIntentIsUnknown(t *testing.T) {
	t.Parallel()
	c, _ := play(t, time.Minute, inState(Sent), answer(http.StatusNotFound, `{"error":"gone","code":"INTENT_NOT_FOUND"}`))
	last, err := c.Wait(t.Context(), Intent{ID: "id"}, nil)
	if refusal, ok := errors.AsType[*Error](err); !ok || refusal.Code != "INTENT_NOT_FOUND" || last.State != Sent {
		t.Errorf("got %+v, %v", last, err)
	}
}

func TestARetryAfterBeyondPatienceIsNotWaitedFor(t *testing.T) {
	t.Parallel()
	for _, after := range []string{"3600", "99999999999999999999", time.Now().Add(time.Hour).UTC().Format(http.TimeFormat)} {
		c, s := play(t, time.Minute, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Retry-After", after)
			http.Error(w, `{"error":"slow down","code":"RATE_LIMITED"}`, http.StatusTooManyRequests)
		})
		_, err := c.Status(t.Context())
		if refusal, ok := errors.AsType[*Error](err); !ok || refusal.Status != http.StatusTooManyRequests || len(s.seen()) != 1 {
			t.Errorf("Retry-After %s: got %v after %d requests", after, err, len(s.seen()))
		}
	}
}

func TestAnIDCannotNameAnotherRoute(t *testing.T) {
	t.Parallel()
	c, _ := play(t, time.Minute, func(w http.ResponseWriter, r *http.Request) { fmt.Fprintf(w, `{"id":%q}`, r.RequestURI) })
	if got, err := c.Intent(t.Context(), "../status?x"); err != nil || got.ID != "/v1/intents/%2E%2E%2Fstatus%3Fx" {
		t.Errorf("asked for %q, %v", got.ID, err)
	}
}

func TestWhatCannotBeSentIsRefusedAtOnce(t *testing.T) {
	t.Parallel()
	c, s := play(t, time.Minute, inState(Queued))
	_, badKey := c.Pay(t.Context(), PayRequest{}, &SubmitOptions{IdempotencyKey: "two\nlines"})
	_, badPath := c.SubmitJSON(t.Context(), "v1/payments", nil, nil)
	_, noPayload := c.Relay(t.Context(), Signed{}, nil)
	for want, err := range map[string]error{"plain ASCII": badKey, "slash": badPath, "no payload": noPayload} {
		if err == nil || !strings.Contains(err.Error(), want) || len(s.seen()) != 0 {
			t.Errorf("got %v after %d requests; want %q", err, len(s.seen()), want)
		}
	}
}

func TestItNeedsOnlyTheStandardLibrary(t *testing.T) {
	t.Parallel()
	listed, err := exec.Command("go", "list", "-deps", "-f", "{{if and .DepOnly (not .Standard)}}{{.ImportPath}}{{end}}", ".").Output()
	if others := strings.Fields(string(listed)); err != nil || len(others) > 0 {
		t.Errorf("it imports %q, %v", others, err)
	}
}
