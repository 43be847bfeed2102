package chain_test

import (
	"bytes"
	"context"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// askers return what each kind of request gets from a contract, which is given the word 7.
func askers(multicall common.Address) map[string]func(context.Context, *rig, common.Address) ([]byte, error) {
	reads := func(count int) func(context.Context, *rig, common.Address) ([]byte, error) {
		return func(ctx context.Context, r *rig, to common.Address) ([]byte, error) {
			set := r.Reads(chain.Block{})
			var last *chain.Result[[]byte]
			for range count {
				last = chain.Read(set, to, word(7), func(output []byte) ([]byte, error) { return output, nil })
			}
			err := set.All(ctx)
			return last.Value, err
		}
	}
	return map[string]func(context.Context, *rig, common.Address) ([]byte, error){
		"one read": reads(1), "many reads": reads(3),
		"code": func(ctx context.Context, r *rig, to common.Address) ([]byte, error) { return r.Code(ctx, to) },
		"raw call": func(ctx context.Context, r *rig, to common.Address) ([]byte, error) {
			var output hexutil.Bytes
			err := r.CallContext(ctx, &output, "eth_call", chain.Call{To: to, Data: word(7)}, chain.Latest)
			return output, err
		},
		"simulation": func(ctx context.Context, r *rig, to common.Address) ([]byte, error) {
			output, _, err := r.Simulate(ctx, chain.SimulationRequest{Call: chain.Call{To: to, Data: word(7)}})
			return output, err
		},
		"simulated batch": func(ctx context.Context, r *rig, to common.Address) ([]byte, error) {
			batch := chain.PackAggregate3([]chain.Call3{{Call: chain.Call{To: to, Data: word(7)}}})
			output, _, err := r.Simulate(ctx, chain.SimulationRequest{Call: chain.Call{To: multicall, Data: batch}})
			if err != nil {
				return nil, err
			}
			outcomes, err := chain.UnpackAggregate3(output)
			if err != nil {
				return nil, err
			}
			return outcomes[0].Data, nil
		},
	}
}

func TestEmptyAnswersCountAgainstTheEndpoint(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	echo, multicall := deploy(node, echoCode), node.Deploy(user, common.FromHex(bindings.MulticallMetaData.Bin))
	options := chain.Options{Multicall: &multicall}
	// This one passes the client's own test, and only another endpoint shows it up.
	ofContracts := faultproxy.When(func(call faultproxy.Call) bool {
		return len(call.Params) > 0 && (bytes.Contains(call.Params[0], []byte(common.Bytes2Hex(echo[:]))) && !bytes.Contains(call.Params[0], []byte("0x73")))
	})
	for name, ask := range askers(multicall) {
		t.Run(name, func(t *testing.T) {
			for _, only := range [][]faultproxy.Option{nil, {ofContracts}} {
				r := throughProxies(t, node, 2, options)
				r.proxies[0].On(faultproxy.Any, faultproxy.Blank(), only...)
				output, err := ask(t.Context(), r, echo)
				check(t, err)
				equal(t, "has the true answer", len(output) > 0, true)
				r.run()
				testchain.Eventually(t, "the first endpoint to be avoided", func() bool { return r.Endpoints()[0].State == chain.StateAvoided })
			}
			if name != "simulation" { // Many functions return nothing, so a lone endpoint is believed.
				r := throughProxies(t, node, 1, options)
				r.proxies[0].On(faultproxy.Any, faultproxy.Blank())
				wantError(t, errorOf(ask(t.Context(), r, echo)), chain.ErrUntrue)
			}
		})
	}

	r := throughProxies(t, node, 1, options)
	r.proxies[0].On("eth_simulateV1", faultproxy.Blank())
	output, err := askers(multicall)["simulated batch"](t.Context(), r, echo)
	check(t, err)
	equal(t, "output without eth_simulateV1", bytes.Equal(output, word(7)), true)
	r.proxies[0].On("eth_getCode", faultproxy.Blank())
	wantError(t, errorOf(r.Code(t.Context(), echo)), chain.ErrUntrue)
}

func TestACallThatTrulyReturnsNothingIsBelieved(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		silent, multicall := deploy(node, logCode), node.Deploy(user, common.FromHex(bindings.MulticallMetaData.Bin))
		for _, endpoints := range []int{1, 2} {
			r := throughProxies(t, node, endpoints, chain.Options{Multicall: &multicall})
			for name, ask := range askers(multicall) {
				to := silent
				if name == "code" {
					to = common.Address{0xee}
				}
				output, err := ask(t.Context(), r, to)
				check(t, err)
				equal(t, name, len(output), 0)
			}
			equal(t, "log", r.log.String(), "")
			for _, proxy := range r.proxies {
				proxy.ResetCounts()
			}
			check(t, errorOf(askers(multicall)["simulation"](t.Context(), r, silent)))
			equal(t, "calls of the last endpoint for another simulation", r.proxies[endpoints-1].Count(faultproxy.Any), 2-endpoints)
		}
	})
}
