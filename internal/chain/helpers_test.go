package chain_test

import (
	"bytes"
	"context"
	"errors"
	"log/slog"
	"math/big"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/geth"
)

// Runtime code of the contracts that the tests call.
const (
	clockCode     = "425f524360205260405ff3"   // returns the block's time and number
	echoCode      = "365f5f37365ff3"           // returns its input
	throwCode     = "365f5f37365ffd"           // reverts with its input
	logCode       = "5f5fa000"                 // emits one log
	burnCode      = "5f63ffffffff52"           // runs out of gas
	invalidCode   = "fe"                       // halts, which takes all gas too
	heavyCode     = "5f6208000052" + echoCode  // spends 570,000 gas on memory first
	hasGasCode    = "620f42405a115f5260205ff3" // returns whether it has a million gas
	notBeforeCode = "5f354210600857005b5f5ffd" // reverts before the time in its input
)

var user = devnet.Account(7)

func deploy(node *testchain.Node, runtime string) common.Address {
	code := common.FromHex(runtime)
	returnRest := append([]byte{0x60, byte(len(code))}, common.FromHex("8060095f395ff3")...)
	return node.Deploy(user, append(returnRest, code...))
}

func word(n uint64) []byte { return common.BigToHash(new(big.Int).SetUint64(n)).Bytes() }

func unpackWord(output []byte) (uint64, error) {
	if len(output) < common.HashLength {
		return 0, errors.New("too short")
	}
	return new(big.Int).SetBytes(output[:common.HashLength]).Uint64(), nil
}

func onBothNodes(t *testing.T, test func(*testing.T, *testchain.Node)) {
	t.Parallel()
	t.Run("anvil", func(t *testing.T) { test(t, testchain.Anvil(t)) })
	t.Run("geth", func(t *testing.T) { test(t, geth.Start(t)) })
}

// rig is a client with its log, and the proxies in front of its endpoints.
type rig struct {
	*chain.Client
	t       *testing.T
	log     *logBuffer
	proxies []*faultproxy.Proxy
}

func connect(t *testing.T, options chain.Options) *rig {
	t.Helper()
	log := new(logBuffer)
	options.Log = slog.New(slog.NewTextHandler(log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	options.CheckInterval = 20 * time.Millisecond
	options.ABIs = bindings.ABIs()
	client, err := chain.New(options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(client.Close)
	return &rig{Client: client, t: t, log: log}
}

// throughProxies reaches one node through count endpoints.
func throughProxies(t *testing.T, node *testchain.Node, count int, options chain.Options) *rig {
	t.Helper()
	var proxies []*faultproxy.Proxy
	for range count {
		proxy := faultproxy.Start(t, node.URL)
		proxies, options.Endpoints = append(proxies, proxy), append(options.Endpoints, proxy.URL)
	}
	options.ChainID = node.ChainID
	r := connect(t, options)
	r.proxies = proxies
	return r
}

func throughProxy(t *testing.T, node *testchain.Node) (*rig, *faultproxy.Proxy) {
	t.Helper()
	r := throughProxies(t, node, 1, chain.Options{})
	return r, r.proxies[0]
}

func (r *rig) run() {
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() {
		if err := r.Run(ctx); err != nil {
			r.t.Error(err)
		}
	})
	r.t.Cleanup(func() { cancel(); running.Wait() })
}

func (r *rig) head() chain.Header {
	r.t.Helper()
	head, err := r.Header(r.t.Context(), chain.Latest)
	check(r.t, err)
	return head
}

func (r *rig) headError() error {
	_, err := r.Header(r.t.Context(), chain.Latest)
	return err
}

func (r *rig) waitForActive(index int) {
	r.t.Helper()
	testchain.Eventually(r.t, "the endpoint to be in use", func() bool { return r.Endpoints()[index].Active })
}

func (r *rig) waitForAnswer() {
	r.t.Helper()
	testchain.Eventually(r.t, "an answer", func() bool { return r.headError() == nil })
}

func (r *rig) wantLogged(text string, times int) {
	r.t.Helper()
	if log := r.log.String(); strings.Count(log, text) != times {
		r.t.Errorf("want %q %d times in the log:\n%s", text, times, log)
	}
}

type logBuffer struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (b *logBuffer) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.Write(p)
}

func (b *logBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.String()
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func wantError(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Fatalf("got error %v, want %v", got, want)
	}
}

func wantRevert(t *testing.T, err error) *chain.Revert {
	t.Helper()
	var revert *chain.Revert
	if !errors.As(err, &revert) {
		t.Fatalf("got error %v, want a revert", err)
	}
	return revert
}
