package chain

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
)

// A rejection may be caused by the call, the size of its batch, or a rate limit, and
// every provider words these differently. So the call is retried alone: if that
// passes, the batch was too large. If not, and eth_blockNumber is rejected too, the
// cause is a rate limit. Otherwise it is the call itself.

const (
	// maxBatch is the number of requests in a JSON-RPC batch until an endpoint takes fewer.
	maxBatch = 100
	// limitFade is how often a size that was cut doubles, even if no request fills it.
	limitFade = 10 * time.Minute
	// The backoff at a rate limit doubles from minBackoff to maxBackoff.
	minBackoff, maxBackoff = 250 * time.Millisecond, time.Second
	// shortRetryBudget is for an endpoint that has not been answering, and is more likely down than busy.
	shortRetryBudget = 2 * time.Second
)

type retriesKey struct{}

// WithRetries returns a context whose calls keep retrying at a rate limit until the
// context ends. It is for work that would have to start over.
func WithRetries(ctx context.Context) context.Context {
	return context.WithValue(ctx, retriesKey{}, true)
}

// sendAll sets the outcome of each request, in batches that the endpoint takes.
func (e *endpoint) sendAll(ctx context.Context, requests []*request) error {
	for len(requests) > 0 {
		size := min(len(requests), e.batch.Size())
		if perSecond := e.limiter.limit(); perSecond != 0 {
			size = min(size, perSecond)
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
		e.batch.Succeeded(len(batch))
		return nil
	}
	first, message := refused[0], refused[0].err.Error()
	slowed, err := e.retryAlone(ctx, first, len(batch) == 1)
	if err != nil {
		return err
	}
	rest := slices.DeleteFunc(slices.Clone(refused[1:]), func(r *request) bool {
		return first.refused() && first.err.Error() == message && r.method == first.method && r.err.Error() == message
	})
	smaller := max(len(batch)-len(refused), len(batch)/2, 1)
	for part := range slices.Chunk(rest, smaller) {
		if err := e.sendAll(ctx, part); err != nil {
			return err
		}
	}
	if len(batch) > 1 && !slowed && !slices.ContainsFunc(refused, (*request).refused) {
		e.batch.Cut(smaller)
	}
	return nil
}

// retryAlone retries a rejected request outside its batch, until it is answered or the
// request itself proves to be the cause. It reports whether it met a rate limit.
func (e *endpoint) retryAlone(ctx context.Context, r *request, wasAlone bool) (slowed bool, err error) {
	began, retryBudget, backoff := time.Now(), e.timeout, minBackoff
	if e.limiter.sinceAnswer() > e.timeout {
		retryBudget = min(retryBudget, shortRetryBudget)
	}
	// A rate limit's window may reset between two calls, so one answered probe proves nothing.
	for probesAnswered := 0; probesAnswered < 2; wasAlone = true {
		refusal, _ := errors.AsType[*RPCError](r.err)
		tooFast := refusal.retryAfter > 0 || wasAlone && refusal.class == ClassRate && !r.replaceable
		if wasAlone && !tooFast {
			if tooFast, err = e.isThrottled(ctx); err != nil {
				return slowed, err
			}
			probesAnswered++
		}
		if tooFast {
			wait := max(backoff, refusal.retryAfter)
			e.limiter.slowDown(backoff)
			if e.hasFallback() || time.Since(began)+wait > retryBudget && ctx.Value(retriesKey{}) == nil {
				return true, &outage{reason: "it refuses calls, as at a rate limit: " + refusal.Message, retryAfter: refusal.retryAfter, rateLimited: true}
			}
			e.limiter.slowDown(wait)
			slowed, probesAnswered, backoff = true, 0, min(2*backoff, maxBackoff)
		}
		if probesAnswered < 2 {
			if refused, err := e.exchange(ctx, []*request{r}); err != nil || len(refused) == 0 {
				return slowed, err
			}
		}
	}
	return slowed, nil
}

// isThrottled probes with eth_blockNumber, since gateways exempt eth_chainId from their limits.
func (e *endpoint) isThrottled(ctx context.Context) (bool, error) {
	refused, err := e.exchange(ctx, []*request{newRequest(into(new(hexutil.Uint64)), "eth_blockNumber")})
	return len(refused) > 0, err
}

// exchange makes one round trip. It returns the requests whose rejection may be
// due to the size of the batch or to a rate limit.
func (e *endpoint) exchange(ctx context.Context, batch []*request) (refused []*request, err error) {
	if err := e.limiter.wait(ctx, len(batch)); err != nil {
		return nil, e.outage(ctx, err)
	}
	timed, cancel := context.WithTimeout(ctx, e.timeout)
	defer cancel()
	replies, err := e.transport.exchange(timed, batch)
	if err != nil {
		return nil, e.outage(timed, err)
	}
	for i, r := range batch {
		if err := e.recordReply(r, replies[i]); err != nil {
			return nil, err
		}
	}
	// One error in place of a whole batch says nothing of any member.
	individual := len(batch) == 1 || slices.ContainsFunc(batch, func(r *request) bool { return !r.refused() })
	for _, r := range batch {
		if refusal, ok := errors.AsType[*RPCError](r.err); ok && !refusal.isSpecificTo(r.method, individual) {
			refused = append(refused, r)
		}
	}
	if len(refused) < len(batch) {
		e.limiter.answered(len(batch) - len(refused))
	}
	return refused, nil
}

// recordReply records the reply to r, or returns the outage that the reply shows.
func (e *endpoint) recordReply(r *request, answer reply) error {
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
