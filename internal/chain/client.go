// Package chain speaks JSON-RPC to one chain through a list of endpoints.
//
// A request goes to the most preferred endpoint that works. One that is down,
// slow, rate-limiting or on another chain gets a cooldown and the request fails over
// to the next; so does a request for a block that the endpoint lacks. A JSON-RPC
// error does not count as an outage, but an answer that lacks a field or cannot be
// true does. No error, log line or status holds more of an
// endpoint's URL than its scheme and host.
//
// An endpoint's limits are found by probing, since error messages differ between
// providers: the client keeps what was answered, sends smaller batches, slows down,
// and falls back to simpler methods. What it learns expires, since limits change.
//
// Caveats: a request may reach a node twice, so a failed [Client.Send] does not
// mean that nothing was sent. Consecutive requests may reach nodes with
// different heads, so name a block where consistency matters. Endpoints are
// trusted to be honest: nothing is checked against a proof.
package chain

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/adaptive"
)

const (
	defaultTimeout       = 10 * time.Second
	defaultCheckInterval = 2 * time.Second
)

// Options configures a [Client].
type Options struct {
	ChainID uint64
	// Endpoints are http(s) URLs, ws(s) URLs or IPC paths, most preferred first.
	Endpoints []string
	// ABIs are the JSON ABIs of the contracts whose custom errors a [Revert] decodes.
	ABIs []string
	// Multicall is the address of Multicall3. Nil means its usual address, if
	// that has code; the zero address means none.
	Multicall *common.Address
	// Timeout bounds one request to one endpoint. The default is 10 s.
	Timeout time.Duration
	// CheckInterval is the time between the health checks of Run, and the longest
	// cooldown of an endpoint that sent no Retry-After. The default is 2 s.
	CheckInterval time.Duration
	// MaxCallsPerSecond limits the rate of calls to each endpoint. With zero, the
	// client slows down only once the endpoint throttles it.
	MaxCallsPerSecond int
	// RoundTripper, if set, carries the requests of the HTTP endpoints.
	RoundTripper http.RoundTripper
	Log          *slog.Logger
}

// Client is safe for concurrent use.
type Client struct {
	chainID       uint64
	checkInterval time.Duration
	log           *slog.Logger
	endpoints     []*endpoint
	customErrors  customErrors
	newHeads      chan struct{}
	multicall     multicallLookup
	chunkSize     *adaptive.Limit[int] // reads in one aggregate3 call
	closed        atomic.Bool
	clock         clock

	mu sync.Mutex // guards every endpoint's health
}

// New checks the options. It makes no request, so the nodes need not be up.
func New(options Options) (*Client, error) {
	if options.ChainID == 0 {
		return nil, errors.New("no chain id: set chain.id")
	}
	if len(options.Endpoints) == 0 {
		return nil, errors.New("no RPC endpoint: set chain.rpc")
	}
	if options.Timeout < 0 || options.CheckInterval < 0 {
		return nil, errors.New("the RPC timeout and check interval cannot be negative")
	}
	custom, err := parseCustomErrors(options.ABIs)
	if err != nil {
		return nil, err
	}
	c := &Client{
		customErrors:  custom,
		chainID:       options.ChainID,
		checkInterval: cmp.Or(options.CheckInterval, defaultCheckInterval),
		log:           cmp.Or(options.Log, slog.New(slog.DiscardHandler)),
		newHeads:      make(chan struct{}, 1),
		multicall:     multicallLookup{configured: options.Multicall},
		clock:         clock{wall: time.Now},
		chunkSize:     adaptive.New(maxChunkSize, maxChunkSize).Fading(limitFade, time.Now),
	}
	for i, address := range options.Endpoints {
		e, err := newEndpoint(address, options)
		if err != nil {
			return nil, fmt.Errorf("RPC endpoint %d: %w", i+1, err)
		}
		e.onHead = func() { c.announceHead(e) }
		e.hasFallback = func() bool { return c.hasFallback(e) }
		c.endpoints = append(c.endpoints, e)
	}
	return c, nil
}

// Close drops the connections. Later requests fail with [ErrUnavailable].
func (c *Client) Close() {
	c.closed.Store(true)
	for _, e := range c.endpoints {
		e.transport.close()
	}
}

// ChainID returns the id that every endpoint must report before it is used.
func (c *Client) ChainID() uint64 { return c.chainID }

// NewHeads signals, to one receiver, that the endpoint in use announced a block.
// It is a hint to poll early: HTTP endpoints never signal, and a subscription can
// die silently.
func (c *Client) NewHeads() <-chan struct{} { return c.newHeads }

func (c *Client) announceHead(from *endpoint) {
	if c.active() != from {
		return
	}
	select {
	case c.newHeads <- struct{}{}:
	default:
	}
}

// CallContext makes any JSON-RPC call, like go-ethereum's rpc.Client. If a contract
// reverts, the error is a [*Revert]; any other failure of the EVM keeps the node's message.
func (c *Client) CallContext(ctx context.Context, result any, method string, params ...any) error {
	decode := func(raw json.RawMessage) error { return json.Unmarshal(raw, result) }
	var err error
	if method == "eth_call" {
		var output json.RawMessage
		if output, err = c.rawCall(ctx, params); err == nil {
			err = decode(output)
		}
	} else {
		err = c.ask(ctx, newRequest(decode, method, params...))
	}
	if revert, ok := errors.AsType[*Revert](c.asRevert(err)); ok && !revert.OutOfGas && !revert.halted {
		return revert
	}
	return err
}

func (c *Client) rawCall(ctx context.Context, params []any) (json.RawMessage, error) {
	return crossCheck(ctx, c, func(e *endpoint) (output json.RawMessage, blanks int, err error) {
		if err = e.ask(ctx, newRequest(into(&output), "eth_call", params...)); err != nil || string(output) != `"0x"` {
			return output, 0, err
		}
		return output, 1, e.checkCalls(ctx)
	})
}

// operation is work done against a single endpoint. It may run once per endpoint.
type operation func(*endpoint) error

// read runs op until an endpoint answers it.
func (c *Client) read(ctx context.Context, op operation) error {
	return c.try(ctx, op, anotherMayServe)
}

// anotherMayServe is true of what a node lacks, or refuses for no known reason.
func anotherMayServe(err error) bool {
	var rejection *RPCError
	return errors.Is(err, ErrNotFound) || errors.As(err, &rejection) && rejection.class != ClassLogRange
}

// ask is read for a fixed list of requests, all of which must succeed.
func (c *Client) ask(ctx context.Context, requests ...*request) error {
	if len(requests) == 0 {
		return nil
	}
	return c.read(ctx, func(e *endpoint) error { return e.ask(ctx, requests...) })
}

// try runs op on one endpoint after another. It moves on after an outage, or an error
// for which askNext is true. If no endpoint succeeds, it returns the first such error.
func (c *Client) try(ctx context.Context, op operation, askNext func(error) bool) error {
	var firstAnswer error
	for _, e := range c.candidates() {
		// An endpoint that is down may hang, which a second opinion is not worth.
		if firstAnswer != nil && c.isDown(e) {
			continue
		}
		started := time.Now()
		err := op(e)
		if err != nil && ctx.Err() != nil {
			return ctx.Err()
		}
		var failure *outage
		if errors.As(err, &failure) {
			c.markDown(e, failure, started)
			continue
		}
		c.markUp(e, started)
		if err == nil || !askNext(err) {
			return err
		}
		if firstAnswer == nil {
			firstAnswer = err
		}
	}
	if firstAnswer != nil {
		return firstAnswer
	}
	return c.unavailable()
}
