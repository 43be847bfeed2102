package chain_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func withMulticall(t *testing.T, node *testchain.Node) (*rig, *faultproxy.Proxy) {
	multicall := node.Deploy(user, common.FromHex(bindings.MulticallMetaData.Bin))
	r := throughProxies(t, node, 1, chain.Options{Multicall: &multicall})
	return r, r.proxies[0]
}

// readEchoes reads the numbers below count from a contract that returns its input.
func readEchoes(t *testing.T, reads *chain.Reads, echo common.Address, count int) {
	t.Helper()
	results := make([]*chain.Result[uint64], count)
	for i := range results {
		results[i] = chain.Read(reads, echo, word(uint64(i)), unpackWord)
	}
	check(t, reads.All(t.Context()))
	for i, result := range results {
		equal(t, "value", result.Value, uint64(i))
	}
}

func TestBulkReadsTakeFewCalls(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		const subjects = 2000
		echo := deploy(node, echoCode)
		r, proxy := withMulticall(t, node)
		readEchoes(t, r.Reads(r.head().Block), echo, 3*subjects)
		equal(t, "calls", proxy.Count("eth_call"), 3*subjects/400)
	})
}

func TestBulkReadsSplitAtTheGasCap(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		heavy := deploy(node, heavyCode)
		r, proxy := withMulticall(t, node)
		var calls [2]int
		for i := range calls {
			proxy.ResetCounts()
			readEchoes(t, r.Reads(chain.Block{}), heavy, 150)
			calls[i] = proxy.Count("eth_call")
		}
		if calls[0] < 3 || calls[0] > 15 || calls[1] >= calls[0] {
			t.Errorf("took %v calls, want a few, and fewer once the limit is known", calls)
		}
	})
}

func TestBulkReadsSplitAtASizeLimit(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	echo := deploy(node, echoCode)
	r, proxy := withMulticall(t, node)
	for most, refusal := range []faultproxy.Fault{faultproxy.Status(http.StatusRequestEntityTooLarge, 0), faultproxy.Reject(-32099, "E_PLAN")} {
		limit := proxy.On("eth_call", refusal, faultproxy.When(func(call faultproxy.Call) bool { return len(call.Params[0]) > 20_000>>most }))
		readEchoes(t, r.Reads(chain.Block{}), echo, 300)
		equal(t, "met the limit", limit.Hits() > 0, true)
	}
	equal(t, "log", r.log.String(), "")
}

func TestFailingReadHarmsNoOther(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		hasGas, thrower := deploy(node, hasGasCode), deploy(node, throwCode)
		burners := []common.Address{deploy(node, burnCode), deploy(node, invalidCode)}
		batched, _ := withMulticall(t, node)
		direct, _ := throughProxy(t, node)
		for _, r := range []*rig{batched, direct} {
			for _, burning := range [][]common.Address{burners[:1], burners[1:], append(burners, burners...)} {
				reads := r.Reads(r.head().Block)
				var burned, healthy []*chain.Result[uint64]
				for _, burner := range burning {
					burned = append(burned, chain.Read(reads, burner, nil, unpackWord))
					healthy = append(healthy, chain.Read(reads, hasGas, nil, unpackWord))
				}
				thrown := chain.Read(reads, thrower, []byte("why"), unpackWord)
				codeless := chain.Read(reads, common.Address{1}, nil, unpackWord)
				check(t, reads.Do(t.Context()))
				for i := range burning {
					equal(t, "a burner's revert data", len(wantRevert(t, burned[i].Err).Data), 0)
					equal(t, "the call after a burner", *healthy[i], chain.Result[uint64]{Value: 1})
				}
				equal(t, "revert data", string(wantRevert(t, thrown.Err).Data), "why")
				equal(t, "names the cause", strings.Contains(codeless.Err.Error(), "is deployed"), true)

				chain.Read(reads, thrower, []byte("again"), unpackWord)
				equal(t, "error of All", string(wantRevert(t, reads.All(t.Context())).Data), "again")
			}
		}
	})
}

func TestReadsWithoutMulticallUseBatches(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	echo := deploy(node, echoCode)
	r, proxy := throughProxy(t, node)
	readEchoes(t, r.Reads(chain.Block{}), echo, 2)
	proxy.ResetCounts()
	readEchoes(t, r.Reads(chain.Block{}), echo, 250)
	equal(t, "calls", proxy.Count(faultproxy.Any), 250)
	equal(t, "requests", proxy.Requests(), 3)
}

func TestReadsSeeTheirBlockEvenBeforeMulticall(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		clock := deploy(node, clockCode)
		r, _ := withMulticall(t, node)
		head := r.head()
		node.Mine(2)
		headers, err := r.Headers(t.Context(), []uint64{head.Number - 1, head.Number})
		check(t, err)
		for _, at := range headers {
			reads := r.Reads(at.Block)
			first, second := chain.Read(reads, clock, nil, unpackWord), chain.Read(reads, clock, nil, unpackWord)
			check(t, reads.All(t.Context()))
			equal(t, "times", [2]uint64{first.Value, second.Value}, [2]uint64{at.Time, at.Time})
		}
	})
}

func TestNodesErrorIsNotAReadsResult(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	echo := deploy(node, echoCode)
	r, proxy := withMulticall(t, node)
	reads := r.Reads(chain.Block{})
	result := chain.Read(reads, echo, word(5), unpackWord)
	chain.Read(reads, echo, word(6), unpackWord)
	broken := proxy.On("eth_call", faultproxy.Reject(-32603, "internal error"))
	if err := reads.Do(t.Context()); err == nil || result.Err == nil {
		t.Fatalf("got %v and a result with %v, want two errors", err, result.Err)
	}
	broken.Remove()
	check(t, reads.Do(t.Context()))
	equal(t, "result of the second attempt", *result, chain.Result[uint64]{Value: 5})
}

func TestMulticallIsFound(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	usual := common.HexToAddress("0xcA11bde05977b3631167028862bE2a173976CA11")
	want := func(configured *common.Address, address common.Address, calls int) {
		t.Helper()
		r := throughProxies(t, node, 1, chain.Options{Multicall: configured})
		for range 2 {
			found, err := r.Multicall(t.Context())
			check(t, err)
			equal(t, "address", found, address)
		}
		equal(t, "calls", r.proxies[0].Count("eth_getCode"), calls)
	}
	want(nil, common.Address{}, 1)
	node.SetCode(usual, common.FromHex(echoCode))
	want(nil, usual, 1)
	want(&common.Address{}, common.Address{}, 0)

	_, err := throughProxies(t, node, 1, chain.Options{Multicall: &common.Address{1}}).Multicall(t.Context())
	if err == nil || !strings.Contains(err.Error(), "contracts.multicall") {
		t.Errorf("got %v, want an error that names the setting", err)
	}
}

func TestACacheSparesOnlyRepeatedReadsAtItsOwnBlock(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	echo := deploy(node, echoCode)
	r, proxy := throughProxy(t, node)
	cached := r.head().Block
	ctx := chain.NewReadCache(cached).Attach(t.Context())
	node.Mine(1)
	for i, c := range []struct {
		at    chain.Block
		value uint64
		calls int
	}{{cached, 1, 1}, {cached, 1, 0}, {cached, 2, 1}, {r.head().Block, 1, 1}, {chain.Block{}, 1, 1}} {
		proxy.ResetCounts()
		reads := r.Reads(c.at)
		result := chain.Read(reads, echo, word(c.value), unpackWord)
		check(t, reads.All(ctx))
		if calls := proxy.Count("eth_call"); result.Value != c.value || calls != c.calls {
			t.Errorf("read %d gave %d in %d calls", i, result.Value, calls)
		}
	}
}
