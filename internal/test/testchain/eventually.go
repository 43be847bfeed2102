package testchain

import (
	"testing"
	"time"
)

const (
	// patience is long, so that only a real fault fails a test on a busy machine.
	patience     = time.Minute
	pollInterval = 10 * time.Millisecond
)

// Eventually waits until condition holds, and fails the test if it has not
// after a minute. The text completes "gave up waiting for".
func Eventually(t testing.TB, what string, condition func() bool) {
	t.Helper()
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for deadline := time.Now().Add(patience); !condition(); <-ticker.C {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}
