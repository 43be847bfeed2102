package testchain

import (
	"sync"
	"testing"
	"time"
)

const (
	// patience is long, so that only a real fault fails a test on a busy machine.
	patience     = time.Minute
	pollInterval = 10 * time.Millisecond
)

// abandoned holds, by test, the error given to [Abandon].
var abandoned sync.Map

// Abandon makes the test's waits fail at once from now on, because what they
// depend on is gone. It may be called from any goroutine.
func Abandon(t testing.TB, cause error) { abandoned.Store(t, cause) }

// Eventually waits until condition holds, and fails the test if it has not after
// a minute, or after [Abandon]. The text completes "gave up waiting for".
func Eventually(t testing.TB, what string, condition func() bool) {
	t.Helper()
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for deadline := time.Now().Add(patience); ; <-ticker.C {
		cause, gone := abandoned.Load(t) // first, so that the condition sees all that came before
		switch {
		case condition():
			return
		case gone:
			t.Fatalf("gave up waiting for %s: %v", what, cause)
		case time.Now().After(deadline):
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}
