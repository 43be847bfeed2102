package commands

import (
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/cli/statement"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// overheard returns an address for the daemon, and a function that closes it and returns all that was sent there.
func overheard(t *testing.T, r *rig.Rig) (string, func() string) {
	t.Helper()
	daemon, err := url.Parse(r.API)
	if err != nil {
		t.Fatal(err)
	}
	var sent strings.Builder
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		dump, err := httputil.DumpRequest(request, true)
		if err != nil {
			t.Error(err)
		}
		sent.Write(dump)
		httputil.NewSingleHostReverseProxy(daemon).ServeHTTP(w, request)
	}))
	t.Cleanup(proxy.Close)
	return proxy.URL, func() string { proxy.Close(); return sent.String() }
}

func TestReconcile(t *testing.T) {
	r := started(t)
	r.FundSeller()
	paid, unpaid, held := r.OpenTrade(time.Hour), r.OpenTrade(time.Hour), r.OpenTrade(time.Hour)
	r.Await(r.Create("/v1/payments", paid.Payment("512345678901", 10)).ID, intent.Mined)
	r.Await(r.Create("/v1/payments", unpaid.Payment("512345678902", 10)).ID, intent.Mined)
	r.Await(r.Create("/v1/payments", held.Payment("512345678903", 45)).ID, intent.Held)

	credit := func(days int, utr, note string) string {
		return statement.Day(time.Now().AddDate(0, 0, days)) + ",UPI/P2A/" + utr + "/A BUYER/" + rig.PayerVPA + "/" + note + `,,"8,300.00"` + "\n"
	}
	file := r.WriteFile("statement.csv", "Tran Date,Particulars,Debit,Credit\n"+
		credit(-1, "512345678901", "order")+credit(0, "512345678903", "order")+credit(1, "512345678904", "order"))
	address, sent := overheard(t, r)
	reconcile := func(payee string, more ...string) rig.Output {
		t.Helper()
		got := r.Run(append([]string{"reconcile", "--statement", file, "--payee", payee, "--url", address}, more...)...)
		if all := got.Stdout + got.Stderr; strings.Contains(strings.ToLower(all), "@example") || strings.Contains(all, "BUYER") {
			t.Errorf("a VPA or a narration was printed:\n%s", all)
		}
		return got
	}

	got := result[struct {
		Matched, Missing, Unreleased, Unclaimed []struct{ TradeID, State, UTR string }
	}](t, reconcile(strings.ToUpper(rig.PayeeVPA), "--json"), 1, `"source": "transactions"`)
	if len(got.Matched) != 1 || got.Matched[0].TradeID != paid.ID.Hex() || len(got.Missing) != 1 || got.Missing[0].TradeID != unpaid.ID.Hex() ||
		len(got.Unreleased) != 1 || got.Unreleased[0].State != "held" || len(got.Unclaimed) != 1 || got.Unclaimed[0].UTR != "512345678904" {
		t.Errorf("got %+v", got)
	}
	expect(t, reconcile(rig.PayeeVPA), 1, unpaid.ID.Hex()+" no credit has its UTR", "₹8,300.00 512345678904", "1 matched, 1 missing, 1 unreleased, 1 unclaimed")
	expect(t, reconcile(rig.PayeeVPA, "--from", "2020-01-01", "--to", "31/01/2020", "--json"), 0, `"missing": []`, `"to": "2020-01-31"`)
	expect(t, reconcile("mistyped@examplebank"), 0, "Warning: no payment to this payee", "3 unclaimed")
	expect(t, reconcile(rig.PayeeVPA, "--from", "2020-01-01"), 2, "give both")
	expect(t, reconcile(rig.PayeeVPA, "--from", "2020-01-02", "--to", "2020-01-01"), 2, "--to is before --from")
	expect(t, reconcile("seller"), 2, "--payee is not a VPA")

	importFile := func(more ...string) rig.Output {
		return r.Run(append([]string{"bank", "import", "--statement", file, "--payee", rig.PayeeVPA, "--url", address}, more...)...)
	}
	expect(t, importFile("--dry-run"), 0, "Credits: 3.", "Nothing was sent", "₹8,300.00 512345678904")
	expect(t, importFile(), 0, "New to the daemon: 3.")
	expect(t, importFile(), 0, "New to the daemon: 0.")
	expect(t, r.Run("bank", "list", "--status", "used"), 0, paid.ID.Hex(), held.ID.Hex())
	file = r.WriteFile("later.csv", "Date,Details,Credit,Debit\n"+credit(1, "512345678901", "returned"))
	expect(t, importFile("--json"), 0, `"reversals": 1`)
	expect(t, r.Run("bank", "list", "--status", "reversed"), 0, paid.ID.Hex())
	expect(t, reconcile(rig.PayeeVPA), 1, paid.ID.Hex()+" line 2 takes its payment back")

	requests := strings.ToLower(sent())
	for _, private := range []string{"@", "%40", "buyer", "51234567890"} {
		if requests == "" || strings.Contains(requests, private) {
			t.Errorf("want requests without %q, got\n%s", private, requests)
		}
	}
}

func TestReconcileSeesASaleSinceTheLastPollOrSaysThatItCannot(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("chain.poll_interval", `"1h"`))
	r.FundSeller()
	sold := r.OpenTrade(time.Hour)
	r.Start()
	file := r.WriteFile("statement.csv", "Date,Details,Debit,Credit\n"+statement.Day(time.Now())+",UPI/512345678901,,1.00\n")
	reconcile := func() rig.Output {
		return r.Run("reconcile", "--statement", file, "--payee", rig.PayeeVPA, "--from", "2000-01-01", "--to", "2099-01-01")
	}
	expect(t, reconcile(), 0, "0 missing")
	r.Send(devnet.Account(rig.Seller), r.At.Escrow, bindings.NewUwuEscrow().PackConfirm(sold.ID, sold.ID))
	expect(t, reconcile(), 1, "1 missing")
	r.Proxy.On(faultproxy.Any, faultproxy.Down())
	expect(t, reconcile(), 1, "the chain cannot be read now")
}
