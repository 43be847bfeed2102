package daytwo

import (
	"bytes"
	"encoding/json"
	"errors"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestAdoptFillsANewRegistryAndKeepsTheRest(t *testing.T) {
	t.Parallel()
	r := rig.New(t)
	prints(t, r.Run("db", "adopt"), 0, "nothing to adopt")
	r.FundSeller()
	r.Start()
	attestation := rig.Body{"subject": rig.Wallet(1), "type": "KYB_PASS"}
	first := r.Await(r.Create("/v1/attestations", attestation, "Idempotency-Key", "once").ID, intent.Mined)
	blocked := r.Await(r.Create("/v1/payments", r.OpenTrade(time.Hour).Payment("400000000001", 95)).ID, intent.Held)
	pins := map[ocx.Subject]ocx.Profile{rig.Wallet(2): {}, rig.Deal(3): {}}
	for subject := range pins {
		r.Await(r.Create("/v1/profiles", rig.Body{"subject": subject, "score": 777, "riskTier": 2}).ID, intent.Mined)
		pins[subject] = r.Committed(subject)
	}
	r.AwaitInSync(rig.Wallet(1))
	prints(t, r.Run("db", "adopt"), 1, "stop it first")

	adoptRedeploy(t, r, adoptNewRegistry)
	prints(t, r.Run("check"), 1, "the risk_oracle at", "the credit_registry at", "db adopt")
	r.Stop()
	adoptEdit(t, r, func(tx store.Tx) { // As after a migration, when retention had taken the pin's intent.
		subjects := store.Table[map[string]any]("credit.subjects")
		record, _ := subjects.Get(tx, rig.Deal(3).Bytes())
		delete(record, "values")
		subjects.Put(tx, rig.Deal(3).Bytes(), record)
	})
	if err := r.Launch(); err == nil || !strings.Contains(err.Error(), "sigrelay db adopt") {
		t.Fatalf("with new contracts the daemon says %v", err)
	}
	adoptUnchanged(t, r, func() {
		prints(t, r.Run("db", "adopt", "--dry-run"), 0, r.At.CreditRegistry.Hex(), "tracked subjects (3, of which 2 pinned)", "held intents (1)", "nothing was changed")
		r.Set("contracts.credit_registry", `"`+r.At.Token.Hex()+`"`)
		prints(t, r.Run("db", "adopt"), 1, "does not answer as a CreditRegistry does")
		r.Set("contracts.credit_registry", `"`+r.At.CreditRegistry.Hex()+`"`)
		r.Set("chain.id", "5")
		prints(t, r.Run("db", "adopt"), 1, "belongs to chain 31337")
		r.Set("chain.id", "31337")
	})
	prints(t, r.Run("db", "check", adoptRun(t, r, 0).Backup), 0, "sound")
	prints(t, r.Run("db", "adopt"), 0, "nothing to adopt")

	r.Start()
	r.AwaitInSync(rig.Wallet(1))
	for subject, values := range pins {
		testchain.Eventually(t, "the pin on the new registry", func() bool { return r.Committed(subject) == values })
	}
	if now := r.Intent(blocked.ID); now.Status != blocked.Status || !now.UpdatedAt.Equal(blocked.UpdatedAt) {
		t.Errorf("the blocked payment is now %+v", now)
	}
	if again := r.Create("/v1/attestations", attestation, "Idempotency-Key", "once"); again.ID != first.ID {
		t.Error("an idempotency key was forgotten")
	}
	if commits := len(r.Logs(r.At.CreditRegistry)); commits != 3 {
		t.Errorf("the new registry has %d commits; want 3", commits)
	}
}

func TestAdoptSendsOpenWorkToTheNewContractsOnce(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("chain.confirmations", "1"))
	r.Start()
	attest := func(n int) intent.ID {
		return r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(n), "type": "KYB_PASS"}).ID
	}
	done := r.Await(attest(1), intent.Mined)
	r.Mine(21)
	r.Await(done.ID, intent.Final)
	r.AwaitInSync(rig.Wallet(1))

	// One attestation is mined while the daemon is stopped, and the rest never reaches the node.
	r.SetAutomine(false)
	late := r.Await(attest(2), intent.Sent)
	testchain.Eventually(t, "a pooled transaction", func() bool { return len(r.Pending()) == 1 })
	lost := r.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow())
	claim := func(n int) ocx.Claim {
		return ocx.Claim{Statement: ocx.Statement{Subject: rig.Wallet(n), Type: ocx.EngineTypes[0]}, IssuedAt: r.Head().Time}
	}
	sign := func(c ocx.Claim) []byte {
		return r.Sign(devnet.Account(devnet.Issuer), r.Domain(r.At.AttestationRegistry).Message(c.Payload()))
	}
	moved := []intent.ID{
		attest(3), r.Create("/v1/profiles", rig.Body{"subject": rig.Deal(4), "score": 700, "riskTier": 2}).ID,
		r.Create("/v1/signals", rig.Body{"obligorId": "ACME", "tenorDays": 365, "asOf": r.Head().Time, "notional": 1000, "features": rig.Body{}}).ID,
	}
	closed := []intent.ID{
		r.Create("/v1/relay", rig.Body{"type": ocx.TypeAttestation, "payload": claim(5).Payload(), "signature": hexutil.Bytes(sign(claim(5)))}).ID,
		r.Create("/v1/attestations/"+done.Result["attestationId"]+"/revoke", nil).ID,
	}
	for _, id := range append(closed, moved...) {
		r.Await(id, intent.Sent)
	}
	r.Stop()
	lost.Remove()
	r.Mine(1)
	r.SetAutomine(true)
	old := r.At
	adoptRedeploy(t, r, func(c *deploy.Contracts) { *c = deploy.Contracts{Escrow: c.Escrow, Multicall: c.Multicall} })
	created := len(r.Logs(r.At.SignalRegistry))
	for _, n := range []int{6, 7} { // The first is confirmed at the adoption, and the second is not.
		c := claim(n)
		r.Send(devnet.Account(devnet.User1), r.At.AttestationRegistry, c.Calldata(sign(c)))
	}
	if a := adoptRun(t, r, 0); len(a.Replaced) != 5 || len(a.Closed) != len(closed) || len(a.Abandoned) > 0 {
		t.Fatalf("the adoption is %+v", a)
	}

	// Below the market's fee no replacement can be made, which would otherwise send the old version again.
	stale := r.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow(), faultproxy.When(func(call faultproxy.Call) bool {
		var raw hexutil.Bytes
		call.Param(0, &raw)
		return bytes.Contains(raw, old.AttestationRegistry[:]) || bytes.Contains(raw, old.CreditRegistry[:]) || bytes.Contains(raw, old.SignalRegistry[:])
	}))
	r.Set("relayer.max_fee_gwei", "0.000000001")
	adoptMust(t, r.Launch())
	r.AwaitCode(moved[0], intent.Queued, "FEE_CEILING")
	r.Set("relayer.max_fee_gwei", "")
	r.Restart()
	for _, id := range moved {
		r.Await(id, intent.Mined)
	}
	r.Mine(1)
	r.AwaitInSync(rig.Wallet(1), rig.Wallet(3), rig.Wallet(6), rig.Wallet(7))

	// A rewind opens every other intent again.
	r.Mine(21)
	r.Await(late.ID, intent.Final)
	rig.Decode[json.RawMessage](r.Post("/v1/admin/rewind", rig.Body{"to": 1}), http.StatusOK)
	r.Await(attest(8), intent.Mined)
	testchain.Eventually(t, "all work to end", func() bool { counts := r.Status().Counts; return counts[intent.Queued]+counts[intent.Sent] == 0 })
	for _, id := range closed {
		r.AwaitCode(id, intent.Rejected, intent.CodeContractReplaced)
	}
	if got := r.Intent(done.ID); got.State != intent.Final || got.TxHash != done.TxHash || got.Block != done.Block {
		t.Errorf("an attestation on the old registry is now %+v", got)
	}
	if attested, signals := len(r.Attested()), len(r.Logs(r.At.SignalRegistry))-created; attested != 4 || signals != 1 || stale.Hits() > 0 {
		t.Errorf("the new contracts have %d attestations and %d signals, and %d transactions named an old one; want 4, 1 and 0", attested, signals, stale.Hits())
	}
}

func TestAdoptTakesADatabaseOfFormat1(t *testing.T) {
	t.Parallel()
	const folder = "../../../../testdata/store/format-1"
	var sample struct {
		Contracts deploy.Result `json:"contracts"`
		Reuse     rig.Body      `json:"reuse"`
	}
	text, err := os.ReadFile(folder + "/answers.json")
	adoptMust(t, errors.Join(err, json.Unmarshal(text, &sample)))
	r := rig.New(t, rig.Set("store.retention", `"876000h"`))
	adoptMust(t, os.CopyFS(r.DataDir(), os.DirFS(folder)))
	// The sample's chain is long gone, so its scan starts again on this one.
	adoptEdit(t, r, func(tx store.Tx) { store.Clear(tx, "watcher.state", "watcher.blocks") })
	if r.At = r.DeployAll(); r.At.Escrow == sample.Contracts.Escrow || sample.Contracts.Escrow == (common.Address{}) {
		t.Fatal("the escrow is not a new one")
	}
	r.Mine(60)
	adoptUnchanged(t, r, func() { adoptRun(t, r, 1) })
	if a := adoptRun(t, r, 0, "--abandon"); len(a.Abandoned) != 2 || len(a.Moved) != 2 {
		t.Fatalf("the adoption is %+v", a)
	}
	r.Start()
	testchain.Eventually(t, "the pin and the open attestations", func() bool { return r.Committed(rig.Deal(1)).Score == 700 && len(r.Attested()) == 2 })
	r.FundSeller()
	r.Post("/v1/payments", r.OpenTrade(time.Hour).Payment(sample.Reuse["utr"].(string), 0)).Refused(http.StatusConflict, "EVIDENCE_REUSED")
}
