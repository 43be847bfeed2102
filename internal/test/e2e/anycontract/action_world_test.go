// Package anycontract tests actions, watches and embedding from end to end.
package anycontract

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
	"github.com/sigrelay/sigrelay/relayer"
)

var (
	actionOwner    = devnet.Account(devnet.User1)
	actionStranger = devnet.Account(devnet.User3)
	actionTarget   = fixtures.NewCallTarget()
	actionToken    = fixtures.NewSignedToken()
)

// actionKinds holds, by an action's name, its contract, its recipe and bounds that let every test's request through.
var actionKinds = map[string]struct {
	deploy        makers.Deploy
	recipe, allow string
}{
	"erc2771":   {makers.Forwarder, "erc2771", `to = "any"`},
	"erc2612":   {makers.Permit, "erc2612", `spender = "any", value = "any"`},
	"erc3009":   {makers.Authorization, "erc3009", `to = "any", value = "any"`},
	"eas":       {makers.EAS, "eas", `schema = "any"`},
	"ocx-price": {makers.PriceOracle, "ocx-price", ``},
	"safe":      {makers.Safe, "safe", `to = "any", value = [0], data = "any"`},
	"safe130":   {makers.Safe130, "safe", `to = "any", value = [0], data = "any"`},
	"permit2":   {makers.Permit2, "permit2", `details = { token = "any", amount = "any" }, spender = "any"`},
	"plain":     {makers.Target, "note.toml", ``},
}

// actionFinality is deeper than any reorg of these tests.
const actionFinality = 40

var signedActions = []string{"erc2771", "erc2612", "erc3009", "eas", "ocx-price", "safe"}

// actionWorld is a daemon with an action for each of some contracts. Every request has a number of its own.
type actionWorld struct {
	*rig.Rig
	t         *testing.T
	contracts map[string]*madeContract
	names     []string
	number    int64
}

type madeContract struct {
	*makers.Contract
	name string
	// want holds the numbers that must have taken effect, in order.
	want []int64
}

// actionCall is a request that the daemon has accepted.
type actionCall struct {
	*madeContract
	id     intent.ID
	number int64
	// signed is zero unless the signature was brought.
	signed makers.Signed
}

// actionSigner says who signs a request.
type actionSigner bool

const daemonSigns, callerSigns actionSigner = false, true

var actionSigners = []actionSigner{daemonSigns, callerSigns}

// newActionWorld does not start the daemon. Each signed action has the owner's key.
func newActionWorld(t *testing.T, names ...string) *actionWorld {
	t.Parallel()
	w := &actionWorld{Rig: rig.New(t), t: t, names: names, contracts: map[string]*madeContract{}}
	w.Set("keys.oracle", "") // Every transaction is then one that the test asked for.
	w.Set("chain.finality", fmt.Sprint(actionFinality))
	w.WriteFile("safe.toml", w.builtinRecipe("safe"))
	w.WriteFile("note.toml", `call = "note(uint256 number)"`)
	for _, name := range names {
		kind := actionKinds[name]
		w.contracts[name] = &madeContract{Contract: kind.deploy(t, w.Node, actionOwner.Address()), name: name}
		if name == "plain" {
			w.addAction(name, kind.recipe, w.contracts[name].Address)
		} else {
			w.addAction(name, kind.recipe, w.contracts[name].Address, w.key(devnet.User1), "allow = { "+kind.allow+" }")
		}
	}
	return w
}

// inEachWorld runs a test on the recipes of signedActions, and on the others. A Safe comes last in both.
func inEachWorld(t *testing.T, test func(*testing.T, *actionWorld)) {
	t.Parallel()
	for _, names := range [][]string{signedActions, {"permit2", "safe130"}} {
		t.Run(names[0], func(t *testing.T) { test(t, newActionWorld(t, names...)) })
	}
}

func actionTable(name, file string, contract common.Address, settings ...string) string {
	return fmt.Sprintf("[[actions]]\nname = %q\nrecipe = %q\ncontract = %q\n%s\n", name, file, contract, strings.Join(settings, "\n"))
}

func (w *actionWorld) addAction(name, file string, contract common.Address, settings ...string) {
	rig.Append(actionTable(name, file, contract, settings...))(w.Rig)
}

func (w *actionWorld) key(account int) string { return fmt.Sprintf("key = %q", w.KeyRef(account)) }

func (w *actionWorld) until(what string, condition func() bool) {
	w.t.Helper()
	testchain.Eventually(w.t, what, condition)
}

func (w *actionWorld) next() int64 {
	w.number++
	return w.number
}

func broughtBody(signed makers.Signed) rig.Body {
	body := rig.Body{"message": signed.Message, "signature": signed.Signature}
	if signed.Signer != nil {
		body["signer"] = signed.Signer
	}
	return body
}

// ask posts one request to the action that is named after a contract.
func (w *actionWorld) ask(name string, who actionSigner) actionCall {
	w.t.Helper()
	return w.askThrough(name, name, who)
}

func (w *actionWorld) askThrough(action, contract string, who actionSigner) actionCall {
	w.t.Helper()
	call := actionCall{madeContract: w.contracts[contract], number: w.next()}
	body := rig.Body{"args": rig.Body{"number": call.number}}
	if who == callerSigns {
		call.signed = call.Sign(actionOwner, call.Next(actionOwner.Address(), call.number))
		body = broughtBody(call.signed)
	} else if call.Request != nil {
		body = rig.Body{"message": call.Request(call.number)}
	}
	call.id = w.Create("/v1/actions/"+action, body).ID
	return call
}

// askEach posts a request for every signed contract, and waits until all are in a state.
func (w *actionWorld) askEach(who actionSigner, state intent.State) (calls []actionCall) {
	w.t.Helper()
	for _, name := range w.names {
		if name != "plain" {
			calls = append(calls, w.ask(name, who))
		}
	}
	for _, call := range calls {
		w.Await(call.id, state)
	}
	return calls
}

// strangerSpends uses the owner's key elsewhere, for another message with the nonce that a call needs.
func (w *actionWorld) strangerSpends(c *madeContract, nonce *big.Int) {
	w.t.Helper()
	terms := c.Next(actionOwner.Address(), w.next())
	terms.Nonce = cmp.Or(nonce, terms.Nonce)
	w.Send(actionStranger, c.Address, c.Sign(actionOwner, terms).Calldata)
	c.want = append(c.want, terms.Number)
}

// rest mines what is sent until the daemon has nothing left to do.
func (w *actionWorld) rest() {
	w.t.Helper()
	w.SetAutomine(true)
	w.until("the daemon to rest", func() bool {
		if len(w.Pending()) > 0 {
			w.Mine(1)
		}
		head, status := w.Head(), w.Status()
		return status.Ready && status.Cursor == head.Number.Uint64() && status.ChainTime == head.Time &&
			status.Counts[intent.Queued]+status.Counts[intent.Sent] == 0 &&
			!slices.ContainsFunc(status.Senders, func(s relayer.SenderStatus) bool { return s.InFlight > 0 })
	})
}

// landOnce wants the calls mined where the daemon says, and then no effect on the chain but those expected.
func (w *actionWorld) landOnce(calls ...actionCall) {
	w.t.Helper()
	w.rest()
	for _, call := range calls {
		view := w.Intent(call.id)
		if !view.State.Landed() {
			w.t.Fatalf("%s: request %d is %+v; want it mined", call.name, call.number, view.Status)
		}
		receipt, err := w.Eth.TransactionReceipt(w.t.Context(), view.TxHash)
		if err != nil || receipt.BlockNumber.Uint64() != view.Block ||
			!slices.ContainsFunc(receipt.Logs, func(log *types.Log) bool { return log.Address == call.Target }) {
			w.t.Errorf("%s: block %d has no transaction %s with the effect (%v)", call.name, view.Block, view.TxHash, err)
		}
		call.want = append(call.want, call.number)
	}
	for name, c := range w.contracts {
		if got := c.Effects(); !slices.Equal(got, c.want) {
			w.t.Fatalf("%s: the effects are %v; want %v", name, got, c.want)
		}
	}
}

// finalizeRevert waits until a call with no event has reverted on the chain, and makes that block final.
func (w *actionWorld) finalizeRevert(id intent.ID) {
	w.t.Helper()
	w.AwaitCode(id, intent.Queued, "REVERTED")
	w.Mine(actionFinality + 1)
}

func (w *actionWorld) builtinRecipe(name string) string {
	r, err := recipe.Load(name, "")
	if err != nil {
		w.t.Fatal(err)
	}
	return r.Text
}

// transactionCount counts all that the senders have paid for.
func (w *actionWorld) transactionCount() uint64 {
	return w.Nonce(devnet.Account(devnet.Sender1).Address()) + w.Nonce(devnet.Account(devnet.Sender2).Address())
}

// withheld is a network that accepts the daemon's transactions and passes none on.
type withheld struct {
	*faultproxy.Rule
	mu      sync.Mutex
	offered []*types.Transaction
}

func (w *actionWorld) withhold() *withheld {
	held := new(withheld)
	held.Rule = w.Proxy.On("eth_sendRawTransaction", func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		var raw hexutil.Bytes
		if tx := new(types.Transaction); call.Param(0, &raw) && tx.UnmarshalBinary(raw) == nil {
			held.mu.Lock()
			held.offered = append(held.offered, tx)
			held.mu.Unlock()
		}
		return faultproxy.Swallow()(call, node)
	})
	return held
}

func (held *withheld) transactions() []*types.Transaction {
	held.mu.Lock()
	defer held.mu.Unlock()
	return slices.Clone(held.offered)
}

// seenBy returns the first call to a contract among the withheld transactions, as an onlooker could copy it.
func (w *actionWorld) seenBy(held *withheld, contract common.Address) (data []byte) {
	w.t.Helper()
	w.until("a call to be offered", func() bool {
		for _, tx := range held.transactions() {
			for _, call := range w.callsIn(chain.Call{To: *tx.To(), Data: tx.Data()}) {
				if data = call.Data; call.To == contract {
					return true
				}
			}
		}
		return false
	})
	return data
}

// callsIn opens batches.
func (w *actionWorld) callsIn(outer chain.Call) (calls []chain.Call) {
	if outer.To != w.At.Multicall {
		return []chain.Call{outer}
	}
	list, _ := abi.NewType("tuple[]", "", []abi.ArgumentMarshaling{{Name: "to", Type: "address"}, {Name: "allow", Type: "bool"}, {Name: "data", Type: "bytes"}})
	values, err := abi.Arguments{{Type: list}}.Unpack(outer.Data[4:])
	if err != nil {
		w.t.Fatal(err)
	}
	type call3 struct {
		To    common.Address
		Allow bool
		Data  []byte
	}
	for _, inner := range *abi.ConvertType(values[0], new([]call3)).(*[]call3) {
		calls = append(calls, w.callsIn(chain.Call{To: inner.To, Data: inner.Data})...)
	}
	return calls
}

// together queues requests while every sender waits for the node, so that one meets them all at once.
func (w *actionWorld) together(ask func()) {
	w.t.Helper()
	w.Mine(1)
	w.CatchUp()
	waiting, senders := w.Proxy.On("eth_getTransactionCount", faultproxy.Hang()), len(w.Status().Senders)
	defer waiting.Remove()
	w.Reorg(1) // Of an empty block. It makes each sender read its account.
	w.until("the senders to wait", func() bool { return waiting.Hits() >= senders })
	ask()
}
