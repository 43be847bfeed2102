package uwu

import (
	"net/http"
	"path/filepath"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func TestOnlyATradeThatNobodyMayHavePaidIsRefunded(t *testing.T) {
	w := newWorld(t, rig.Set("escrow.refund_after", `"1h"`))
	ours := func(change func(*uwu.Terms)) rig.Trade {
		trade := w.tradeWith(change)
		rig.Decode[client.ExpectedPayer](w.Post("/v1/trades/"+trade.ID.Hex()+"/payer", rig.Body{"payerVpa": rig.PayerVPA}), http.StatusOK)
		return trade
	}
	refunds := func(trade rig.Trade) []intent.View { return w.Intents("kind=refund&subject=" + trade.ID.Hex()) }
	refundOf := func(trade rig.Trade) intent.View {
		w.eventually("a refund", func() bool { return len(refunds(trade)) > 0 })
		return refunds(trade)[0]
	}
	dueLater := func(terms *uwu.Terms) { terms.Deadline += uint64(long.Seconds()) }
	const otherPayee = "other@examplebank"
	strangers, rejected, credited, unpaid := w.trade(), ours(payee(rig.PayeeVPA)), ours(payee(otherPayee)), ours(payee(rig.PayeeVPA))
	approved, refused, paidLate := ours(dueLater), ours(dueLater), ours(dueLater)
	w.review(w.pay(rejected, medium), intent.Reject)
	credit := rig.Body{"utr": w.utr(), "inrAmount": credited.INRAmount, "payeeVpa": otherPayee, "paidAt": w.Head().Time}
	rig.Decode[client.BankRecorded](w.Post("/v1/bank/credits", credit), http.StatusOK)

	w.mineAt(unpaid.Deadline + uint64((30 * time.Minute).Seconds()))
	w.CatchUp()
	if early := w.Intents("kind=refund"); len(early) > 0 {
		t.Fatalf("before it is due: %+v", early)
	}
	w.mineAt(unpaid.Deadline + uint64(time.Hour.Seconds()))
	w.Await(refundOf(unpaid).ID, intent.Mined)
	w.hasStatus(unpaid.ID, uwu.Refunded)

	// The restored store cannot know what was reported after its backup.
	backup := w.Get("/v1/admin/backup")
	w.releases(w.pay(w.trade(), low))
	w.Stop()
	w.WriteFile(filepath.Join("data", store.FileName), string(backup.Body))
	w.Start()
	w.Post("/v1/admin/resume", rig.Body{"reason": "restored"})
	w.mineAt(paidLate.Deadline + uint64(time.Hour.Seconds()))
	withdrawn := w.held(refundOf(paidLate), intent.CodeRestored)
	w.pay(paidLate, medium)
	w.is(withdrawn, intent.Superseded, intent.CodeNothingToDo)
	w.review(w.held(refundOf(refused), intent.CodeRestored), intent.Reject)
	w.Restart()
	w.Await(w.review(w.held(refundOf(approved), intent.CodeRestored), intent.Approve).ID, intent.Mined)
	w.hasStatus(approved.ID, uwu.Refunded)

	for _, trade := range []rig.Trade{strangers, rejected, credited, refused, paidLate} {
		w.hasStatus(trade.ID, uwu.Open)
	}
	if all := w.Intents("kind=refund"); len(all) != 4 {
		t.Errorf("want four refunds; got %+v", all)
	}
	w.Await(w.review(refundOf(refused), intent.Reopen).ID, intent.Mined)
}
