package ocx

import (
	"bytes"
	"encoding/json"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const sendMethod = "eth_sendRawTransaction"

var aggregate3 = sync.OnceValue(func() abi.Method {
	parsed, err := bindings.MulticallMetaData.ParseABI()
	if err != nil {
		panic(err)
	}
	return parsed.Methods["aggregate3"]
})

// contractCalls returns the calls in a request to the node, with every batch unpacked.
func contractCalls(request faultproxy.Call) (calls []chain.Call) {
	var outer []chain.Call
	switch request.Method {
	case "eth_call", "eth_estimateGas":
		outer = make([]chain.Call, 1)
		request.Param(0, &outer[0])
	case "eth_simulateV1":
		var simulation struct {
			BlockStateCalls []struct{ Calls []chain.Call }
		}
		request.Param(0, &simulation)
		for _, block := range simulation.BlockStateCalls {
			outer = append(outer, block.Calls...)
		}
	case sendMethod:
		var raw hexutil.Bytes
		var tx types.Transaction
		if request.Param(0, &raw) && tx.UnmarshalBinary(raw) == nil {
			outer = []chain.Call{{To: *tx.To(), Data: tx.Data()}}
		}
	}
	for _, call := range outer {
		calls = append(calls, unbatched(call)...)
	}
	return calls
}

func unbatched(call chain.Call) (calls []chain.Call) {
	arguments, isBatch := bytes.CutPrefix(call.Data, aggregate3().ID)
	values, err := aggregate3().Inputs.Unpack(arguments)
	if !isBatch || err != nil {
		return []chain.Call{call}
	}
	for _, inner := range *abi.ConvertType(values[0], new([]bindings.Call3)).(*[]bindings.Call3) {
		calls = append(calls, unbatched(chain.Call{To: inner.Target, Data: inner.CallData})...)
	}
	return calls
}

// callLog holds contract calls that passed the proxy.
type callLog struct {
	mu    sync.Mutex
	calls []chain.Call
}

func (l *callLog) add(request faultproxy.Call) {
	calls := contractCalls(request)
	l.mu.Lock()
	defer l.mu.Unlock()
	l.calls = append(l.calls, calls...)
}

func (l *callLog) all() []chain.Call {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.calls)
}

func (l *callLog) count(data []byte) int {
	return len(slices.DeleteFunc(l.all(), func(call chain.Call) bool { return !bytes.Equal(call.Data, data) }))
}

// record logs the contract calls in the requests for a method that no later rule takes.
func (w *world) record(method string) *callLog {
	log := new(callLog)
	w.Proxy.On(method, faultproxy.Down(), faultproxy.When(func(request faultproxy.Call) bool {
		log.add(request)
		return false
	}))
	return log
}

// watchCalls fails the test if the daemon calls anything that the reference contracts lack.
func (w *world) watchCalls() {
	w.calls = w.record(faultproxy.Any)
	w.t.Cleanup(func() {
		names := map[common.Address]string{
			w.At.RiskOracle: "RiskOracle", w.At.CreditRegistry: "CreditRegistry", w.At.RiskEngine: "RiskEngineV2",
			w.At.AttestationRegistry: "AttestationRegistry", w.At.IssuerRegistry: "IssuerRegistry", w.At.SubjectRegistry: "SubjectRegistry",
		}
		allowed, calls := referenceFunctions(w.t), w.calls.all()
		if len(calls) == 0 {
			w.t.Error("the proxy saw no contract call")
		}
		// Of the lender, only views that the engine itself calls.
		names[w.loans] = "lender"
		for _, view := range [][]byte{loansABI.PackGetPosition(w.loans), loansABI.PackGetMaxBorrow(w.loans, w.loans)} {
			allowed["lender"+hexutil.Encode(view[:4])] = true
		}
		for _, call := range calls {
			if len(call.Data) > 0 && !allowed[names[call.To]+hexutil.Encode(call.Data[:4])] {
				w.t.Fatalf("the daemon called %x on %s (%s), which is outside the reference interface", call.Data[:4], call.To, names[call.To])
			}
		}
	})
}

var (
	functionHead  = regexp.MustCompile(`^function (.*?\))( view| pure| returns|$)`)
	parameterName = regexp.MustCompile(`([\w)\]]) \w+`)
)

// referenceFunctions returns each contract's name joined to each of its selectors.
func referenceFunctions(t *testing.T) map[string]bool {
	t.Helper()
	var reference map[string][]string
	text, err := os.ReadFile("../../../../testdata/vectors/ocx-interface.json")
	if err == nil {
		err = json.Unmarshal(text, &reference)
	}
	if err != nil {
		t.Fatal(err)
	}
	functions := map[string]bool{}
	for contract, entries := range reference {
		for _, entry := range entries {
			if head := functionHead.FindStringSubmatch(entry); head != nil {
				signature := strings.ReplaceAll(parameterName.ReplaceAllString(head[1], "$1"), " ", "")
				functions[contract+hexutil.Encode(crypto.Keccak256([]byte(signature))[:4])] = true
			}
		}
	}
	return functions
}

// mempool is where the daemon's transactions can be seen, but are never mined.
type mempool struct {
	callLog
	*faultproxy.Rule
	t *testing.T
}

// withhold keeps the daemon's transactions from the node until the rule is removed.
func (w *world) withhold() *mempool {
	m := &mempool{t: w.t}
	m.Rule = w.Proxy.On(sendMethod, faultproxy.Swallow(), faultproxy.When(func(request faultproxy.Call) bool {
		w.calls.add(request)
		m.add(request)
		return true
	}))
	return m
}

// await returns the first calls that the daemon tried to send.
func (m *mempool) await(count int) []chain.Call {
	m.t.Helper()
	testchain.Eventually(m.t, "the daemon to send", func() bool { return len(m.all()) >= count })
	return m.all()[:count]
}

// submit sends a signed payload as a stranger who saw it could.
func (w *world) submit(call chain.Call) *types.Receipt {
	w.t.Helper()
	return w.Send(stranger, call.To, call.Data)
}

// together runs act while the daemon waits for the node, so that it finds all that act did at once.
func (w *world) together(act func()) {
	w.t.Helper()
	pause := w.Proxy.On(faultproxy.Any, faultproxy.Hang())
	defer pause.Remove()
	testchain.Eventually(w.t, "the daemon to ask the node", func() bool { return pause.Hits() > 0 })
	act()
}

// delayRead holds up the daemon's reads that have a call with this data and none with that.
func (w *world) delayRead(with, without []byte) *faultproxy.Rule {
	return w.Proxy.On("eth_call", faultproxy.Hang(), faultproxy.When(func(request faultproxy.Call) bool {
		var read callLog
		read.add(request)
		return read.count(with) > 0 && read.count(without) == 0
	}))
}

func (w *world) awaitHit(rule *faultproxy.Rule) {
	w.t.Helper()
	testchain.Eventually(w.t, "the daemon to read", func() bool { return rule.Hits() > 0 })
}
