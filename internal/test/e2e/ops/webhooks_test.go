package ops

import (
	"fmt"
	"math/big"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/webhooktest"
)

func TestWebhooksFollowAPaymentPastADeadReceiverAndARestart(t *testing.T) {
	t.Parallel()
	dead, live := webhooktest.Start(t), webhooktest.Start(t)
	dead.Answer(http.StatusServiceUnavailable)
	r := rig.New(t, hook(dead), hook(live))
	r.FundSeller()
	trade := r.OpenTrade(time.Hour)
	r.Start()
	r.CatchUp()

	payment := r.Create("/v1/payments", trade.Payment("412345678901", 50))
	held := dataOf[alert.Alert](t, live.Await(1, "alert.held")[0])
	if held.Intent.ID != payment.ID || held.Intent.Code != "RISK_REVIEW" {
		t.Errorf("got %+v", held)
	}
	rig.Decode[intent.View](r.Post("/v1/intents/"+payment.ID.String()+"/approve", rig.Body{"reason": "I rang " + rig.PayerVPA}), http.StatusOK)
	mined := r.Await(payment.ID, intent.Mined)
	r.Mine(20)
	if final := dataOf[intent.View](t, live.Await(1, "intent.final")[0]); final.TxHash != mined.TxHash {
		t.Errorf("got %+v, want the transaction %s", final, mined.TxHash)
	}
	story := live.Taken()
	var types []string
	for _, m := range story {
		types = append(types, m.Type)
		requireHidden(t, r, "examplebank", string(m.Data))
	}
	if want := []string{"intent.held", "alert.held", "intent.queued", "intent.sent", "intent.mined", "intent.final"}; !slices.Equal(types, want) {
		t.Fatalf("got %q, want %q", types, want)
	}
	if got := scrape(t, r)[`sigrelay_webhook_backlog{webhook="1"}`]; got != float64(len(story)) {
		t.Errorf("the dead receiver's backlog is %v", got)
	}

	r.Stop()
	dead.Answer(http.StatusNoContent)
	r.Start()
	if got := dead.Await(len(story)); fmt.Sprint(got) != fmt.Sprint(story) {
		t.Errorf("got %v\nwant %v", got, story)
	}
	requireHidden(t, r, webhooktest.Credential)
}

// awaitAlert waits for a message of a type, about something, whose text has a phrase.
func awaitAlert(t *testing.T, pager *webhooktest.Receiver, event webhook.Event, about, phrase string) {
	t.Helper()
	testchain.Eventually(t, fmt.Sprintf("%s about %q with %q", event, about, phrase), func() bool {
		return slices.ContainsFunc(pager.Taken(string(event)), func(m webhooktest.Message) bool {
			a := dataOf[alert.Alert](t, m)
			return strings.HasPrefix(a.About, about) && strings.Contains(a.Message, phrase)
		})
	})
}

func TestEveryAlertReachesThePager(t *testing.T) {
	t.Parallel()
	pager, poor := webhooktest.Start(t), devnet.Account(devnet.Sender2).Address()
	r := rig.New(t, hook(pager, "alert.*"), rig.Set("alerts.stalled_after", `"200ms"`), rig.Set("chain.finality", "2"),
		rig.Set("relayer.max_spend_per_day", `"0.000000001"`))
	r.FundSeller()
	trade := r.OpenTrade(time.Hour)
	r.SetBalance(poor, big.NewInt(1e16))
	r.Start()
	awaitAlert(t, pager, webhook.AlertLowBalance, poor.Hex(), "holds 0.01")

	attest(r, 1)
	awaitAlert(t, pager, webhook.AlertBudgetReached, "20", "relayer.max_spend_per_day")

	r.Await(r.Create("/v1/payments", trade.Payment("412345678901", 50)).ID, intent.Held)
	r.Set("keys.payments", "")
	r.Restart()
	r.JumpTime(time.Hour + time.Minute)
	awaitAlert(t, pager, "alert.deadline", "", "the buyer must")

	outage := r.Proxy.On(faultproxy.Any, faultproxy.Down())
	awaitAlert(t, pager, webhook.AlertStalled, "chain", "stuck at block")
	outage.Remove()
	awaitAlert(t, pager, webhook.AlertResolved, "chain", "stuck at block")

	r.Mine(6)
	r.CatchUp()
	r.Reorg(5)
	awaitAlert(t, pager, webhook.AlertHalted, "chain", "sigrelay rewind")

	for _, name := range []string{"low_balance", "budget_reached", "deadline", "halted"} {
		if sent, logged := len(pager.Taken("alert."+name)), strings.Count(r.Log(), "msg=alert name="+name); sent != 1 || logged != 1 {
			t.Errorf("%s was sent %d times and logged %d", name, sent, logged)
		}
	}
	if got := scrape(t, r); got[`sigrelay_halted`] != 1 || got[`sigrelay_alerts{name="low_balance"}`] != 1 {
		t.Errorf("the metrics show neither the halt nor the balance: %v", got)
	}
	if listed := r.Status().Alerts; !slices.ContainsFunc(listed, func(a alert.Alert) bool { return a.Event == webhook.AlertHalted }) {
		t.Errorf("the status lists the alerts %+v", listed)
	}
	if others := pager.Taken("intent.queued", "intent.held"); len(others) > 0 {
		t.Errorf("the filter let through %v", others)
	}
}
