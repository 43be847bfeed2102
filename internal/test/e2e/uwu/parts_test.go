package uwu

import (
	"bytes"
	"math/big"
	"net/http"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// paidPart is a reported part of a trade's price.
type paidPart struct {
	intent.View
	notice rig.Body
	utr    string
	paisa  int64
}

// payPart reports a payment of half the trade's price, and some paisa more.
func (w *world) payPart(trade rig.Trade, more int64) paidPart {
	w.t.Helper()
	p := paidPart{utr: w.utr(), paisa: trade.INRAmount.Int64()/2 + more}
	p.notice = with(trade.Payment(p.utr, low), rig.Body{"inrAmount": p.paisa})
	p.View = w.report(p.notice)
	return p
}

func (w *world) approveTotal(in intent.View, total int64) intent.View {
	w.t.Helper()
	return rig.Decode[intent.View](w.ask(in, intent.Approve, rig.Body{"total": total, "resign": true}), http.StatusOK)
}

// elsewhere returns a part's notice for a new trade that it would pay in full.
func (w *world) elsewhere(p paidPart) rig.Body {
	w.t.Helper()
	return with(p.notice, rig.Body{"tradeId": w.tradeWith(func(terms *uwu.Terms) { terms.INRAmount = big.NewInt(p.paisa) }).ID})
}

func (w *world) areUsedUp(parts ...paidPart) {
	w.t.Helper()
	for _, p := range parts {
		w.ask(p.View, intent.Reject, nil) // which must free nothing, whatever it answers
		w.conflicts(w.elsewhere(p), "EVIDENCE_REUSED")
	}
}

// minedTogether fails the test unless both show one log, which is a release with their joint evidence.
func (w *world) minedTogether(lead, other paidPart) {
	w.t.Helper()
	first, second := w.releases(lead.View), w.releases(other.View)
	if first.TxHash != second.TxHash || first.BlockHash != second.BlockHash || !reflect.DeepEqual(first.LogIndex, second.LogIndex) || second.Lead != first.ID {
		w.t.Fatalf("the parts show different evidence: %+v and %+v", first, second)
	}
	a, b := hash(lead.utr).Bytes(), hash(other.utr).Bytes()
	if bytes.Compare(a, b) > 0 {
		a, b = b, a
	}
	if got := w.evidenceOf(first.ObjectID); got != crypto.Keccak256Hash(a, b) {
		w.t.Fatalf("the release's evidenceHash is %s", got)
	}
}

func (w *world) evidenceOf(trade common.Hash) (evidence common.Hash) {
	for _, log := range w.Logs(w.At.Escrow) {
		if release, err := escrowABI.UnpackReleasedEvent(&log); err == nil && release.TradeId == trade {
			evidence = release.EvidenceHash
		}
	}
	return evidence
}

func TestPartsReleaseOneTradeAndAreUsedUp(t *testing.T) {
	w := newWorld(t)
	trade := w.trade()
	price, first := trade.INRAmount.Int64(), w.payPart(trade, 0)
	w.ask(first.View, intent.Approve, rig.Body{"total": first.paisa}).Refused(http.StatusConflict, "NOT_APPROVABLE")
	second, stray := w.payPart(trade, 100), w.payPart(trade, 7)
	w.review(stray.View, intent.Reject)
	w.says(w.held(first.View, "PAYMENT_MISMATCH"), "overpaid by ₹1.00")
	choices := rig.Decode[flow.Choices](w.Get("/v1/intents/"+first.ID.String()+"/choices"), http.StatusOK)
	if choices.Total != big.NewInt(price+100).String() || choices.Overpaid != "100" || choices.Approvable {
		t.Fatalf("the choices are %+v", choices)
	}
	for _, wrong := range []rig.Body{nil, {"total": price}} {
		w.ask(first.View, intent.Approve, wrong).Refused(http.StatusConflict, "NOT_APPROVABLE")
	}
	w.approveTotal(second.View, price+100)
	w.minedTogether(second, first)
	w.Stop()
	w.Reorg(1)
	w.Start()
	w.CatchUp()
	w.eventually("the release again", func() bool {
		return w.TradeStatus(trade.ID) == uwu.Released && w.Intent(first.ID).BlockHash == w.Head().Hash()
	})
	w.minedTogether(second, first)
	w.areUsedUp(first, second)
	w.releases(w.report(w.elsewhere(stray)))

	// One overpayment keeps its own evidence.
	over := w.payPart(w.trade(), price/2+100)
	if w.releases(w.approveTotal(over.View, over.paisa)); w.evidenceOf(over.ObjectID) != hash(over.utr) {
		t.Error("an overpayment is not attested by its own UTR")
	}
	w.areUsedUp(over)

	// A ruling uses parts up too, and only one beyond the price is a loss.
	trade = w.trade()
	first, second = w.payPart(trade, 0), w.payPart(trade, 0)
	w.rule(trade, true)
	w.areUsedUp(first, second)
	w.alerted(0, "loss", "")
	w.alerted(1, "loss", w.payPart(trade, 0).ID.String())

	// So does one notice of the whole price, whether they were rejected before it or after.
	trade = w.trade()
	first, second = w.payPart(trade, 0), w.payPart(trade, 0)
	third := w.payPart(trade, 0)
	w.review(first.View, intent.Reject)
	w.review(second.View, intent.Reject)
	w.releases(w.report(trade.Payment(first.utr, low)))
	w.areUsedUp(first, second, third)

	if out := w.Run("verify"); out.Exit != 0 {
		t.Errorf("verify finds fault with the books: %s%s", out.Stdout, out.Stderr)
	}
}

func TestNoPartIsFreeWhileItsSignatureCanLand(t *testing.T) {
	w := newWorld(t, rig.Set("escrow.auto_release_parts", "true"))
	trade := w.trade()
	w.blockTransfers(buyer.Address(), true)
	lead, other := w.payPart(trade, 1), w.payPart(trade, -1)
	w.AwaitCode(lead.ID, intent.Queued, "WOULD_REVERT")
	w.ask(other.View, intent.Cancel, nil).Refused(http.StatusConflict, "ALREADY_SIGNED")
	w.Restart()
	w.review(other.View, intent.Reject)
	w.held(lead.View, "PAYMENT_MISMATCH")
	w.review(w.conflicts(w.elsewhere(other), "EVIDENCE_REUSED"), intent.Reject)
	w.review(other.View, intent.Reopen)
	w.ask(lead.View, intent.Approve, rig.Body{"total": trade.INRAmount}).Refused(http.StatusConflict, "WRONG_STATE")

	w.blockTransfers(buyer.Address(), false)
	w.JumpTime(pastExpiry)
	w.CatchUp()
	w.ask(lead.View, intent.Approve, rig.Body{"total": trade.INRAmount}).Refused(http.StatusConflict, "RESIGN_REQUIRED")
	w.approveTotal(lead.View, trade.INRAmount.Int64())
	w.minedTogether(lead, other)

	// With no person, it takes one payer and the exact price.
	overpaid, mixed, exact := w.trade(), w.trade(), w.trade()
	w.payPart(overpaid, 0)
	w.held(w.payPart(overpaid, 1).View, "PAYMENT_MISMATCH")
	w.payPart(mixed, 0)
	w.held(w.report(with(mixed.Payment(w.utr(), low), rig.Body{"inrAmount": mixed.INRAmount.Int64() / 2, "payerVpa": "other@examplebank"})), "PAYMENT_MISMATCH")
	lead = w.payPart(exact, 0)
	other = w.payPart(exact, 0)
	w.minedTogether(lead, other)

	// A backup has one trade's parts but not their approval, and only a part of another's.
	known, halfKnown := w.trade(), w.trade()
	lead, other = w.payPart(known, 0), w.payPart(known, 1)
	early := w.payPart(halfKnown, 0)
	backup := w.Get("/v1/admin/backup")
	w.releases(w.approveTotal(other.View, lead.paisa+other.paisa))
	late := w.payPart(halfKnown, 0)
	w.releases(late.View)
	w.Stop()
	w.WriteFile(filepath.Join("data", store.FileName), string(backup.Body))
	w.Start()
	w.CatchUp()
	w.minedTogether(lead, other)
	late.View = w.report(late.notice)
	w.areUsedUp(lead, other, early, late)
}
