package escrow

import (
	"iter"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// What the bank has said belongs to the business: no key here names a chain, an escrow or a trade.
// Like the claims on payments, it is never pruned.
const (
	// credits holds each credit by its id, so a repeat finds the first.
	credits = store.Table[credit]("escrow.credits")
	// creditIndex holds a [creditTerm], the credit's time and its id.
	creditIndex = store.Set("escrow.credit-index")
	// daySources holds, by payee and Indian day, the one source whose credits confirm. Two sources can
	// give the same money two references, since a payer writes part of a statement's narration.
	daySources = store.Table[CreditSource]("escrow.credit-sources")
)

var india = time.FixedZone("IST", 5*60*60+30*60)

func indianDay(unix uint64) string { return time.Unix(int64(unix), 0).In(india).Format(time.DateOnly) }

// CreditSource is the way by which a credit came.
type CreditSource string

// The sources.
const (
	fromRoute     CreditSource = "route"
	fromStatement CreditSource = "statement"
)

// credit is the bank's word that money arrived. It confirms only the payment with its reference, payee
// and amount, and the claim on that payment (see [use]) keeps it to one trade.
type credit struct {
	// References are sorted. A statement's row can have none, or several possible ones.
	References   []common.Hash `json:"references"`
	Last4        string        `json:"last4,omitempty"`
	INRAmount    *big.Int      `json:"inrAmount"`
	Payee        common.Hash   `json:"payee"`
	PayeeAsGiven common.Hash   `json:"payeeAsGiven"`
	// Payer is zero if the bank named none.
	Payer common.Hash `json:"payer,omitzero"`
	// PaidAt is the start of the Indian day, for a statement's row.
	PaidAt uint64       `json:"paidAt"`
	Source CreditSource `json:"source"`
	// Confirms is set if it has one reference, and came from its day's source.
	Confirms bool `json:"confirms,omitempty"`
	// Future is set if PaidAt was still to come when the credit was recorded.
	Future bool `json:"future,omitempty"`
}

func paymentID(reference, payee common.Hash, paisa *big.Int) common.Hash {
	return crypto.Keccak256Hash(reference[:], payee[:], common.BigToHash(paisa).Bytes())
}

// id leaves out the time unless there is no reference, so that no repeat can make a credit younger.
func (c credit) id() common.Hash {
	if len(c.References) == 1 {
		return paymentID(c.References[0], c.Payee, c.INRAmount)
	}
	row := []byte(indianDay(c.PaidAt))
	for _, reference := range c.References {
		row = append(row, reference[:]...)
	}
	return paymentID(crypto.Keccak256Hash(row), c.Payee, c.INRAmount)
}

// notice returns the payment that the credit is, if it has this reference.
func (c credit) notice(reference common.Hash) uwu.Notice {
	return uwu.Notice{EvidenceHash: reference, INRAmount: c.INRAmount, PayeeHash: c.Payee, PayeeHashAsGiven: c.PayeeAsGiven}
}

// olderThan reports whether the money arrived before a chain time. A statement tells only the day.
func (c credit) olderThan(unix uint64) bool {
	if c.Source == fromStatement {
		return c.PaidAt+secondsPerDay <= unix
	}
	return c.PaidAt+paidAtSlack < unix
}

// creditTerm is something that credits are found by. The zero term finds them all.
type creditTerm = common.Hash

func byAmount(payee common.Hash, paisa *big.Int) creditTerm {
	return crypto.Keccak256Hash([]byte("amount"), payee[:], common.BigToHash(paisa).Bytes())
}

func byPayer(payee, payer common.Hash) creditTerm {
	return crypto.Keccak256Hash([]byte("payer"), payee[:], payer[:])
}

func byReference(reference common.Hash) creditTerm {
	return crypto.Keccak256Hash([]byte("reference"), reference[:])
}

func (c credit) index(tx store.Tx, write func(store.Tx, []byte)) {
	terms := []creditTerm{{}}
	for _, reference := range c.References {
		terms = append(terms, byReference(reference))
	}
	for _, payee := range slices.Compact([]common.Hash{c.Payee, c.PayeeAsGiven}) {
		terms = append(terms, byAmount(payee, c.INRAmount))
		if c.Payer != (common.Hash{}) {
			terms = append(terms, byPayer(payee, c.Payer))
		}
	}
	for _, term := range terms {
		write(tx, c.indexKey(term))
	}
}

func (c credit) indexKey(term creditTerm) []byte {
	return store.Key(term[:], store.Number(c.PaidAt), c.id().Bytes())
}

// creditsIn yields the credits in a range of [creditIndex].
func creditsIn(tx store.Tx, keys store.Range) iter.Seq[credit] {
	return func(yield func(credit) bool) {
		for key := range creditIndex.Scan(tx, keys) {
			if c, ok := credits.Get(tx, common.BytesToHash(key).Bytes()); ok && !yield(c) {
				return
			}
		}
	}
}

// recordCredit stores a credit, and reports whether it is news. A repeat is not, unless it comes
// from the source that can confirm what the first could not.
func (f *Flow) recordCredit(tx store.Tx, c credit) (news bool) {
	source, taken := daySources.Get(tx, c.dayKey())
	c.Confirms = len(c.References) == 1 && (!taken || source == c.Source)
	if first, repeated := credits.Get(tx, c.id().Bytes()); repeated {
		if first.Confirms || first.Source == c.Source || !c.Confirms {
			return false
		}
		first.index(tx, creditIndex.Delete)
	}
	if !taken {
		daySources.Put(tx, c.dayKey(), c.Source)
	}
	c.Future = c.PaidAt > f.latestTime(tx)+paidAtSlack
	c.save(tx)
	return true
}

func (c credit) dayKey() []byte { return store.Key(c.Payee[:], []byte(indianDay(c.PaidAt))) }

func (c credit) save(tx store.Tx) {
	credits.Put(tx, c.id().Bytes(), c)
	c.index(tx, creditIndex.Add)
}

// status is worked out from the claims, so it cannot disagree with them. claim is nil if there is none.
func (c credit) status(tx store.Tx) (_ client.BankCreditStatus, claim *use) {
	reversed := false
	for _, reference := range c.References {
		reversed = reversed || isReversed(tx, c.notice(reference))
		if claim == nil {
			claim = claimOn(tx, c.notice(reference))
		}
	}
	switch {
	case reversed:
		return client.BankCreditReversed, claim
	case claim != nil:
		return client.BankCreditUsed, claim
	}
	return client.BankCreditUnclaimed, nil
}

// claimOn returns any trade's claim on a payment, or nil. Of two, it prefers one that has an intent.
func claimOn(tx store.Tx, n uwu.Notice) *use {
	headTime := watcher.PositionIn(tx).Head.Time
	for _, u := range usesOf(tx, n.EvidenceHash) {
		if u.samePayment(n) && u.claims(headTime) {
			return &u
		}
	}
	return nil
}

// mayOwnCredit reports whether an unclaimed credit could be a trade's own payment: one to its payee that
// is no older than the trade, and has its amount or its expected payer.
func mayOwnCredit(tx store.Tx, t *trade) bool {
	terms := []creditTerm{byAmount(t.PayeeHash, t.INRAmount)}
	if payer, expected := payers.Get(tx, t.ID[:]); expected {
		terms = append(terms, byPayer(t.PayeeHash, payer))
	}
	made := t.Time
	if t.Funding == (common.Hash{}) {
		made = 0 // We know only when it was first seen.
	}
	for _, term := range terms {
		keys := store.Prefix(term[:])
		keys.From = store.Key(term[:], store.Number(max(made, secondsPerDay)-secondsPerDay))
		for c := range creditsIn(tx, keys) {
			if status, _ := c.status(tx); status == client.BankCreditUnclaimed && !c.olderThan(made) {
				return true
			}
		}
	}
	return false
}
