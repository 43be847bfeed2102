package anycontract

import (
	"math/big"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
)

func (w *actionWorld) decide(id intent.ID, decision string, body rig.Body) rig.Answer {
	body["reason"] = "looked at the chain"
	return w.Post("/v1/intents/"+id.String()+"/"+decision, body)
}

func (w *actionWorld) refuseTraces() {
	w.Proxy.On("debug_traceTransaction", faultproxy.Reject(-32601, "the method does not exist"))
}

func TestAnAuthorisationIsProvedOnlyByItsOwnTransfer(t *testing.T) {
	w := newActionWorld(t, "erc3009")
	token := w.contracts["erc3009"]
	w.WriteFile("weak.toml", regexp.MustCompile(`(?m)^  "Transfer\(.*\n`).ReplaceAllString(w.builtinRecipe("erc3009"), ""))
	w.addAction("weak", "weak.toml", token.Address)
	if output := w.Run("check"); !regexp.MustCompile(`warning +actions\[2\]\.recipe .*weak.* to, value`).MatchString(output.Stdout) || strings.Contains(output.Stdout, "[1].recipe") {
		t.Errorf("want a warning of the weak recipe alone; got %s", output.Stdout)
	}
	w.Start()

	// The payer spends the nonce on another amount, and shows the first signature beside it.
	for action, want := range map[string]intent.Status{
		"erc3009": {State: intent.Rejected, Code: "NONCE_USED"},
		"weak":    {State: intent.Held, Code: "OUTCOME_UNKNOWN"},
	} {
		held, call := w.withhold(), w.askThrough(action, "erc3009", callerSigns)
		w.seenBy(held, token.Address)
		rival := token.Next(actionOwner.Address(), w.next())
		rival.Nonce = big.NewInt(call.number)
		w.Send(actionStranger, token.Address, slices.Concat(token.Sign(actionOwner, rival).Calldata, call.signed.Signature))
		token.want = append(token.want, rival.Number)
		held.Remove()
		w.AwaitCode(call.id, want.State, want.Code)
	}

	for _, action := range []string{"erc3009", "weak"} {
		call := w.askThrough(action, "erc3009", callerSigns)
		w.landOnce(call)
		view, logs := w.Intent(call.id), w.Logs(token.Address)
		if used := logs[len(logs)-2]; view.BlockHash != used.BlockHash || view.LogIndex == nil || *view.LogIndex != used.Index {
			t.Errorf("%s: the evidence is %+v; want log %d of block %s", action, view, used.Index, used.BlockHash)
		}
	}
}

func TestAWeakEventNeedsItsCallToHaveSucceeded(t *testing.T) {
	w := newActionWorld(t, "erc2771")
	forwarder := w.contracts["erc2771"]
	w.Start()
	other := chain.Call3{Call: chain.Call{To: makers.Party}, AllowFailure: true}
	// batch lets a stranger land a request in a batch in which it may fail.
	batch := func(others ...chain.Call3) actionCall {
		held, call := w.withhold(), w.ask("erc2771", callerSigns)
		defer held.Remove()
		own := chain.Call3{Call: chain.Call{To: forwarder.Address, Data: w.seenBy(held, forwarder.Address)}, AllowFailure: true}
		w.Send(actionStranger, w.At.Multicall, chain.PackAggregate3(append(others, own)))
		return call
	}
	w.landOnce(batch(other))

	w.refuseTraces()
	w.landOnce(batch())
	call := batch(other)
	w.AwaitCode(call.id, intent.Held, "OUTCOME_UNKNOWN")
}

func TestACallThatReturnsFalseHasFailed(t *testing.T) {
	w := newActionWorld(t)
	token, payee := w.Deploy(actionStranger, common.FromHex(fixtures.QuietTokenMetaData.Bin)), makers.Party
	w.WriteFile("pay.toml", `call = "transfer(address to, uint256 amount)"`)
	w.addAction("pay", "pay.toml", token, w.key(devnet.User1), `allow = { to = "any" }`)
	w.addAction("keyless", "pay.toml", token, `allow = { to = "any" }`) // A key's own payout would wait for funds.
	w.Start()
	payBy := func(action string) intent.ID {
		return w.Create("/v1/actions/"+action, rig.Body{"args": rig.Body{"to": payee, "amount": 100}}).ID
	}
	pay := func() intent.ID { return payBy("pay") }
	if view := w.AwaitCode(payBy("keyless"), intent.Rejected, intent.CodeWouldRevert); !strings.Contains(view.Reason, "returns false") || w.transactionCount() != 0 {
		t.Errorf("a payout with no funds is %+v, after %d transactions", view.Status, w.transactionCount())
	}

	// The funds go between the simulation and the block.
	drained := func() intent.ID {
		w.Send(actionStranger, token, quietToken.PackMint(actionOwner.Address(), big.NewInt(100)))
		held, id := w.withhold(), pay()
		defer held.Remove()
		w.seenBy(held, token)
		w.Send(actionStranger, token, quietToken.PackBurn(actionOwner.Address(), big.NewInt(100)))
		return id
	}
	id := drained()
	w.finalizeRevert(id)
	w.AwaitCode(id, intent.Rejected, "REVERTED")

	w.refuseTraces()
	id = drained()
	w.AwaitCode(id, intent.Held, "OUTCOME_UNKNOWN")
	w.Send(actionStranger, token, quietToken.PackMint(actionOwner.Address(), big.NewInt(1000)))
	rig.Decode[rig.Body](w.decide(id, "approve", rig.Body{}), http.StatusOK)
	w.Mine(actionFinality + 1)
	view := w.Await(id, intent.Mined)
	if paid := testchain.Read(w.Node, token, quietToken.PackBalanceOf(payee), quietToken.UnpackBalanceOf); paid.Int64() != 100 || view.LogIndex == nil {
		t.Errorf("the payee has %d, and the intent is %+v; want 100, proved by a log", paid, view)
	}
}

func TestACallThatSucceededIsNotEasilyRepeated(t *testing.T) {
	w := newActionWorld(t, "plain")
	plain := w.contracts["plain"]
	w.WriteFile("wrong.toml", "call = 'note(uint256 number)'\n[proof]\nevent = 'Other(uint256 number)'")
	w.addAction("wrong", "wrong.toml", plain.Address)
	w.Start()
	call := w.askThrough("wrong", "plain", daemonSigns)
	block := w.Head().Number.Uint64()
	w.AwaitCode(call.id, intent.Held, "OUTCOME_UNKNOWN")
	w.decide(call.id, "approve", rig.Body{}).Refused(http.StatusConflict, "RESIGN_REQUIRED")

	// A rewind does not send it again either, even with no receipt to remind the daemon.
	w.Mine(actionFinality + 2)
	w.CatchUp()
	missing := w.Proxy.On("eth_getTransactionReceipt", faultproxy.Answer(nil))
	rig.Decode[rig.Body](w.Post("/v1/admin/rewind", rig.Body{"to": block}), http.StatusOK)
	plain.want = []int64{call.number}
	w.landOnce()
	missing.Remove()

	rig.Decode[rig.Body](w.decide(call.id, "approve", rig.Body{"resign": true}), http.StatusOK)
	w.until("the second call", func() bool { return len(plain.Effects()) == 2 })
}

func TestAPlainCallWithNoReceiptIsMadeOnce(t *testing.T) {
	w := newActionWorld(t, "plain")
	plain := w.contracts["plain"]
	w.Set("relayer.resubmit_after", `"100ms"`)
	w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender1)))
	w.Start()

	// The block's receipts stand in for the transaction's.
	missing := w.Proxy.On("eth_getTransactionReceipt", faultproxy.Answer(nil))
	w.landOnce(w.ask("plain", daemonSigns))

	// With neither, the block shows that the transaction is ours, however long it takes.
	none := w.Proxy.On("eth_getBlockReceipts", faultproxy.Reject(-32000, "transaction indexing is in progress"))
	call := w.ask("plain", daemonSigns)
	w.AwaitCode(call.id, intent.Sent, "EVENT_AWAITED")
	w.Mine(actionFinality + 1)
	asked := none.Hits() + missing.Hits()
	w.until("far more than ten times resubmit_after", func() bool { return none.Hits()+missing.Hits() > asked+60 })
	none.Remove()
	missing.Remove()
	w.landOnce(call)

	// Another transaction takes the nonce, and the call goes again once that is final.
	held, call := w.withhold(), w.ask("plain", daemonSigns)
	w.seenBy(held, plain.Address)
	w.Transfer(devnet.Account(devnet.Sender1), makers.Party, common.Big1)
	held.Remove()
	w.AwaitCode(call.id, intent.Sent, "NONCE_USED")
	w.Mine(actionFinality + 1)
	w.landOnce(call)
}

func TestAReceiptOfAnotherForkProvesNothing(t *testing.T) {
	w := newActionWorld(t, "plain")
	w.Start()
	stale := faultproxy.SetFields(map[string]any{"blockHash": common.Hash{1}})
	rules := []*faultproxy.Rule{w.Proxy.On("eth_getTransactionReceipt", stale), w.Proxy.On("eth_getBlockReceipts", faultproxy.Answer(nil))}
	call := w.ask("plain", daemonSigns)
	w.AwaitCode(call.id, intent.Sent, "EVENT_AWAITED")
	for _, rule := range rules {
		rule.Remove()
	}
	w.landOnce(call)
	if view := w.Intent(call.id); view.BlockHash != w.BlockHash(view.Block) || view.LogIndex != nil {
		t.Errorf("the evidence is %+v; want the receipt, in the chain's own block", view)
	}
}

func TestABroughtSignatureIsNeverCancelled(t *testing.T) {
	w := newActionWorld(t, "erc3009")
	w.Start()
	w.Proxy.On(faultproxy.Any, faultproxy.Down())
	w.decide(w.ask("erc3009", callerSigns).id, "cancel", rig.Body{}).Refused(http.StatusConflict, "ALREADY_SIGNED")
}

func TestOtherVersionsOfAContractWorkOrAreNamed(t *testing.T) {
	w := newActionWorld(t)
	w.contracts["safe"] = &madeContract{Contract: makers.Safe130(t, w.Node, actionOwner.Address()), name: "safe"}
	w.addAction("safe", "safe.toml", w.contracts["safe"].Address, w.key(devnet.User1), "allow = { "+actionKinds["safe"].allow+" }")
	w.addAction("eas", "eas", makers.EthereumsEAS(t, w.Node))
	if output := w.Run("check"); !regexp.MustCompile(`warning +actions\[2\]\.recipe .*version "0.26"`).MatchString(output.Stdout) {
		t.Errorf("check does not name the version of EAS: %s", output.Stdout)
	}
	w.Start()
	w.landOnce(w.ask("safe", daemonSigns))
}
