package uwu

import (
	"net/http"
	"path/filepath"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func TestAnOlderBackupReleasesNothingTwice(t *testing.T) {
	w := newWorld(t)
	held := w.pay(w.trade(), medium)
	awaited, create := w.PlanTrade(long)
	waiting := w.pay(awaited, low)
	plain, capitalised, spare := w.trade(), w.tradeWith(payee(capitals)), w.trade()
	spareCapitalised := w.tradeWith(payee(capitals))
	refused, approved := w.pay(w.trade(), medium), w.pay(w.trade(), medium)
	w.Post("/v1/admin/pause", rig.Body{"reason": "upkeep"})
	w.review(refused, intent.Approve)
	w.review(approved, intent.Approve)
	backup := w.Get("/v1/admin/backup")
	if backup.Status != http.StatusOK {
		t.Fatalf("backup: %d %s", backup.Status, backup.Body)
	}

	// All this the backup lacks.
	w.review(refused, intent.Reject)
	w.review(approved, intent.Reject)
	w.Resume()
	plainNotice, repeatedNotice := plain.Payment(w.utr(), low), w.trade().Payment(w.utr(), low)
	capitalNotice := with(capitalised.Payment(w.utr(), low), rig.Body{"payeeVpa": capitals})
	w.releases(w.review(held, intent.Approve))
	w.Send(seller, w.At.Escrow, create)
	w.releases(waiting)
	for _, notice := range []rig.Body{plainNotice, capitalNotice, repeatedNotice} {
		w.releases(w.report(notice))
	}
	w.Stop()

	w.WriteFile(filepath.Join("data", store.FileName), string(backup.Body))
	outage := w.Proxy.On("eth_getLogs", faultproxy.Down())
	if err := w.Launch(); err != nil {
		t.Fatal(err)
	}
	// These come before the daemon knows better, and the escrow would take the last two.
	again := w.report(repeatedNotice)
	reusedAsCapitals := w.report(with(plainNotice, rig.Body{"tradeId": spareCapitalised.ID, "payeeVpa": capitals}))
	reusedAsPlain := w.report(with(capitalNotice, rig.Body{"tradeId": spare.ID, "payeeVpa": rig.PayeeVPA}))
	outage.Remove()
	w.AwaitReady()
	w.CatchUp()
	w.Resume()

	for _, payment := range []intent.View{held, waiting, again} {
		w.releases(payment)
	}
	w.ask(w.held(reusedAsCapitals, "EVIDENCE_CONFLICT"), intent.Approve, nil).Refused(http.StatusConflict, "NOT_APPROVABLE")
	w.held(reusedAsPlain, "UTR_COLLISION")
	w.releases(w.pay(w.trade(), low))
	w.hasStatus(spare.ID, uwu.Open)
	w.hasStatus(spareCapitalised.ID, uwu.Open)
	w.hasSent(6)

	w.held(refused, "RESTORED")
	w.releases(w.review(w.held(approved, "RESTORED"), intent.Approve))
	w.hasStatus(refused.ObjectID, uwu.Open)
}
