package chain_test

import (
	"errors"
	"fmt"
	"math/big"
	"net/http"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const sendMethod = "eth_sendRawTransaction"

// transfer signs a valid first transaction of the user, after edit has changed it.
func transfer(t *testing.T, node *testchain.Node, edit func(*types.DynamicFeeTx)) (raw []byte, hash common.Hash) {
	t.Helper()
	id := new(big.Int).SetUint64(node.ChainID)
	fields := &types.DynamicFeeTx{
		ChainID: id, To: &common.Address{1}, Gas: params.TxGas,
		GasTipCap: big.NewInt(2 * params.GWei), GasFeeCap: big.NewInt(10 * params.GWei),
	}
	edit(fields)
	tx, err := user.SignTx(t.Context(), types.NewTx(fields), id)
	check(t, err)
	raw, err = tx.MarshalBinary()
	check(t, err)
	return raw, tx.Hash()
}

func unchanged(*types.DynamicFeeTx) {}

func TestRealRejectionsAreClassified(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		node.SetAutomine(false)
		r, _ := throughProxy(t, node)
		want := func(class chain.Class, edit func(*types.DynamicFeeTx)) {
			t.Helper()
			raw, _ := transfer(t, node, edit)
			err := r.Send(t.Context(), raw)
			equal(t, fmt.Sprint(err), chain.Classify(err), class)
		}
		want(chain.ClassFee, func(tx *types.DynamicFeeTx) { tx.GasTipCap, tx.GasFeeCap = new(big.Int), big.NewInt(1) })
		want(chain.ClassFunds, func(tx *types.DynamicFeeTx) { tx.Value = new(big.Int).Lsh(big.NewInt(1), 100) })
		want(chain.ClassGasCap, func(tx *types.DynamicFeeTx) { tx.Gas = 1 << 25 })
		raw, _ := transfer(t, node, unchanged)
		check(t, r.Send(t.Context(), raw))
		want(chain.ClassKnown, unchanged)
		want(chain.ClassReplacement, func(tx *types.DynamicFeeTx) { tx.GasFeeCap = big.NewInt(9 * params.GWei) })
		node.Mine(1)
		testchain.Eventually(t, "the pool to see the block", func() bool { return len(node.Pending()) == 0 })
		want(chain.ClassNonceUsed, func(tx *types.DynamicFeeTx) { tx.Value = big.NewInt(1) })
		equal(t, "log", r.log.String(), "")
	})
}

func TestLostReplyEndsAsKnown(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		node.SetAutomine(false)
		r, proxy := throughProxy(t, node)
		proxy.On(sendMethod, faultproxy.LoseReply(), faultproxy.Times(1))
		raw, hash := transfer(t, node, unchanged)
		equal(t, "class", chain.Classify(r.Send(t.Context(), raw)), chain.ClassKnown)
		node.Mine(1)
		testchain.Eventually(t, "the receipt", func() bool {
			receipts, err := r.Receipts(t.Context(), []common.Hash{hash})
			check(t, err)
			return receipts[0] != nil
		})
	})
}

func TestRejectionIsNotAnOutage(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	r := throughProxies(t, node, 2, chain.Options{})
	raw, _ := transfer(t, node, unchanged)
	for class, fault := range map[chain.Class]faultproxy.Fault{
		chain.ClassNonceUsed: faultproxy.Reject(-32603, "nonce too low"),
		chain.ClassUnknown:   faultproxy.Reject(-32603, "internal error"),
		chain.ClassFunds: faultproxy.Body(http.StatusInternalServerError,
			`{"jsonrpc":"2.0","id":1,"error":{"code":-32603,"message":"insufficient funds"}}`),
	} {
		rule := r.proxies[0].On(sendMethod, fault)
		err := r.Send(t.Context(), raw)
		rule.Remove()
		var rejection *chain.RPCError
		equal(t, "a rejection", errors.As(err, &rejection), true)
		equal(t, "class", chain.Classify(err), class)
	}
	equal(t, "sends, with unknown words tried twice", r.proxies[0].Count(sendMethod), 4)
	equal(t, "requests to the second endpoint", r.proxies[1].Requests(), 0)
	equal(t, "log", r.log.String(), "")
}

func TestClassifyMessages(t *testing.T) {
	for class, messages := range map[chain.Class][]string{
		chain.ClassKnown: {
			"already known", "transaction already imported", "Known transaction", "existing txn with same hash", "AlreadyKnown",
		},
		chain.ClassNonceUsed:   {"nonce too low", "OldNonce"},
		chain.ClassReplacement: {"replacement transaction underpriced", "could not replace existing tx"},
		chain.ClassFee: {
			"max fee per gas less than block base fee", "transaction underpriced", "transaction gas price below minimum",
			"Gas price below current base fee", "fee too low", "FeeTooLow",
		},
		chain.ClassFunds:  {"insufficient funds", "InsufficientFunds", "Upfront cost exceeds account balance"},
		chain.ClassPool:   {"txpool is full", "sub-pool is full"},
		chain.ClassGasCap: {"transaction gas limit too high", "Transaction gas limit cap exceeded"},
		chain.ClassLogRange: {
			"exceed maximum block range", "query exceeds max results", "Log response size exceeded",
			"query returned more than 10000 results", "block range is too wide", "limit exceeded",
		},
		chain.ClassRate:    {"request rate exceeded", "request limit reached", "over rate limit", "rate limit exceeded"},
		chain.ClassUnknown: {"internal error", "nonce too high", "unknown transaction type"},
	} {
		for _, message := range messages {
			for _, text := range []string{message, "node says: " + strings.ToUpper(message) + " (details)"} {
				equal(t, text, chain.Classify(errors.New(text)), class)
			}
		}
	}
	equal(t, "no error", chain.Classify(nil), chain.ClassUnknown)
}
