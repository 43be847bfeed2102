// Package spine tests the daemon's main job from end to end.
package spine

import (
	"io/fs"
	"net/http"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestAttestationsAreScoredAndAPaymentReleases(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	r.FundSeller()
	r.LaunchBinary()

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

func TestHistoryIsScannedAndConfirmationsAreHonoured(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("keys.oracle", ""))
	r.Start()
	var blocks []uint64
	for n := range 3 {
		id := r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(n), "type": "KYB_PASS"}).ID
		blocks = append(blocks, r.Await(id, intent.Mined).Block)
		r.Mine(100 * (2 - n))
	}
	r.Stop()

	late := rig.New(t, rig.On(r.Node), rig.Deployed(r.At),
		rig.Set("chain.start_block", strconv.FormatUint(blocks[1], 10)), rig.Set("chain.confirmations", "5"))
	late.Start()
	late.AwaitInSync(rig.Wallet(1))
	late.CatchUp()
	if got := late.Intents(""); len(got) != 1 {
		t.Fatalf("want an intent for the one confirmed attestation since the start block; got %+v", got)
	}
	late.Mine(4) // The commit made the first of the five blocks.
	late.AwaitInSync(rig.Wallet(2))
}

func TestAcknowledgedWorkSurvivesAKill(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	r.SetAutomine(false)
	r.LaunchBinary()
	id := r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(1), "type": "KYB_PASS"}).ID
	r.Kill()
	r.DropPool()
	r.SetAutomine(true)
	r.LaunchBinary()
	r.Await(id, intent.Mined)
	if got := r.Attested(); len(got) != 1 {
		t.Errorf("the chain has %d attestations", len(got))
	}
}

func TestSecondDaemonOnTheSameDataIsRefusedAndFilesArePrivate(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	r.LaunchBinary()
	if second := r.Run("run"); second.Exit != 1 || !strings.Contains(second.Stderr, "another sigrelay is using") {
		t.Errorf("a second daemon ended with %+v", second)
	}
	err := filepath.WalkDir(r.DataDir(), func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := entry.Info()
		if err == nil && info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s has the mode %s", path, info.Mode())
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestConfigThatDoesNotFitIsRefusedAndCanBeCorrected(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	wantRefusal := func(words string) {
		t.Helper()
		if err := r.Launch(); err == nil || !strings.Contains(err.Error(), words) {
			t.Fatalf("want an error about %q; got %v", words, err)
		}
	}
	r.Set("contracts.escrow", strconv.Quote(rig.Wallet(1).String()))
	wantRefusal("contracts.escrow")
	r.Set("contracts.escrow", strconv.Quote(r.At.Escrow.Hex()))
	r.Start()
	r.Stop()

	r.Set("contracts.escrow", strconv.Quote(r.DeployAll().Escrow.Hex()))
	wantRefusal("the database belongs to the escrow at " + r.At.Escrow.Hex())
}

func TestRateLimitedProfilesTurnNoPaymentAway(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("credit.max_commits_per_hour", "1"))
	r.FundSeller()
	r.Start()
	for wallet := range 2 {
		r.Await(r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(wallet + 1), "type": "KYB_PASS"}).ID, intent.Mined)
		r.AwaitInSync(rig.Wallet(wallet + 1))
		r.Await(r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(wallet + 1), "type": "SPONSOR_TRACK"}).ID, intent.Mined)
	}
	testchain.Eventually(t, "the profiles to wait", func() bool { return r.Status().Counts[intent.Waiting] == 2 })
	r.Set("relayer.max_queue", "2")
	r.Restart()
	for i := range 2 {
		r.Create("/v1/payments", r.OpenTrade(time.Hour).Payment(strconv.Itoa(400000000000+i), 50))
	}
	testchain.Eventually(t, "the payments to be held", func() bool { return r.Status().Counts[intent.Held] == 2 })
	r.Post("/v1/payments", r.OpenTrade(time.Hour).Payment("400000000002", 50)).Refused(http.StatusTooManyRequests, "QUEUE_FULL")
}
