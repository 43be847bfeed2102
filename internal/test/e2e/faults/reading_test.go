package faults

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestHistoryGapAlertsAndTradesAreReadAgain(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	r.FundSeller()
	trade, sold := r.OpenTrade(time.Hour), r.OpenTrade(time.Hour)
	r.Start()
	r.CatchUp()
	r.Stop()

	r.Send(devnet.Account(rig.Buyer), r.At.Escrow, bindings.NewUwuEscrow().PackDispute(trade.ID))
	r.Send(devnet.Account(rig.Seller), r.At.Escrow, bindings.NewUwuEscrow().PackConfirm(sold.ID, sold.ID))
	r.Mine(12)
	kept := r.Head().Number.Uint64() - 5
	r.Proxy.On("eth_getBlockByNumber", faultproxy.Reject(-32061, "ask an archive"), faultproxy.When(func(call faultproxy.Call) bool {
		var number hexutil.Uint64
		return call.Param(0, &number) && uint64(number) < kept
	}))
	if err := r.Launch(); err != nil {
		t.Fatal(err)
	}
	testchain.Eventually(t, "the status to name the setting", func() bool { return strings.Contains(r.Status().Problem, "chain.start_block") })

	r.Set("chain.start_block", strconv.FormatUint(kept, 10))
	r.Restart()
	testchain.Eventually(t, "the dispute to be known", func() bool {
		return strings.Contains(string(r.Get("/v1/trades?status=disputed").Body), trade.ID.Hex())
	})
	testchain.Eventually(t, "the sale to be booked, with a warning of the gap", func() bool {
		books := string(r.Get("/v1/sales").Body)
		return strings.Contains(books, sold.ID.Hex()) && strings.Contains(books, "did not serve blocks")
	})
	if alerts := strings.Count(r.Log(), "name=history_gap"); alerts != 1 {
		t.Errorf("%d alerts of the gap, want 1", alerts)
	}
}

func TestFinalityThatStandsStillAlertsUntilItMoves(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("chain.finality", `"safe"`), rig.Set("alerts.finality_after", `"25m"`), rig.Set("alerts.stalled_after", `"200ms"`))
	r.Start()
	awaitAlerts := func(count string) {
		t.Helper()
		testchain.Eventually(t, count+" alerts", func() bool {
			return strings.Contains(string(r.Get("/metrics").Body), `sigrelay_alerts{name="finality_stalled"} `+count)
		})
	}
	r.RPC(nil, "anvil_mine", 4, 600)
	awaitAlerts("1")
	r.Mine(40)
	awaitAlerts("0")
}
