package anycontract

import (
	"encoding/json"
	"math/big"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
)

// These tests put every recipe through the same fault at once, first with the daemon's key and then with the caller's.

func TestActionsLandOnce(t *testing.T) {
	inEachWorld(t, func(t *testing.T, w *actionWorld) {
		w.Start()
		for _, who := range actionSigners {
			calls := w.askEach(who, intent.Mined)
			w.landOnce(calls...)
			for _, call := range calls {
				view := w.Intent(call.id)
				if view.Kind != "action" || view.Reference != call.name {
					t.Errorf("%s made the intent %+v", call.name, view)
				}
				if logs := w.Logs(call.Address); call.name == "eas" && view.Result.Hash("uid") != common.Hash(logs[len(logs)-1].Data) {
					t.Errorf("the result is %v; want the attestation's uid", view.Result)
				}
				if who == callerSigns && w.Create("/v1/actions/"+call.name, broughtBody(call.signed)).ID != call.id {
					t.Errorf("%s: the same signature made a second intent", call.name)
				}
			}
		}
		w.landOnce()
	})
}

func TestActionsAfterAStall(t *testing.T) {
	inEachWorld(t, func(t *testing.T, w *actionWorld) {
		w.Start()
		// The network loses the transactions, or mines them too late.
		for _, lost := range []bool{true, false} {
			for _, who := range actionSigners {
				held := w.withhold()
				calls := w.askEach(who, intent.Sent)
				for _, call := range calls {
					w.seenBy(held, call.Address)
				}
				late, paid := held.transactions(), w.transactionCount()
				if w.JumpTime(2 * time.Hour); !lost {
					for _, tx := range late {
						_ = w.Eth.SendTransaction(t.Context(), tx) // Some are there twice.
					}
					w.until("an expired call to be mined", func() bool { return w.transactionCount() > paid })
				}
				held.Remove()
				if who == callerSigns { // Only Safe's signatures never expire, and it comes last.
					for _, call := range calls[:len(calls)-1] {
						w.AwaitCode(call.id, intent.Rejected, "PAYLOAD_EXPIRED")
					}
					calls = calls[len(calls)-1:]
				}
				w.landOnce(calls...)
			}
		}
	})
}

func TestActionsAfterAReorg(t *testing.T) {
	inEachWorld(t, func(_ *testing.T, w *actionWorld) {
		w.Start()
		reorg := func(who actionSigner, delay time.Duration) {
			before := w.Head().Number.Uint64()
			calls := w.askEach(who, intent.Mined)
			w.rest()
			held := w.withhold()
			w.Reorg(int(w.Head().Number.Uint64() - before))
			w.JumpTime(delay)
			for _, call := range calls {
				w.Await(call.id, intent.Sent)
			}
			held.Remove()
			w.landOnce(calls...)
		}
		reorg(daemonSigns, time.Second)
		reorg(callerSigns, time.Second)
		reorg(daemonSigns, 2*time.Hour)
	})
}

func TestActionsAfterAKill(t *testing.T) {
	inEachWorld(t, func(_ *testing.T, w *actionWorld) {
		w.LaunchBinary()
		for _, who := range actionSigners {
			// The transactions never left.
			held := w.withhold()
			calls := w.askEach(who, intent.Sent)
			w.Kill()
			held.Remove()
			w.LaunchBinary()
			w.landOnce(calls...)

			// They were mined unseen, and their signatures have expired since.
			w.SetAutomine(false)
			calls = w.askEach(who, intent.Sent)
			w.until("the pool to hold every call", func() bool {
				var pooled []chain.Call
				for _, tx := range w.Pending() {
					pooled = append(pooled, w.callsIn(chain.Call{To: *tx.To(), Data: tx.Data()})...)
				}
				return len(pooled) == len(calls)
			})
			w.Kill()
			w.Mine(1)
			w.JumpTime(2 * time.Hour)
			w.LaunchBinary()
			w.landOnce(calls...)
		}
	})
}

func TestActionsThatAStrangerLandsFirst(t *testing.T) {
	w := newActionWorld(t, signedActions...)
	w.Start()
	// In the second round the stranger uses a batch, and the node shows no sign of the events.
	for _, unseen := range []bool{false, true} {
		if unseen {
			w.Proxy.On("eth_getLogs", faultproxy.Answer([]any{}))
			w.Proxy.On("eth_getBlockByNumber", faultproxy.SetFields(map[string]any{"logsBloom": types.Bloom{}}))
		}
		for _, who := range actionSigners {
			held := w.withhold()
			calls, theirs := w.askEach(who, intent.Sent), map[intent.ID]common.Hash{}
			for _, call := range calls {
				copied := chain.Call{To: call.Address, Data: w.seenBy(held, call.Address)}
				if unseen {
					copied = chain.Call{To: w.At.Multicall, Data: chain.PackAggregate3([]chain.Call3{{Call: copied}})}
				}
				theirs[call.id] = w.Send(actionStranger, copied.To, copied.Data).TxHash
			}
			w.JumpTime(2 * time.Hour) // A missed success would now be signed again.
			held.Remove()
			w.landOnce(calls...)
			for _, call := range calls {
				if got := w.Intent(call.id).TxHash; got != theirs[call.id] {
					t.Errorf("%s: the transaction is %s; want the stranger's", call.name, got)
				}
			}
		}
	}
}

func TestASignatureThatLandedBehindAStaleHeadHasNotExpired(t *testing.T) {
	w := newActionWorld(t, "eas")
	w.Start()
	w.Proxy.On("eth_getLogs", faultproxy.Answer([]any{}))
	held, call := w.withhold(), w.ask("eas", callerSigns)
	data := w.seenBy(held, call.Address)

	var head json.RawMessage
	w.RPC(&head, "eth_getBlockByNumber", "latest", false)
	stale := w.Proxy.On("eth_getBlockByNumber", faultproxy.Answer(head), faultproxy.When(func(asked faultproxy.Call) bool {
		var tag string
		return asked.Param(0, &tag) && tag == "latest"
	}))
	w.Send(actionStranger, call.Address, data)
	w.JumpTime(2 * time.Hour)
	held.Remove()
	w.AwaitCode(call.id, intent.Queued, "PAYLOAD_EXPIRED")
	stale.Remove()
	w.landOnce(call)
}

func TestActionsWhoseNonceAStrangerSpends(t *testing.T) {
	w := newActionWorld(t, signedActions...)
	w.Start()
	for _, who := range actionSigners {
		held := w.withhold()
		var signedAgain, lost []actionCall
		for _, call := range w.askEach(who, intent.Sent) {
			var chosen *big.Int
			if data := w.seenBy(held, call.Address); call.name == "erc3009" {
				chosen = new(big.Int).SetBytes(data[4+5*32:][:32])
			}
			// Whoever spends a chosen nonce means to cancel its message.
			if w.strangerSpends(call.madeContract, chosen); who == callerSigns || chosen != nil {
				lost = append(lost, call)
			} else {
				signedAgain = append(signedAgain, call)
			}
		}
		held.Remove()
		w.landOnce(signedAgain...)
		for _, call := range lost {
			w.AwaitCode(call.id, intent.Rejected, "NONCE_USED")
		}
	}
}

func TestActionKeepsItsNonceUntilTheLossIsConfirmed(t *testing.T) {
	w := newActionWorld(t, "eas")
	w.Set("chain.confirmations", "5")
	w.Start()
	eas := w.contracts["eas"]
	lose := func() actionCall {
		held, call := w.withhold(), w.ask("eas", daemonSigns)
		w.seenBy(held, eas.Address)
		w.strangerSpends(eas, nil)
		held.Remove()
		w.AwaitCode(call.id, intent.Queued, "NONCE_USED")
		return call
	}
	before, call := w.Head().Number.Uint64(), lose()
	w.Reorg(int(w.Head().Number.Uint64() - before))
	eas.want = nil
	w.landOnce(call)

	call = lose()
	w.Mine(5)
	w.landOnce(call)
}

func TestActionIsNotProvedByAnEqualEvent(t *testing.T) {
	w := newActionWorld(t, "erc2612", "eas")
	w.Start()
	held, permit := w.withhold(), w.ask("erc2612", daemonSigns)
	w.seenBy(held, permit.Address)
	w.Send(actionOwner, permit.Address, actionToken.PackApprove(makers.Party, big.NewInt(permit.number)))
	permit.want = append(permit.want, permit.number)
	w.CatchUp()
	held.Remove()
	w.landOnce(permit)

	// Another contract makes an equal event with the nonce. It might have been given our signature.
	for _, decision := range []string{"approve", "reject"} {
		held, call := w.withhold(), w.ask("eas", daemonSigns)
		w.seenBy(held, call.Address)
		other := w.next()
		rival := chain.Call{To: call.Address, Data: call.Sign(actionOwner, call.Next(actionOwner.Address(), other)).Calldata}
		w.Send(actionStranger, w.At.Multicall, chain.PackAggregate3([]chain.Call3{{Call: rival}}))
		call.want = append(call.want, other)
		held.Remove()
		w.AwaitCode(call.id, intent.Held, "OUTCOME_UNKNOWN")
		w.landOnce()
		rig.Decode[json.RawMessage](w.Post("/v1/intents/"+call.id.String()+"/"+decision, rig.Body{"reason": "looked at the chain"}), http.StatusOK)
		if decision == "approve" {
			w.landOnce(call)
		}
	}
	w.landOnce()
}

func TestActionWithAFaultyProofIsNeverRepeated(t *testing.T) {
	w := newActionWorld(t, "eas")
	eas, text := w.contracts["eas"], w.builtinRecipe("eas")
	withoutProof, _, _ := strings.Cut(text, "[proof]")
	w.WriteFile("wrong.toml", strings.Replace(text, "Attested(", "Attestation(", 1))
	w.WriteFile("none.toml", withoutProof)
	w.addAction("wrong", "wrong.toml", eas.Address, w.key(devnet.User1), `allow = { schema = "any" }`)
	w.addAction("none", "none.toml", eas.Address, w.key(devnet.User1), `allow = { schema = "any" }`)
	w.Start()

	call := w.askThrough("wrong", "eas", daemonSigns)
	w.AwaitCode(call.id, intent.Held, "OUTCOME_UNKNOWN")
	eas.want = append(eas.want, call.number)
	w.landOnce(w.askThrough("none", "eas", daemonSigns))

	// With no event, only our own receipt could tell.
	held := w.withhold()
	call = w.askThrough("none", "eas", daemonSigns)
	w.Send(actionStranger, eas.Address, w.seenBy(held, eas.Address))
	eas.want = append(eas.want, call.number)
	held.Remove()
	w.finalizeRevert(call.id)
	w.AwaitCode(call.id, intent.Held, "OUTCOME_UNKNOWN")
	w.landOnce()
}

func TestActionOfASafeWhoseCallFails(t *testing.T) {
	w := newActionWorld(t, "safe")
	w.Start()
	safe, number := w.contracts["safe"], w.next()
	w.Send(actionStranger, safe.Target, actionTarget.PackSetRefused(big.NewInt(number), true))
	// With a safeTxGas the Safe does not revert: it logs the failure and spends the nonce.
	message := safe.Request(number)
	message["safeTxGas"] = "100000"
	failed := w.Create("/v1/actions/safe", rig.Body{"message": message})
	behind := w.ask("safe", daemonSigns)
	w.AwaitCode(failed.ID, intent.Rejected, "CALL_FAILED")
	w.landOnce(behind)
	if nonce := safe.Next(actionOwner.Address(), 0).Nonce; nonce.Int64() != 2 {
		t.Errorf("the Safe's nonce is %d; want one spent on the failure and one on the success", nonce)
	}
}

func TestActionsWithBadSignaturesCostNoGas(t *testing.T) {
	w := newActionWorld(t, signedActions...)
	w.Start()
	var simulated []intent.ID
	for _, name := range signedActions {
		c, path := w.contracts[name], "/v1/actions/"+name
		used := c.Sign(actionOwner, c.Next(actionOwner.Address(), w.next()))
		w.Send(actionStranger, c.Address, used.Calldata)
		c.want = append(c.want, w.number)
		w.Post(path, broughtBody(used)).Refused(http.StatusUnprocessableEntity, "NONCE_USED")

		terms := c.Next(actionOwner.Address(), w.next())
		// Only these two contracts know who may sign.
		if forged := broughtBody(c.Sign(actionStranger, terms)); slices.Contains([]string{"ocx-price", "safe"}, name) {
			simulated = append(simulated, w.Create(path, forged).ID)
		} else {
			w.Post(path, forged).Refused(http.StatusUnprocessableEntity, "SIGNER_MISMATCH")
		}
		if ahead := terms; name != "erc3009" {
			ahead.Nonce = big.NewInt(9)
			w.Post(path, broughtBody(c.Sign(actionOwner, ahead))).Refused(http.StatusUnprocessableEntity, "NONCE_AHEAD")
		}
		if terms.Deadline = w.Head().Time - 1; name != "safe" {
			w.Post(path, broughtBody(c.Sign(actionOwner, terms))).Refused(http.StatusUnprocessableEntity, "PAYLOAD_EXPIRED")
		}
	}
	for _, id := range simulated {
		w.AwaitCode(id, intent.Rejected, intent.CodeWouldRevert)
	}

	// What comes during an outage is accepted, and checked before it is sent.
	c := w.contracts["eas"]
	terms := c.Next(actionOwner.Address(), w.next())
	expired, used := terms, terms
	expired.Deadline, used.Nonce = w.Head().Time-1, common.Big0
	outage, accepted := w.Proxy.On(faultproxy.Any, faultproxy.Down()), map[intent.Code]intent.ID{}
	for code, signed := range map[intent.Code]makers.Signed{
		"SIGNER_MISMATCH": c.Sign(actionStranger, terms), "PAYLOAD_EXPIRED": c.Sign(actionOwner, expired), "NONCE_USED": c.Sign(actionOwner, used),
	} {
		accepted[code] = w.Create("/v1/actions/eas", broughtBody(signed)).ID
	}
	outage.Remove()
	for code, id := range accepted {
		w.AwaitCode(id, intent.Rejected, code)
	}
	if w.landOnce(); w.transactionCount() != 0 {
		t.Errorf("the senders paid for %d transactions", w.transactionCount())
	}
}
