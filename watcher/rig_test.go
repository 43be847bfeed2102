package watcher

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math/big"
	"reflect"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const (
	getLogs  = "eth_getLogs"
	getBlock = "eth_getBlockByNumber"
)

// Contracts that log their calldata as a topic.
var (
	ours      = common.Address{0xa1}
	other     = common.Address{0xb2}
	emitter   = hexutil.MustDecode("0x60003560206000a100") // LOG1(memory[0:32], calldata[0:32])
	neverDeep = Finality{Depth: 1000}
)

// rig is a watcher on an Anvil behind a proxy, with one ledger of our contract.
type rig struct {
	*Watcher
	t       *testing.T
	node    *testchain.Node
	proxy   *faultproxy.Proxy
	options Options
	ledger  *ledger
	output  *output
	timeout time.Duration // of the next connection
	emitted int64
}

func newRig(t *testing.T, options Options, anvilArgs ...string) *rig {
	t.Helper()
	node := testchain.Anvil(t, anvilArgs...)
	node.SetCode(ours, emitter)
	node.SetCode(other, emitter)
	r := &rig{t: t, node: node, proxy: faultproxy.Start(t, node.URL), output: &output{}, options: options}
	r.ledger = newLedger("ledger", ours)
	r.options.Store = storetest.Open(t)
	r.options.Log = slog.New(slog.NewTextHandler(r.output, nil))
	if options.PollInterval == 0 {
		r.options.PollInterval = 5 * time.Millisecond
	}
	r.connect(r.proxy.URL)
	return r
}

// connect restarts the watcher on the given endpoints.
func (r *rig) connect(endpoints ...string) {
	r.t.Helper()
	client, err := chain.New(chain.Options{
		ChainID: r.node.ChainID, Endpoints: endpoints, Log: r.options.Log,
		Timeout: r.timeout, CheckInterval: 20 * time.Millisecond,
	})
	r.must(err)
	r.t.Cleanup(client.Close)
	r.options.Chain = client
	r.restart()
}

// restart leaves nothing of the watcher but what it has stored.
func (r *rig) restart() {
	r.Watcher = New(r.options)
	r.gracePeriod, r.quickStep = time.Hour, time.Hour
	r.Handle(r.ledger)
}

func (r *rig) run() { r.keepGoing(r.Run) }

// keepGoing runs a loop until the test ends.
func (r *rig) keepGoing(loop func(context.Context) error) {
	ctx, cancel := context.WithCancel(r.t.Context())
	result := make(chan error)
	go func() { result <- loop(ctx) }()
	r.t.Cleanup(func() {
		cancel()
		r.must(<-result)
	})
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatalf("%v\n%s", err, r.output)
	}
}

// emit logs from a contract, in a block of its own unless automine is off.
func (r *rig) emit(contract common.Address) {
	r.t.Helper()
	r.emitted++
	r.emitTopic(contract, common.BigToHash(big.NewInt(r.emitted)))
}

func (r *rig) emitTopic(contract common.Address, topic common.Hash) {
	r.t.Helper()
	r.node.Send(devnet.Account(7), contract, topic[:])
}

// history makes blocks of which every tenth has a log of ours.
func (r *rig) history(blocks int) {
	r.t.Helper()
	for range blocks / 10 {
		r.emit(ours)
		r.node.Mine(9)
	}
}

func (r *rig) head() uint64 { return r.node.Head().Number.Uint64() }

func (r *rig) position() Position {
	r.t.Helper()
	position, err := store.Read(r.t.Context(), r.options.Store, PositionIn)
	r.must(err)
	return position
}

func (r *rig) sync() Tip {
	r.t.Helper()
	tip, err := r.Sync(r.t.Context())
	r.must(err)
	return tip
}

// syncFails expects Sync to fail with want, and to leave the cursor alone. It
// returns the message.
func (r *rig) syncFails(want error) string {
	r.t.Helper()
	before := r.position().Head
	_, err := r.Sync(r.t.Context())
	if after := r.position().Head; !errors.Is(err, want) || after != before {
		r.t.Fatalf("Sync = %v, moving from block %d to %d; want %v\n%s", err, before.Number, after.Number, want, r.output)
	}
	return err.Error()
}

// agree syncs, and compares all that was stored with what the node itself says.
func (r *rig) agree() Tip {
	r.t.Helper()
	tip := r.sync()
	r.verify(r.ledger, r.options.StartBlock, ours)
	if tip.Position != r.position() || tip.Header.Block != tip.Head || !tip.CaughtUp {
		r.t.Fatalf("the tip is %+v, the position %+v", tip, r.position())
	}
	return tip
}

// awaitHead is agree for a watcher that has to get there by itself.
func (r *rig) awaitHead() {
	r.t.Helper()
	head := r.node.BlockHash(r.head())
	testchain.Eventually(r.t, "the cursor to reach the head", func() bool { return r.position().Head.Hash == head })
	r.verify(r.ledger, r.options.StartBlock, ours)
}

// awaitPolls waits until so many more polls have ended.
func (r *rig) awaitPolls(count uint64) {
	r.t.Helper()
	target := r.polls.Load() + count
	testchain.Eventually(r.t, "more polls", func() bool { return r.polls.Load() > target })
}

func (r *rig) verify(l *ledger, from uint64, addresses ...common.Address) {
	r.t.Helper()
	at, head := r.position(), r.head()
	if at.Head.Hash != r.node.BlockHash(head) || at.Final.Hash != r.node.BlockHash(at.Final.Number) {
		r.t.Fatalf("position %+v is not on the chain, whose head is %d", at, head)
	}
	if at.Confirmed < saturatingSub(head, r.options.Confirmations) {
		r.t.Fatalf("confirmed only block %d of %d", at.Confirmed, head)
	}
	canonical, err := r.node.Eth.FilterLogs(r.t.Context(), ethereum.FilterQuery{FromBlock: new(big.Int).SetUint64(from), Addresses: addresses})
	r.must(err)
	r.must(r.options.Store.View(r.t.Context(), func(tx store.Tx) error {
		return errors.Join(append(Check(tx), sameLogs(tx, l.seen, canonical, head), sameLogs(tx, l.confirmed, canonical, at.Confirmed))...)
	}))
}

func sameLogs(tx store.Tx, table store.Table[types.Log], canonical []types.Log, upTo uint64) error {
	var got, want []types.Log
	for _, log := range table.Scan(tx, store.Range{}) {
		got = append(got, log)
	}
	for _, log := range canonical {
		if log.BlockNumber <= upTo {
			want = append(want, log)
		}
	}
	if !reflect.DeepEqual(got, want) {
		return fmt.Errorf("%s holds %d logs, and the chain %d:\n%+v\n%+v", table, len(got), len(want), got, want)
	}
	return nil
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s: got %+v, want %+v", what, got, want)
	}
}

func expectText(t *testing.T, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); !strings.Contains(text, want) {
		t.Fatalf("got %q, want it to contain %q", text, want)
	}
}

// output collects the log.
type output struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(p)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

func (o *output) count(text string) int { return strings.Count(o.String(), text) }
