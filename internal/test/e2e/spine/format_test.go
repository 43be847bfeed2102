package spine

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"maps"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

var record = flag.String("record", "", "write a sample database of this build's format to this new folder")

const scoreSecret = "a-secret-for-the-sample-0123456789"

// sample is what a recorded database must still answer. A released one never changes.
type sample struct {
	Contracts deploy.Result `json:"contracts"`
	// Answers are by path. Later builds may add members to them.
	Answers map[string]json.RawMessage `json:"answers"`
	// Repeat has the Idempotency-Key "sample", and Reuse a used payment.
	Repeat rig.Body  `json:"repeat"`
	First  intent.ID `json:"first"`
	Reuse  rig.Body  `json:"reuse"`
}

func TestEveryReleasedFormatOpensWhole(t *testing.T) {
	t.Parallel()
	folders, _ := filepath.Glob("../../../../testdata/store/format-*")
	if len(folders) == 0 {
		t.Fatal("there are no sample databases")
	}
	for _, folder := range folders {
		var want sample
		text, err := os.ReadFile(filepath.Join(folder, "answers.json"))
		must(t, errors.Join(err, json.Unmarshal(text, &want)))
		want.Contracts.FirstBlock = 1
		r := rig.New(t, rig.Deployed(want.Contracts), rig.Set("store.retention", `"876000h"`))
		must(t, os.CopyFS(r.DataDir(), os.DirFS(folder)))
		r.Proxy.On(faultproxy.Any, faultproxy.Down()) // Its chain is long gone.
		must(t, r.Launch())

		for path, recorded := range want.Answers {
			var before, now any
			answer := r.Get(path).Body
			if must(t, errors.Join(json.Unmarshal(recorded, &before), json.Unmarshal(answer, &now))); !holds(now, before) {
				t.Errorf("%s: %s answers\n%s\nand did answer\n%s", folder, path, answer, recorded)
			}
		}
		for _, state := range intent.States {
			if len(r.Intents("state="+string(state))) == 0 {
				t.Errorf("%s has no %s intent", folder, state)
			}
		}
		if id := r.Create("/v1/attestations", want.Repeat, "Idempotency-Key", "sample").ID; id != want.First {
			t.Errorf("%s forgot an idempotency key", folder)
		}
		checkBooks(t, r, want.Answers["/v1/intents"])
		checkEscrow(t, r, want.Reuse, filepath.Base(folder) < "format-5")
	}
}

// checkBooks looks for every intent in the indexes that older formats lack.
func checkBooks(t *testing.T, r *rig.Rig, recorded json.RawMessage) {
	all, books := r.Intents("from=2020-01-01"), rig.Decode[api.ExportPage](r.Get("/v1/export?from=2020-01-01"), http.StatusOK)
	if len(all) != len(r.Intents("")) || len(all) != len(books.Entries) {
		t.Errorf("of %d intents, %d have a date and %d are exported", len(r.Intents("")), len(all), len(books.Entries))
	}
	if hasFees := bytes.Contains(recorded, []byte(`"fee"`)); hasFees != (len(books.Warnings) == 0) {
		t.Errorf("fees were recorded: %t, and the export warns %q", hasFees, books.Warnings)
	}
	for _, view := range all {
		same := func(other intent.View) bool { return other.ID == view.ID }
		if view.Text == "" || view.State.Landed() && !slices.ContainsFunc(r.Intents("txHash="+view.TxHash.Hex()), same) {
			t.Errorf("%+v has no summary, or is not found by its transaction", view)
		}
	}
}

// checkEscrow looks at what a migration has to work out from older records.
func checkEscrow(t *testing.T, r *rig.Rig, reuse rig.Body, keptNoSales bool) {
	for _, label := range []string{"", "UTR: ", "0000"} {
		notice := maps.Clone(reuse)
		notice["utr"] = fmt.Sprint(label, reuse["utr"])
		r.Post("/v1/payments", notice).Refused(http.StatusConflict, "EVIDENCE_REUSED")
	}
	// A reference that only ends like a used one may be another payment, so a person decides.
	lookalike := maps.Clone(reuse)
	lookalike["tradeId"], lookalike["utr"] = r.Intents("kind=payment&state=rejected")[0].ObjectID, fmt.Sprint("TESTR52026", reuse["utr"])
	if view := r.Create("/v1/payments", lookalike); view.State != intent.Held || !strings.Contains(view.Reason, "another payment has the same UTR") {
		t.Errorf("a lookalike of a used reference is %+v", view.Status)
	}
	for status, want := range map[string]int{"open": 3, "released": 2} {
		if got := rig.Decode[escrow.TradePage](r.Get("/v1/trades?status="+status), http.StatusOK).Trades; len(got) != want {
			t.Errorf("%d trades are %s; want %d", len(got), status, want)
		}
	}
	sales := rig.Decode[client.SalePage](r.Get("/v1/sales"), http.StatusOK)
	sales.Warnings = slices.DeleteFunc(sales.Warnings, func(warning string) bool { return strings.Contains(warning, "the chain cannot be read now") })
	if len(sales.Sales) != 2 || (len(sales.Warnings) > 0) != keptNoSales || slices.ContainsFunc(sales.Sales, func(s client.Sale) bool { return s.INRAmount == "" || s.Date.Year() < 2020 }) {
		t.Errorf("the sales of two released trades are %+v", sales)
	}
	for i, state := range []string{"rejected", "cancelled"} {
		notice := maps.Clone(reuse)
		notice["tradeId"], notice["utr"] = r.Intents("kind=payment&state=" + state)[0].ObjectID, fmt.Sprint(500000000000+i)
		if again := r.Create("/v1/payments", notice); !strings.Contains(again.Reason, "a person has refused") {
			t.Errorf("after a %s payment, a new one is %+v", state, again.Status)
		}
	}
}

// holds reports whether one JSON value has all that another has.
func holds(whole, part any) bool {
	switch part := part.(type) {
	case map[string]any:
		members, _ := whole.(map[string]any)
		return !slices.ContainsFunc(slices.Collect(maps.Keys(part)), func(name string) bool { return !holds(members[name], part[name]) })
	case []any:
		items, _ := whole.([]any)
		return slices.EqualFunc(items, part, holds)
	}
	return reflect.DeepEqual(whole, part)
}

// TestSampleCanBeRecorded keeps the recorder working for the next format.
func TestSampleCanBeRecorded(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Env("DLX_ORACLE_INGEST_SECRET", scoreSecret), rig.Set("chain.finality", "8"))
	s := fillEveryState(t, r)
	paths := []string{"/v1/intents", "/.well-known/jwks.json", "/api/oracle/risk/0x1234567890abcdef"}
	for _, view := range r.Intents("") {
		paths = append(paths, "/v1/receipts/hops/chain/"+view.TraceID)
	}
	for _, state := range intent.States {
		if r.Status().Counts[state] == 0 {
			t.Errorf("there is no %s intent", state)
		}
	}
	for _, path := range paths {
		s.Answers[path] = rig.Decode[json.RawMessage](r.Get(path), http.StatusOK)
	}
	r.Stop()
	if *record != "" {
		text, err := json.Marshal(s)
		must(t, errors.Join(err, store.Compact(r.DataDir()), os.Remove(filepath.Join(r.DataDir(), "sigrelay.note.json"))))
		must(t, os.CopyFS(*record, os.DirFS(r.DataDir())))
		must(t, os.WriteFile(filepath.Join(*record, "answers.json"), bytes.ReplaceAll(text, []byte(`,"/`), []byte(",\n\"/")), 0o644))
	}
}

func fillEveryState(t *testing.T, r *rig.Rig) sample {
	attestation := func(wallet int, label string) rig.Body { return rig.Body{"subject": rig.Wallet(wallet), "type": label} }
	attest := func(wallet int, label string) intent.ID {
		return r.Create("/v1/attestations", attestation(wallet, label)).ID
	}
	pay := func(trade rig.Trade, utr string, risk int) intent.ID {
		return r.Create("/v1/payments", trade.Payment(utr, risk)).ID
	}
	s := sample{Contracts: r.At, Answers: map[string]json.RawMessage{}, Repeat: attestation(1, "KYB_PASS")}
	r.FundSeller()
	unopened, _ := r.PlanTrade(time.Hour)
	s.Reuse = unopened.Payment("400000000001", 0)
	r.Start()

	s.First = r.Create("/v1/attestations", s.Repeat, "Idempotency-Key", "sample").ID
	r.Await(s.First, intent.Mined)
	r.AwaitInSync(rig.Wallet(1))
	r.Await(r.Create("/v1/profiles/"+rig.Wallet(1).String()+"/refresh", nil).ID, intent.Superseded)
	r.Await(r.Create("/v1/profiles", rig.Body{"subject": rig.Deal(1), "score": 700, "riskTier": 2}).ID, intent.Mined)
	r.Await(pay(r.OpenTrade(time.Hour), "400000000001", 0), intent.Mined)
	for action, utr := range map[string]string{"": "400000000002", "reject": "400000000003", "cancel": "400000000004"} {
		if id := r.Await(pay(r.OpenTrade(time.Hour), utr, 50), intent.Held).ID; action != "" {
			rig.Decode[intent.View](r.Post("/v1/intents/"+id.String()+"/"+action, rig.Body{"reason": "a sample"}), http.StatusOK)
		}
	}
	pay(unopened, "400000000005", 0)
	r.Mine(8)
	r.Await(s.First, intent.Final)
	r.Await(pay(r.OpenTrade(time.Hour), "400000000006", 0), intent.Mined)
	submitScore(t, r, "0x1234567890abcdef")

	r.SetAutomine(false)
	r.Await(attest(2, "KYB_PASS"), intent.Sent)
	attest(2, "SPONSOR_TRACK") // queued behind it
	r.Stop()

	// Without a node, the answers hold nothing that depends on the moment.
	r.Proxy.On(faultproxy.Any, faultproxy.Down())
	must(t, r.Launch())
	return s
}

func submitScore(t *testing.T, r *rig.Rig, txHash string) {
	score, mac := rig.Body{"tx_hash": txHash, "score": "0.50"}, hmac.New(sha256.New, []byte(scoreSecret))
	mac.Write(score.JSON())
	if answer := r.Post("/api/oracle/submit", score, "X-Oracle-Signature", hex.EncodeToString(mac.Sum(nil))); answer.Status != http.StatusOK {
		t.Fatalf("submit a score: %s", answer.Body)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
