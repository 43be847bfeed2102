package escrow

import (
	"cmp"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	codeBankAwaited    intent.Code = "BANK_CREDIT_AWAITED"
	codeBankMissing    intent.Code = "BANK_CREDIT_MISSING"
	codeBankAmount     intent.Code = "BANK_AMOUNT_MISMATCH"
	codeBankPayer      intent.Code = "BANK_PAYER_MISMATCH"
	codeReversed       intent.Code = "PAYMENT_REVERSED"
	codeReversedBefore intent.Code = "REVERSED_BEFORE"
)

// bankFacts are what the bank has said of one payment. They count whether or not a credit is required.
type bankFacts struct {
	required bool
	// credit has the payment's reference, payee and amount, and otherAmount only the first two. Either may be nil.
	credit, otherAmount *credit
	reversed            bool
	// otherReversed is set if the bank took otherAmount back.
	otherReversed bool
	// rowClaim is a claim on the credit by another of its possible references, or nil.
	rowClaim *use
	// suspect is set if the payer or the buyer got tokens for a payment that was reversed.
	suspect bool
}

func (f *Flow) bankFactsOf(tx store.Tx, p *payment, t *trade) bankFacts {
	bank := bankFacts{required: f.RequireBankCredit, reversed: isReversed(tx, p.Notice)}
	for c := range creditsIn(tx, store.Prefix(byReference(p.EvidenceHash).Bytes())) {
		switch same := c.INRAmount.Cmp(p.INRAmount) == 0; {
		case c.Payee != p.PayeeHash: // Not even as given: to the claims, that spelling is another payment.
		case same && (bank.credit == nil || len(c.References) == 1):
			bank.credit = &c
		case !same && len(c.References) == 1:
			bank.otherAmount = &c
		}
	}
	if c := bank.credit; c != nil {
		for _, reference := range c.References {
			if reference != p.EvidenceHash {
				bank.rowClaim = cmp.Or(bank.rowClaim, claimOn(tx, c.notice(reference)))
			}
		}
	} else if c := bank.otherAmount; c != nil {
		bank.otherReversed = isReversed(tx, c.notice(p.EvidenceHash))
		// Whoever approved the other amount took that credit for this payment.
		bank.reversed = bank.reversed || bank.otherReversed && p.waived(codeBankAmount)
	}
	bank.suspect = suspects.Has(tx, p.PayerHash[:]) || t != nil && suspects.Has(tx, t.Buyer[:]) ||
		bank.credit != nil && suspects.Has(tx, bank.credit.Payer[:])
	return bank
}

func (b bankFacts) confirms() bool { return b.credit != nil && b.credit.Confirms }

// awaits reports whether the payment still needs the bank's credit, or a person's word in its place.
func (b bankFacts) awaits(p *payment) bool {
	return b.required && !b.confirms() && !p.waived(codeBankMissing)
}

// concerns lists what the bank's side has against a payment, and nobody has waived. A credit that is
// merely not here yet is no concern, so an approval of something else does not waive it.
func (b bankFacts) concerns(p *payment, t *trade) (open []concern) {
	add := func(applies bool, code intent.Code, format string, args ...any) {
		// A notice's own paidAt has the same codes as its credit's date, and waiving the one is not waiving the other.
		unseen := (code == codePaidEarly || code == codePaidInFuture) && !p.notes.ApprovedCredit
		if applies && (!p.waived(code) || unseen) {
			open = append(open, concern{code, fmt.Sprintf(format, args...)})
		}
	}
	contradicted := b.otherAmount != nil && !b.confirms()
	if contradicted {
		amount := uwu.FormatRupees(b.otherAmount.INRAmount)
		if b.otherReversed {
			amount += ", and was taken back"
		}
		add(true, codeBankAmount, "%s was reported, but the bank's credit with this UTR is of %s", uwu.FormatRupees(p.INRAmount), amount)
	}
	// Waiting would not help a row that has several references.
	ambiguous := b.credit != nil && len(b.credit.References) > 1
	add(b.awaits(p) && (p.flagged(codeBankMissing) || contradicted || ambiguous), codeBankMissing, "%s", b.whyUnconfirmed())
	if c := b.credit; c != nil {
		add(c.Payer != common.Hash{} && c.Payer != p.PayerHash, codeBankPayer, "the payer's hash was reported as %s, but the bank's credit has %s", p.PayerHash, c.Payer)
		add(c.olderThan(t.Time), codePaidEarly, "the bank's credit is of %s, before the trade %s at %s", c.when(), t.origin(), t.createdAt().Format(time.RFC3339))
		add(c.Future, codePaidInFuture, "the bank's credit is of %s, which was still to come when it arrived", c.when())
	}
	add(b.suspect, codeReversedBefore, "this payer or this buyer has had tokens for a payment that the bank took back")
	return open
}

func (b bankFacts) whyUnconfirmed() string {
	switch {
	case b.credit == nil:
		return "the bank has shown no credit with this UTR, payee and amount"
	case b.rowClaim != nil:
		return fmt.Sprintf("a statement's row of %s has this UTR and amount, but is already claimed by another of its references, for trade %s; one row is one payment",
			b.credit.when(), b.rowClaim.trade())
	case len(b.credit.References) > 1:
		return fmt.Sprintf("a statement's row of %s has this UTR and amount, but other possible references too, and the payer writes part of a row", b.credit.when())
	}
	return fmt.Sprintf("the bank's %s has this payment, but the payee's credits of %s confirm only from the other source, which came first",
		b.credit.Source, indianDay(b.credit.PaidAt))
}

// payerMark tells the true one of two rival claims, if the bank has named the payer.
func (b bankFacts) payerMark(p *payment, rival *use) string {
	switch {
	case b.credit == nil || b.credit.Payer == common.Hash{}:
		return ""
	case rival != nil && rival.Payer == b.credit.Payer && p.PayerHash == b.credit.Payer:
		return "; both claims name the bank's payer"
	case p.PayerHash == b.credit.Payer:
		return "; this claim names the bank's payer"
	case rival != nil && rival.Payer == b.credit.Payer:
		return "; the other claim names the bank's payer, and this one does not"
	}
	return "; this claim does not name the bank's payer"
}

func (c credit) when() string {
	if c.Source == fromStatement {
		return indianDay(c.PaidAt)
	}
	return time.Unix(int64(c.PaidAt), 0).UTC().Format(time.RFC3339)
}
