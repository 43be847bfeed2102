package client

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"syscall"
	"time"
)

const firstBackoff, maxBackoff = 100 * time.Millisecond, 2 * time.Second

func (r request) repeatable() bool { return r.method == http.MethodGet && !r.slow || r.key != "" }

// send tries a request for as long as that is safe and could help, and gives read a response that succeeded.
func (c *Client) send(ctx context.Context, r request, read func(*http.Response) error) error {
	var outcome, doubt error
	giveUp := time.Now().Add(c.options.Patience)
	for backoff, again := firstBackoff, true; again; backoff = min(2*backoff, maxBackoff) {
		outgoing, err := c.build(ctx, r)
		if err != nil {
			return err
		}
		response, err := c.httpClient(r).Do(outgoing)
		again, outcome = c.judge(r, response, err, read)
		if err == nil {
			response.Body.Close()
		}
		if _, unanswered := errors.AsType[*UnansweredError](outcome); unanswered {
			doubt = outcome
		}
		pause, asked := retryAfter(response)
		if !again || ctx.Err() != nil || !time.Now().Add(pause).Before(giveUp) {
			break
		}
		if c.options.OnRetry != nil {
			c.options.OnRetry(outcome)
		}
		if !asked {
			pause = backoff
		}
		again = sleep(ctx, pause) == nil
	}
	refusal, refused := errors.AsType[*Error](outcome)
	if doubt != nil && outcome != nil && (!refused || refusal.busy() || refusal.beforeRoute()) {
		outcome = doubt // A later try that never got in says nothing of the earlier one.
	}
	if outcome != nil && ctx.Err() != nil && !errors.Is(outcome, ctx.Err()) {
		return fmt.Errorf("%w: %w", ctx.Err(), outcome)
	}
	return outcome
}

// beforeRoute reports whether a proxy or the check of the token refused.
func (e *Error) beforeRoute() bool {
	return e.Code == "" || e.Status == http.StatusUnauthorized || e.Status == http.StatusForbidden
}

// retryAfter returns the wait that a response asks for, if it does.
func retryAfter(response *http.Response) (_ time.Duration, asked bool) {
	if response == nil || response.StatusCode != http.StatusTooManyRequests && response.StatusCode != http.StatusServiceUnavailable {
		return 0, false
	}
	header := response.Header.Get("Retry-After")
	// A number too large for 32 bits comes back as the largest, which is beyond any patience.
	if seconds, err := strconv.ParseUint(header, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(seconds) * time.Second, true
	}
	if date, err := http.ParseTime(header); err == nil {
		return max(time.Until(date), 0), true
	}
	return 0, false
}

func sleep(ctx context.Context, pause time.Duration) error {
	select {
	case <-ctx.Done():
	case <-time.After(pause):
	}
	return ctx.Err()
}

// judge returns how one try ended, and whether another is safe and could help.
func (c *Client) judge(r request, response *http.Response, err error, read func(*http.Response) error) (again bool, _ error) {
	if err != nil {
		return c.judgeFailure(r, err)
	}
	c.reached.Store(true)
	switch status := response.StatusCode; {
	case status/100 == 2:
		if err := read(response); err != nil {
			return c.judgeFailure(r, err)
		}
		return false, nil
	case status == http.StatusBadGateway, status == http.StatusGatewayTimeout:
		return c.judgeFailure(r, errors.New(response.Status))
	}
	refusal := c.refusalOf(response)
	// A pause lasts until a person ends it.
	return refusal.Code != "PAUSED" && (refusal.busy() || refusal.Status == http.StatusServiceUnavailable && r.repeatable()), refusal
}

func (c *Client) judgeFailure(r request, err error) (again bool, _ error) {
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		err = wrapped.Err
	}
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	network, _ := errors.AsType[*net.OpError](err)
	switch {
	case errors.Is(err, syscall.ECONNREFUSED):
		return c.reached.Load(), fmt.Errorf("%w at %s", ErrNotRunning, c.options.URL)
	case untrusted, errors.Is(err, http.ErrSchemeMismatch):
		return false, fmt.Errorf("connect to %s: %w", c.options.URL, err)
	case network != nil && network.Op == "dial":
		return c.reached.Load(), fmt.Errorf("connect to %s: %w", c.options.URL, err)
	}
	c.reached.Store(true)
	return r.repeatable(), &UnansweredError{IdempotencyKey: r.key, Err: err, url: c.options.URL}
}
