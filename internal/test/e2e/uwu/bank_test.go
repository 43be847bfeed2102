package uwu

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

const awaited, missing intent.Code = "BANK_CREDIT_AWAITED", "BANK_CREDIT_MISSING"

var witnessed = rig.Set("escrow.require_bank_credit", "true")

func (w *world) credit(body rig.Body, headers ...string) client.BankRecorded {
	w.t.Helper()
	return rig.Decode[client.BankRecorded](w.Post("/v1/bank/credits", body, headers...), http.StatusOK)
}

func (w *world) credits(query string) client.BankCreditPage {
	w.t.Helper()
	return rig.Decode[client.BankCreditPage](w.Get("/v1/bank/credits?"+query), http.StatusOK)
}

func bare(t *testing.T, text string) common.Hash {
	t.Helper()
	utr, err := uwu.ParseUTR(text)
	if err != nil {
		t.Fatal(err)
	}
	return utr.Hash
}

func TestNoSingleWitnessReleasesATrade(t *testing.T) {
	w := newStoppedWorld(t, witnessed)
	backend, feed := w.addToken("backend", "pay", "relay"), w.addToken("feed", "bank")
	rig.Append("payees = " + rig.List("Seller@ExampleBank") + "\n")(w.Rig)
	w.Start()
	const reported, relayed, banked, invented = "512345678901", "512345678902", "512345678903", "512345678904"
	first, second, third, fourth, now := w.trade(), w.trade(), w.trade(), w.trade(), w.Head().Time

	notice := w.is(w.Create("/v1/payments", first.Payment(reported, low), backend...), intent.Waiting, awaited)
	attested := w.is(w.relay(w.foreign(second, relayed, low)), intent.Waiting, awaited)
	w.Post("/v1/bank/credits", first.Credit(reported, now), backend...).Refused(http.StatusForbidden, "FORBIDDEN")
	w.Post("/v1/bank/credits", with(first.Credit(reported, now), rig.Body{"payeeVpa": "other@examplebank"}), feed...).Refused(http.StatusForbidden, "FORBIDDEN")
	w.Post("/v1/bank/statements", rig.Body{"payeeHash": hash("other@examplebank"), "rows": []rig.Body{}}, feed...).Refused(http.StatusForbidden, "FORBIDDEN")
	w.credit(third.Credit(banked, now), feed...)
	if got := w.credits("status=unclaimed").Credits; len(got) != 1 || !slices.Contains(got[0].OpenTrades, wire.Hash(third.ID)) {
		t.Errorf("a credit with no notice is listed as %+v", got)
	}
	// An approval of the risk does not stand in for the bank.
	lie := w.is(w.review(w.held(w.report(fourth.Payment(invented, medium)), "RISK_REVIEW"), intent.Approve), intent.Waiting, awaited)
	w.ask(lie, intent.Approve, nil).Refused(http.StatusConflict, "WRONG_STATE")

	w.Set("escrow.bank_wait", `"50ms"`)
	w.Restart()
	for _, payment := range []intent.View{notice, attested, lie} {
		w.AwaitCode(payment.ID, intent.Held, missing)
	}
	w.hasSent(0)

	w.credit(first.Credit("UTR: "+reported, now), feed...)
	w.credit(second.Credit(relayed, now), feed...)
	w.releases(notice)
	w.releases(attested)
	w.releases(w.report(third.Payment(banked, low)))
	w.buyerHolds(3)
	w.releases(w.review(lie, intent.Approve))

	var paged []client.BankCredit
	for page := w.credits("status=used&limit=2"); ; page = w.credits("status=used&limit=2&after=" + page.Next) {
		if paged = append(paged, page.Credits...); page.Next == "" {
			break
		}
	}
	if len(paged) != 3 || paged[0].ID == paged[2].ID {
		t.Errorf("the used credits are %+v", paged)
	}

	// Retention forgets the intents, and not that their credits are used.
	w.Set("store.retention", `"200ms"`)
	w.Restart()
	w.Mine(20)
	w.eventually("retention to prune the intents", func() bool { return len(w.Intents("")) == 0 })
	again := w.trade()
	if got := w.credit(again.Credit(reported, w.Head().Time)); got != (client.BankRecorded{Repeats: 1}) {
		t.Errorf("a repeat gives %+v", got)
	}
	w.conflicts(again.Payment(reported, low), "EVIDENCE_REUSED")
	w.credit(with(first.Credit(reported, now), rig.Body{"reversed": true}))
	w.alerted(1, "reversed", first.ID.Hex())
	w.held(w.report(with(w.trade().Payment(w.utr(), low), rig.Body{"payerVpa": "friend@examplebank"})), "REVERSED_BEFORE")

	w.Stop()
	file, err := os.ReadFile(filepath.Join(w.DataDir(), store.FileName))
	if err != nil {
		t.Fatal(err)
	}
	for _, secret := range []string{"examplebank", reported, banked} {
		if bytes.Contains(bytes.ToLower(file), []byte(secret)) || strings.Contains(strings.ToLower(w.Log()), secret) {
			t.Errorf("the store or the log holds %s", secret)
		}
	}
}

func TestAReversedPaymentIsNotSentAgain(t *testing.T) {
	w := newWorld(t)
	reverse := func(trade rig.Trade, utr string) {
		w.credit(with(trade.Credit(utr, w.Head().Time), rig.Body{"reversed": true}))
	}
	trade, utr, lost := w.trade(), w.utr(), w.loseTransactions()
	payment := w.Await(w.report(trade.Payment(utr, low)).ID, intent.Sent)
	reverse(trade, utr)
	w.held(payment, "PAYMENT_REVERSED")
	w.alerted(1, "reversed", "may still land")
	w.ask(payment, intent.Approve, nil).Refused(http.StatusConflict, "NOT_APPROVABLE")
	w.eventually("the transaction to be replaced", func() bool { return strings.Contains(w.Log(), "replacing a stuck transaction") })
	lost.Remove()
	w.eventually("its nonce to be spent", func() bool { return w.sentCount() == 1 })
	w.hasStatus(trade.ID, uwu.Open)

	// The same goes for a part that is not the one in the transaction.
	split, half := w.trade(), rig.Body{"inrAmount": 415_000}
	lead, last := w.report(with(split.Payment(w.utr(), low), half)), w.utr()
	w.report(with(split.Payment(last, low), half))
	lost = w.loseTransactions()
	rig.Decode[intent.View](w.ask(lead, intent.Approve, rig.Body{"total": split.INRAmount}), http.StatusOK)
	w.Await(lead.ID, intent.Sent)
	replaced := strings.Count(w.Log(), "replacing a stuck transaction")
	w.credit(with(with(split.Credit(last, w.Head().Time), half), rig.Body{"reversed": true}))
	w.is(lead, intent.Waiting, "AWAITING_PARTS")
	w.eventually("the transaction to be replaced", func() bool { return strings.Count(w.Log(), "replacing a stuck transaction") > replaced })
	lost.Remove()
	w.eventually("its nonce to be spent", func() bool { return w.sentCount() == 2 })
	w.hasStatus(split.ID, uwu.Open)

	// The seller sends back a second payment, which bought nothing.
	twice, second := w.trade(), w.utr()
	w.releases(w.pay(twice, low))
	w.report(twice.Payment(second, low))
	reverse(twice, second)

	// None came too late, so the buyer is not suspected until the arbiter gives them the first trade.
	w.releases(w.pay(w.trade(), low))
	w.rule(trade, true)
	w.alerted(1, "reversed", "the buyer has the tokens")
	elsewhere := w.tradeWith(func(terms *uwu.Terms) { terms.Buyer = common.Address{7} })
	w.releases(w.review(w.held(w.pay(elsewhere, low), "REVERSED_BEFORE"), intent.Approve))
}

func TestTheBanksWordIsNotPassedOver(t *testing.T) {
	w := newWorld(t, witnessed, rig.Set("escrow.auto_release_parts", "true"))
	statement := func(trade rig.Trade, paisa int64, reversed bool, utrs ...string) {
		t.Helper()
		var hashes []common.Hash
		for _, utr := range utrs {
			hashes = append(hashes, hash(utr))
		}
		day := time.Unix(int64(w.Head().Time), 0).UTC().Add(5*time.Hour + 30*time.Minute).Format(time.DateOnly)
		rows := []rig.Body{{"utrHashes": hashes, "inrAmount": paisa, "date": day, "reversed": reversed}}
		rig.Decode[client.BankRecorded](w.Post("/v1/bank/statements", rig.Body{"payeeHash": trade.PayeeHash, "rows": rows}), http.StatusOK)
	}

	// Approving one part again does not waive what the bank has against another.
	trade := w.trade()
	price, paid, short := trade.INRAmount.Int64(), w.payPart(trade, 0), w.payPart(trade, 100)
	statement(trade, paid.paisa, false, paid.utr)
	statement(trade, 100, false, short.utr)
	for range 2 {
		w.approveTotal(paid.View, price+100)
		w.held(short.View, "BANK_AMOUNT_MISMATCH")
	}
	w.approveTotal(short.View, price+100)
	w.minedTogether(paid, short)

	// A part that was rejected is not joined without a person when it comes again from the right payer.
	trade = w.trade()
	paid, utr := w.payPart(trade, 0), w.utr()
	statement(trade, paid.paisa, false, paid.utr)
	statement(trade, paid.paisa, false, utr)
	w.review(w.report(with(paid.notice, rig.Body{"utr": utr, "payerVpa": "mule@examplebank"})), intent.Reject)
	w.held(w.report(with(paid.notice, rig.Body{"utr": utr})), "PAYMENT_MISMATCH")

	// The reviewer is told that a row has paid for another trade.
	first, second, one, another := w.trade(), w.trade(), w.utr(), w.utr()
	statement(first, price, false, one, another)
	w.releases(w.review(w.report(first.Payment(one, low)), intent.Approve))
	w.says(w.held(w.report(second.Payment(another, low)), missing), first.ID.Hex())

	// A reversal is told of a payment that only the seller named, whichever came first.
	before, after := w.utr(), w.utr()
	first, second = w.trade(), w.trade()
	statement(first, price, true, before)
	w.Send(seller, w.At.Escrow, escrowABI.PackConfirm(first.ID, hash(before)))
	w.Send(seller, w.At.Escrow, escrowABI.PackConfirm(second.ID, hash(after)))
	w.CatchUp()
	statement(second, price, true, after)
	w.alerted(1, "reversed", first.ID.Hex())
	w.alerted(1, "reversed", second.ID.Hex())
	w.held(w.pay(w.trade(), low), "REVERSED_BEFORE")

	// So is that of a credit of another amount, which a person took for the payment.
	statement(trade, 100, true, short.utr)
	w.alerted(1, "reversed", short.ObjectID.Hex())
	w.buyerHolds(4)
}
