package reconcile

import (
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/statement"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// certainty is how surely a row has a payment's reference. Rows are given out in this order.
type certainty int

const (
	same      certainty = iota // the row's only reference is the payment's
	endsAlike                  // one of the two is the other's tail
	oneOfMany                  // the row has other possible references, and the payer may have written this one
)

// credit is a statement's row, and what has become of it.
type credit struct {
	statement.Transaction
	// cancelledBy is the line of the debit that took a credit back, or of the credit that a debit took.
	cancelledBy int
	// serves is the trade that has claimed it, and by says how.
	serves client.Hash
	by     candidate
}

// candidate is a row that may be a payment, by one of its references.
type candidate struct {
	*credit
	reference string
	certainty certainty
}

// ledger is a statement's rows. Each credit can be claimed once.
type ledger struct {
	rows       []*credit
	candidates map[*payment][]candidate
}

func newLedger(transactions []statement.Transaction, payments []*payment) ledger {
	l, byHash := ledger{candidates: map[*payment][]candidate{}}, map[common.Hash][]*payment{}
	for _, p := range payments {
		for _, hash := range p.UTRHashes {
			byHash[common.HexToHash(string(hash))] = append(byHash[common.HexToHash(string(hash))], p)
		}
	}
	for _, t := range transactions {
		row := &credit{Transaction: t}
		l.rows = append(l.rows, row)
		for _, reference := range t.References {
			l.offer(row, reference, byHash)
		}
	}
	l.cancelReversed()
	return l
}

// offer makes a row a candidate of the payments that may have this reference.
func (l *ledger) offer(row *credit, reference string, byHash map[common.Hash][]*payment) {
	utr, err := uwu.ParseUTR(reference)
	if err != nil {
		return // Nothing can have been reported with it.
	}
	// Another oracle's release is known only by the hash of one spelling.
	for _, hash := range slices.Concat(utr.Spellings, utr.AliasSpellings) {
		for _, p := range byHash[hash] {
			attested, c := common.HexToHash(string(p.UTRHashes[0])), candidate{row, reference, endsAlike}
			switch {
			case hash != attested && hash != utr.Hash, utr.Bank != "" && p.Bank != "" && utr.Bank != p.Bank:
				continue // Two references that only share a tail are two payments.
			case len(row.References) > 1:
				c.certainty = oneOfMany
			case slices.Contains(utr.Spellings, attested):
				c.certainty = same
			}
			l.candidates[p] = append(l.candidates[p], c)
		}
	}
}

// cancelReversed lets each debit take back one credit with its amount and one of its
// references, wherever the two stand. A credit with fewer references is likelier to be it.
func (l *ledger) cancelReversed() {
	credits := map[[2]string][]*credit{}
	for _, row := range l.rows {
		for _, reference := range row.References {
			if key := [2]string{reference, row.Paisa.String()}; !row.Debit {
				credits[key] = append(credits[key], row)
			}
		}
	}
	for _, debit := range l.rows {
		if !debit.Debit {
			continue
		}
		var taken *credit
		for _, reference := range debit.References {
			for _, c := range credits[[2]string{reference, debit.Paisa.String()}] {
				if c.isFree() && (taken == nil || len(c.References) < len(taken.References)) {
					taken = c
				}
			}
		}
		if taken != nil {
			taken.cancelledBy, debit.cancelledBy = debit.Line, taken.Line
		}
	}
}

// claim gives a payment that has none a free credit of its own amount, if one is certain enough.
func (l *ledger) claim(p *payment, least certainty) {
	for wanted := same; wanted <= least; wanted++ {
		for _, c := range l.candidates[p] {
			if p.credit == nil && c.certainty == wanted && c.isFree() && c.hasAmountOf(p) {
				p.credit, c.serves, c.by = c.credit, p.TradeID, c
			}
		}
	}
}

// laterReversal returns the line of a debit that takes back a payment whose credit is in an earlier statement, or 0.
func (l *ledger) laterReversal(t *trade) int {
	for _, p := range t.payments {
		for _, c := range l.candidates[p] {
			if p.Released && c.Debit && c.cancelledBy == 0 && c.hasAmountOf(p) {
				return c.Line
			}
		}
	}
	return 0
}

func (l *ledger) whyMissing(t *trade) string {
	cause := l.whyUncredited(t)
	if received := t.received(); received.Sign() > 0 {
		short := fmt.Sprintf("its credits are %s of %s", uwu.FormatRupees(received), uwu.FormatRupees(t.owed()))
		if cause == "" {
			return short
		}
		return short + ", and " + cause
	}
	switch {
	case cause != "":
		return cause
	case len(t.payments) == 0:
		return "no payment was reported for it, so look for its credit among the unclaimed"
	}
	return "no credit has its UTR"
}

// whyUncredited explains a row that has the reference of one of the trade's payments, and does not serve it.
func (l *ledger) whyUncredited(t *trade) string {
	if line := l.laterReversal(t); line != 0 {
		return fmt.Sprintf("line %d takes its payment back", line)
	}
	for _, p := range t.payments {
		for _, c := range l.candidates[p] {
			switch {
			case !p.Released, p.credit != nil, c.Debit, c.serves == t.id:
			case !c.hasAmountOf(p):
				return fmt.Sprintf("line %d has its UTR with another amount, %s", c.Line, uwu.FormatRupees(c.Paisa))
			case c.cancelledBy != 0:
				return fmt.Sprintf("its credit on line %d is reversed on line %d", c.Line, c.cancelledBy)
			default:
				return fmt.Sprintf("the credit on line %d already serves trade %s", c.Line, c.serves)
			}
		}
	}
	return ""
}

func (c *credit) isFree() bool { return !c.Debit && c.cancelledBy == 0 && c.serves == "" }

func (c *credit) hasAmountOf(p *payment) bool {
	return p.INRAmount == "" || p.INRAmount == c.Paisa.String()
}

func (c *credit) view() Credit {
	view := Credit{Line: c.Line, Date: statement.Day(c.Date), INRAmount: c.Paisa.String(), UTR: c.by.reference, Ambiguous: c.by.certainty != same}
	if len(c.References) == 1 {
		view.UTR = c.References[0]
	} else {
		view.PossibleUTRs = c.References
	}
	return view
}
