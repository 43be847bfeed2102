package chain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/base/adaptive"
)

// endpoint is one node. No error that it returns holds a secret.
type endpoint struct {
	name      string // scheme and host
	chainID   uint64
	timeout   time.Duration
	transport transport
	secrets   redactor
	onHead    func()
	// hasFallback reports whether another endpoint could take a request now.
	hasFallback func() bool

	connecting chan struct{} // held while connecting; a mutex could not be waited for with a context
	verified   atomic.Bool   // the chain id was right, and nothing has failed since
	limiter    rateLimiter
	batch      *adaptive.Limit[int] // requests in one JSON-RPC batch
	largest    largestAnswer
	pruned     prunedMark
	// blankAgreedAt is when another endpoint last agreed that a simulation returns nothing.
	blankAgreedAt atomic.Pointer[time.Time]
	features

	health health // guarded by Client.mu
}

func newEndpoint(address string, options Options) (*endpoint, error) {
	e := &endpoint{chainID: options.ChainID, timeout: cmp.Or(options.Timeout, defaultTimeout), connecting: make(chan struct{}, 1), health: newHealth()}
	e.limiter.configured = options.MaxCallsPerSecond
	e.batch = adaptive.New(maxBatch, maxBatch).Fading(limitFade, time.Now)
	address = strings.TrimSpace(address)
	if isIPCPath(address) {
		e.name, e.secrets, e.transport = "ipc", newRedactor(&url.URL{Path: address}), newIPCTransport(address)
		return e, nil
	}
	u, err := url.Parse(address)
	if err != nil || u.Hostname() == "" { // the parser's error quotes the URL
		return nil, errors.New("not a URL or an IPC path: write it like https://host/path or /path/to/geth.ipc")
	}
	e.name, e.secrets = u.Scheme+"://"+u.Host, newRedactor(u)
	switch u.Scheme {
	case "http", "https":
		e.transport = newHTTPTransport(address, options.RoundTripper)
	case "ws", "wss":
		e.transport = newWebSocketTransport(u)
	default:
		return nil, errors.New("unknown URL scheme: use http, https, ws or wss, or an IPC path")
	}
	return e, nil
}

// isIPCPath tells a path from a URL whose scheme was forgotten.
func isIPCPath(address string) bool {
	if strings.Contains(address, "://") {
		return false
	}
	return strings.HasSuffix(address, ".ipc") || strings.HasSuffix(address, ".sock") || strings.IndexAny(address, `/.\`) == 0
}

// ask is send, but it also fails with the first request that does.
func (e *endpoint) ask(ctx context.Context, requests ...*request) error {
	if err := e.send(ctx, requests...); err != nil {
		return err
	}
	for _, r := range requests {
		if r.err != nil {
			return r.err
		}
	}
	return nil
}

// send sets the outcome of each request. Its own error is always an *outage.
func (e *endpoint) send(ctx context.Context, requests ...*request) error {
	if err := e.connect(ctx); err != nil {
		return err
	}
	return e.sendPinned(ctx, requests)
}

// connect checks the chain id before first use, and again after every outage,
// since another node may have taken the address.
func (e *endpoint) connect(ctx context.Context) error {
	if e.verified.Load() {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, e.timeout)
	defer cancel()
	select {
	case e.connecting <- struct{}{}:
		defer func() { <-e.connecting }()
	case <-ctx.Done():
		return e.outage(ctx, ctx.Err())
	}
	if e.verified.Load() {
		return nil
	}
	if err := e.transport.open(ctx); err != nil {
		return e.outage(ctx, err)
	}
	if err := e.checkChainID(ctx); err != nil {
		return err
	}
	e.resetFeatures()
	e.transport.subscribe(ctx, e.onHead, func() { e.verified.Store(false) })
	e.verified.Store(true)
	return nil
}

func (e *endpoint) checkChainID(ctx context.Context) error {
	var id hexutil.Uint64
	r := newRequest(into(&id), "eth_chainId")
	if err := e.sendAll(ctx, []*request{r}); err != nil {
		return err
	}
	if r.err != nil {
		return &outage{reason: "it does not tell its chain id: " + r.err.Error()}
	}
	if uint64(id) != e.chainID {
		reason := fmt.Sprintf("it serves chain %d, not %d: correct chain.rpc or chain.id", uint64(id), e.chainID)
		return &outage{reason: reason, wrongChain: true}
	}
	return nil
}

// FetchChainID asks an endpoint which chain it serves, for a caller that cannot fill
// in [Options.ChainID] otherwise. It does not wait out a refusal, so a wrong URL fails at once.
func FetchChainID(ctx context.Context, address string, timeout time.Duration) (uint64, error) {
	e, err := newEndpoint(address, Options{Timeout: timeout})
	if err != nil {
		return 0, err
	}
	defer e.transport.close()
	timed, cancel := context.WithTimeout(ctx, e.timeout)
	defer cancel()
	var id hexutil.Uint64
	r := newRequest(into(&id), "eth_chainId")
	if err = e.transport.open(timed); err != nil {
		err = e.outage(timed, err)
	} else if _, err = e.exchange(timed, []*request{r}); err == nil {
		err = r.err
	}
	if err != nil {
		return 0, cmp.Or(ctx.Err(), err)
	}
	return uint64(id), nil
}

// outage describes a transport's error without its secrets.
func (e *endpoint) outage(ctx context.Context, err error) *outage {
	var (
		known   *outage
		withURL *url.Error
	)
	switch {
	case errors.As(err, &known):
		return known
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return &outage{reason: fmt.Sprintf("no answer within %s", e.timeout), timedOut: true}
	case errors.As(err, &withURL):
		err = withURL.Err
	}
	return &outage{reason: e.secrets.clean(err.Error())}
}
