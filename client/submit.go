package client

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"strings"
)

// SubmitOptions go with any request that creates an intent. Nil gives the defaults.
type SubmitOptions struct {
	// IdempotencyKey has the request done at most once, however often it is made. The default is
	// a random key, which covers the retries of one call. Give your own, such as an order id,
	// to cover a restart of your program too. Each scope, and so each action, has keys of its own.
	IdempotencyKey string
	// Wait, if it is [Sent], [Mined] or [Final], has the daemon answer once the intent gets that far, ends or
	// is held, or else after 30 seconds. Check the State, and go on with [Client.Wait].
	Wait State
}

// Accepted is an intent that is on the daemon's disk.
type Accepted struct {
	Intent
	// Warnings say where the request probably means something else than it does. Only attestations and signals get any.
	Warnings []string `json:"warnings,omitempty"`
	// Replayed is set if the intent existed already: the daemon knew the idempotency key, or
	// under any key the payment or the signed payload. Do not deliver a second time for it.
	// A retry after a lost answer is replayed too, so go by whether you have seen the ID.
	Replayed bool `json:"-"`
}

// SubmitJSON posts a ready-made body to a path that creates an intent, such as "/v1/payments".
// Prefer the typed methods. This one is for a body that must stay as it was written: the daemon
// takes another spelling under a known idempotency key for another request.
func (c *Client) SubmitJSON(ctx context.Context, path string, body json.RawMessage, options *SubmitOptions) (Accepted, error) {
	if !strings.HasPrefix(path, "/") { // Otherwise it would become part of the host's name.
		return Accepted{}, errors.New("the path must start with a slash")
	}
	return c.submit(ctx, path, body, options)
}

func (c *Client) submit(ctx context.Context, path string, body any, options *SubmitOptions) (Accepted, error) {
	if options != nil && options.Wait != "" {
		path += "?wait=" + url.QueryEscape(string(options.Wait))
	}
	r := post(path, body)
	if r.key = rand.Text(); options != nil && options.IdempotencyKey != "" {
		r.key = options.IdempotencyKey
	}
	if strings.ContainsFunc(r.key, func(r rune) bool { return r < ' ' || r > '~' }) {
		return Accepted{}, errors.New("the idempotency key must be plain ASCII, on one line")
	}
	var accepted Accepted
	header, err := c.fetch(ctx, r, &accepted)
	if err != nil {
		return Accepted{}, err
	}
	if accepted.State == "" {
		return Accepted{}, fmt.Errorf("the answer from %s is not an intent", c.options.URL)
	}
	accepted.Replayed = header.Get("Idempotent-Replayed") == "true"
	return accepted, nil
}
