package escrow

import (
	"cmp"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// migrate works out what format 1 did not record. A claim that it
// stored under another spelling needs nothing: [learnAliases] finds it.
func migrate(tx store.Tx) {
	for _, t := range trades.Scan(tx, store.Range{}) {
		t.index(tx, tradesByStatus.Add)
	}
	for _, u := range evidence.Scan(tx, store.Range{}) {
		if u.Rejected && !u.Freed {
			refusals.Add(tx, store.Key(u.TradeID[:], u.Intent[:]))
		}
		in := intent.Get(tx, u.Intent)
		if in == nil {
			continue
		}
		switch p := paymentOf(tx, in); {
		case p.State == intent.Cancelled && !p.wrongTrade(tradeIn(tx, u.TradeID)):
			refusals.Add(tx, p.tradeKey())
		case p.Signed() && len(p.Reviews) == 0:
			countAutoRelease(tx, p.LastAttempt().SignedAt/secondsPerDay, p.INRAmount)
		}
	}
}

// barRefunds records the payments that were reported for trades which could still be refunded.
func barRefunds(tx store.Tx) {
	for _, u := range evidence.Scan(tx, store.Range{}) {
		if t := tradeIn(tx, u.TradeID); u.FormerTrade == (common.Hash{}) && !u.onChain() && (t == nil || !t.ended()) {
			refundBars.Add(tx, store.Key(u.TradeID[:], u.Intent[:]))
		}
	}
}

// recordSales lists the sales that format 4 and older show: in the trades that they still
// hold, and in the evidence, which outlasts those.
func recordSales(tx store.Tx) {
	present, head := presentEscrow(tx), watcher.PositionIn(tx).Head
	if present == (common.Address{}) || head.Time == 0 {
		return
	}
	salesSince.Put(tx, head.Time)
	headTime.Put(tx, head.Time)
	for key, u := range evidence.Scan(tx, store.Range{}) {
		recordSaleOfUse(tx, common.Hash(key), u)
	}
	for key := range tradesByStatus.Scan(tx, store.Prefix([]byte{byte(uwu.Released)})) {
		t := tradeIn(tx, common.BytesToHash(key))
		if t == nil {
			continue
		}
		s, _ := sales.Get(tx, saleKey(t.ID, present))
		s.TradeID, s.Escrow, s.Block = t.ID, present, t.last().Block
		s.Time, s.How = cmp.Or(t.last().Time, s.Time, t.Time), cmp.Or(s.How, client.ByUnknown)
		if t.ruledForBuyer() {
			s.How, s.EvidenceHash = client.ByRuling, common.Hash{}
		}
		s.book(tx)
	}
}

// recordSaleOfUse adds to a sale what one use of a payment says of it.
func recordSaleOfUse(tx store.Tx, utr common.Hash, u use) {
	view, _ := intent.Lookup(tx, u.Intent)
	released := u.onChain() || view.State.Landed()
	ruled := u.RuledForBuyer || view.State == intent.Superseded && view.Code == codeTradeResolved
	t := tradeIn(tx, u.TradeID)
	if !released && !ruled || t != nil && t.status() != uwu.Released {
		return
	}
	s := sale{TradeID: u.tradeID(), How: client.ByRuling, PayeeHash: u.Payee}
	if u.FormerTrade == (common.Hash{}) {
		s.Escrow = presentEscrow(tx)
	}
	if before, ok := sales.Get(tx, s.key()); ok {
		s = before
	}
	if released {
		s.How, s.EvidenceHash, s.INRAmount = client.ByRelease, utr, cmp.Or(s.INRAmount, u.INRAmount)
	}
	if u.onChain() && u.INRAmount != nil {
		s.PayeeHash = u.Payee // as the trade spells it
	}
	if view.State.Landed() {
		s.Intent, s.Block, s.TxHash = u.Intent, view.Block, view.TxHash
	}
	s.Time = cmp.Or(u.ReleasedAt, s.Time, uint64(max(0, cmp.Or(view.MinedAt, view.UpdatedAt).Unix())))
	s.put(tx)
	if t == nil && s.Escrow != (common.Address{}) {
		salesToRead.Add(tx, s.key()) // A reorg may have taken it back.
	}
}

func migrateTo5(tx store.Tx) {
	recordSales(tx)
	migrateSpellings(tx)
	migrateRefusals(tx)
	barRefunds(tx)
}

// migrateRefusals records the refusals of payments without a claim, which earlier formats left out.
func migrateRefusals(tx store.Tx) {
	for _, u := range evidence.Scan(tx, store.Range{}) {
		if !u.Conflict || !u.Rejected {
			continue
		}
		if t := tradeIn(tx, u.TradeID); t != nil && u.INRAmount.Cmp(t.INRAmount) == 0 && (u.Payee == t.PayeeHash || u.PayeeAsGiven == t.PayeeHash) {
			refusals.Add(tx, store.Key(u.TradeID[:], u.Intent[:]))
		}
	}
}

func indexTerms(tx store.Tx) {
	for _, t := range trades.Scan(tx, store.Range{}) {
		t.indexTerms(tx, tradesByParty.Add)
		intent.SetDeadline(tx, t.ID, t.decideBy())
	}
}
