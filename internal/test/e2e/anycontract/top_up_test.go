package anycontract

import (
	"fmt"
	"math/big"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func milliCoins(n int64) *big.Int { return big.NewInt(params.Ether / 1000 * n) }

func newTopUpWorld(t *testing.T, perDay string) *actionWorld {
	w := newActionWorld(t)
	w.setTopUp(perDay)
	return w
}

func (w *actionWorld) setTopUp(perDay string) {
	w.SetTables(fmt.Sprintf("[top_up]\n%s\nbelow = \"0.05\"\nto = \"0.5\"\nmax_per_day = %q", w.key(devnet.User3), perDay))
}

func (w *actionWorld) empty(accounts ...int) (emptied []common.Address) {
	for _, account := range accounts {
		emptied = append(emptied, devnet.Account(account).Address())
		w.SetBalance(devnet.Account(account).Address(), new(big.Int))
	}
	w.Mine(1)
	return emptied
}

func (w *actionWorld) awaitAlert(name string) {
	w.t.Helper()
	w.until(name, func() bool { return w.hasAlert(name) })
}

func (w *actionWorld) hasAlert(name string) bool {
	return slices.ContainsFunc(w.Status().Alerts, func(a alert.Alert) bool { return string(a.Event) == name })
}

func TestEachShortfallIsFilledOnceWithinTheDaysSum(t *testing.T) {
	w := newTopUpWorld(t, "0.8")
	rig.Append("[[actions]]\nname = \"coin\"\nrecipe = \"coin-transfer\"\nallow = { to = \"any\", amount = \"any\" }\n" + w.key(devnet.User1))(w.Rig)
	w.SetBalance(actionStranger.Address(), milliCoins(1000))
	emptied := w.empty(devnet.User1, devnet.Sender1, devnet.Sender2, devnet.Payments)
	held := w.withhold()
	for range 2 {
		w.LaunchBinary()
		w.until("two top-ups", func() bool { return len(w.Intents("kind=top_up&state=sent")) == 2 })
		w.Kill()
	}
	held.Remove()
	w.Start()
	w.rest()
	w.Reorg(1)
	w.rest()
	w.awaitAlert("alert.top_up_limit")
	w.awaitAlert("alert.low_balance")
	for i, want := range []int64{0, 500, 300, 0} {
		if got := w.Balance(emptied[i]); got.Cmp(milliCoins(want)) != 0 {
			t.Errorf("account %d holds %s wei; want %d thousandths", i, got, want)
		}
	}
	w.Mine(actionFinality + 1)
	w.Await(w.Intents("kind=top_up")[1].ID, intent.Final)
	w.verifies()
	if out := w.Run("export", "--from", "2000-01-01", "--to", "2999-01-01"); !strings.Contains(out.Stdout, fmt.Sprintf("Top up %s with 0.3 ", emptied[2])) {
		t.Errorf("the export: %+v", out)
	}
}

func TestATopUpThatPaidNothingLeavesTheDaysSumToOthers(t *testing.T) {
	w := newTopUpWorld(t, "0.5")
	w.SetCode(devnet.Account(devnet.Sender1).Address(), common.FromHex("5f5ffd")) // It reverts.
	emptied := w.empty(devnet.Sender1, devnet.Sender2)
	w.Start()
	w.until("the other sender's top-up", func() bool { w.Mine(1); return w.Balance(emptied[1]).Cmp(milliCoins(500)) == 0 })
	w.awaitAlert("alert.top_up_limit")

	w.Stop()
	w.setTopUp("5")
	w.Set("alerts.stalled_after", `"200ms"`)
	w.Start()
	w.until("a higher sum to end the alert", func() bool { return !w.hasAlert("alert.top_up_limit") })
}

func TestATopUpThatWaitsIsHeldToTheDaysSum(t *testing.T) {
	w := newTopUpWorld(t, "2")
	sender := w.empty(devnet.Sender1, devnet.User3)[0]
	w.Start()
	w.until("a top-up", func() bool { return len(w.Intents("kind=top_up")) == 1 })
	id := w.Intents("kind=top_up")[0].ID
	w.AwaitCode(id, intent.Queued, intent.CodeNoFunds)
	w.Stop()
	w.setTopUp("0.3")
	w.SetBalance(actionStranger.Address(), milliCoins(1000))
	w.Mine(1)
	w.Start()
	w.AwaitCode(id, intent.Rejected, "NOT_ALLOWED")
	if got := w.Balance(sender); got.Sign() != 0 {
		t.Errorf("the sender got %s wei", got)
	}
}

func TestAPauseLetsOnlyADisputesTopUpThrough(t *testing.T) {
	w := newTopUpWorld(t, "2")
	w.FundSeller()
	trade := w.OpenTrade(time.Hour)
	w.Start()
	w.Await(w.Create("/v1/payments", trade.Payment("412345678901", 45)).ID, intent.Held)
	rig.Decode[rig.Body](w.Post("/v1/admin/pause", rig.Body{"reason": "upkeep"}), http.StatusOK)
	emptied := w.empty(devnet.Sender1, devnet.Payments)
	w.JumpTime(time.Hour)
	w.until("the dispute", func() bool { w.Mine(1); return w.TradeStatus(trade.ID) == uwu.Disputed })
	if got := w.Balance(emptied[0]); got.Sign() != 0 {
		t.Errorf("a sender got %s wei in the pause", got)
	}
	w.Resume()
	w.until("the sender's top-up", func() bool { return w.Balance(emptied[0]).Cmp(milliCoins(500)) == 0 })
}
