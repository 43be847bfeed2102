package ocx

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestTheHeartbeatRenewsEachProfileOnce(t *testing.T) {
	w := startWorld(t, rig.Set("credit.heartbeat", `"144h"`))
	w.passKYB()
	held := rig.Wallet(2)
	w.Await(w.set(held, 100), intent.Mined)
	w.costsNoGas(func() { w.JumpTime(143 * time.Hour) })
	w.JumpTime(2 * time.Hour)
	testchain.Eventually(t, "the renewals", func() bool { return len(w.scores(wallet))+len(w.scores(deal))+len(w.scores(held)) >= 6 })
	w.costsNoGas(func() { w.JumpTime(time.Hour) })
	equal(t, "the wallet's scores", w.scores(wallet), 640, 640)
	equal(t, "the deal's scores", w.scores(deal), 630, 630)
	equal(t, "the pinned scores", w.scores(held), 100, 100)
}

func TestAPinnedSubjectIsSignedAsPinned(t *testing.T) {
	w := startWorld(t)
	w.Await(w.set(wallet, 100), intent.Mined)
	w.awaitRest()
	w.AwaitCode(w.set(wallet, 100), intent.Superseded, "NOTHING_TO_DO")
	w.overwrite(ocx.V1, wallet, 900)
	equal(t, "the signed scores", []uint16{w.sign(wallet, ocx.V1).Score, w.sign(wallet, ocx.V2).Score}, 100, 100)

	w.Await(w.Create("/v1/profiles", rig.Body{"subject": wallet, "version": 1, "score": 50, "riskTier": 5}).ID, intent.Mined)
	w.Post("/v1/profiles/"+wallet.String()+"/sign", nil).Refused(http.StatusConflict, "PINNED")
	if signed := w.sign(wallet, ocx.V1); signed.Score != 50 || signed.RiskTier != 5 {
		t.Errorf("signed %+v", signed.Profile)
	}
}

func TestSubjectsAreListedAndUntracked(t *testing.T) {
	w := startWorld(t, rig.Set("credit.max_commits_per_hour", "1"))
	ids := w.passKYB()
	first := rig.Decode[client.ProfilePage](w.Get("/v1/profiles?limit=1"), http.StatusOK)
	second := rig.Decode[client.ProfilePage](w.Get("/v1/profiles?limit=1&after="+first.Next), http.StatusOK)
	if len(first.Profiles) != 1 || len(second.Profiles) != 1 || first.Profiles[0].Score+second.Profiles[0].Score != 640+630 || second.Next != "" {
		t.Fatalf("the pages are %+v and %+v", first, second)
	}

	w.rivalAttests(statement(wallet, noi, 1))
	waiting := w.AwaitCode(w.refresh(wallet), intent.Waiting, "RATE_LIMITED")
	if out := w.Run("profile", "untrack", wallet.String()); !strings.Contains(out.Stdout, "no longer tracked") {
		t.Fatalf("untrack printed %+v", out)
	}
	w.AwaitCode(waiting.ID, intent.Superseded, "NOT_TRACKED")
	w.costsNoGas(func() { w.JumpTime(2 * time.Hour); w.Restart() })
	if out := w.Run("profile", "list"); strings.Contains(out.Stdout, wallet.String()) || !strings.Contains(out.Stdout, deal.String()) {
		t.Errorf("list printed %+v", out)
	}
	if out := w.Run("profile", "untrack", wallet.String()); !strings.Contains(out.Stderr, "is not tracked") {
		t.Errorf("a second untrack printed %+v", out)
	}
	w.rivalRevokes(ids[0])
	w.awaitScore(wallet, 580)
}

func TestAPinsHeartbeatLeavesAPayloadItsNonce(t *testing.T) {
	w := startLending(t, rig.Set("credit.heartbeat", `"1h"`), rig.Set("credit.reserve_for", `"200s"`))
	w.Await(w.set(borrower, 750), intent.Mined)
	w.JumpTime(time.Hour - 100*time.Second)
	signed := w.sign(borrower, ocx.V1)
	w.JumpTime(110 * time.Second)
	testchain.Eventually(t, "the renewal to wait", func() bool { return len(w.Intents("state=waiting")) == 1 })
	w.Send(borrowerKey, w.loans, signed.openLoan(1000))
	testchain.Eventually(t, "the wait to end", func() bool { return len(w.Intents("state=waiting")) == 0 })
	w.awaitRest()
	if scores := w.scores(borrower); slices.Min(scores) != 750 || slices.Max(scores) != 750 {
		t.Errorf("the pinned scores are %v", scores)
	}
}
