// Package client talks to a running daemon.
//
// A request is repeated only where that cannot do it twice: the daemon turned it
// away, it only reads, or it carries an idempotency key. The token goes to the
// given address alone, since no redirect is followed, and is in no error.
package client

import (
	"cmp"
	"crypto/tls"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/outbound"
)

const (
	defaultPatience = 15 * time.Second
	// answerTimeout is longer than the daemon gives itself for an answer.
	answerTimeout = time.Minute
	// MaxParallel is how many requests can be under way without new connections.
	MaxParallel = outbound.IdleConns
)

// Options say where a daemon is.
type Options struct {
	URL   string
	Token string
	// TLS is nil to trust the system's certificates.
	TLS *tls.Config
	// Patience is how long a request is tried for while the daemon is busy or restarting.
	Patience time.Duration
	// OnRetry, if set, is told why a request is about to be repeated.
	OnRetry func(cause error)
}

// Client is safe for concurrent use.
type Client struct {
	options Options
	http    *http.Client
	// reached tells a daemon that is restarting from one that was never there.
	reached atomic.Bool
}

// ErrBadURL means that the address is not one of a daemon.
var ErrBadURL = errors.New("must look like http://127.0.0.1:3000, with no password or query")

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
	pool := outbound.Transport()
	pool.TLSClientConfig = options.TLS.Clone() // The pool adds its protocols to it.
	return &Client{options: options, http: &http.Client{
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Transport:     pool,
	}}, nil
}
