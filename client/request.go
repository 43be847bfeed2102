package client

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"
)

const (
	maxAnswer = 64 << 20
	// answerTimeout is longer than the daemon gives itself for an answer.
	answerTimeout = time.Minute
)

// request is one call of a route. The method for a new route is a line: it gives
// a request to [call] or, if it creates an intent, a body to [Client.submit].
type request struct {
	method, path string
	// body is sent as JSON, unless it is nil.
	body any
	key  string
	// slow is for the routes that go through the whole database.
	slow bool
}

func get(path string) request { return request{method: http.MethodGet, path: path} }

func post(path string, body any) request {
	return request{method: http.MethodPost, path: path, body: body}
}

func (r request) slowly() request {
	r.slow = true
	return r
}

// segment escapes a value for a path. Escaped dots keep ".." from naming another route.
func segment[T ~string](value T) string {
	return strings.ReplaceAll(url.PathEscape(string(value)), ".", "%2E")
}

// call returns a request's decoded answer.
func call[T any](ctx context.Context, c *Client, r request) (answer T, err error) {
	_, err = c.fetch(ctx, r, &answer)
	return answer, err
}

func (c *Client) fetch(ctx context.Context, r request, answer any) (header http.Header, err error) {
	var body []byte
	err = c.send(ctx, r, func(response *http.Response) (err error) {
		header = response.Header
		body, err = io.ReadAll(io.LimitReader(response.Body, maxAnswer))
		return err
	})
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(body, answer); err != nil {
		return nil, fmt.Errorf("the answer from %s is not sigrelay's: %w", c.options.URL, err)
	}
	return header, nil
}

// build returns an HTTP request for one try.
func (c *Client) build(ctx context.Context, r request) (_ *http.Request, err error) {
	var body []byte
	if r.body != nil {
		if body, err = json.Marshal(r.body); err != nil {
			return nil, fmt.Errorf("encode the request: %w", err)
		}
	}
	outgoing, err := http.NewRequestWithContext(ctx, r.method, c.options.URL+r.path, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	outgoing.Header.Set("Content-Type", "application/json")
	if r.key != "" {
		outgoing.Header.Set("Idempotency-Key", r.key)
	}
	if c.options.ChainID != 0 {
		outgoing.Header.Set("Sigrelay-Chain-Id", strconv.FormatUint(c.options.ChainID, 10))
	}
	if c.options.Token != "" {
		outgoing.Header.Set("Authorization", "Bearer "+c.options.Token)
	}
	return outgoing, nil
}

func (c *Client) httpClient(r request) *http.Client {
	client := &http.Client{
		Transport:     c.options.Transport,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	if !r.slow {
		client.Timeout = answerTimeout
	}
	return client
}
