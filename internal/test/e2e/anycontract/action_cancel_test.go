package anycontract

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func (w *actionWorld) cancel(id intent.ID) {
	w.t.Helper()
	if view := rig.Decode[intent.View](w.decide(id, "cancel", rig.Body{}), http.StatusOK); view.Code != intent.CodeCancelling || !view.State.InLane() {
		w.t.Fatalf("once cancelled it is %+v", view.Status)
	}
}

// pooledPlainCall returns a plain call, and the transaction in the node's pool that carries it.
func (w *actionWorld) pooledPlainCall() (actionCall, *types.Transaction) {
	w.t.Helper()
	w.SetAutomine(false)
	call := w.ask("plain", daemonSigns)
	w.until("a pooled call", func() bool { return len(w.Pending()) == 1 })
	return call, w.Pending()[0]
}

func (w *actionWorld) awaitSelfTransfer() {
	w.t.Helper()
	w.until("a self-transfer in the pool", func() bool {
		pool := w.Pending()
		return len(pool) == 1 && len(pool[0].Data()) == 0
	})
}

func (w *actionWorld) mineRaw(tx *types.Transaction) {
	w.t.Helper()
	raw, err := tx.MarshalBinary()
	if err != nil {
		w.t.Fatal(err)
	}
	w.DropPool()
	w.RPC(nil, "eth_sendRawTransaction", hexutil.Bytes(raw))
	w.Mine(1)
}

// staysCancelling checks that the daemon has seen the chain as it is, and has not called the intent cancelled.
func (w *actionWorld) staysCancelling(id intent.ID) {
	w.t.Helper()
	w.CatchUp()
	seen := w.AwaitCode(id, intent.Queued, intent.CodeCancelling).UpdatedAt
	w.until("two more looks at it", func() bool {
		view := w.Intent(id)
		if view.Code != intent.CodeCancelling {
			w.t.Fatalf("it is %+v", view.Status)
		}
		return view.UpdatedAt.Sub(seen) > time.Second
	})
}

func TestACancelledPlainCallEndsOnlyWhenItsSelfTransferIsFinal(t *testing.T) {
	for _, interruption := range []string{"none", "a pause", "a restart"} {
		t.Run(interruption, func(t *testing.T) {
			w := newActionWorld(t, "plain")
			w.Set("relayer.resubmit_after", `"1h"`) // A cancellation does not wait for it.
			w.Start()
			call, _ := w.pooledPlainCall()
			if interruption == "a pause" {
				w.Post("/v1/admin/pause", rig.Body{"reason": "a wrong call"})
			}
			if interruption == "a restart" {
				down := w.Proxy.On(faultproxy.Any, faultproxy.Down())
				w.cancel(call.id)
				w.Stop()
				down.Remove()
				w.Start()
			} else {
				w.cancel(call.id)
			}
			w.awaitSelfTransfer()
			w.Post("/v1/admin/resume", rig.Body{"reason": "it is cancelled"})
			w.Mine(actionFinality)
			w.CatchUp()
			w.AwaitCode(call.id, intent.Queued, intent.CodeCancelling)
			w.SetAutomine(true)
			w.landOnceBesides(call.id, w.ask("plain", daemonSigns))
			w.AwaitCode(call.id, intent.Cancelled, intent.CodeCancelled)
			if _, kinds := w.ExportedFees(); w.Status().Reverts.Total != 0 || len(kinds) != 2 {
				t.Errorf("the books have fees for %v, and the reverts are %+v; want the call and a filler", kinds, w.Status().Reverts)
			}
		})
	}
}

// landOnceBesides is landOnce, after blocks have come until another intent has ended.
func (w *actionWorld) landOnceBesides(other intent.ID, calls ...actionCall) {
	w.t.Helper()
	w.until("the intent to end", func() bool {
		w.Mine(actionFinality / 4)
		w.CatchUp()
		return !w.Intent(other).State.Open()
	})
	w.landOnce(calls...)
}

func TestACancelledPlainCallThatIsMinedAfterAllSaysSo(t *testing.T) {
	for _, reorg := range []bool{false, true} {
		t.Run(map[bool]string{false: "before its self-transfer", true: "in a reorg of that"}[reorg], func(t *testing.T) {
			w := newActionWorld(t, "plain")
			w.Start()
			call, original := w.pooledPlainCall()
			w.cancel(call.id)
			w.awaitSelfTransfer()
			if reorg {
				w.Mine(1)
				w.AwaitCode(call.id, intent.Queued, intent.CodeCancelling)
			}
			w.Stop()
			if reorg {
				w.Rollback(1)
			}
			w.mineRaw(original)
			w.Mine(2)
			w.Start()
			w.Await(call.id, intent.Mined)
			w.landOnce(call)
		})
	}
}

func TestAReorgDoesNotSendACancelledCallAgain(t *testing.T) {
	w := newActionWorld(t, "plain")
	w.Start()
	call, _ := w.pooledPlainCall()
	w.cancel(call.id)
	w.awaitSelfTransfer()
	w.Mine(1)
	w.AwaitCode(call.id, intent.Queued, intent.CodeCancelling)
	w.Reorg(1)
	w.awaitSelfTransfer()
	w.SetAutomine(true)
	w.landOnceBesides(call.id)
	w.AwaitCode(call.id, intent.Cancelled, intent.CodeCancelled)
}

func TestASignedActionIsCancelledOnlyOnceItsSignatureIsDead(t *testing.T) {
	for _, c := range []struct {
		name, action string
		end          func(*actionWorld, actionCall, []byte)
		want         intent.State
	}{
		{"it expires", "erc3009", func(w *actionWorld, _ actionCall, _ []byte) { w.JumpTime(48 * time.Hour) }, intent.Cancelled},
		{"the next request takes its nonce", "safe", func(w *actionWorld, _ actionCall, _ []byte) {
			next := w.ask("safe", daemonSigns)
			w.Await(next.id, intent.Mined)
			next.want = append(next.want, next.number)
		}, intent.Cancelled},
		{"a stranger submits it", "erc3009", func(w *actionWorld, call actionCall, data []byte) {
			w.Send(actionStranger, call.Address, data)
			call.want = append(call.want, call.number)
		}, intent.Final},
	} {
		t.Run(c.name, func(t *testing.T) {
			w := newActionWorld(t, c.action)
			w.Start()
			held, call := w.withhold(), w.ask(c.action, daemonSigns)
			data := w.seenBy(held, call.Address)
			w.cancel(call.id)
			w.until("a self-transfer", func() bool { offered := held.transactions(); return len(offered[len(offered)-1].Data()) == 0 })
			held.Remove()
			w.until("the self-transfer to be mined", func() bool { return w.transactionCount() == 1 })
			w.Mine(actionFinality + 1)
			w.staysCancelling(call.id)

			c.end(w, call, data)
			if w.Mine(5); c.want == intent.Cancelled {
				w.CatchUp()
				w.AwaitCode(call.id, intent.Queued, intent.CodeCancelling) // A reorg could still bring the signature back to life.
			}
			w.Mine(actionFinality + 1)
			w.Await(call.id, c.want)
			w.landOnce()
		})
	}
}

func TestCancellingOneCallOfABatchSparesTheOthers(t *testing.T) {
	w := newActionWorld(t, "erc3009", "erc2612")
	w.Start()
	held := w.withhold()
	var cancelled, kept actionCall
	w.together(func() { cancelled, kept = w.ask("erc3009", daemonSigns), w.ask("erc2612", daemonSigns) })
	if one, other := w.Await(cancelled.id, intent.Sent), w.Await(kept.id, intent.Sent); one.TxHash != other.TxHash {
		t.Fatal("the calls are not in one transaction")
	}
	w.cancel(cancelled.id)
	w.AwaitCode(cancelled.id, intent.Queued, intent.CodeCancelling)
	held.Remove()
	w.Await(kept.id, intent.Mined)
	w.JumpTime(48 * time.Hour)
	w.landOnceBesides(cancelled.id, kept)
	w.AwaitCode(cancelled.id, intent.Cancelled, intent.CodeCancelled)
}

// A sequencer may refuse every transaction to one contract, in any way, and take all others.
func TestACallThatTheNodeNeverTakesMakesWayAndIsMadeOnce(t *testing.T) {
	for name, fault := range map[string]faultproxy.Fault{
		"with an error":  faultproxy.Reject(-32000, "transaction rejected by chain policy"),
		"as underpriced": faultproxy.Reject(-32000, "transaction underpriced"),
		"in silence":     faultproxy.Swallow(),
	} {
		t.Run(name, func(t *testing.T) {
			w := newActionWorld(t, "plain", "erc3009")
			w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender1)))
			w.Set("chain.finality", "1000")
			ban := w.Proxy.On("eth_sendRawTransaction", fault, faultproxy.When(func(call faultproxy.Call) bool {
				var raw hexutil.Bytes
				tx := new(types.Transaction)
				return call.Param(0, &raw) && tx.UnmarshalBinary(raw) == nil && *tx.To() == w.contracts["plain"].Address
			}))
			w.Start()
			banned := w.ask("plain", daemonSigns)
			w.Await(banned.id, intent.Sent)
			other := w.ask("erc3009", daemonSigns)
			w.until("the other call to pass", func() bool {
				if status := w.Status(); strings.HasPrefix(status.Problem, "nothing can be sent") {
					t.Fatalf("one call made the daemon unready: %s", status.Problem)
				}
				w.Mine(1)
				return w.Intent(other.id).State.Landed()
			})
			ban.Remove()
			w.AwaitCode(banned.id, intent.Queued, "SEND_FAILED")
			if sent := w.transactionCount(); sent != 2 {
				t.Errorf("%d transactions were mined before the self-transfer was final; want it and the other call", sent)
			}
			w.Set("chain.finality", "1")
			w.Restart()
			w.Mine(2)
			w.landOnce(banned, other)
		})
	}
}
