// Package daytwo tests the jobs of an operator's second week: reloading, pausing,
// and changing keys and contracts.
package daytwo

import (
	"fmt"
	"net/http"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/webhooktest"
)

// prints fails the test unless a command exited so, and printed each text.
func prints(t *testing.T, got rig.Output, exit int, texts ...string) {
	t.Helper()
	all := strings.Join(strings.Fields(got.Stdout+got.Stderr), " ")
	for _, text := range append(texts, "") {
		if got.Exit != exit || !strings.Contains(all, text) {
			t.Fatalf("want exit %d with %q; got exit %d\n%s%s", exit, texts, got.Exit, got.Stdout, got.Stderr)
		}
	}
}

func TestReloadUnderLoadFailsNoRequestAndDoublesNothing(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	r.LaunchBinary()
	r.AwaitReady()

	var load sync.WaitGroup
	var over atomic.Bool
	var sent atomic.Int64
	load.Go(func() {
		for !over.Load() {
			body := rig.Body{"subject": rig.Wallet(int(sent.Add(1))), "type": "KYB_PASS"}
			if answer, err := r.Request(http.MethodPost, "/v1/attestations", body.JSON()); err != nil || answer.Status != http.StatusAccepted {
				t.Errorf("during a reload a request got %d %s, %v", answer.Status, answer.Body, err)
			}
			time.Sleep(40 * time.Millisecond) // The pace of the load.
		}
	})
	second, hook := faultproxy.Start(t, r.URL), webhooktest.Start(t)
	for i, change := range []func(){
		func() { r.Set("keys.senders", rig.List(r.KeyRef(devnet.Sender2), r.KeyRef(devnet.User3))) },
		func() { r.Set("chain.rpc", rig.List(second.URL)) },
		func() { rig.Append(fmt.Sprintf("[[webhooks]]\nurl = %q\nsecret = %q", hook.URL, hook.Secret))(r) },
		func() { r.Set("relayer.max_spend_per_day", "7") },
	} {
		change()
		r.WriteConfig()
		r.Signal(syscall.SIGHUP)
		testchain.Eventually(t, "the reload", func() bool { return strings.Count(r.Log(), "the config was reloaded") == i+1 })
	}
	over.Store(true)
	load.Wait()

	r.Proxy.ResetCounts()
	r.Await(r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(0), "type": "KYB_PASS"}).ID, intent.Mined)
	hook.Await(1, "intent.mined")
	testchain.Eventually(t, "all work to land", func() bool { counts := r.Status().Counts; return counts[intent.Queued]+counts[intent.Sent] == 0 })
	if got := len(r.Attested()); got != int(sent.Load())+1 {
		t.Errorf("%d attestations are on the chain; want %d", got, sent.Load()+1)
	}
	status := r.Status()
	if status.Spend.Budget != "7" || status.Senders[1].Address != devnet.Account(devnet.User3).Address() || r.Proxy.Requests() > 0 {
		t.Errorf("the old endpoint got %d requests, and the status is %+v", r.Proxy.Requests(), status)
	}
}

func TestReloadChangesNothingUnlessAllIsWell(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("chain.timeout", `"2s"`))
	r.Start()
	prints(t, r.Run("tokens", "new", "bank", "--scopes", "pay, rede"), 1, "was not added", "is not a scope")
	prints(t, r.Run("tokens", "new", "ops"), 1, "was not added")
	prints(t, r.Run("tokens", "new", "../bank"), 2, "NAME must be")
	prints(t, r.Run("tokens", "new", "bank", "--scopes", "pay, read"), 0, "keys/bank.token", "sigrelay reload")
	secret, err := os.ReadFile(r.Dir + "/keys/bank.token")
	if err != nil {
		t.Fatal(err)
	}
	asBank := func() int {
		return r.Get("/v1/status", "Authorization", "Bearer "+strings.TrimSpace(string(secret))).Status
	}
	if asBank() != http.StatusUnauthorized {
		t.Error("the token works before the reload")
	}
	if r.Post("/v1/admin/reload", nil); asBank() != http.StatusOK {
		t.Error("the token does not work after the reload")
	}

	// Each of these files also lacks the bank's token.
	down := faultproxy.Start(t, r.URL)
	down.On(faultproxy.Any, faultproxy.Down())
	r.WriteFile("receipts.seed", "too short")
	for _, c := range []struct{ setting, value, good, want string }{
		{"relayer.max_batch", "0", "64", "relayer.max_batch"},
		{"keys.oracle", `"file:none.key"`, fmt.Sprintf("%q", r.KeyRef(devnet.Oracle)), "none.key"},
		{"keys.oracle", fmt.Sprintf("%q", r.KeyRef(devnet.User1)), fmt.Sprintf("%q", r.KeyRef(devnet.Oracle)), "does not fit the chain"},
		{"keys.receipts", `"file:receipts.seed"`, "", "keys.receipts"},
		{"chain.rpc", rig.List(down.URL), rig.List(r.Proxy.URL), "the new endpoints cannot be used"},
		{"chain.id", "1", "31337", "chain.id: a change needs a restart"},
		{"contracts.escrow", fmt.Sprintf("%q", r.At.Token), fmt.Sprintf("%q", r.At.Escrow), "db adopt"},
	} {
		r.Set(c.setting, c.value)
		r.WriteConfig()
		if problem := r.Post("/v1/admin/reload", nil).Refused(http.StatusConflict, "RELOAD_REFUSED"); !strings.Contains(problem.Error, c.want) {
			t.Errorf("%s = %s gives %q; want %q", c.setting, c.value, problem.Error, c.want)
		}
		if r.Set(c.setting, c.good); asBank() != http.StatusOK {
			t.Fatalf("%s = %s was refused, but changed the tokens", c.setting, c.value)
		}
	}
	r.Await(r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(1), "type": "KYB_PASS"}).ID, intent.Mined)

	// A token can be withdrawn while the node is away, and beside a change that must wait.
	outage := r.Proxy.On(faultproxy.Any, faultproxy.Down())
	r.Set("keys.oracle", fmt.Sprintf("%q", r.KeyRef(devnet.User1)))
	prints(t, r.Run("reload"), 1, "the node is away")
	r.Set("keys.oracle", fmt.Sprintf("%q", r.KeyRef(devnet.Oracle)))
	// When the node is back, what would stop a start must not end the daemon.
	r.Send(rotateAdmin, r.At.Escrow, rotateEscrow.PackSetOracle(devnet.Account(devnet.Payments).Address(), false))
	r.Set("api.listen", `"127.0.0.1:1"`)
	r.WriteConfig()
	prints(t, r.Run("reload", "--url", r.API), 0, "was reloaded", "api.listen needs a restart", "not compared with the chain")
	if asBank() != http.StatusUnauthorized {
		t.Error("the withdrawn token still works")
	}
	outage.Remove()
	r.Await(r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(2), "type": "KYB_PASS"}).ID, intent.Mined)

	r.Set("api.listen", "")
	r.Set("chain.id", "84532")
	r.WriteConfig()
	prints(t, r.Run("attest", "--subject", rig.Wallet(3).String(), "--type", "KYB_PASS"), 1, "serves chain 31337", "84532", "WRONG_CHAIN")
	if got := len(r.Intents("kind=attestation")); got != 2 {
		t.Errorf("there are %d attestations; want 2", got)
	}
}
