package faults

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestOutageIsReportedOnceAndLosesNothing(t *testing.T) {
	const apiKey = "k3y-0f-th3-pr0v1d3r"
	s := onAnvil(t)
	s.Set("chain.rpc", rig.List(s.Proxy.URL+"/v2/"+apiKey+"?key="+apiKey))
	s.Start()
	logged := len(s.Log())
	down := s.Proxy.On(faultproxy.Any, faultproxy.Down())
	s.until("/readyz to fail", func() bool { return s.Get("/readyz").Status == http.StatusServiceUnavailable })
	waiting := s.AwaitCode(s.attest(), intent.Queued, "NODE_UNAVAILABLE")
	s.until("many failed polls", func() bool { return down.Hits() >= 8 })

	during := s.Log()[logged:]
	if warnings := strings.Count(during, "level=WARN") + strings.Count(during, "level=ERROR"); warnings != 1 {
		t.Errorf("want one warning; got:\n%s", during)
	}
	shown := []string{s.Log(), waiting.Reason}
	for _, path := range []string{"/v1/status", "/metrics", "/readyz", "/api/transactions/" + rig.Deal(1).String()} {
		shown = append(shown, string(s.Get(path).Body))
	}
	for _, text := range shown {
		if strings.Contains(text, apiKey) {
			t.Errorf("the URL's key shows in %s", text)
		}
	}
	down.Remove()
	s.AwaitReady()
	s.finish()
}

func TestDaemonStartsWithoutItsNode(t *testing.T) {
	s := onAnvil(t)
	down := s.Proxy.On(faultproxy.Any, faultproxy.Down())
	if err := s.Launch(); err != nil {
		t.Fatal(err)
	}
	s.Get("/readyz").Refused(http.StatusServiceUnavailable, "NOT_READY")
	s.attest()
	down.Remove()
	s.finish()
}

func TestWorkGoesOnPastBadEndpoints(t *testing.T) {
	s := onAnvil(t)
	otherChain := faultproxy.Start(t, testchain.Anvil(t, "--chain-id", "5").URL)
	s.Set("chain.rpc", rig.List(otherChain.URL, s.Proxy.URL, s.WSURL))
	s.Set("chain.timeout", `"1s"`)
	s.Start()
	for _, fault := range []faultproxy.Fault{faultproxy.Hang(), faultproxy.Status(http.StatusTooManyRequests, 0)} {
		rule := s.Proxy.On(faultproxy.Any, fault)
		s.attest()
		s.finish()
		rule.Remove()
		s.until("a return to the preferred endpoint", func() bool { return s.Status().Endpoints[1].Active })
	}
	if counts := otherChain.Counts(); otherChain.Count(faultproxy.Any) != counts["eth_chainId"] {
		t.Errorf("the endpoint on another chain was asked %v", counts)
	}
}

func TestReorgBelowFinalityStopsSendingUntilARewind(t *testing.T) {
	s := onAnvil(t)
	s.Set("chain.finality", "2")
	s.Start()
	before := s.Head().Number.Uint64()
	first := s.attest()
	s.finish()
	s.Mine(2)
	s.Await(first, intent.Final)

	s.Reorg(3)
	s.until("the halt", func() bool { return s.Status().Halted })
	s.Get("/readyz").Refused(http.StatusServiceUnavailable, "NOT_READY")
	s.AwaitCode(s.attest(), intent.Queued, "HALTED")
	if pool := s.Pending(); len(pool) > 0 {
		t.Errorf("%d transactions were sent while halted", len(pool))
	}
	if answer := s.Post("/v1/admin/rewind", rig.Body{"to": before}); answer.Status != http.StatusOK {
		t.Fatalf("rewind: %s", answer.Body)
	}
	s.finish()
}

func TestNodeWithOnlyRecentStateIsEnough(t *testing.T) {
	s := onAnvil(t, "--prune-history", "8")
	s.Start()
	s.attest()
	s.finish()
	s.Stop()
	s.Mine(200)

	s.Set("keys.oracle", `"`+s.KeyRef(devnet.Oracle)+`"`)
	s.SetAutomine(true)
	s.Start()
	s.AwaitInSync(rig.Wallet(1))
}

func TestIdleDaemonOnlyPollsAndWritesNothing(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("chain.finality", `"finalized"`))
	r.Start()
	r.Await(r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(1), "type": "KYB_PASS"}).ID, intent.Mined)
	r.AwaitInSync(rig.Wallet(1))

	files, _ := filepath.Glob(filepath.Join(r.DataDir(), "*.db"))
	written := func() int64 {
		info, err := os.Stat(files[0])
		if err != nil {
			t.Fatal(err)
		}
		return info.ModTime().UnixNano()
	}
	testchain.Eventually(t, "30 polls with no other call and no write", func() bool {
		r.Proxy.ResetCounts()
		before := written()
		testchain.Eventually(t, "30 calls", func() bool { return r.Proxy.Count(faultproxy.Any) >= 30 })
		return len(r.Proxy.Counts()) == 1 && written() == before
	})
}
