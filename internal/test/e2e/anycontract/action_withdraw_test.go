package anycontract

import (
	"bytes"
	"math/big"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func gwei(n int64) *big.Int { return big.NewInt(n * params.GWei) }

func (w *actionWorld) oneSender() { w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender1))) }

// ban applies a fault to every transaction that calls a contract, alone or in a batch.
func (w *actionWorld) ban(name string, fault faultproxy.Fault) *faultproxy.Rule {
	return w.Proxy.On("eth_sendRawTransaction", fault, faultproxy.When(func(call faultproxy.Call) bool {
		var raw hexutil.Bytes
		return call.Param(0, &raw) && bytes.Contains(raw, w.contracts[name].Address[:])
	}))
}

// market makes the node show a base fee, and suggest a tip that its blocks bear out. It lasts until end is called.
func (w *actionWorld) market(baseFee, tip *big.Int) (end func()) {
	rules := []*faultproxy.Rule{
		w.Proxy.On("eth_getBlockByNumber", faultproxy.SetFields(map[string]any{"baseFeePerGas": (*hexutil.Big)(baseFee)})),
		w.Proxy.On("eth_maxPriorityFeePerGas", faultproxy.Answer((*hexutil.Big)(tip))),
	}
	return func() {
		for _, rule := range rules {
			rule.Remove()
		}
	}
}

// mineUntil lets blocks come, and says how the daemon stands if the condition never holds.
func (w *actionWorld) mineUntil(what string, condition func() bool) {
	w.t.Helper()
	held := false
	defer func() {
		if !held {
			status := w.Status()
			w.t.Logf("ready: %v %s; senders: %+v", status.Ready, status.Problem, status.Senders)
		}
	}()
	w.until(what, func() bool {
		w.Mine(1)
		w.until("the cursor", func() bool { return w.Status().Cursor == w.Head().Number.Uint64() }) // CatchUp would also wait for readiness.
		return condition()
	})
	held = true
}

func (w *actionWorld) openTrade() rig.Trade {
	w.FundSeller()
	return w.OpenTrade(100 * time.Hour)
}

func (w *actionWorld) releases(trade rig.Trade) {
	w.t.Helper()
	w.Create("/v1/payments", trade.Payment("412345678901", 0))
	w.mineUntil("the release", func() bool { return w.TradeStatus(trade.ID) == uwu.Released })
}

func TestARequestThatRepeatsACancelledOneGetsTheCreditForItsEffect(t *testing.T) {
	for _, name := range []string{"safe", "erc2612", "erc2771", "eas"} {
		t.Run(name, func(t *testing.T) {
			w := newActionWorld(t, name)
			w.Start()
			held, first := w.withhold(), w.ask(name, daemonSigns)
			w.seenBy(held, first.Address)
			w.cancel(first.id)
			w.until("a self-transfer", func() bool { offered := held.transactions(); return len(offered[len(offered)-1].Data()) == 0 })
			held.Remove()
			w.AwaitCode(first.id, intent.Queued, intent.CodeCancelling)

			w.number--
			again := w.ask(name, daemonSigns)
			w.mineUntil("the second request to leave the queue", func() bool { return !w.Intent(again.id).State.InLane() })
			if got, second := first.Effects(), w.Intent(again.id); len(got) != 1 || !second.State.Landed() {
				t.Errorf("the effects are %v, the cancelled request is %s, and the second %s %s; want one effect, of the second",
					got, w.Intent(first.id).State, second.State, second.Code)
			}
		})
	}
}

func TestADroppedCallThatHasExpiredHoldsUpNoRelease(t *testing.T) {
	for name, wait := range map[string]time.Duration{"still valid": 0, "expired": 48 * time.Hour} {
		t.Run(name, func(t *testing.T) {
			w := newActionWorld(t, "erc3009")
			w.oneSender()
			trade := w.openTrade()
			w.ban("erc3009", faultproxy.Swallow())
			w.Start()
			call := w.ask("erc3009", daemonSigns)
			w.mineUntil("the fee limit", func() bool { return w.Intent(call.id).Code == "FEE_LIMIT" })
			if wait > 0 {
				w.JumpTime(wait)
				w.Mine(1)
				w.CatchUp()
			}
			w.releases(trade)
		})
	}
}

func TestADroppedCallAtTheCeilingHoldsUpNoRelease(t *testing.T) {
	w := newActionWorld(t, "plain")
	w.oneSender()
	w.Set("relayer.max_fee_gwei", "50")
	trade := w.openTrade()
	w.ban("plain", faultproxy.Swallow())
	fall := w.market(gwei(24), gwei(1))
	w.Start()
	w.Await(w.ask("plain", daemonSigns).id, intent.Sent)
	fall()
	w.releases(trade)
}

func TestACallCancelledAtTheCeilingHoldsUpNoRelease(t *testing.T) {
	for name, cancel := range map[string]bool{"left alone": false, "cancelled": true} {
		t.Run(name, func(t *testing.T) {
			w := newActionWorld(t, "plain")
			w.oneSender()
			w.Set("relayer.max_fee_gwei", "50")
			trade := w.openTrade()
			fall := w.market(gwei(24), gwei(1))
			w.Start()
			call, _ := w.pooledPlainCall()
			if cancel {
				w.cancel(call.id)
				w.until("the cancellation to be acted on", func() bool { return w.Status().Senders[0].Code != "" })
			}
			w.DropPool()
			fall()
			w.releases(trade)
		})
	}
}

func TestACancelInABatchOnAFallenMarketHoldsUpNothing(t *testing.T) {
	w := newActionWorld(t, "erc3009", "erc2612")
	w.oneSender()
	trade := w.openTrade()
	fall := w.market(gwei(100), gwei(30))
	w.Start()
	held := w.withhold()
	var cancelled, kept actionCall
	w.together(func() { cancelled, kept = w.ask("erc3009", daemonSigns), w.ask("erc2612", daemonSigns) })
	if one, other := w.Await(cancelled.id, intent.Sent), w.Await(kept.id, intent.Sent); one.TxHash != other.TxHash {
		t.Fatal("the calls are not in one transaction")
	}
	fall()
	w.Mine(1)
	w.CatchUp()
	w.cancel(cancelled.id)
	w.until("the cancellation to be acted on", func() bool {
		return w.Status().Senders[0].Code != "" || w.Intent(cancelled.id).State != intent.Sent || len(held.transactions()[len(held.transactions())-1].Data()) == 0
	})
	held.Remove()
	w.releases(trade)
}

func TestACancelReachesACallBehindARefusedOne(t *testing.T) {
	w := newActionWorld(t, "plain", "erc3009")
	w.oneSender()
	w.Set("relayer.resubmit_after", `"2s"`)
	w.ban("plain", faultproxy.Swallow())
	w.Start()
	w.Await(w.ask("plain", daemonSigns).id, intent.Sent)
	behind := w.ask("erc3009", daemonSigns)
	w.Await(behind.id, intent.Sent)
	refusals := w.ban("plain", faultproxy.Reject(-32000, "transaction rejected by chain policy"))
	w.until("a refusal", func() bool { return refusals.Hits() > 0 })
	w.cancel(behind.id)
	at := time.Now()
	w.mineUntil("both nonces to be spent", func() bool { return w.transactionCount() >= 2 })
	if got := behind.Effects(); len(got) > 0 {
		t.Errorf("the call took effect %s after it was cancelled: %v", time.Since(at), got)
	}
}

// Each round of hand-overs ends with a paid self-transfer, so it must count towards the wait before the next.
func TestADroppedCallDoesNotCostSelfTransfersAtASteadyRate(t *testing.T) {
	w := newActionWorld(t, "erc3009")
	w.Set("relayer.resubmit_after", `"100ms"`)
	w.ban("erc3009", faultproxy.Swallow())
	w.Start()
	w.ask("erc3009", daemonSigns)
	// Waits that double from 100 ms allow ten tries in a minute.
	began := time.Now()
	for time.Since(began) < time.Minute && w.transactionCount() <= 12 {
		w.Mine(1)
		w.CatchUp()
	}
	if paid := w.transactionCount(); paid > 12 {
		t.Errorf("one call cost %d self-transfers in %s, with nothing waiting behind it", paid, time.Since(began))
	}
}

func TestCancellingTheFirstOfALanesBatchMakesNothingTwice(t *testing.T) {
	for _, older := range []bool{false, true} {
		t.Run(map[bool]string{false: "the replacement is mined", true: "the older version is mined"}[older], func(t *testing.T) {
			w := newActionWorld(t, "erc2612")
			w.Start()
			held := w.withhold()
			var first, second actionCall
			w.together(func() { first, second = w.ask("erc2612", daemonSigns), w.ask("erc2612", daemonSigns) })
			if w.Await(first.id, intent.Sent).TxHash != w.Await(second.id, intent.Sent).TxHash {
				t.Fatal("the calls are not in one transaction")
			}
			w.seenBy(held, first.Address)
			w.cancel(first.id)
			w.AwaitCode(first.id, intent.Queued, intent.CodeCancelling)
			if older {
				w.mineRaw(held.transactions()[0])
				held.Remove()
				w.landOnce(first, second)
				return
			}
			held.Remove()
			w.JumpTime(time.Hour)
			w.landOnceBesides(first.id, second)
			w.AwaitCode(first.id, intent.Cancelled, intent.CodeCancelled)
		})
	}
}

func TestAVoidedPlainCallThatAReorgMinesIsMadeOnce(t *testing.T) {
	w := newActionWorld(t, "plain")
	var (
		mu       sync.Mutex
		original *types.Transaction
	)
	ban := w.ban("plain", func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		var raw hexutil.Bytes
		mu.Lock()
		defer mu.Unlock()
		if tx := new(types.Transaction); original == nil && call.Param(0, &raw) && tx.UnmarshalBinary(raw) == nil {
			original = tx
		}
		return faultproxy.Reject(-32000, "transaction rejected by chain policy")(call, node)
	})
	w.Start()
	call := w.ask("plain", daemonSigns)
	w.AwaitCode(call.id, intent.Queued, "SEND_FAILED")
	w.Stop()
	ban.Remove()
	w.Rollback(1)
	w.mineRaw(original)
	w.Mine(actionFinality + 2)
	w.Start()
	w.landOnce(call)
}

func TestACancelInABatchDuringAPauseSparesTheOthers(t *testing.T) {
	w := newActionWorld(t, "erc3009", "erc2612")
	w.Start()
	held := w.withhold()
	var cancelled, kept actionCall
	w.together(func() { cancelled, kept = w.ask("erc3009", daemonSigns), w.ask("erc2612", daemonSigns) })
	w.Await(cancelled.id, intent.Sent)
	w.Await(kept.id, intent.Sent)
	w.Post("/v1/admin/pause", rig.Body{"reason": "a wrong call"})
	w.cancel(cancelled.id)
	w.until("a self-transfer", func() bool { offered := held.transactions(); return len(offered[len(offered)-1].Data()) == 0 })
	held.Remove()
	w.Restart()
	w.mineUntil("the self-transfer to be mined", func() bool { return w.transactionCount() == 1 })
	w.Post("/v1/admin/resume", rig.Body{"reason": "it is cancelled"})
	w.Await(kept.id, intent.Mined)
	w.JumpTime(48 * time.Hour)
	w.landOnceBesides(cancelled.id, kept)
	w.AwaitCode(cancelled.id, intent.Cancelled, intent.CodeCancelled)
}

func TestACallThatItsSenderCannotAffordLeavesTheDaemonReady(t *testing.T) {
	w := newActionWorld(t, "plain", "erc3009")
	w.oneSender()
	// Its fallback burns about five million gas.
	w.SetCode(w.contracts["plain"].Address, hexutil.MustDecode("0x6202ee005b600190038060045700"))
	w.SetBalance(devnet.Account(devnet.Sender1).Address(), gwei(2_000_000))
	w.Start()
	heavy := w.ask("plain", daemonSigns)
	w.AwaitCode(heavy.id, intent.Queued, "INSUFFICIENT_FUNDS")
	light := w.ask("erc3009", daemonSigns)
	w.mineUntil("the call that it can afford", func() bool { return len(light.Effects()) == 1 })
	for began := time.Now(); time.Since(began) < 3*time.Second; time.Sleep(50 * time.Millisecond) {
		if problem := w.Status().Problem; strings.HasPrefix(problem, "nothing can be sent") {
			t.Fatalf("one call made the daemon unready: %s", problem)
		}
	}
}

func TestADroppedCallWhoseBumpIsNotAffordableHoldsUpNoRelease(t *testing.T) {
	w := newActionWorld(t, "plain")
	w.oneSender()
	trade := w.openTrade()
	w.SetCode(w.contracts["plain"].Address, hexutil.MustDecode("0x6202ee005b600190038060045700"))
	w.SetBalance(devnet.Account(devnet.Sender1).Address(), gwei(15_000_000))
	w.ban("plain", faultproxy.Swallow())
	w.Start()
	call := w.ask("plain", daemonSigns)
	w.Await(call.id, intent.Sent)
	w.mineUntil("a bump to be beyond its funds", func() bool { return w.Intent(call.id).Code == "INSUFFICIENT_FUNDS" })
	w.releases(trade)
}
