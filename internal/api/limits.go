package api

import (
	"fmt"
	"net/http"

	"golang.org/x/time/rate"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// maxConcurrent bounds the bodies in memory at once.
	maxConcurrent = 256
	// openRateFactor gives the routes without a token room for score feeds, which send far more than people do.
	openRateFactor = 4
)

// gate bounds the rate and the number of requests of one class.
type gate struct {
	rate  *rate.Limiter
	slots chan struct{}
}

func newGate(perSecond int) gate {
	return gate{rate.NewLimiter(rate.Limit(perSecond), perSecond), make(chan struct{}, maxConcurrent)}
}

// limited gives token holders a gate of their own, so that no stranger can lock
// them out. Probes pass freely.
func (s *server) limited(next http.Handler) http.Handler {
	holders, others := newGate(s.MaxRequestsPerSecond), newGate(openRateFactor*s.MaxRequestsPerSecond)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/healthz" || r.URL.Path == "/readyz" {
			next.ServeHTTP(w, r)
			return
		}
		g := others
		if s.caller(r) != nil {
			g = holders
		}
		if !g.rate.Allow() {
			s.fail(w, r, problem(http.StatusTooManyRequests, "RATE_LIMITED", "more requests than api.max_requests_per_second allows; slow down"))
			return
		}
		// A GET has no body, and a WebSocket would hold its slot for good.
		if r.Method != http.MethodGet {
			select {
			case g.slots <- struct{}{}:
				defer func() { <-g.slots }()
			default:
				s.fail(w, r, problem(http.StatusTooManyRequests, "RATE_LIMITED", fmt.Sprintf("more than %d requests at once; slow down", maxConcurrent)))
				return
			}
		}
		next.ServeHTTP(w, r)
	})
}

// openIntents counts the intents that are not done with. An urgent one is
// measured only against those that are not moving, so that a backlog of
// profiles never turns a payment away.
func openIntents(tx store.Tx, urgent bool) int {
	stalled := intent.Count(tx, intent.Waiting) + intent.Count(tx, intent.Held)
	if urgent {
		return stalled
	}
	return stalled + intent.Count(tx, intent.Queued) + intent.Count(tx, intent.Sent)
}

func (s *server) queueFull() error {
	return problem(http.StatusTooManyRequests, "QUEUE_FULL", fmt.Sprintf("relayer.max_queue (%d) intents are open; try again later", s.MaxQueue))
}
