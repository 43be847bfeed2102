package client

import (
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"net/http"
	"net/url"
	"syscall"
	"time"

	"github.com/hashicorp/go-retryablehttp"

	"github.com/sigrelay/sigrelay/internal/api"
)

const (
	maxAnswer           = 64 << 20
	firstPause, longest = 100 * time.Millisecond, 2 * time.Second
)

var (
	// ErrNotRunning means that nothing listens at the address, so nothing was sent.
	ErrNotRunning = errors.New("no daemon is listening")
	// ErrUnanswered means that the daemon may or may not have acted on a request.
	ErrUnanswered = errors.New("no answer from the daemon")
)

// Refusal is an error that the daemon answered with.
type Refusal struct {
	Status  int
	Problem api.Problem
}

func (r *Refusal) Error() string {
	switch {
	case r.Status == http.StatusUnauthorized:
		return "the daemon does not know the token: set SIGRELAY_TOKEN to one of its [[api.tokens]]"
	case r.Problem.Code == "":
		return r.Problem.Error
	}
	return fmt.Sprintf("%s (%s)", r.Problem.Error, r.Problem.Code)
}

// busy reports whether the daemon left the request alone, and may take it later.
func (r *Refusal) busy() bool {
	return r.Status == http.StatusTooManyRequests || r.Status == http.StatusServiceUnavailable && r.Problem.Code != ""
}

type request struct {
	method, path string
	body         []byte
	key          string
	// slow is for the routes that go through the whole database.
	slow bool
}

func (r request) repeatable() bool { return r.method == http.MethodGet && !r.slow || r.key != "" }

// call decodes a request's answer.
func call[T any](ctx context.Context, c *Client, r request) (answer T, err error) {
	body, _, err := c.fetch(ctx, r)
	if err == nil {
		err = c.decode(body, &answer)
	}
	return answer, err
}

func (c *Client) decode(body []byte, into any) error {
	if err := json.Unmarshal(body, into); err != nil {
		return fmt.Errorf("the answer from %s is not sigrelay's: %w", c.options.URL, err)
	}
	return nil
}

func (c *Client) fetch(ctx context.Context, r request) (body []byte, header http.Header, err error) {
	err = c.send(ctx, r, func(response *http.Response) (err error) {
		header = response.Header
		body, err = io.ReadAll(io.LimitReader(response.Body, maxAnswer))
		return err
	})
	return body, header, err
}

// send gives read the response of a request that succeeded.
func (c *Client) send(ctx context.Context, r request, read func(*http.Response) error) error {
	outgoing, err := retryablehttp.NewRequestWithContext(ctx, r.method, c.options.URL+r.path, r.body)
	if err != nil {
		return err
	}
	for name, value := range map[string]string{"Content-Type": "application/json", "Idempotency-Key": r.key} {
		if value != "" {
			outgoing.Header.Set(name, value)
		}
	}
	if c.options.Token != "" {
		outgoing.Header.Set("Authorization", "Bearer "+c.options.Token)
	}
	limited := *c.http
	if !r.slow {
		limited.Timeout = answerTimeout
	}
	var outcome, doubt error
	giveUp := time.Now().Add(c.options.Patience)
	retrying := retryablehttp.Client{
		HTTPClient: &limited, RetryMax: math.MaxInt32, RetryWaitMin: firstPause, RetryWaitMax: longest,
		Backoff: retryablehttp.DefaultBackoff, ErrorHandler: retryablehttp.PassthroughErrorHandler,
		CheckRetry: func(ctx context.Context, response *http.Response, err error) (again bool, _ error) {
			if again, outcome = c.judge(r, response, err, read); errors.Is(outcome, ErrUnanswered) {
				doubt = outcome
			}
			if again = again && ctx.Err() == nil && time.Now().Add(retryAfter(response)).Before(giveUp); again && c.options.OnRetry != nil {
				c.options.OnRetry(outcome)
			}
			return again, nil
		},
	}
	if response, _ := retrying.Do(outgoing); response != nil { // Its error is in outcome.
		response.Body.Close()
	}
	refusal, refused := errors.AsType[*Refusal](outcome)
	if doubt != nil && outcome != nil && (!refused || refusal.busy()) {
		outcome = doubt // A later try that never got in says nothing of the earlier one.
	}
	if outcome != nil && ctx.Err() != nil && !errors.Is(outcome, ctx.Err()) {
		return fmt.Errorf("%w: %w", ctx.Err(), outcome)
	}
	return outcome
}

// retryAfter returns the wait that a response asks for, or zero.
func retryAfter(response *http.Response) time.Duration {
	return retryablehttp.DefaultBackoff(0, 0, 0, response)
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
	return refusal.busy() || refusal.Status == http.StatusServiceUnavailable && r.repeatable(), refusal
}

func (c *Client) judgeFailure(r request, err error) (again bool, _ error) {
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		err = wrapped.Err
	}
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	network, _ := errors.AsType[*net.OpError](err)
	switch {
	case errors.Is(err, syscall.ECONNREFUSED):
		return c.reached.Load(), fmt.Errorf("%w at %s: start one with `sigrelay run`, or name it with --url", ErrNotRunning, c.options.URL)
	case untrusted, errors.Is(err, http.ErrSchemeMismatch):
		return false, fmt.Errorf("connect to %s: %w", c.options.URL, err)
	case network != nil && network.Op == "dial":
		return c.reached.Load(), fmt.Errorf("connect to %s: %w", c.options.URL, err)
	}
	c.reached.Store(true)
	return r.repeatable(), fmt.Errorf("%w at %s: %w", ErrUnanswered, c.options.URL, err)
}

// refusalOf never quotes a body that is not the daemon's, which could repeat our headers.
func (c *Client) refusalOf(response *http.Response) *Refusal {
	var body struct {
		api.Problem
		Detail string `json:"detail"` // of the ODIN and BRICS routes
	}
	err := json.NewDecoder(io.LimitReader(response.Body, maxAnswer)).Decode(&body)
	switch {
	case response.StatusCode/100 == 3:
		body.Problem = api.Problem{Error: c.options.URL + " answers with a redirect, which is not followed: give the daemon's own address"}
	case err == nil && body.Detail != "":
		body.Problem = api.Problem{Error: body.Detail}
	case err != nil || body.Code == "":
		body.Problem = api.Problem{Error: fmt.Sprintf("%s answers HTTP %d, and not as sigrelay does: check the address, and http or https", c.options.URL, response.StatusCode)}
	}
	return &Refusal{response.StatusCode, body.Problem}
}
