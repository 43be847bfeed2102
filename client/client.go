package client

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"time"
)

const defaultPatience = 15 * time.Second

// Hash is 32 bytes in hex, with 0x.
type Hash string

// Address is 20 bytes in hex, with 0x. Answers give it in either letter case.
type Address string

// Options say where a daemon is, and how to talk to it.
type Options struct {
	// URL is the daemon's address, such as http://127.0.0.1:3000.
	URL string
	// Token is one of the daemon's API tokens. Reading receipts needs none.
	Token string
	// ChainID chooses one of the daemon's chains. A daemon that lacks it refuses every request, as WRONG_CHAIN.
	// Zero is the main chain, except that a pause is then of all.
	ChainID uint64
	// Transport is nil for [http.DefaultTransport]. Set it to trust a private certificate.
	Transport http.RoundTripper
	// Patience is how long a request is retried while the daemon is busy or restarting. Zero is 15 seconds.
	Patience time.Duration
	// OnRetry, if set, is told why a request is about to be retried.
	OnRetry func(cause error)
}

// Client talks to one daemon. It is safe for concurrent use.
type Client struct {
	options Options
	// reached tells a daemon that is restarting from one that was never there.
	reached atomic.Bool
}

// New returns a client. It opens no connection yet.
func New(options Options) (*Client, error) {
	address, err := url.Parse(options.URL)
	if err != nil || address.Scheme != "http" && address.Scheme != "https" || address.Hostname() == "" ||
		address.User != nil || strings.ContainsAny(options.URL, "?#") {
		return nil, ErrBadURL
	}
	if strings.ContainsFunc(options.Token, func(r rune) bool { return r < ' ' || r == 0x7f }) {
		return nil, errors.New("the token has a line break or a control character in it")
	}
	options.URL = strings.TrimRight(options.URL, "/")
	options.Patience = cmp.Or(options.Patience, defaultPatience)
	return &Client{options: options}, nil
}
