// Package standby tests daemons that share a PostgreSQL database.
package standby

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/pgtest"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var shared pgtest.Shared

func TestMain(m *testing.M) {
	code := m.Run()
	shared.Close()
	os.Exit(code)
}

func attestation(n int) rig.Body { return rig.Body{"subject": rig.Wallet(n), "type": "KYB_PASS"} }

// newPair returns two daemons of one deployment, neither started.
func newPair(t *testing.T, name string) (first, second *rig.Rig) {
	first = rig.New(t)
	second = rig.New(t, rig.On(first.Node), rig.Deployed(first.At))
	for _, r := range []*rig.Rig{first, second} {
		r.UsePostgres(shared.Server(t).URL(), name)
	}
	return first, second
}

func wantStandingBy(t *testing.T, r *rig.Rig) {
	t.Helper()
	testchain.Eventually(t, "the daemon to stand by", func() bool { return bytes.Contains(r.Get("/metrics").Body, []byte("sigrelay_leader 0")) })
	if status := r.Get("/healthz").Status; status != http.StatusOK {
		t.Errorf("/healthz is %d", status)
	}
	for _, answer := range []rig.Answer{r.Get("/readyz"), r.Post("/v1/attestations", attestation(99)), r.Post("/api/oracle/submit", nil)} {
		if answer.Refused(http.StatusServiceUnavailable, "STORE_UNAVAILABLE"); answer.Header.Get("Retry-After") == "" {
			t.Error("there is no Retry-After")
		}
	}
}

func TestStandbyTakesOverWithAllThatTheLeaderKnew(t *testing.T) {
	t.Parallel()
	first, second := newPair(t, "handover")
	first.FundSeller()
	trade, other := first.OpenTrade(time.Hour), first.OpenTrade(time.Hour)
	first.Start()
	if err := second.Launch(); err != nil {
		t.Fatal(err)
	}
	wantStandingBy(t, second)
	asked := first.Create("/v1/attestations", attestation(1), "Idempotency-Key", "once")
	first.Await(first.Create("/v1/payments", trade.Payment("412345678901", 0)).ID, intent.Mined)
	keys := first.Get("/.well-known/jwks.json").Body

	if got := second.Run("status", "--url", second.API); got.Exit != 1 || !strings.Contains(got.Stderr, "is a standby") || strings.Contains(got.Stderr, "Trying again") {
		t.Errorf("status on the standby gives %+v", got)
	}
	first.Post("/v1/admin/pause", rig.Body{"reason": "a handover"})

	first.Stop()
	second.AwaitReady()
	if !second.Status().Paused || second.Post("/v1/admin/reload", nil).Status != http.StatusOK {
		t.Error("the new leader is not paused, or cannot reload")
	}
	second.Post("/v1/admin/resume", nil)
	if again := second.Create("/v1/attestations", attestation(1), "Idempotency-Key", "once"); again.ID != asked.ID {
		t.Errorf("the repeat made %s; the first was %s", again.ID, asked.ID)
	}
	second.Post("/v1/payments", other.Payment("412345678901", 0)).Refused(http.StatusConflict, "EVIDENCE_REUSED")
	if now := second.Get("/.well-known/jwks.json").Body; !bytes.Equal(now, keys) {
		t.Errorf("the receipts key changed from %s to %s", keys, now)
	}
	second.Await(asked.ID, intent.Mined)
	second.AwaitInSync(rig.Wallet(1))
}

func TestFrozenLeaderIsDeposedAndLeadsAgainWithNothingStale(t *testing.T) {
	t.Parallel()
	first, second := newPair(t, "freeze")
	first.LaunchBinary()
	first.AwaitReady()
	second.LaunchBinary()
	earlier := first.Create("/v1/attestations", attestation(1))
	first.Signal(syscall.SIGSTOP)

	second.AwaitReady()
	later := second.Create("/v1/attestations", attestation(2))
	first.Signal(syscall.SIGCONT)
	wantStandingBy(t, first)

	second.Stop()
	first.AwaitReady()
	first.Await(later.ID, intent.Mined)
	first.Await(earlier.ID, intent.Mined)
	if got := first.Attested(); len(got) != 2 {
		t.Errorf("the chain has %d attestations", len(got))
	}
}

func TestNothingIsAcknowledgedOrSentWhileTheDatabaseIsDown(t *testing.T) {
	t.Parallel()
	server := pgtest.New(t)
	r := rig.New(t)
	r.UsePostgres(server.URL(), "default")
	r.Start()
	r.SetAutomine(false)
	r.Await(r.Create("/v1/attestations", attestation(1)).ID, intent.Sent)
	testchain.Eventually(t, "the transaction", func() bool { return len(r.Pending()) == 1 })

	server.Stop()
	r.Post("/v1/attestations", attestation(2)).Refused(http.StatusServiceUnavailable, "STORE_UNAVAILABLE")
	r.SetAutomine(true)
	r.Mine(1) // The attestation calls for a commit.
	wantStandingBy(t, r)
	if r.Committed(rig.Wallet(1)).Score != 0 {
		t.Error("a commit was sent without the database")
	}

	if err := server.Restart(t.Context()); err != nil {
		t.Fatal(err)
	}
	r.AwaitInSync(rig.Wallet(1))
	if got := r.Attested(); len(got) != 1 {
		t.Errorf("the chain has %d attestations", len(got))
	}
}

func TestDeploymentsShareADatabaseUnderTheirNames(t *testing.T) {
	t.Parallel()
	for _, chainID := range []int{31337, 1337} {
		r := rig.New(t, rig.On(testchain.Anvil(t, "--chain-id", strconv.Itoa(chainID))))
		r.UsePostgres(shared.Server(t).URL(), "chain-"+strconv.Itoa(chainID))
		r.Start()
		r.Await(r.Create("/v1/attestations", attestation(1)).ID, intent.Mined)
		if got := r.Intents("kind=attestation"); len(got) != 1 {
			t.Errorf("chain %d sees %d attestations", chainID, len(got))
		}
	}
}

func TestStoreMovesToPostgresAndBack(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	run := func(exit int, words string, args ...string) {
		t.Helper()
		if out := r.Run(args...); out.Exit != exit || !strings.Contains(out.Stdout+out.Stderr, words) {
			t.Fatalf("%v: want status %d and %q; got %+v", args, exit, words, out)
		}
	}
	r.Start()
	onBolt := r.Create("/v1/attestations", attestation(1)).ID
	r.UsePostgres(shared.Server(t).URL(), "moved")
	run(1, "another sigrelay", "db", "copy", "--to", "postgres")
	r.Stop()
	run(1, "db copy --to postgres", "run")
	run(0, "verified", "db", "copy", "--to", "postgres")
	run(1, "not empty", "db", "copy", "--to", "postgres")

	r.Start()
	r.Await(onBolt, intent.Mined)
	onPostgres := r.Create("/v1/attestations", attestation(2)).ID
	run(0, "sound", "db", "check")
	run(0, "checked", "db", "backup", "backup.db")
	run(1, "stop every instance", "db", "copy", "--to", "bbolt")
	r.Stop()
	run(0, "starts again", "rewind", "--to", "1")
	run(1, "not empty", "db", "copy", "--to", "bbolt")
	if err := os.Remove(filepath.Join(r.DataDir(), store.FileName)); err != nil {
		t.Fatal(err)
	}
	run(0, "verified", "db", "copy", "--to", "bbolt")

	r.Set("store.postgres", "")
	r.Set("store.name", "")
	r.Start()
	r.Await(onPostgres, intent.Mined)
	if got := r.Attested(); len(got) != 2 {
		t.Errorf("the chain has %d attestations", len(got))
	}
}
