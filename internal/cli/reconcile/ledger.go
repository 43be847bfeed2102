package reconcile

import (
	"fmt"
	"slices"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/cli/statement"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// credit is a statement's credit, and what has become of it.
type credit struct {
	statement.Transaction
	hash       client.Hash
	spellings  []client.Hash
	bank       string
	reversedOn int         // the line of the debit that took it back
	claimedBy  client.Hash // the trade that it serves
}

// ledger is a statement's credits. Each can be claimed once.
type ledger struct {
	all    []*credit
	byHash map[client.Hash][]*credit
}

func newLedger(transactions []statement.Transaction) ledger {
	l := ledger{byHash: map[client.Hash][]*credit{}}
	for _, t := range transactions {
		if !t.Debit {
			l.add(t)
		}
	}
	// The newest may be first, so a reversal can stand above its credit.
	for _, t := range transactions {
		if t.Debit {
			l.reverse(t)
		}
	}
	return l
}

func (l *ledger) add(t statement.Transaction) {
	c := &credit{Transaction: t}
	l.all = append(l.all, c)
	utr, err := uwu.ParseUTR(t.UTR)
	if err != nil {
		return // Nothing can claim it.
	}
	c.hash, c.bank = client.Hash(utr.Hash.Hex()), utr.Bank
	// The spellings include the bare reference, and are all that is known of another oracle's release.
	for _, hash := range slices.Concat(utr.Aliases, utr.Spellings) {
		key := client.Hash(hash.Hex())
		c.spellings, l.byHash[key] = append(c.spellings, key), append(l.byHash[key], c)
	}
}

func (l *ledger) reverse(debit statement.Transaction) {
	utr, err := uwu.ParseUTR(debit.UTR)
	if err != nil {
		return
	}
	hash := client.Hash(utr.Hash.Hex())
	for _, c := range l.byHash[hash] {
		if c.isFree() && c.hash == hash && c.Paisa.Cmp(debit.Paisa) == 0 {
			c.reversedOn = debit.Line
			return
		}
	}
}

// candidates returns the credits whose UTR shares a hash with the report's, perhaps more than once.
func (l *ledger) candidates(report client.PaymentReport) (found []*credit) {
	for _, hash := range report.UTRHashes {
		found = append(found, l.byHash[hash]...)
	}
	return found
}

// claim takes a free credit for the first of one trade's reports that has one.
func (l *ledger) claim(trade []client.PaymentReport, agrees func(*credit, client.PaymentReport) bool) (Match, bool) {
	for _, report := range trade {
		for _, c := range l.candidates(report) {
			if c.isFree() && c.Paisa.String() == report.INRAmount && agrees(c, report) {
				c.claimedBy = report.TradeID
				return Match{paymentOf(report), c.view()}, true
			}
		}
	}
	return Match{}, false
}

func (l *ledger) whyMissing(trade []client.PaymentReport) string {
	for _, report := range trade {
		for _, c := range l.candidates(report) {
			switch {
			case !c.hasUTR(report):
			case c.Paisa.String() != report.INRAmount:
				return fmt.Sprintf("line %d has its UTR with another amount, %s", c.Line, uwu.FormatRupees(c.Paisa))
			case c.reversedOn != 0:
				return fmt.Sprintf("its credit on line %d is reversed on line %d", c.Line, c.reversedOn)
			default:
				return fmt.Sprintf("the credit on line %d already serves trade %s", c.Line, c.claimedBy)
			}
		}
	}
	return "no credit has its UTR"
}

func (c *credit) isFree() bool { return c.reversedOn == 0 && c.claimedBy == "" }

// hasUTR judges a candidate. Two banks' references can end alike, so without
// both banks' codes, one of the two must be a way to write the other.
func (c *credit) hasUTR(report client.PaymentReport) bool {
	if c.bank != "" && report.Bank != "" {
		return c.bank == report.Bank
	}
	return slices.Contains(report.UTRHashes, c.hash) || slices.Contains(c.spellings, report.UTRHashes[0])
}

func (c *credit) hasExactUTR(report client.PaymentReport) bool { return report.UTRHashes[0] == c.hash }

func (c *credit) view() Credit {
	return Credit{Line: c.Line, Date: statement.Day(c.Date), INRAmount: c.Paisa.String(), UTR: c.UTR}
}
