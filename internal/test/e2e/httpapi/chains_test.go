package httpapi

import (
	"net/http"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestAnEnvelopeIsOfTheMainChainAndKnowsTheOthers(t *testing.T) {
	t.Parallel()
	a := newRig(t)
	b := a.Second()
	b.FundSeller()
	a.Start()
	b.Await(b.Create("/v1/payments", b.OpenTrade(time.Hour).Payment(utr(1), lowRisk)).ID, intent.Mined)
	twin, next := a.OpenTrade(time.Hour), a.OpenTrade(time.Hour)
	a.CatchUp()
	if answer := postEnvelope(t, a, seal(gateway, "reused", "payment", twin.Payment(utr(1), lowRisk))); answer.Status != http.StatusConflict {
		t.Errorf("the other chain's payment got %d %.200s", answer.Status, answer.Body)
	}
	envelope := seal(gateway, "fresh", "payment", next.Payment(utr(2), lowRisk))
	want(t, postEnvelope(t, b, envelope), http.StatusForbidden)
	a.Await(rig.Decode[struct {
		Intent intent.ID `json:"intent_id"`
	}](postEnvelope(t, a, envelope), http.StatusOK).Intent, intent.Mined)
	if a.TradeStatus(twin.ID) != uwu.Open {
		t.Error("one payment released a trade on each chain")
	}
}
