// Package outbound posts JSON to a URL that may hold a credential, and makes
// the connections of every HTTP client.
//
// No error shows more of the URL than its origin. Nor does one quote what the
// server said, since servers like to repeat the request.
package outbound

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"maps"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/hashicorp/go-retryablehttp"

	"github.com/sigrelay/sigrelay/internal/base/secret"
)

const (
	maxReplyBytes = 4 << 20
	// redialAfter is the wait before the one retry, which covers a dropped
	// connection. Longer waits are the caller's to make.
	redialAfter = 20 * time.Millisecond
)

// ErrBroken is the error of an exchange that was cut short for no known reason.
var ErrBroken = errors.New("the connection ended without a valid HTTP answer")

// Target is one URL. It is safe for concurrent use.
type Target struct {
	origin string
	// url is a function because nothing that prints by reflection can look inside one.
	url     func() string
	timeout time.Duration
	client  *retryablehttp.Client
}

// New returns a target whose every exchange must end within timeout. It opens
// no connection.
func New(u *url.URL, timeout time.Duration) *Target { return NewWithTLS(u, timeout, nil) }

// NewWithTLS is [New] for a server that needs TLS settings of its own.
func NewWithTLS(u *url.URL, timeout time.Duration, secure *tls.Config) *Target {
	client, transport := retryablehttp.NewClient(), Transport()
	client.HTTPClient.Transport, transport.TLSClientConfig = transport, secure
	client.Logger = nil // it prints URLs
	client.ErrorHandler = retryablehttp.PassthroughErrorHandler
	client.RetryMax, client.RetryWaitMin, client.RetryWaitMax = 1, redialAfter, redialAfter
	client.CheckRetry = func(ctx context.Context, _ *http.Response, err error) (bool, error) {
		return err != nil && ctx.Err() == nil, nil
	}
	// A redirect would hand the body to a host that nobody chose.
	client.HTTPClient.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return &Target{origin: secret.Origin(u), url: u.String, timeout: timeout, client: client}
}

// String returns the URL's scheme, host and port.
func (t *Target) String() string { return t.origin }

// Close drops the idle connections.
func (t *Target) Close() { t.client.HTTPClient.CloseIdleConnections() }

// Reply is a server's answer, of any status.
type Reply struct {
	Status int
	Header http.Header
	Body   []byte
}

// Err returns nil for a status of 2xx.
func (r Reply) Err() error {
	status := strings.TrimSpace(fmt.Sprintf("HTTP %d %s", r.Status, http.StatusText(r.Status)))
	switch r.Status / 100 {
	case 2:
		return nil
	case 3:
		return fmt.Errorf("%s; redirects are not followed, so give the final URL", status)
	}
	return errors.New(status)
}

// Post sends body. The server may get it twice.
func (t *Target) Post(ctx context.Context, header http.Header, body []byte) (Reply, error) {
	limited, cancel := context.WithTimeout(ctx, t.timeout)
	defer cancel()
	reply, err := t.post(limited, header, body)
	switch {
	case err == nil:
		return reply, nil
	case ctx.Err() != nil:
		return Reply{}, ctx.Err()
	case limited.Err() != nil:
		return Reply{}, fmt.Errorf("no answer within %s", t.timeout)
	}
	return Reply{}, showable(err)
}

func (t *Target) post(ctx context.Context, header http.Header, body []byte) (Reply, error) {
	request, err := retryablehttp.NewRequestWithContext(ctx, http.MethodPost, t.url(), body)
	if err != nil {
		return Reply{}, err
	}
	maps.Copy(request.Header, header)
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("User-Agent", "sigrelay")
	response, err := t.client.Do(request)
	if err != nil {
		return Reply{}, err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(io.LimitReader(response.Body, maxReplyBytes))
	return Reply{Status: response.StatusCode, Header: response.Header, Body: answer}, err
}

// showable keeps only the causes that are known to hold no part of the URL but its host.
func showable(err error) error {
	if cause, ok := errors.AsType[*net.OpError](err); ok {
		return cause
	}
	if cause, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return cause
	}
	if errors.Is(err, http.ErrSchemeMismatch) {
		return http.ErrSchemeMismatch
	}
	return ErrBroken
}
