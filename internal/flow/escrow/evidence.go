package escrow

import (
	"bytes"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// evidence holds every use of a UTR, by its hash, the trade and the intent. It
// is never pruned. The escrow has a list too, but cannot see two spellings of
// one payee, or a payment that the arbiter honoured.
const evidence = store.Table[use]("escrow.evidence")

// freedEvidence holds a trade and the key of each use that was freed from it. It
// outlasts the intents, because a dispute can.
const freedEvidence = store.Set("escrow.freed")

// use is one claim that a payment was for a trade.
type use struct {
	TradeID common.Hash `json:"tradeId"`
	// Intent is zero for a release that we only saw on the chain.
	Intent intent.ID `json:"intent,omitzero"`
	// Oracle is zero unless another oracle attested the payment.
	Oracle common.Address `json:"oracle,omitzero"`
	// INRAmount is nil for the release of a trade whose terms we never saw.
	INRAmount    *big.Int    `json:"inrAmount"`
	Payer        common.Hash `json:"payer,omitzero"`
	Payee        common.Hash `json:"payee"`
	PayeeAsGiven common.Hash `json:"payeeAsGiven"`
	// Rejected is set if a person rejected the notice, and Freed if that let its payment serve another trade.
	Rejected bool `json:"rejected,omitempty"`
	Freed    bool `json:"freed,omitempty"`
	// Signed is set if we had signed the notice when it was rejected.
	Signed bool `json:"signed,omitempty"`
	// Honoured is set if the arbiter then gave the trade to the buyer after all.
	Honoured bool `json:"honoured,omitempty"`
}

func useKey(utr, tradeID common.Hash, id intent.ID) []byte {
	return store.Key(utr[:], tradeID[:], id[:])
}

func usesOf(tx store.Tx, utr common.Hash) (uses []use) {
	for _, u := range evidence.Scan(tx, store.Prefix(utr[:])) {
		uses = append(uses, u)
	}
	return uses
}

// samePayment compares payee and amount; rail and time are only claims.
func (u use) samePayment(n uwu.Notice) bool {
	return u.INRAmount != nil && u.INRAmount.Cmp(n.INRAmount) == 0 &&
		(u.Payee == n.PayeeHash || u.Payee == n.PayeeHashAsGiven || u.PayeeAsGiven == n.PayeeHashAsGiven)
}

// repeatedBy reports whether a request only says again what this use says. After
// a rejection, another oracle's word is news, and so is whatever may mend a mismatch.
func (u use) repeatedBy(r request) bool {
	same := u.Intent != intent.ID{} && u.TradeID == r.TradeID && u.samePayment(r.Notice) && u.Payer == r.PayerHash
	otherOracle := u.Rejected && u.Oracle != r.relayedOracle()
	mended := u.Freed && (u.PayeeAsGiven != r.PayeeHashAsGiven || r.Relayed != nil)
	return same && !otherOracle && !mended
}

func (p *payment) useKey() []byte { return useKey(p.EvidenceHash, p.Notice.TradeID, p.ID) }

func (p *payment) claimEvidence(tx store.Tx) {
	evidence.Put(tx, p.useKey(), use{
		TradeID: p.Notice.TradeID, Intent: p.ID, Oracle: p.relayedOracle(), INRAmount: p.INRAmount,
		Payer: p.PayerHash, Payee: p.PayeeHash, PayeeAsGiven: p.PayeeHashAsGiven,
	})
	intent.KeepOutcome(tx, p.ID)
}

// noteRejection records that a person rejected the payment, and whether that frees it.
func (p *payment) noteRejection(tx store.Tx, claim use, frees bool) {
	claim.Rejected, claim.Freed, claim.Signed = true, frees, p.Kind == KindPayment && p.Signed()
	evidence.Put(tx, p.useKey(), claim)
	if frees {
		freedEvidence.Add(tx, store.Key(claim.TradeID[:], p.useKey()))
	}
}

// honourFreed takes back the payments that were freed from a trade which the
// buyer has won: we cannot know which of them the arbiter went by. It returns
// the trades that claim them.
func honourFreed(tx store.Tx, tradeID common.Hash) (claimants []common.Hash) {
	for entry := range freedEvidence.Scan(tx, store.Prefix(tradeID[:])) {
		key := bytes.Clone(entry[common.HashLength:])
		if u, ok := evidence.Get(tx, key); ok {
			u.Freed, u.Honoured = false, true
			evidence.Put(tx, key, u)
		}
		claimants = append(claimants, tradesClaiming(tx, common.Hash(key))...)
	}
	return claimants
}

// noteRelease records the payment behind a release, whoever attested it. A reorg
// does not take that back: the payment was made all the same.
func noteRelease(tx store.Tx, tradeID, utr common.Hash) {
	key, u := useKey(utr, tradeID, intent.ID{}), use{TradeID: tradeID}
	if t := tradeIn(tx, tradeID); t != nil {
		u.INRAmount, u.Payee, u.PayeeAsGiven = t.INRAmount, t.PayeeHash, t.PayeeHash
	} else if store.Set(evidence).Has(tx, key) {
		return
	}
	evidence.Put(tx, key, u)
}

// flagSharers makes a person look at the open payments whose UTR has released
// another trade behind our back. The chain shows only one spelling of the payee,
// so what looks like another payment may be the same.
func (f *Flow) flagSharers(tx store.Tx, released, utr common.Hash) {
	for _, u := range usesOf(tx, utr) {
		if in := intent.Get(tx, u.Intent); in != nil && in.State.Open() && u.TradeID != released {
			p := paymentOf(tx, in)
			p.flag(codeSharedUTR)
			p.keepNotes(tx)
			f.Ledger.Save(tx, in)
		}
	}
}

// spentElsewhere returns the other trade that a payment has released, if any.
// It can be one that came first only on the chain, as after a restore.
func (p *payment) spentElsewhere(tx store.Tx) common.Hash {
	for _, u := range usesOf(tx, p.EvidenceHash) {
		if (u.Intent == intent.ID{} || u.Honoured) && u.TradeID != p.Notice.TradeID && u.samePayment(p.Notice) {
			return u.TradeID
		}
	}
	return common.Hash{}
}
