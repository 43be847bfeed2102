package faultproxy_test

import (
	"errors"
	"io"
	"math/big"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/ethclient"
	"github.com/ethereum/go-ethereum/params"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var user = devnet.Account(7)

func start(t *testing.T) (*testchain.Node, *faultproxy.Proxy, *ethclient.Client) {
	t.Parallel()
	node := testchain.Anvil(t)
	proxy := faultproxy.Start(t, node.URL)
	client, err := ethclient.Dial(proxy.URL)
	check(t, err)
	t.Cleanup(client.Close)
	return node, proxy, client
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

func TestBatchMembersAreMatchedAndCountedAlone(t *testing.T) {
	_, proxy, client := start(t)
	ask := func() (answers [3]string) {
		batch := []rpc.BatchElem{
			{Method: "eth_chainId", Result: &answers[0]},
			{Method: "eth_blockNumber", Result: &answers[1]},
			{Method: "eth_blockNumber", Result: &answers[2]},
		}
		check(t, client.Client().BatchCall(batch))
		for i, member := range batch {
			if member.Error != nil {
				answers[i] = member.Error.Error()
			}
		}
		return answers
	}
	untouched := [3]string{"0x7a69", "0x0", "0x0"}
	equal(t, "no rule", ask(), untouched)
	older := proxy.On("eth_blockNumber", faultproxy.Answer("0x5"))
	newer := proxy.On("eth_blockNumber", faultproxy.Reject(-32000, "no"), faultproxy.Times(1))
	proxy.On(faultproxy.Any, faultproxy.Down(), faultproxy.When(func(faultproxy.Call) bool { return false }))
	equal(t, "newest rule first", ask(), [3]string{"0x7a69", "no", "0x5"})
	equal(t, "hits", [2]int{older.Hits(), newer.Hits()}, [2]int{1, 1})
	proxy.Clear()
	older.Remove()
	equal(t, "rules removed", ask(), untouched)

	equal(t, "counts", [3]int{proxy.Count("eth_blockNumber"), proxy.Count(faultproxy.Any), proxy.Requests()}, [3]int{6, 9, 3})
	proxy.ResetCounts()
	equal(t, "counts after a reset", proxy.Count(faultproxy.Any)+proxy.Requests(), 0)
}

func TestOnlyALostReplyReachesTheNode(t *testing.T) {
	node, proxy, client := start(t)
	node.SetAutomine(false)
	unsigned := types.NewTx(&types.LegacyTx{To: &common.Address{1}, Gas: params.TxGas, GasPrice: big.NewInt(10 * params.GWei)})
	tx, err := user.SignTx(t.Context(), unsigned, new(big.Int).SetUint64(node.ChainID))
	check(t, err)
	send := func(what string, fault faultproxy.Fault, answered bool, pooled int) {
		defer proxy.On("eth_sendRawTransaction", fault).Remove()
		equal(t, what+": answered", client.SendTransaction(t.Context(), tx) == nil, answered)
		equal(t, what+": pooled", len(node.Pending()), pooled)
	}
	send("down", faultproxy.Down(), false, 0)
	send("swallow", faultproxy.Swallow(), true, 0)
	send("lose reply", faultproxy.LoseReply(), false, 1)
}

func TestStatusCarriesRetryAfter(t *testing.T) {
	_, proxy, _ := start(t)
	proxy.On(faultproxy.Any, faultproxy.Status(http.StatusTooManyRequests, 1500*time.Millisecond))
	request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, proxy.URL+"/any/path", strings.NewReader(`{"method":"eth_chainId"}`))
	check(t, err)
	response, err := http.DefaultClient.Do(request)
	check(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	check(t, err)
	equal(t, "status", response.StatusCode, http.StatusTooManyRequests)
	equal(t, "Retry-After", response.Header.Get("Retry-After"), "2")
	equal(t, "body", string(body), "Too Many Requests")
}

func TestHeldCallEndsWithItsRuleOrTheProxy(t *testing.T) {
	_, proxy, client := start(t)
	hold := func(fault faultproxy.Fault, end func(*faultproxy.Rule)) error {
		rule, done := proxy.On(faultproxy.Any, fault), make(chan error, 1)
		go func() { done <- client.Client().Call(nil, "eth_chainId") }()
		testchain.Eventually(t, "the call to arrive", func() bool { return rule.Hits() == 1 })
		end(rule)
		return <-done
	}
	check(t, hold(faultproxy.Hang(), (*faultproxy.Rule).Remove))
	check(t, hold(faultproxy.Delay(time.Millisecond), func(*faultproxy.Rule) {}))
	if hold(faultproxy.Hang(), func(*faultproxy.Rule) { proxy.Close() }) == nil {
		t.Error("a closed proxy answered")
	}
}

func TestLagHidesTheLatestBlocks(t *testing.T) {
	node, proxy, client := start(t)
	ctx, logger := t.Context(), common.Address{1}
	node.SetCode(logger, common.FromHex("5f5fa000"))
	seen, hidden := node.Send(user, logger, nil), node.Send(user, logger, nil)
	proxy.On(faultproxy.Any, faultproxy.Lag(1))

	head, err := client.HeaderByNumber(ctx, nil)
	check(t, err)
	equal(t, "head", head.Number.Uint64(), 1)
	nonce, err := client.NonceAt(ctx, user.Address(), nil)
	check(t, err)
	equal(t, "nonce", nonce, 1)
	logs, err := client.FilterLogs(ctx, ethereum.FilterQuery{ToBlock: hidden.BlockNumber})
	check(t, err)
	equal(t, "logs", len(logs), 1)

	for receipt, known := range map[*types.Receipt]bool{seen: true, hidden: false} {
		_, err = client.TransactionReceipt(ctx, receipt.TxHash)
		equal(t, "receipt", !errors.Is(err, ethereum.NotFound), known)
		_, err = client.HeaderByNumber(ctx, receipt.BlockNumber)
		equal(t, "block", err == nil, known)
		_, err = client.BalanceAtHash(ctx, logger, receipt.BlockHash)
		equal(t, "state", err == nil, known)
		_, err = client.FilterLogs(ctx, ethereum.FilterQuery{BlockHash: &receipt.BlockHash})
		equal(t, "logs by hash", err == nil, known)
	}
}
