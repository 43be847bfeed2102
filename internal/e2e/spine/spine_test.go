// Package spine tests the daemon's main job from end to end.
package spine

import (
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

func TestAttestationsAreScoredAndAPaymentReleases(t *testing.T) {
	r := rig.New(t)
	r.FundSeller()
	r.Start()

	for subject, score := range map[ocx.Subject]uint16{rig.Wallet(1): 640, rig.Deal(1): 630} {
		r.Await(r.Create("/v1/attestations", rig.Body{"subject": subject, "type": "KYB_PASS"}).ID, intent.Mined)
		r.AwaitInSync(subject)
		if got := r.Committed(subject).Score; got != score {
			t.Errorf("%s scores %d; want %d", subject, got, score)
		}
	}

	trade := r.OpenTrade(time.Hour)
	payment := r.Create("/v1/payments", trade.Payment("412345678901", 10))
	r.Await(payment.ID, intent.Mined)
	if got := r.Tokens(trade.Buyer); got.Cmp(trade.USDAmount) != 0 {
		t.Errorf("the buyer holds %s; want %s", got, trade.USDAmount)
	}

	r.Mine(20)
	r.Await(payment.ID, intent.Final)
}
