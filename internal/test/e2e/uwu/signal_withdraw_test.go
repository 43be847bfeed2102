package uwu

import (
	"net/http"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// cancelledSignal returns a signal whose self-transfer is final, and its call as an onlooker saw it.
func (w *world) cancelledSignal(asOf uint64) (signal intent.View, seen []byte) {
	w.SetAutomine(false)
	signal = w.publish(asOf)
	w.eventually("a pooled signal", func() bool { return len(w.Pending()) == 1 })
	seen = w.Pending()[0].Data()
	w.review(signal, intent.Cancel)
	w.eventually("a self-transfer", func() bool { pool := w.Pending(); return len(pool) == 1 && len(pool[0].Data()) == 0 })
	w.SetAutomine(true)
	w.Mine(25)
	w.eventually("the reason to name the signature", func() bool { return strings.Contains(w.Intent(signal.ID).Reason, "anyone who saw its signature") })
	return signal, seen
}

func TestACancelledSignalThatAStrangerPutsBeforeTheNextIsNotCalledCancelled(t *testing.T) {
	w := newWorld(t)
	asOf := w.Head().Time - 100
	signal, seen := w.cancelledSignal(asOf)
	lost := w.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow())
	next := w.Await(w.publish(asOf+1).ID, intent.Sent)
	receipt := w.Send(owner, w.At.SignalRegistry, seen)
	w.latestIsAsOf(asOf)
	lost.Remove()
	w.Await(next.ID, intent.Mined)
	w.eventually("the signal to leave the queue", func() bool {
		w.Mine(10)
		w.CatchUp()
		return w.Intent(signal.ID).State != intent.Queued
	})
	if view := w.Intent(signal.ID); view.State == intent.Cancelled {
		t.Errorf("it is %+v, and transaction %s published it", view.Status, receipt.TxHash)
	}
}

func TestCancellingASignalOfARemovedKeyDoesNotCloseItsPortfolio(t *testing.T) {
	for name, cancel := range map[string]bool{"left alone": false, "cancelled": true} {
		t.Run(name, func(t *testing.T) {
			w := newStoppedWorld(t)
			w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender1)))
			w.Start()
			asOf, lost := w.Head().Time-100, w.loseTransactions()
			signal := w.Await(w.publish(asOf).ID, intent.Sent)
			w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender2)))
			w.Restart()
			if cancel && w.ask(signal, intent.Cancel, rig.Body{"reason": "a wrong price"}).Status != http.StatusOK {
				t.Log("the cancellation was refused")
			}
			lost.Remove()
			w.publish(asOf + 1)
			w.eventually("the next signal", func() bool {
				w.Mine(1)
				return w.latestSignal(brics.DefaultPortfolioID).AsOf == asOf+1
			})
		})
	}
}

func TestAVoidedReleaseAmongFalseNoticesAndRivalsPaysOnce(t *testing.T) {
	for name, rival := range map[string]bool{"alone": false, "a rival oracle releases": true} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t)
			trade, other := w.trade(), w.trade()
			ban := w.Proxy.On("eth_sendRawTransaction", faultproxy.Reject(-32000, "transaction rejected by chain policy"),
				faultproxy.When(func(call faultproxy.Call) bool {
					var raw hexutil.Bytes
					tx := new(types.Transaction)
					return call.Param(0, &raw) && tx.UnmarshalBinary(raw) == nil && len(tx.Data()) > 0
				}))
			utr := w.utr()
			paid := w.report(trade.Payment(utr, low))
			w.eventually("a self-transfer", func() bool { return w.sentCount() > 0 })
			w.conflicts(other.Payment(utr, low), "EVIDENCE_REUSED")
			w.Reorg(1)
			w.Restart()
			if rival {
				w.releaseElsewhere(w.foreign(trade, w.utr(), low))
			}
			ban.Remove()
			w.eventually("the payment to leave the queue", func() bool { w.Mine(1); return !w.Intent(paid.ID).State.InLane() })
			if view := w.Intent(paid.ID); view.State.Landed() == rival {
				t.Errorf("the payment is %+v", view.Status)
			}
			w.hasStatus(trade.ID, uwu.Released)
			w.hasStatus(other.ID, uwu.Open)
			w.buyerHolds(1)
		})
	}
}
