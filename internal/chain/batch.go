package chain

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
)

// A refusal may be about the call, the size of its batch, or our pace, and every
// provider has its own words for each. So an experiment decides. The call is
// repeated alone: if that passes, the batch was too large. If not, and a trivial
// call is refused too, we are too fast. Otherwise the refusal stands.

const (
	// maxBatch is the number of requests in a JSON-RPC batch until an endpoint takes fewer.
	maxBatch = 100
	// The pause after a refusal doubles from firstPause to longestPause.
	firstPause, longestPause = 250 * time.Millisecond, time.Second
	// shortPatience is for an endpoint that has not been answering, and is more likely down than busy.
	shortPatience = 2 * time.Second
)

type patientKey struct{}

// WithRetries returns a context whose calls outwait a provider's limit for as long
// as it lasts. It is for work that would have to start over.
func WithRetries(ctx context.Context) context.Context {
	return context.WithValue(ctx, patientKey{}, true)
}

// sendAll sets the outcome of each request, in batches that the endpoint takes.
func (e *endpoint) sendAll(ctx context.Context, requests []*request) error {
	for len(requests) > 0 {
		size := min(len(requests), e.batch.size())
		if pace := e.pace.limit(); pace != 0 {
			size = min(size, pace)
		}
		if err := e.sendBatch(ctx, requests[:size]); err != nil {
			return err
		}
		requests = requests[size:]
	}
	return nil
}

// sendBatch keeps what is answered, and asks for the rest in smaller batches.
func (e *endpoint) sendBatch(ctx context.Context, batch []*request) error {
	refused, err := e.exchange(ctx, batch)
	if err != nil {
		return err
	}
	if len(refused) == 0 {
		e.batch.passed(len(batch))
		return nil
	}
	first, words := refused[0], refused[0].err.Error()
	slowed, err := e.insist(ctx, first, len(batch) == 1)
	if err != nil {
		return err
	}
	rest := slices.DeleteFunc(slices.Clone(refused[1:]), func(r *request) bool {
		return first.refused() && first.err.Error() == words && r.method == first.method && r.err.Error() == words
	})
	smaller := max(len(batch)-len(refused), len(batch)/2, 1)
	for part := range slices.Chunk(rest, smaller) {
		if err := e.sendAll(ctx, part); err != nil {
			return err
		}
	}
	if len(batch) > 1 && !slowed && !slices.ContainsFunc(refused, (*request).refused) {
		e.batch.shrink(smaller)
	}
	return nil
}

// insist repeats a refused request alone, until it is answered or its refusal
// stands. It reports whether it had to slow down.
func (e *endpoint) insist(ctx context.Context, r *request, wasAlone bool) (slowed bool, err error) {
	began, patience, pause := time.Now(), e.timeout, firstPause
	if e.pace.sinceAnswer() > e.timeout {
		patience = min(patience, shortPatience)
	}
	// A provider's second may end between two calls, so one trivial answer proves nothing.
	for trivialAnswers := 0; trivialAnswers < 2; wasAlone = true {
		refusal, _ := errors.AsType[*RPCError](r.err)
		tooFast := refusal.retryAfter > 0 || wasAlone && refusal.class == ClassRate && !r.replaceable
		if wasAlone && !tooFast {
			if tooFast, err = e.refusesAnything(ctx); err != nil {
				return slowed, err
			}
			trivialAnswers++
		}
		if tooFast {
			wait := max(pause, refusal.retryAfter)
			e.pace.slowDown(pause)
			if e.hasSpare() || time.Since(began)+wait > patience && ctx.Value(patientKey{}) == nil {
				return true, &outage{reason: "it refuses calls, as at a rate limit: " + refusal.Message, retryAfter: refusal.retryAfter, rateLimited: true}
			}
			e.pace.slowDown(wait)
			slowed, trivialAnswers, pause = true, 0, min(2*pause, longestPause)
		}
		if trivialAnswers < 2 {
			if refused, err := e.exchange(ctx, []*request{r}); err != nil || len(refused) == 0 {
				return slowed, err
			}
		}
	}
	return slowed, nil
}

// refusesAnything asks for the head's number, which unlike the chain's id no gateway answers for free.
func (e *endpoint) refusesAnything(ctx context.Context) (bool, error) {
	refused, err := e.exchange(ctx, []*request{newRequest(into(new(hexutil.Uint64)), "eth_blockNumber")})
	return len(refused) > 0, err
}

// exchange makes one round trip. It returns the requests whose refusal may be
// about something other than themselves.
func (e *endpoint) exchange(ctx context.Context, batch []*request) (refused []*request, err error) {
	if err := e.pace.wait(ctx, len(batch)); err != nil {
		return nil, e.outage(ctx, err)
	}
	timed, cancel := context.WithTimeout(ctx, e.timeout)
	defer cancel()
	replies, err := e.transport.exchange(timed, batch)
	if err != nil {
		return nil, e.outage(timed, err)
	}
	for i, r := range batch {
		if err := e.settle(r, replies[i]); err != nil {
			return nil, err
		}
	}
	// One error in place of a whole batch says nothing of any member.
	apart := len(batch) == 1 || slices.ContainsFunc(batch, func(r *request) bool { return !r.refused() })
	for _, r := range batch {
		if refusal, ok := errors.AsType[*RPCError](r.err); ok && !refusal.isAbout(r.method, apart) {
			refused = append(refused, r)
		}
	}
	if len(refused) < len(batch) {
		e.pace.answered(len(batch) - len(refused))
	}
	return refused, nil
}

// settle records the reply to r, or returns the outage that the reply shows.
func (e *endpoint) settle(r *request, answer reply) error {
	switch {
	case answer.Error != nil:
		r.err = newRPCError(answer.Error, e.secrets)
	case answer.Result == nil:
		r.err = &RPCError{Message: "the reply to " + r.method + " has no result"}
	default:
		if r.err = r.decode(answer.Result); r.err != nil && !errors.Is(r.err, ErrNotFound) {
			return &outage{reason: "its reply to " + r.method + " is malformed: " + e.secrets.clean(r.err.Error())}
		}
	}
	return nil
}

// batchLimit is the most requests that an endpoint is known to take at once. It
// doubles after some full batches, and after more each time that this was wrong.
type batchLimit struct {
	mu               sync.Mutex
	learnt           int // 0 while maxBatch has not been refused
	passes, required int
}

func (b *batchLimit) size() int {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.learnt == 0 {
		return maxBatch
	}
	return b.learnt
}

func (b *batchLimit) shrink(size int) {
	const leastPasses, mostPasses = 8, 256
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.learnt == 0 || size < b.learnt {
		b.learnt, b.passes, b.required = size, 0, min(max(2*b.required, leastPasses), mostPasses)
	}
}

func (b *batchLimit) passed(size int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if size != b.learnt {
		return
	}
	if b.passes++; b.passes >= b.required {
		b.learnt, b.passes, b.required = min(2*b.learnt, maxBatch)%maxBatch, 0, b.required*3/4
	}
}
