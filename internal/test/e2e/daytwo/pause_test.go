package daytwo

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestPauseSendsOnlyProtectiveDisputes(t *testing.T) {
	t.Parallel()
	for name, senders := range map[string][]int{"own senders": {devnet.Sender1, devnet.Sender2}, "the payments key sends all": {devnet.Payments}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := rig.New(t)
			var refs []string
			for _, account := range senders {
				refs = append(refs, r.KeyRef(account))
			}
			r.Set("keys.senders", rig.List(refs...))
			r.FundSeller()
			soon, missed, later := r.OpenTrade(20*time.Minute), r.OpenTrade(time.Hour), r.OpenTrade(24*time.Hour)
			r.Start()

			// These are stored and never reach the node. One expires in the pause, which would have it signed again.
			lost := r.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow())
			lasting := r.Await(r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(4), "type": "KYB_PASS"}).ID, intent.Sent)
			inFlight := r.Await(r.Create("/v1/profiles", rig.Body{"subject": rig.Wallet(1), "score": 700, "riskTier": 2}).ID, intent.Sent)
			prints(t, r.Run("pause"), 2, "reason")
			prints(t, r.Run("pause", "--reason", "asked by payer@examplebank"), 0, "is paused")
			prints(t, r.Run("pause", "--reason", "again"), 0, "already paused by ops")
			r.Stop()
			lost.Remove()
			r.Proxy.ResetCounts()
			r.Start()

			held := []intent.View{
				r.Create("/v1/payments", later.Payment("000000000001", 10)),
				r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(2), "type": "KYB_PASS"}),
			}
			for _, view := range append(held, r.Create("/v1/payments", soon.Payment("000000000002", 10))) {
				r.AwaitCode(view.ID, intent.Queued, "PAUSED")
			}
			r.Post("/v1/profiles/"+rig.Wallet(3).String()+"/sign", nil).Refused(http.StatusServiceUnavailable, "PAUSED")
			if out := r.Run("profile", "sign", rig.Wallet(3).String()); out.Exit != 1 || !strings.Contains(out.Stderr, "paused") || strings.Contains(out.Stderr, "Trying again") {
				t.Errorf("the command gives %+v", out)
			}
			if price := r.Post("/v1/price", nil); price.Status != http.StatusServiceUnavailable || !strings.Contains(string(price.Body), "paused") {
				t.Errorf("a price gives %d %s", price.Status, price.Body)
			}
			prints(t, r.Run("status"), 0, "State paused by ops at", "asked by")
			for path, want := range map[string]string{"/metrics": "sigrelay_paused 1", "/readyz": "paused"} {
				if got := r.Get(path); got.Status != http.StatusOK || !strings.Contains(string(got.Body), want) {
					t.Errorf("%s gives %d, without %q", path, got.Status, want)
				}
			}
			testchain.Eventually(t, "the alert", func() bool { return strings.Contains(r.Log(), "name=paused") })
			if sent := r.Proxy.Count("eth_sendRawTransaction"); sent > 0 {
				t.Errorf("%d transactions were sent in the pause", sent)
			}

			r.JumpTime(21 * time.Minute)
			r.Mine(1)
			testchain.Eventually(t, "the dispute", func() bool { return r.TradeStatus(soon.ID) == uwu.Disputed })
			if r.TradeStatus(later.ID) != uwu.Open || len(r.Attested()) > 0 || r.Committed(rig.Wallet(1)).Score != 0 {
				t.Error("more than the dispute was sent")
			}

			// A resume could still save this buyer, so somebody must be told.
			held = append(held, lasting, r.AwaitCode(r.Create("/v1/payments", missed.Payment("000000000003", 10)).ID, intent.Queued, "PAUSED"))
			r.JumpTime(2 * time.Hour)
			r.Mine(1)
			testchain.Eventually(t, "the alert of a loss", func() bool { return strings.Contains(r.Log(), "too late to dispute") })

			prints(t, r.Run("resume", "--reason", "a false alarm"), 0, "has resumed")
			for _, view := range append(held, inFlight) {
				r.Await(view.ID, intent.Mined)
			}
			prints(t, r.Run("resume"), 0, "was not paused")
			prints(t, r.Run("pauses"), 0, "pause ops asked by payer@examplebank", "resume ops a false alarm")
			if log := r.Log(); strings.Contains(log, "examplebank") || !strings.Contains(log, fmt.Sprintf("%q by=ops", "the daemon was paused")) {
				t.Error("the log has the reason, or lacks who paused")
			}
		})
	}
}
