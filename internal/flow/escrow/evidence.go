package escrow

import (
	"bytes"
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// evidence holds every use of a UTR, by its hash, the trade and the intent. It
// is never pruned. The escrow has a list too, but cannot see two spellings of
// one payment, or a payment that won the arbiter's ruling.
const evidence = store.Table[use]("escrow.evidence")

// unclaimed holds a trade and the key of each use that was reported for it and
// has no claim. It outlasts the intents, because a dispute can.
const unclaimed = store.Set("escrow.freed")

// use is one report that a payment was for a trade. The first report has the claim on the payment:
// while it keeps that, the payment releases no other trade.
type use struct {
	// TradeID moves to FormerTrade when the escrow is replaced: an id does not cover the escrow's
	// address, so the new one can have another trade with the same id.
	TradeID     common.Hash `json:"tradeId"`
	FormerTrade common.Hash `json:"formerTrade,omitzero"`
	// Intent is zero for a release that we only saw on the chain.
	Intent intent.ID `json:"intent,omitzero"`
	// ReleasedAt is the chain's time of such a release.
	ReleasedAt uint64 `json:"releasedAt,omitempty"`
	// Oracle is zero unless another oracle attested the payment.
	Oracle common.Address `json:"oracle,omitzero"`
	// INRAmount is nil for the release of a trade whose terms we never saw.
	INRAmount    *big.Int    `json:"inrAmount"`
	Payer        common.Hash `json:"payer,omitzero"`
	Payee        common.Hash `json:"payee"`
	PayeeAsGiven common.Hash `json:"payeeAsGiven"`
	// Conflict is set while the use has never had the claim.
	Conflict bool `json:"conflict,omitempty"`
	// Rejected is set if another notice for the trade may take this one's place.
	Rejected bool `json:"rejected,omitempty"`
	// Freed ends the claim, once the chain is past LiveUntil and no signature can land.
	Freed     bool   `json:"freed,omitempty"`
	LiveUntil uint64 `json:"liveUntil,omitempty"`
	// Refunded is set if it was freed because its trade was refunded, or left on a replaced escrow.
	Refunded bool `json:"refunded,omitempty"`
	// Signed is set if we had signed the notice when it was rejected.
	Signed bool `json:"signed,omitempty"`
	// RuledForBuyer is set if the arbiter gave the trade to the buyer without it having the claim.
	RuledForBuyer bool `json:"honoured,omitempty"`
	// Used is set if it has released a trade on a replaced escrow or under another notice, or may have.
	Used bool `json:"used,omitempty"`

	// lookalike is set if its reference only looks like the one asked about.
	lookalike bool
	// foreign is set if it is another chain's.
	foreign *foreignUse
}

func useKey(utr, tradeID common.Hash, id intent.ID) []byte {
	return store.Key(utr[:], tradeID[:], id[:])
}

// usesOf returns the uses of a reference in any spelling, and of its lookalikes, on every chain, newest first.
func usesOf(tx store.Tx, utr common.Hash) (uses []use) {
	same := spellingsOf(tx, utr)
	for _, alias := range aliasesOf(tx, utr) {
		for u := range usesIn(tx, evidence, alias) {
			u.lookalike = !slices.Contains(same, alias)
			uses = append(uses, u)
		}
	}
	slices.SortStableFunc(uses, func(a, b use) int { return bytes.Compare(b.Intent[:], a.Intent[:]) })
	return uses
}

// tradesClaiming returns the trades for which a reference was reported, to be reconsidered. It wakes those of other chains itself.
func tradesClaiming(tx store.Tx, utr common.Hash) (ids []common.Hash) {
	for _, u := range usesOf(tx, utr) {
		if u.foreign != nil {
			wake(u.foreign.tx, u.foreign.TradeID)
		} else {
			ids = append(ids, u.TradeID)
		}
	}
	return ids
}

// samePayment compares payee and amount; rail and time are only what a notice says.
func (u use) samePayment(n uwu.Notice) bool {
	return !u.lookalike && u.INRAmount != nil && u.INRAmount.Cmp(n.INRAmount) == 0 &&
		(u.Payee == n.PayeeHash || u.Payee == n.PayeeHashAsGiven || u.PayeeAsGiven == n.PayeeHashAsGiven)
}

func (u use) onChain() bool { return u.Intent == intent.ID{} }

// spent reports whether the payment has released the use's trade or won its ruling.
func (u use) spent() bool { return u.onChain() || u.RuledForBuyer || u.Used }

// tradeID returns the trade that the use was reported for, on whichever escrow.
func (u use) tradeID() common.Hash { return cmp.Or(u.FormerTrade, u.TradeID) }

// trade names the use's trade for people.
func (u use) trade() string {
	if u.foreign != nil {
		return fmt.Sprintf("%s on chain %d", u.foreign.trade(), store.ChainID(u.foreign.tx))
	}
	if u.FormerTrade != (common.Hash{}) {
		return u.FormerTrade.Hex() + " of a replaced escrow"
	}
	return u.TradeID.Hex()
}

// claims reports whether the use keeps its payment from other trades at a block's time. Another chain's goes by that chain's cursor.
func (u use) claims(headTime uint64) bool {
	if u.foreign != nil && u.Freed {
		headTime = watcher.PositionIn(u.foreign.tx).Head.Time
	}
	return u.spent() || !u.Conflict && (!u.Freed || u.LiveUntil != 0 && headTime <= u.LiveUntil)
}

// competingClaim returns another trade's claim on a payment, a spent one if there is one, or nil.
func competingClaim(tx store.Tx, n uwu.Notice) *use {
	return claimAmong(tx, n, usesOf(tx, n.EvidenceHash))
}

func claimAmong(tx store.Tx, n uwu.Notice, uses []use) (competing *use) {
	headTime := watcher.PositionIn(tx).Head.Time
	for _, u := range uses {
		if u.TradeID != n.TradeID && u.samePayment(n) && u.claims(headTime) && (competing == nil || u.spent()) {
			competing = &u
		}
	}
	return competing
}

func (p *payment) useKey() []byte { return useKey(p.EvidenceHash, p.TradeID, p.ID) }

// recordUse stores the payment's use as new: with the claim, unless it is a conflict.
func (p *payment) recordUse(tx store.Tx) {
	before, _ := evidence.Get(tx, p.useKey())
	p.putUse(tx, use{
		TradeID: p.TradeID, Intent: p.ID, Oracle: p.relayedOracle(), INRAmount: p.INRAmount,
		Payer: p.PayerHash, Payee: p.PayeeHash, PayeeAsGiven: p.PayeeHashAsGiven, Conflict: p.notes.Conflict, RuledForBuyer: before.RuledForBuyer,
	})
	intent.KeepOutcome(tx, p.ID)
}

func (p *payment) changeUse(tx store.Tx, change func(*use)) {
	if u, ok := evidence.Get(tx, p.useKey()); ok {
		change(&u)
		p.putUse(tx, u)
	}
}

func (p *payment) putUse(tx store.Tx, u use) {
	evidence.Put(tx, p.useKey(), u)
	if key := store.Key(u.TradeID[:], p.useKey()); u.Conflict || u.Freed {
		unclaimed.Add(tx, key)
	} else if unclaimed.Has(tx, key) {
		unclaimed.Delete(tx, key)
	}
}

// spendUnclaimed counts as spent every payment that was reported for a trade
// which the buyer has won: we cannot know which of them the arbiter went by. It
// returns the trades that claim them.
func spendUnclaimed(tx store.Tx, tradeID common.Hash) (claimants []common.Hash) {
	for entry := range unclaimed.Scan(tx, store.Prefix(tradeID[:])) {
		key := bytes.Clone(entry[common.HashLength:])
		if u, ok := evidence.Get(tx, key); ok {
			u.Freed, u.RuledForBuyer = false, true
			evidence.Put(tx, key, u)
		}
		claimants = append(claimants, tradesClaiming(tx, common.Hash(key))...)
	}
	return claimants
}

// noteRelease records the payment behind a release, whoever attested it. A reorg
// does not take that back: the payment was made all the same. With a nil amount, it is taken to be of the price.
func noteRelease(tx store.Tx, tradeID, utr common.Hash, at uint64, paisa *big.Int) {
	key, u := useKey(utr, tradeID, intent.ID{}), use{TradeID: tradeID, ReleasedAt: at}
	if t := tradeIn(tx, tradeID); t != nil {
		u.INRAmount, u.Payee, u.PayeeAsGiven = cmp.Or(paisa, t.INRAmount), t.PayeeHash, t.PayeeHash
	} else if store.Set(evidence).Has(tx, key) {
		return
	}
	evidence.Put(tx, key, u)
}

// flagSharedUTR holds for review the open payments whose UTR has released another trade with an
// attestation that we did not send. The chain shows only one spelling of the payee, so what looks like
// another payment may be the same.
func (f *Flow) flagSharedUTR(tx store.Tx, released, utr common.Hash) {
	for _, u := range usesOf(tx, utr) {
		chain, _ := u.atHome(tx)
		if in := intent.Get(chain, u.Intent); in != nil && in.State.Open() && u.TradeID != released {
			p := paymentOf(chain, in)
			p.flag(codeSharedUTR)
			f.saveNotes(chain, p)
		}
	}
}
