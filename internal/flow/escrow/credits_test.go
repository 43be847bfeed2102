package escrow

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

const shop, customer = "shop@examplebank", "customer@examplebank"

// noon is when the trades here are made: 12:00 on the 3rd of November 2031, in India.
var noon = time.Date(2031, 11, 3, 12, 0, 0, 0, india)

// counter is a flow that requires credits, with no chain. Its one trade is for 100 paisa.
type counter struct {
	*Flow
	t       *testing.T
	trade   *trade
	payment intent.ID
}

func newCounter(t *testing.T) *counter {
	c := &counter{t: t, trade: &trade{ID: common.Hash{1}, Time: uint64(noon.Unix()), Funding: common.Hash{2}, Terms: uwu.Terms{
		Seller: common.Address{1}, Buyer: common.Address{2}, USDAmount: big.NewInt(1), INRAmount: big.NewInt(100), PayeeHash: uwu.HashVPA(shop), Deadline: 1 << 36,
	}}}
	c.Flow = &Flow{Options: Options{RequireBankCredit: true, AutoReleaseBelow: 30}, Parts: flow.Parts{
		Store: storetest.Open(t), Ledger: intent.NewLedger(func() time.Time { return noon.Add(time.Hour) }),
		Alert: func(store.Tx, flow.Alert) {},
	}}
	c.write(func(tx store.Tx) {
		learnThreshold(tx, 70, 0)
		c.trade.record(tx, change{Status: uwu.Open}, 0)
	})
	return c
}

func (c *counter) write(fn func(store.Tx)) {
	c.t.Helper()
	if err := c.Store.Update(c.t.Context(), func(tx store.Tx) error { fn(tx); return nil }); err != nil {
		c.t.Fatal(err)
	}
}

func requestOf(t *testing.T, body string) flow.Request {
	t.Helper()
	object, err := field.ParseJSON([]byte(body))
	if err != nil {
		t.Fatal(err)
	}
	return flow.Request{Body: object}
}

type step func(*counter)

const ours, another = "512345678901", "512345678902"

func noticeFor(tradeID common.Hash, payer string) step { return noticePaidAt(tradeID, payer, 0) }

func noticePaidAt(tradeID common.Hash, payer string, paidAt uint64) step {
	return func(c *counter) {
		utr, _ := uwu.ParseUTR(ours)
		c.write(func(tx store.Tx) {
			c.payment, _ = c.admit(tx, KindPayment, request{Notice: uwu.Notice{
				TradeID: tradeID, INRAmount: big.NewInt(100), PayerHash: uwu.HashVPA(payer), PayeeHash: uwu.HashVPA(shop), EvidenceHash: utr.Hash, UTR: utr,
				PaidAt: paidAt,
			}}, intent.Origin{})
		})
	}
}

// routed posts our payment's credit, with some of its fields changed.
func routed(changes string) step {
	return func(c *counter) {
		body := map[string]any{"utr": ours, "inrAmount": 100, "payeeVpa": shop, "paidAt": noon.Format(time.RFC3339)}
		if err := json.Unmarshal([]byte("{"+changes+"}"), &body); err != nil {
			c.t.Fatal(err)
		}
		text, _ := json.Marshal(body)
		if _, err := c.creditRoute(c.t.Context(), requestOf(c.t, string(text))); err != nil {
			c.t.Fatal(err)
		}
	}
}

// row is a statement's row on a day of November. A negative amount is a debit.
func row(day, paisa int, references ...string) string {
	hashes := []common.Hash{}
	for _, text := range references {
		utr, _ := uwu.ParseUTR(text)
		hashes = append(hashes, utr.Hash)
	}
	list, _ := json.Marshal(hashes)
	return fmt.Sprintf(`{"utrHashes": %s, "inrAmount": %d, "date": "2031-11-%02d", "reversed": %t}`, list, max(paisa, -paisa), day, paisa < 0)
}

func statementOf(rows ...string) string {
	return fmt.Sprintf(`{"payeeHash": %q, "rows": [%s]}`, uwu.HashVPA(shop), strings.Join(rows, ","))
}

func imported(rows ...string) step {
	return func(c *counter) {
		if _, err := c.statementRoute(c.t.Context(), requestOf(c.t, statementOf(rows...))); err != nil {
			c.t.Fatal(err)
		}
	}
}

func TestTheBankAsASecondWitness(t *testing.T) {
	const early, queued = `"paidAt": "2031-11-03T11:54:59+05:30"`, intent.Code("")
	var (
		notice       = noticeFor(common.Hash{1}, customer)
		rival        = func(payer string) step { return noticeFor(common.Hash{9}, payer) }
		ownCredit    = routed("")
		reversal     = routed(`"reversed": true`)
		fromCustomer = routed(`"payerVpa": "` + customer + `"`)
		optional     = func(c *counter) { c.RequireBankCredit = false }
		earlyNotice  = noticePaidAt(common.Hash{1}, customer, uint64(noon.Add(-6*time.Minute).Unix()))
		approval     = func(c *counter) {
			c.write(func(tx store.Tx) { _ = c.Review(tx, intent.Get(tx, c.payment), intent.Review{Action: intent.Approve}) })
		}
	)
	for name, c := range map[string]struct {
		steps []step
		code  intent.Code
		says  string
	}{
		"a notice alone":                       {[]step{notice}, codeBankAwaited, "no credit"},
		"the credit after":                     {[]step{notice, ownCredit}, queued, ""},
		"the credit before":                    {[]step{fromCustomer, notice}, queued, ""},
		"another spelling":                     {[]step{notice, routed(`"utr": "UPI/0000` + ours + `", "payeeVpa": "SHOP@examplebank"`)}, queued, ""},
		"another reference":                    {[]step{notice, routed(`"utr": "` + another + `"`)}, codeBankAwaited, ""},
		"a reference that only ends alike":     {[]step{notice, routed(`"utr": "EXMPR52031` + ours + `"`)}, codeBankAwaited, ""},
		"another payee":                        {[]step{notice, routed(`"payeeVpa": "other@examplebank"`)}, codeBankAwaited, ""},
		"another amount":                       {[]step{notice, routed(`"inrAmount": 1`)}, codeBankAmount, "₹1.00 was reported, but the bank's credit with this UTR is of ₹0.01"},
		"another amount, approved":             {[]step{notice, routed(`"inrAmount": 1`), approval}, queued, ""},
		"another amount, and then its own":     {[]step{notice, routed(`"inrAmount": 1`), ownCredit}, queued, ""},
		"another amount, though optional":      {[]step{optional, routed(`"inrAmount": 1`), notice}, codeBankAmount, ""},
		"another payer":                        {[]step{notice, routed(`"payerVpa": "thief@examplebank"`)}, codeBankPayer, uwu.HashVPA("thief@examplebank").Hex()},
		"five minutes early":                   {[]step{notice, routed(`"paidAt": "2031-11-03T11:55:00+05:30"`)}, queued, ""},
		"earlier still":                        {[]step{notice, routed(early)}, codePaidEarly, "2031-11-03T06:24:59Z"},
		"a repeat makes it no younger":         {[]step{routed(early), ownCredit, imported(row(3, 100, ours)), notice}, codePaidEarly, ""},
		"an old row after an approved paidAt":  {[]step{earlyNotice, approval, imported(row(1, 100, ours))}, codePaidEarly, "2031-11-01"},
		"an old row, approved":                 {[]step{earlyNotice, approval, imported(row(1, 100, ours)), approval}, queued, ""},
		"another amount, taken back":           {[]step{notice, imported(row(3, 101, ours), row(3, -101, ours))}, codeBankAmount, "₹1.01, and was taken back"},
		"approved, and then taken back":        {[]step{notice, imported(row(3, 101, ours)), approval, imported(row(3, -101, ours))}, codeReversed, ""},
		"dated tomorrow":                       {[]step{imported(row(4, 100, ours)), notice}, codePaidInFuture, ""},
		"a row of the trade's day":             {[]step{notice, imported(row(3, 100, ours))}, queued, ""},
		"a row of the day before":              {[]step{notice, imported(row(2, 100, ours))}, codePaidEarly, "2031-11-02"},
		"a row with two references":            {[]step{notice, imported(row(3, 100, ours, another))}, codeBankMissing, "other possible references"},
		"such a row, approved":                 {[]step{notice, imported(row(3, 100, ours, another)), approval}, queued, ""},
		"a row with one reference twice":       {[]step{notice, imported(row(3, 100, ours, ours))}, queued, ""},
		"a row on the route's day":             {[]step{routed(`"utr": "` + another + `"`), imported(row(3, 100, ours)), notice}, codeBankAwaited, "the other source"},
		"and then the route has it":            {[]step{routed(`"utr": "` + another + `"`), imported(row(3, 100, ours)), notice, ownCredit}, queued, ""},
		"the route on a statement's day":       {[]step{imported(row(3, 5)), ownCredit, notice}, codeBankAwaited, "the other source"},
		"the day ends at India's midnight":     {[]step{routed(`"utr": "` + another + `", "paidAt": "2031-11-02T18:29:59Z"`), imported(row(3, 100, ours)), notice}, queued, ""},
		"and begins there":                     {[]step{routed(`"utr": "` + another + `", "paidAt": "2031-11-02T18:30:00Z"`), imported(row(3, 100, ours)), notice}, codeBankAwaited, ""},
		"a reversal after the credit":          {[]step{notice, ownCredit, reversal, approval}, codeReversed, ""},
		"a reversal before it":                 {[]step{reversal, ownCredit, notice}, codeReversed, ""},
		"a reversal, though optional":          {[]step{optional, notice, reversal}, codeReversed, ""},
		"a debit in the same statement":        {[]step{notice, imported(row(3, 100, ours), row(3, -100, another, ours))}, codeReversed, ""},
		"a debit on the route's day":           {[]step{ownCredit, imported(row(3, -100, ours)), notice}, codeReversed, ""},
		"a charge is no reversal":              {[]step{notice, imported(row(3, 100, ours), row(3, -5, ours))}, queued, ""},
		"the second claim has the payer":       {[]step{rival("thief@examplebank"), notice, fromCustomer}, codeEvidenceConflict, "this claim names the bank's payer"},
		"the first claim has the payer":        {[]step{fromCustomer, notice, rival("thief@examplebank")}, codeEvidenceConflict, "the other claim names the bank's payer"},
		"the bank names neither of the rivals": {[]step{routed(`"payerVpa": "third@examplebank"`), notice, rival("thief@examplebank")}, codeEvidenceConflict, "does not name"},
	} {
		till := newCounter(t)
		for _, do := range c.steps {
			do(till)
		}
		till.write(func(tx store.Tx) {
			if got := intent.Get(tx, till.payment).Status; got.Code != c.code || (got.State == intent.Queued) != (c.code == queued) || !strings.Contains(got.Reason, c.says) {
				t.Errorf("%s: got %+v; want %q, saying %q", name, got, c.code, c.says)
			}
		})
	}
}

func TestWhichUnclaimedCreditCouldBeATradesOwn(t *testing.T) {
	for name, c := range map[string]struct {
		steps []step
		could bool
	}{
		"none":                          {nil, false},
		"its amount":                    {[]step{routed("")}, true},
		"a row with no reference":       {[]step{imported(row(3, 100))}, true},
		"a part, by the expected payer": {[]step{routed(`"inrAmount": 40, "payerVpa": "` + customer + `"`)}, true},
		"another amount":                {[]step{routed(`"inrAmount": 40`)}, false},
		"another payee":                 {[]step{routed(`"payeeVpa": "other@examplebank"`)}, false},
		"of the day before":             {[]step{imported(row(2, 100, ours))}, false},
		"reversed":                      {[]step{routed(""), routed(`"reversed": true`)}, false},
		"claimed for another trade":     {[]step{routed(""), noticeFor(common.Hash{9}, customer)}, false},
	} {
		till := newCounter(t)
		for _, do := range c.steps {
			do(till)
		}
		till.write(func(tx store.Tx) {
			payers.Put(tx, till.trade.ID[:], uwu.HashVPA(customer))
			if got := mayOwnCredit(tx, till.trade); got != c.could {
				t.Errorf("%s: got %t", name, got)
			}
		})
	}
}

func TestABadStatementNamesItsFieldAndStoresNothing(t *testing.T) {
	c, good := newCounter(t), row(3, 100, ours)
	for bad, want := range map[string]string{
		row(3, 0, ours):                        "rows[1].inrAmount is zero",
		row(31, 100, ours):                     "rows[1].date is",
		row(3, -100):                           "rows[1].utrHashes is empty",
		`"a row"`:                              "item 2 is not one",
		strings.Replace(good, "0x", "0x12", 1): "rows[1].utrHashes has an item that",
		strings.Replace(good, "reversed", "debit", 1): "rows[1].debit is not a known field",
		strings.Repeat(good+",", maxRows-1) + good:    "send at most 200",
	} {
		if _, err := c.statementRoute(t.Context(), requestOf(t, statementOf(good, bad))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %q", err, want)
		}
	}
	c.write(func(tx store.Tx) {
		if store.Set(credits).Any(tx, store.Range{}) {
			t.Error("a refused statement left a credit")
		}
	})
}

func TestPayeesThatWouldLimitNothingAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		`bank = []`:                    "is empty",
		`bank = ""`:                    "is empty",
		`bank = ["shop@example bank"]`: "is not a VPA",
		`pay = ["shop@examplebank"]`:   "limits only the bank scope",
	} {
		scope, _, _ := strings.Cut(text, " ")
		err := settings.Read("sigrelay.toml", text, func(root *settings.Table) { readPayees(root.Get(scope), []flow.Scope{flow.Scope(scope)}) })
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "shop@") {
			t.Errorf("%s: got %v; want %q, and no VPA", text, err, want)
		}
	}
}
