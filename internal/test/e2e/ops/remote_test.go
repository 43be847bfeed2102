package ops

import (
	"strconv"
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

func TestASignersOutageDelaysWorkAndLosesNone(t *testing.T) {
	t.Parallel()
	const credential = "c0ffee-for-the-signer"
	r := rig.New(t, rig.On(testchain.Anvil(t, testchain.WithKeys)))
	signer := faultproxy.Start(t, r.URL)
	remote := func(account int) string {
		return "remote:" + devnet.Account(account).String() + "@" + signer.URL + "/" + credential
	}
	r.Set("keys.pricing", strconv.Quote(remote(devnet.Pricing)))
	if err := r.Launch(); err == nil || !strings.Contains(err.Error(), "keys.pricing: must be a local key") {
		t.Fatalf("with a remote pricing key: %v", err)
	}
	r.Set("keys.pricing", "")
	r.Set("keys.oracle", strconv.Quote(remote(devnet.Oracle)))
	r.Set("keys.issuer", strconv.Quote(remote(devnet.Issuer)))
	r.Set("keys.payments", strconv.Quote(remote(devnet.Payments)))
	r.Set("keys.senders", rig.List(remote(devnet.Sender1)))
	r.FundSeller()
	trade := r.OpenTrade(time.Hour)

	outage := signer.On(faultproxy.Any, faultproxy.Down())
	r.Start()
	ids := []intent.ID{attest(r, 1), attest(r, 2), r.Create("/v1/payments", trade.Payment("412345678901", 10)).ID}
	awaitReason := func(id intent.ID, want string) {
		testchain.Eventually(t, "the reason to be "+want, func() bool {
			view := r.Intent(id)
			requireHidden(t, r, credential, view.Reason)
			return view.State == intent.Queued && strings.Contains(view.Reason, want)
		})
	}
	awaitReason(ids[0], "remote signer of "+devnet.Account(devnet.Issuer).String())
	awaitReason(ids[2], "remote signer of "+devnet.Account(devnet.Payments).String())

	refusal := signer.On("eth_signTransaction", faultproxy.Reject(-32000, "no key at /"+credential))
	outage.Remove()
	ids = append(ids, attest(r, 3))
	awaitReason(ids[3], "refused eth_signTransaction")
	r.Restart()
	refusal.Remove()

	for _, id := range ids {
		r.Await(id, intent.Mined)
	}
	r.AwaitInSync(rig.Wallet(1), rig.Wallet(2), rig.Wallet(3))
	if status := r.TradeStatus(trade.ID); status != uwu.Released {
		t.Errorf("the trade is %v", status)
	}
	requireHidden(t, r, credential)
}
