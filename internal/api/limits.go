package api

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"sync"

	"golang.org/x/sync/semaphore"
	"golang.org/x/time/rate"

	"github.com/sigrelay/sigrelay/internal/base/lookup"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// maxConcurrent bounds the reads under way in a gate, and apart from them the writes.
	maxConcurrent = 1024
	// Only maxLargeBodies in a gate that are over largeBody bytes are worked on at a time.
	// The rest wait their turn, so that small ones never wait for memory.
	largeBody, maxLargeBodies = 32 << 10, 8
	// uploadRoom is how many bytes of large bodies may arrive in a gate ahead of their turns.
	uploadRoom = 16 << 20
	// openRateFactor gives the routes without a token room for score feeds, which send far more than people do.
	openRateFactor = 4
)

var (
	errTooFast = problem(http.StatusTooManyRequests, "RATE_LIMITED", "more requests than api.max_requests_per_second allows; slow down")
	errTooMany = problem(http.StatusTooManyRequests, "RATE_LIMITED", fmt.Sprintf("more than %d requests at once; slow down", maxConcurrent))
)

// gate bounds the rate, the number and the memory of one class of requests.
// Reads can wait on the node, so they have slots of their own: an outage must
// not keep intents out.
type gate struct {
	rate                       *rate.Limiter
	reads, writes, large, room *semaphore.Weighted
}

func newGate(perSecond int) gate {
	return gate{
		rate:  rate.NewLimiter(rate.Limit(perSecond), perSecond),
		reads: semaphore.NewWeighted(maxConcurrent), writes: semaphore.NewWeighted(maxConcurrent),
		large: semaphore.NewWeighted(maxLargeBodies), room: semaphore.NewWeighted(uploadRoom),
	}
}

// pass serves a request, unless it is one too many.
func (g gate) pass(w http.ResponseWriter, r *http.Request, next http.Handler) error {
	if !g.rate.Allow() {
		return errTooFast
	}
	body := &meteredBody{ReadCloser: r.Body, ctx: r.Context(), gate: g}
	release := body.release
	// A WebSocket would hold its slot for good, and the feed counts its own clients.
	if r.URL.Path != "/ws" {
		slots := g.writes
		if r.Method == http.MethodGet {
			slots = g.reads
		}
		if !slots.TryAcquire(1) {
			return errTooMany
		}
		release = func() { body.release(); slots.Release(1) }
	}
	leave := sync.OnceFunc(release)
	defer leave()
	metered := r.WithContext(context.WithValue(r.Context(), leaveKey{}, leave)) // the server goes by the type of its own request's body
	metered.Body = body
	next.ServeHTTP(w, metered)
	return nil
}

type leaveKey struct{}

// leaveGate frees the place of a request that only waits from now on.
func leaveGate(ctx context.Context) {
	if leave, ok := ctx.Value(leaveKey{}).(func()); ok {
		leave()
	}
}

// meteredBody has a large body wait for a turn. While there is room, it waits only once it has
// arrived whole, so that a slow upload holds no turn.
type meteredBody struct {
	io.ReadCloser
	ctx             context.Context
	gate            gate
	read, roomTaken int64
	hasTurn         bool
}

func (b *meteredBody) Read(p []byte) (int, error) {
	n, err := b.ReadCloser.Read(p)
	b.read += int64(n)
	if b.read <= largeBody || b.hasTurn || err != nil && err != io.EOF {
		return n, err
	}
	if err == nil && b.gate.room.TryAcquire(int64(n)) {
		b.roomTaken += int64(n)
		return n, nil
	}
	if err := b.gate.large.Acquire(b.ctx, 1); err != nil {
		return 0, err
	}
	b.hasTurn = true
	return n, err
}

func (b *meteredBody) release() {
	b.gate.room.Release(b.roomTaken)
	if b.hasTurn {
		b.gate.large.Release(1)
	}
}

// limited gives token holders a gate of their own, so that no stranger can lock
// them out, and exempts them from the allowance of lookups. Probes pass freely.
func (s *server) limited(next http.Handler) http.Handler {
	holders, others := newGate(s.MaxRequestsPerSecond), newGate(openRateFactor*s.MaxRequestsPerSecond)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/healthz" || r.URL.Path == "/readyz" {
			next.ServeHTTP(w, r)
			return
		}
		g := others
		if s.caller(r) != nil {
			g, r = holders, r.WithContext(lookup.Exempt(r.Context()))
		}
		if err := g.pass(w, r, next); err != nil {
			s.fail(w, r, err)
		}
	})
}

// openIntents counts the intents that are not done with. An urgent one is
// measured only against the urgent ones that are not moving, so that profiles
// never turn a payment away.
func openIntents(tx store.Tx, urgent bool) int {
	if urgent {
		return intent.CountUrgent(tx, intent.Waiting) + intent.CountUrgent(tx, intent.Held)
	}
	return intent.CountOpen(tx)
}

func (s *server) queueFull() error {
	return problem(http.StatusTooManyRequests, "QUEUE_FULL", fmt.Sprintf("relayer.max_queue (%d) intents are open; try again later", s.MaxQueue))
}
