package commands

import (
	"cmp"
	"encoding/csv"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/relayer"
)

func daysFromNow(days int) string { return time.Now().UTC().AddDate(0, 0, days).Format(time.DateOnly) }

func exportAround(r *rig.Rig, more ...string) rig.Output {
	return r.Run(append([]string{"export", "--from", daysFromNow(-1), "--to", daysFromNow(1)}, more...)...)
}

func rowsOf(t *testing.T, got rig.Output) (rows []map[string]string) {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(expect(t, got, 0).Stdout)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, name := range records[0] {
			row[name] = record[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func TestAnExportAddsUpToWhatTheSendersPaid(t *testing.T) {
	r := started(t, rig.Set("chain.finality", "8"))
	r.FundSeller()
	funds := func() *big.Int {
		total := new(big.Int)
		for _, sender := range r.Status().Senders {
			total.Add(total, r.Balance(sender.Address))
		}
		return total
	}
	before, trade := funds(), r.OpenTrade(time.Hour)
	notice := trade.Payment("412345670123", 10)
	notice["reference"] = "=1+1"
	paid := r.Await(r.Create("/v1/payments", notice).ID, intent.Mined)

	r.SetAutomine(false) // The attestations then share transactions.
	for n := range 7 {
		r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(n), "type": "KYB_PASS"})
	}
	r.SetAutomine(true)
	testchain.Eventually(t, "all to be paid for", func() bool {
		r.Mine(1)
		status := r.Status()
		return status.Counts[intent.Mined]+status.Counts[intent.Final] == 15 &&
			!slices.ContainsFunc(status.Senders, func(s relayer.SenderStatus) bool { return s.InFlight > 0 })
	})

	total, rows := new(big.Int), rowsOf(t, exportAround(r))
	for _, row := range rows {
		fee, err := units.Parse(cmp.Or(row["fee"], "0"), units.CoinDecimals)
		if err != nil {
			t.Fatalf("%v in %v", err, row)
		}
		total.Add(total, fee)
	}
	if spent := before.Sub(before, funds()); total.Cmp(spent) != 0 || len(rows) != 15 {
		t.Errorf("%d rows add up to %s wei, and the senders paid %s", len(rows), total, spent)
	}
	payments := rowsOf(t, exportAround(r, "--kind", "payment"))
	if len(payments) != 1 {
		t.Fatalf("the payments are %v", payments)
	}
	fee := r.Intent(paid.ID).Fee
	for name, want := range map[string]string{
		"rupees": "8300.00", "tokens": "100", "reference": "'=1+1", "utrLast4": "x0123", "txHash": paid.TxHash.Hex(), "fee": fee,
		"summary": "Release 100 tokens for INR 8,300.00, paid by UPI, UTR ending 0123",
	} {
		if payments[0][name] != want {
			t.Errorf("the payment's %s is %q; want %q", name, payments[0][name], want)
		}
	}
	expect(t, exportAround(r, "--json"), 0, `"reference":"=1+1"`, `"warnings":[]`)
	expect(t, r.Run("intents", "show", paid.ID.String()), 0, "Asks Release 100 tokens for ₹8,300.00", "Fee "+fee)
	expect(t, r.Run("intents", "search", "UTR 4123 4567 0123"), 0, paid.ID.String(), "reference =1+1")
	expect(t, r.Run("intents", "list", "--tx", paid.TxHash.Hex(), "--from", daysFromNow(-1)), 0, paid.ID.String())
	expect(t, r.Run("intents", "list", "--to", daysFromNow(-2)), 0, "No intents.")
	expect(t, r.Run("trade", "list", "--to", daysFromNow(-2)), 0, "No trades.")
	expect(t, r.Run("trade", "list", "--from", daysFromNow(-1)), 0, trade.ID.Hex())

	expect(t, r.Run("export", "--from", "01/04/2027", "--to", "2027-04-30"), 2, "--from", "2027-04-03")
	expect(t, r.Run("export", "--from", "2027-04-02", "--to", "2027-04-01"), 2, "--to is before the start")
	expect(t, exportAround(r, "--kind", "fees"), 2, "--kind must be one of", "filler")

	r.Mine(10)
	r.Await(paid.ID, intent.Final)
	r.Set("store.retention", `"1ms"`)
	r.Restart()
	testchain.Eventually(t, "retention to run", func() bool { return len(r.Intents("kind=payment")) == 0 })
	expect(t, exportAround(r), 0, "Warning: rows dated up to", "were pruned", ",sale,", "by intent", ",8300.00 Warning")
	expect(t, r.Run("intents", "search", "412345670123"), 0, "Release 100 tokens", fee)
}
