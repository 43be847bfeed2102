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
)

// maxBatch is the number of requests in a JSON-RPC batch until an endpoint asks for fewer.
const maxBatch = 100

// feature is something that not every node offers.
type feature uint32

const (
	featureSimulate feature = 1 << iota
	featureCallOverrides
	featureEstimateOverrides
	featureEstimateAtBlock
	featurePending
	featureTip
	featureBlockReceipts
)

// endpoint is one node. No error that it returns holds a secret.
type endpoint struct {
	name      string // scheme and host
	chainID   uint64
	timeout   time.Duration
	transport transport
	secrets   redactor
	onHead    func()

	connecting chan struct{} // held while connecting; a mutex could not be waited for with a context
	verified   atomic.Bool   // the chain id was right, and nothing has failed since
	lacking    atomic.Uint32 // features
	batchLimit atomic.Int64

	health health // guarded by Client.mu
}

func newEndpoint(address string, options Options) (*endpoint, error) {
	e := &endpoint{chainID: options.ChainID, timeout: cmp.Or(options.Timeout, defaultTimeout), connecting: make(chan struct{}, 1), health: newHealth()}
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

func (e *endpoint) has(f feature) bool { return feature(e.lacking.Load())&f == 0 }

// learn remembers that the endpoint lacks f, if that is what err says.
func (e *endpoint) learn(f feature, err error) {
	if rejectedAs(err, kindUnsupported) {
		e.lacking.Or(uint32(f))
	}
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
	for len(requests) > 0 {
		size := min(len(requests), int(e.batchLimit.Load()))
		if err := e.sendBatch(ctx, requests[:size]); err != nil {
			return err
		}
		requests = requests[size:]
	}
	return nil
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
	e.lacking.Store(0)
	e.batchLimit.Store(maxBatch)
	e.transport.subscribe(ctx, e.onHead, func() { e.verified.Store(false) })
	e.verified.Store(true)
	return nil
}

func (e *endpoint) checkChainID(ctx context.Context) error {
	var id hexutil.Uint64
	r := newRequest(into(&id), "eth_chainId")
	if err := e.sendBatch(ctx, []*request{r}); err != nil {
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

// sendBatch makes one round trip, and more only if the node balks at the batch.
func (e *endpoint) sendBatch(ctx context.Context, requests []*request) error {
	timed, cancel := context.WithTimeout(ctx, e.timeout)
	defer cancel()
	replies, err := e.transport.exchange(timed, requests)
	if err != nil {
		return e.outage(timed, err)
	}
	var again []*request
	for i, r := range requests {
		if replies[i].Result == nil && replies[i].Error == nil && len(requests) > 1 {
			again = append(again, r)
			continue
		}
		if err := e.settle(r, replies[i]); err != nil {
			return err
		}
		if len(requests) > 1 && e.blamesBatch(r.err, len(requests)) {
			again = append(again, r)
		}
	}
	for _, half := range [][]*request{again[:len(again)/2], again[len(again)/2:]} {
		if len(half) == 0 {
			continue
		}
		if err := e.sendBatch(ctx, half); err != nil {
			return err
		}
	}
	return nil
}

// blamesBatch reports whether a request may pass in a smaller batch, and
// remembers a limit on their size.
func (e *endpoint) blamesBatch(err error, size int) bool {
	var rejection *RPCError
	if !errors.As(err, &rejection) {
		return false
	}
	if rejection.batched {
		e.batchLimit.Store(min(e.batchLimit.Load(), int64(size/2)))
	}
	return rejection.batched || rejection.bulky
}

// settle records the reply to r, or returns the outage that the reply shows.
func (e *endpoint) settle(r *request, answer reply) error {
	if answer.Error != nil {
		rejection := newRPCError(answer.Error, e.secrets)
		if rejection.class == ClassRate {
			return &outage{reason: "rate limited: " + rejection.Message, rateLimited: true}
		}
		r.err = rejection
		return nil
	}
	if answer.Result == nil {
		return &outage{reason: "its reply to " + r.method + " has no result"}
	}
	if r.err = r.decode(answer.Result); r.err != nil && !errors.Is(r.err, ErrNotFound) {
		return &outage{reason: "its reply to " + r.method + " is malformed: " + e.secrets.clean(r.err.Error())}
	}
	return nil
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
