package spine

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestAnAttestationWithItsCommitTakesFiveKilobytesAtMost(t *testing.T) {
	t.Parallel()
	const count = 300 // With fewer, the buckets' last pages would weigh too much.
	r := rig.New(t, rig.Set("chain.finality", "8"))
	r.Start()
	r.SetAutomine(false) // A block for each would take long.
	for n := range count {
		r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(n), "type": "KYB_PASS"}, "Idempotency-Key", fmt.Sprint(n))
	}
	testchain.Eventually(t, "all to be final", func() bool {
		counts := r.Status().Counts
		if counts[intent.Queued] == 0 || counts[intent.Sent] > 0 { // Blocks are stored too, so a slow run must not make more.
			r.Stop() // While Anvil mines it can show a spent nonce before its block, and that detour has audit receipts.
			r.Mine(2)
			r.Start()
			r.CatchUp()
		}
		return counts[intent.Final] >= 2*count
	})
	r.SetAutomine(true)
	// The journal drops a final transaction only with a later block, so let a small one follow.
	r.Await(r.Create("/v1/profiles", rig.Body{"subject": rig.Deal(1), "score": 700, "riskTier": 2}).ID, intent.Mined)
	r.Stop()

	must(t, store.Compact(r.DataDir()))
	db, err := store.OpenBolt(r.DataDir())
	must(t, err)
	var backup bytes.Buffer
	must(t, errors.Join(db.Backup(t.Context(), &backup), db.Close()))
	each := backup.Len() / count
	if t.Logf("%d bytes each", each); each > 5000 {
		t.Error("that is over 5 kB")
	}
}

func TestIdleTradesAndOldScoresGoOnlyIfASettingSaysSo(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Env("DLX_ORACLE_INGEST_SECRET", scoreSecret), rig.Set("chain.finality", "8"), rig.Set("store.retention", `"50ms"`))
	r.FundSeller()
	r.Start()
	const year = 365 * 24 * time.Hour
	idle, paid, refused, expected := r.OpenTrade(year), r.OpenTrade(year), r.OpenTrade(year), r.OpenTrade(year)
	r.Await(r.Create("/v1/payments", paid.Payment("400000000001", 50)).ID, intent.Held)
	rejected := r.Await(r.Create("/v1/payments", refused.Payment("400000000002", 50)).ID, intent.Held).ID.String()
	rig.Decode[rig.Body](r.Post("/v1/trades/"+expected.ID.Hex()+"/payer", rig.Body{"payerVpa": rig.PayerVPA}), http.StatusOK)
	submitScore(t, r, idle.FundingTx.Hex())
	scored := time.Now()
	r.JumpTime(2 * time.Hour)
	young := r.OpenTrade(year)
	r.Mine(10)
	r.CatchUp()

	open := func() (ids []common.Hash) {
		for _, trade := range rig.Decode[escrow.TradePage](r.Get("/v1/trades?status=open"), http.StatusOK).Trades {
			ids = append(ids, trade.TradeID)
		}
		return ids
	}
	hasScore := func() bool { return r.Get("/api/oracle/risk/"+idle.FundingTx.Hex()).Status != http.StatusNotFound }
	testchain.Eventually(t, "the score to be old", func() bool { return time.Now().Unix() > scored.Unix() })
	rig.Decode[intent.View](r.Post("/v1/intents/"+rejected+"/reject", rig.Body{"reason": "unpaid"}), http.StatusOK)
	testchain.Eventually(t, "retention to run", func() bool { return len(r.Intents("state=rejected")) == 0 })
	all := []common.Hash{idle.ID, paid.ID, refused.ID, expected.ID, young.ID}
	if got := open(); !slices.Equal(got, all) || !hasScore() {
		t.Fatalf("by default, the score is kept: %t, with the trades %v", hasScore(), got)
	}

	r.Set("escrow.idle_trade_retention", `"1h"`)
	r.Set("store.score_retention", `"1ms"`)
	r.Restart()
	testchain.Eventually(t, "the score to go", func() bool { return !hasScore() })
	if got := open(); !slices.Equal(got, all[1:]) {
		t.Errorf("the open trades are %v; want %v", got, all[1:])
	}
	late := r.Create("/v1/payments", idle.Payment("400000000004", 0)).ID
	r.AwaitCode(late, intent.Held, "RISK_REVIEW")
}
