package testchain

import (
	"cmp"
	"os"
	"sync"
	"testing"
	"time"
)

// Patience bounds a wait for something that is expected to happen. It costs a test
// that passes nothing, so it is long enough for a slow machine that is also busy.
// SIGRELAY_TEST_PATIENCE, such as 20s, shortens the wait for a test that fails.
var Patience = func() time.Duration {
	given, _ := time.ParseDuration(os.Getenv("SIGRELAY_TEST_PATIENCE"))
	return cmp.Or(given, 5*time.Minute)
}()

// A long wait asks less often, since asking takes the processor from what is awaited.
const firstPause, longestPause = 10 * time.Millisecond, 50 * time.Millisecond

// abandoned holds, by test, the error given to [Abandon].
var abandoned sync.Map

// Abandon makes the test's waits fail at once from now on, because what they
// depend on is gone. It may be called from any goroutine.
func Abandon(t testing.TB, cause error) { abandoned.Store(t, cause) }

// Eventually waits until condition holds, and fails the test if it has not after
// [Patience], or after [Abandon]. The text completes "gave up waiting for".
func Eventually(t testing.TB, what string, condition func() bool) {
	t.Helper()
	for began := time.Now(); ; time.Sleep(min(max(time.Since(began)/10, firstPause), longestPause)) {
		cause, gone := abandoned.Load(t) // first, so that the condition sees all that came before
		switch {
		case condition():
			return
		case gone:
			t.Fatalf("gave up waiting for %s: %v", what, cause)
		case time.Since(began) > Patience:
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}
