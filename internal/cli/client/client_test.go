package client

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/intent"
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

func inState(state intent.State) http.HandlerFunc {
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
	c, s := play(t, time.Minute, hangUp, cutShort, answer(http.StatusBadGateway, ""), full, noNode, inState(intent.Queued))
	accepted, err := c.Create(t.Context(), Pay(nil), "")
	keys := s.seen()
	if err != nil || accepted.State != intent.Queued || len(keys) != 6 || keys[0] == "" || len(slices.Compact(keys)) != 1 {
		t.Errorf("got %+v, %v, after the keys %q", accepted, err, s.seen())
	}
}

func TestGivingUpAfterALostAnswerNamesTheKey(t *testing.T) {
	t.Parallel()
	c, s := play(t, 300*time.Millisecond, hangUp, noNode)
	_, err := c.Create(t.Context(), Pay(nil), "")
	if !errors.Is(err, ErrUnanswered) || !strings.Contains(err.Error(), "--idempotency-key "+s.seen()[0]) {
		t.Errorf("got %v", err)
	}
}

func TestAReviewIsRepeatedOnlyIfItWasTurnedAway(t *testing.T) {
	t.Parallel()
	c, s := play(t, time.Minute, full, hangUp, inState(intent.Queued))
	if _, err := c.Review(t.Context(), intent.ID{}, intent.Approve, "ok", false); !errors.Is(err, ErrUnanswered) || len(s.seen()) != 2 {
		t.Errorf("got %v after %d requests", err, len(s.seen()))
	}
}

func TestABackupThatIsCutShortFails(t *testing.T) {
	t.Parallel()
	c, s := play(t, time.Minute, cutShort, answer(http.StatusOK, "whole"))
	if err := c.Backup(t.Context(), io.Discard); !errors.Is(err, ErrUnanswered) || len(s.seen()) != 1 {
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
	if _, err := c.Create(ctx, Pay(nil), ""); !errors.Is(err, ErrNotRunning) || ctx.Err() != nil {
		t.Errorf("got %v", err)
	}
}

func TestWaitFollowsThroughOutagesAndReorgs(t *testing.T) {
	t.Parallel()
	steps := []http.HandlerFunc{hangUp, inState(intent.Sent), noNode, inState(intent.Mined), inState(intent.Queued), inState(intent.Held)}
	for goal, want := range map[Goal]intent.State{Stored: intent.Waiting, Mined: intent.Mined, Final: intent.Held} {
		c, _ := play(t, time.Nanosecond, steps...)
		view, err := c.Wait(t.Context(), intent.View{Status: intent.Waiting.Status()}, goal, func(intent.View) {})
		if err != nil || view.State != want {
			t.Errorf("waiting for %s ends at %s, %v; want %s", goal, view.State, err, want)
		}
	}
}

func TestTheAddressOfAConfig(t *testing.T) {
	for listen, want := range map[string]string{
		":3000": "http://127.0.0.1:3000", "0.0.0.0:1": "http://127.0.0.1:1", "[::]:1": "http://127.0.0.1:1",
		"[::1]:1": "http://[::1]:1", "127.0.0.1:0": "",
	} {
		if got, err := urlOf(config.API{Listen: listen}); got != want || (err != nil) != (want == "") {
			t.Errorf("%s gives %q, %v; want %q", listen, got, err, want)
		}
	}
}
