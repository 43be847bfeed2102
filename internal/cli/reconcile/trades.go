package reconcile

import (
	"cmp"
	"math/big"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/statement"
)

// payment is a report, and the credit that serves it. A report with no amount takes a credit of any.
type payment struct {
	client.PaymentReport
	credit *credit
	// needed is set if it did not release its trade, but the payments that did leave that short.
	needed bool
}

// counts reports whether the payment's credit goes towards its trade's price.
func (p *payment) counts() bool { return p.Released || p.needed }

// trade is one whose buyer got the tokens.
type trade struct {
	chain uint64
	id    client.Hash
	date  time.Time
	how   client.SaleCause
	// price is nil if it is not known.
	price *big.Int
	// payments has those that released it first.
	payments []*payment
}

// sortOut returns the trades whose buyers got the tokens, and every payment. The earliest
// trade is first, so that of two with one credit, the later is the one missing.
func sortOut(books Books) (trades []*trade, payments []*payment) {
	type name struct {
		chain uint64
		id    client.Hash
	}
	byID := map[name][]*trade{}
	add := func(t *trade) {
		trades, byID[name{t.chain, t.id}] = append(trades, t), append(byID[name{t.chain, t.id}], t)
	}
	for _, sale := range books.Sales {
		price, _ := new(big.Int).SetString(sale.INRAmount, 10)
		add(&trade{chain: sale.ChainID, id: sale.TradeID, date: sale.Date, how: sale.How, price: price})
	}
	for _, report := range books.Reports {
		payments = append(payments, &payment{PaymentReport: report})
		if report.Released && byID[name{report.ChainID, report.TradeID}] == nil {
			add(&trade{chain: report.ChainID, id: report.TradeID, date: report.Date})
		}
	}
	for _, released := range []bool{true, false} {
		for _, p := range payments {
			// Two escrows can each have a trade of one id. A payment's credit counts for only one of them.
			if same := byID[name{p.ChainID, p.TradeID}]; p.Released == released && same != nil {
				t := slices.MinFunc(same, func(a, b *trade) int { return cmp.Compare(a.date.Sub(p.Date).Abs(), b.date.Sub(p.Date).Abs()) })
				t.payments = append(t.payments, p)
			}
		}
	}
	for i, sale := range books.Sales {
		if p := trades[i].unreported(sale); p != nil {
			trades[i].payments, payments = append(trades[i].payments, p), append(payments, p)
		}
	}
	slices.SortStableFunc(trades, func(a, b *trade) int { return a.date.Compare(b.date) })
	return trades, payments
}

// unreported returns the payment that a sale's event names, or nil if it names none or one that was reported.
func (t *trade) unreported(sale client.Sale) *payment {
	reported := func(p *payment) bool {
		return p.Released && (p.IntentID != "" || sale.How != client.ByConfirm) && slices.Contains(p.UTRHashes, sale.EvidenceHash)
	}
	if sale.EvidenceHash == "" || slices.ContainsFunc(t.payments, reported) {
		return nil
	}
	// An attestation is for the price. A seller's confirmation names no amount.
	named := client.PaymentReport{ChainID: t.chain, TradeID: t.id, Released: true, UTRHashes: []client.Hash{sale.EvidenceHash}}
	if sale.How != client.ByConfirm {
		named.INRAmount = sale.INRAmount
	}
	return &payment{PaymentReport: named}
}

func (t *trade) credited() []*payment {
	return slices.DeleteFunc(slices.Clone(t.payments), func(p *payment) bool { return p.credit == nil || !p.counts() })
}

func (t *trade) received() *big.Int {
	total := new(big.Int)
	for _, p := range t.credited() {
		total.Add(total, p.credit.Paisa)
	}
	return total
}

func (t *trade) isPaid() bool {
	received := t.received()
	return received.Sign() > 0 && received.Cmp(t.owed()) >= 0
}

// owed is the price or, if that is not known, the largest payment that released the trade.
func (t *trade) owed() *big.Int {
	if t.price != nil {
		return t.price
	}
	largest := new(big.Int)
	for _, p := range t.payments {
		if amount, ok := new(big.Int).SetString(p.INRAmount, 10); ok && p.Released && amount.Cmp(largest) > 0 {
			largest = amount
		}
	}
	return largest
}

// view shows the trade, with the first of these payments.
func (t *trade) view(payments []*payment) Payment {
	var report client.PaymentReport
	if len(payments) > 0 {
		report = payments[0].PaymentReport
	}
	report.ChainID, report.TradeID, report.Date, report.INRAmount = t.chain, t.id, t.date, t.owed().String()
	view := paymentOf(report)
	view.How = t.how
	return view
}

func (t *trade) credits() []Credit {
	credits := []Credit{}
	for _, p := range t.credited() {
		credits = append(credits, p.credit.view())
	}
	return credits
}

func paymentOf(report client.PaymentReport) Payment {
	payment := Payment{
		ChainID: report.ChainID, TradeID: report.TradeID, IntentID: report.IntentID, State: report.State,
		INRAmount: report.INRAmount, UTRLast4: report.UTRLast4, Reference: report.Reference,
	}
	if !report.Date.IsZero() {
		payment.Date = statement.Day(report.Date)
	}
	return payment
}
