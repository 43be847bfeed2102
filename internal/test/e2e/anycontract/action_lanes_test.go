package anycontract

import (
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func (w *actionWorld) askMany(count int, name string) (calls []actionCall) {
	w.t.Helper()
	w.together(func() {
		for range count {
			calls = append(calls, w.ask(name, daemonSigns))
		}
	})
	return calls
}

func (w *actionWorld) wantOneTransaction(calls []actionCall) {
	w.t.Helper()
	for _, call := range calls {
		if w.Intent(call.id).TxHash != w.Intent(calls[0].id).TxHash {
			w.t.Fatalf("%s: requests %d and %d are in different transactions", call.name, calls[0].number, call.number)
		}
	}
}

func TestActionsOfOneSignerGoInOrder(t *testing.T) {
	w := newActionWorld(t, "erc2771", "erc2612", "eas", "safe")
	w.Start()
	for _, name := range []string{"erc2771", "erc2612", "eas"} {
		calls := w.askMany(8, name)
		w.landOnce(calls...)
		w.wantOneTransaction(calls)
	}
	// The attestations' events are equal but for the uid.
	logs := w.Logs(w.contracts["eas"].Address)
	for i, view := range w.Intents("reference=eas") {
		if view.Result.Hash("uid") != common.Hash(logs[i].Data) {
			t.Errorf("attestation %d has the result %v; want %x", i, view.Result, logs[i].Data)
		}
	}
	w.landOnce(w.askMany(3, "safe")...)

	var brought []actionCall
	w.together(func() {
		safe := w.contracts["safe"]
		for i := range int64(3) {
			terms := safe.Next(actionOwner.Address(), w.next())
			terms.Nonce.Add(terms.Nonce, big.NewInt(i))
			id := w.Create("/v1/actions/safe", broughtBody(safe.Sign(actionOwner, terms))).ID
			brought = append(brought, actionCall{madeContract: safe, id: id, number: terms.Number})
		}
	})
	w.landOnce(brought...)
	w.wantOneTransaction(brought)
}

func TestActionsInOneBatchSurviveFaults(t *testing.T) {
	w := newActionWorld(t, "eas")
	w.Start()
	eas := w.contracts["eas"]
	for _, fault := range []func(first []byte){
		func([]byte) { w.JumpTime(2 * time.Hour) },
		func([]byte) { w.strangerSpends(eas, nil) },
		func(first []byte) { w.Send(actionStranger, eas.Address, first) },
	} {
		held := w.withhold()
		calls := w.askMany(4, "eas")
		fault(w.seenBy(held, eas.Address))
		held.Remove()
		w.landOnce(calls...)
	}
}

func TestActionThatFailsBlocksNoOther(t *testing.T) {
	w := newActionWorld(t, "erc2771", "safe", "plain")
	w.Start()
	var good, bad []actionCall
	for name, c := range w.contracts {
		w.Send(actionStranger, c.Target, actionTarget.PackSetRefused(big.NewInt(w.number+2), true))
		calls := w.askMany(4, name)
		if good, bad = append(good, calls[0]), append(bad, calls[1]); name != "plain" {
			good = append(good, calls[2:]...)
			continue
		}
		// Plain calls keep no order.
		for _, call := range []actionCall{calls[0], calls[2], calls[3]} {
			w.Await(call.id, intent.Mined)
		}
		if good, c.want = good[:len(good)-1], c.Effects(); len(c.want) != 3 {
			t.Errorf("three plain calls had the effects %v", c.want)
		}
	}
	w.landOnce(good...)
	for _, call := range bad {
		view := w.AwaitCode(call.id, intent.Rejected, intent.CodeWouldRevert)
		if call.name == "erc2771" && !strings.Contains(view.Reason, "FailedCall") {
			t.Errorf("the reason is %q; want the recipe's error", view.Reason)
		}
	}
	if reverts := w.Status().Reverts.Total; reverts != 0 {
		t.Errorf("%d reverts were paid for", reverts)
	}
}

// The forwarder burns all the gas of a transaction that has less left than its request names.
func TestActionThatNeedsMoreGasThanItUses(t *testing.T) {
	w := newActionWorld(t, "erc2771", "eas")
	w.Start()
	forwarder := w.contracts["erc2771"]
	greedy := func() actionCall {
		call := actionCall{madeContract: forwarder, number: w.next()}
		message := forwarder.Request(call.number)
		message["gas"] = "60000000"
		call.id = w.Create("/v1/actions/erc2771", rig.Body{"message": message}).ID
		return call
	}
	for _, batched := range []bool{false, true} {
		w.landOnce(w.askMany(8, "eas")...) // The daemon learns that simulated gas is enough.
		var calls []actionCall
		w.together(func() {
			if calls = append(calls, greedy()); batched {
				calls = append(calls, w.ask("eas", daemonSigns))
			}
		})
		w.landOnce(calls...)
	}
	if reverts := w.Status().Reverts; reverts.Total != 0 {
		t.Errorf("reverts were paid for: %+v", reverts)
	}
}

func TestActionWithANewerPriceSupersedes(t *testing.T) {
	w := newActionWorld(t, "ocx-price")
	w.Set("relayer.max_batch", "3")
	w.Start()
	prices := w.askMany(5, "ocx-price")
	w.landOnce(prices[4])

	// A price that has expired on its way must not be given a new time.
	held, stalled := w.withhold(), w.ask("ocx-price", daemonSigns)
	w.seenBy(held, stalled.Address)
	newest := w.ask("ocx-price", daemonSigns)
	w.JumpTime(time.Hour)
	held.Remove()
	w.landOnce(newest)
	for _, call := range append(prices[:4], stalled) {
		w.AwaitCode(call.id, intent.Superseded, intent.CodeReplaced)
	}
}

func TestActionWithAPlainCallIsSentOnce(t *testing.T) {
	w := newActionWorld(t, "plain")
	plain := w.contracts["plain"]
	w.addAction("own", "note.toml", plain.Address, w.key(devnet.User1))
	w.Start()
	for _, action := range []string{"plain", "own"} {
		// It stalls while the fees rise, so it is replaced. Then the first version is the one mined.
		held := w.withhold()
		call := w.askThrough(action, "plain", daemonSigns)
		w.seenBy(held, plain.Address)
		first := held.transactions()[0]
		w.JumpTime(2 * time.Hour)
		w.replaced(held, first)
		w.SetBaseFee(common.Big1)
		if err := w.Eth.SendTransaction(t.Context(), first); err != nil {
			t.Fatal(err)
		}
		held.Remove()
		w.landOnce(call)

		before := w.Head().Number.Uint64()
		call = w.askThrough(action, "plain", daemonSigns)
		w.rest()
		held = w.withhold()
		w.Reorg(int(w.Head().Number.Uint64() - before))
		w.Await(call.id, intent.Sent)
		held.Remove()
		w.landOnce(call)
	}
	if logs := w.Logs(plain.Address); common.BytesToAddress(logs[len(logs)-1].Data) != actionOwner.Address() {
		t.Errorf("the action's key did not send its call: %x", logs[len(logs)-1].Data)
	}

	// One that reverts on the chain is not tried again.
	held := w.withhold()
	call := w.ask("plain", daemonSigns)
	w.seenBy(held, plain.Address)
	w.Send(actionStranger, plain.Address, actionTarget.PackSetRefused(big.NewInt(call.number), true))
	held.Remove()
	w.finalizeRevert(call.id)
	w.AwaitCode(call.id, intent.Rejected, "REVERTED")
	w.landOnce()
}

func TestActionWithAPlainCallWhoseSenderIsRemoved(t *testing.T) {
	w := newActionWorld(t, "plain")
	w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender1)))
	w.Start()
	held, call := w.withhold(), w.ask("plain", daemonSigns)
	w.seenBy(held, call.Address)
	w.Stop()
	held.Remove()
	w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender2)))
	w.Start()
	w.landOnce(call)
	if sent := w.Nonce(devnet.Account(devnet.Sender2).Address()); sent != 0 {
		t.Errorf("the new sender made %d transactions, though the old one's could still be mined", sent)
	}
}

// replaced raises the fees until the daemon offers another version of a transaction, and returns that.
func (w *actionWorld) replaced(held *withheld, first *types.Transaction) (next *types.Transaction) {
	w.t.Helper()
	w.SetBaseFee(new(big.Int).Mul(first.GasFeeCap(), common.Big2))
	w.Mine(1)
	w.until("a replacement", func() bool {
		offered := held.transactions()
		next = offered[len(offered)-1]
		return next.Hash() != first.Hash()
	})
	return next
}
