package escrow

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// A trade can be paid in parts, or overpaid. An approval of their total joins the payments: each then
// lists them all in its notes. The first is the lead, which alone is signed and sent. The others wait,
// and land with it. One overpayment is a list of one.

const codeOtherParts intent.Code = "AWAITING_PARTS"

// part is a payment with the facts that are its own, and not its trade's.
type part struct {
	*payment
	competing, overrulable *use
	contested              bool
	bank                   bankFacts
}

// parts are payments to a trade's payee.
type parts []part

func (ps parts) total() *big.Int {
	total := new(big.Int)
	for _, p := range ps {
		total.Add(total, p.INRAmount)
	}
	return total
}

func (ps parts) ids() (ids []intent.ID) {
	for _, p := range ps {
		ids = append(ids, p.ID)
	}
	return ids
}

func (ps parts) evidence() common.Hash {
	var own []common.Hash
	for _, p := range ps {
		own = append(own, p.EvidenceHash)
	}
	return uwu.JointEvidence(own...)
}

// join makes the parts release their trade together. Earlier approvals were of another total.
func (ps parts) join() {
	for _, p := range ps {
		p.notes.Parts, p.notes.Approvers = ps.ids(), nil
	}
}

// describe tells a reviewer what the parts come to.
func (ps parts) describe(price *big.Int) string {
	text := fmt.Sprintf("%d payments make a total of %s", len(ps), uwu.FormatRupees(ps.total()))
	if len(ps) == 1 {
		text = "the total is " + uwu.FormatRupees(ps.total())
	}
	if over := new(big.Int).Sub(ps.total(), price); over.Sign() > 0 {
		text += ", so the buyer overpaid by " + uwu.FormatRupees(over)
	}
	return text
}

// about returns the facts as they are for one of some parts, if those are released together.
func (f facts) about(p part, together parts) facts {
	f.competing, f.overrulable, f.contested, f.bank, f.joined = p.competing, p.overrulable, p.contested, p.bank, together
	f.risk = max(f.risk, p.notes.Risk)
	return f
}

// amount is what limits and approvals go by.
func (f facts) amount(p *payment) *big.Int {
	if f.joined != nil {
		return f.joined.total()
	}
	return p.INRAmount
}

// judgeJoined lets the lead go once every part passes the policy. Each shows its own hold.
func judgeJoined(p *payment, f facts) intent.Status {
	own := judgeOne(p, f)
	if own.State == intent.Held {
		own.Reason += "; " + f.joined.describe(f.trade.INRAmount)
	}
	if own.State != intent.Queued {
		own.Reason += f.caveats(f.partsToApprove(p), own.Reason)
		return own
	}
	for _, other := range f.joined {
		if verdict := judgeOne(other.payment, f.about(other, f.joined)); verdict.State != intent.Queued {
			return intent.Waiting.Because(codeOtherParts, "intent %s, another part of the trade's payment, is %s as %s%s",
				other.ID, verdict.State, verdict.Code, f.caveats(f.partsToApprove(p), ""))
		}
	}
	if lead := f.joined[0]; lead.ID != p.ID {
		return intent.Waiting.Because(codeOtherParts, "it is released together with intent %s", lead.ID)
	}
	return own
}

// offerOf tells what approving a mismatched payment as a part would accept and waive, if that can be done.
func offerOf(f facts) string {
	if f.joinable == nil || f.risk >= f.threshold {
		return ""
	}
	return "; " + f.joinable.describe(f.trade.INRAmount) + "; a person can approve that total" + f.caveats(f.joinable, "")
}

// caveats tells what approving some parts would pass over, unless it has been said. The approval
// can be given on any of them, so each must show what speaks against the others.
func (f facts) caveats(ps parts, said string) string {
	var reasons []string
	for _, p := range ps {
		for _, c := range concernsOf(p.payment, f.about(p, ps).withoutBank()) {
			if !slices.Contains(reasons, c.reason) && !strings.Contains(said, c.reason) {
				reasons = append(reasons, c.reason)
			}
		}
		if p.contested {
			reasons = append(reasons, fmt.Sprintf("one part, intent %s, has been reported for another trade too", p.ID))
		}
	}
	if reasons == nil {
		return ""
	}
	return ", but note: " + strings.Join(reasons, "; ")
}

// withoutBank is for an approval that waives nothing on the bank's side, so
// that a part which the bank does not bear out is held by itself.
func (f facts) withoutBank() facts {
	f.bank = bankFacts{reversed: f.bank.reversed}
	return f
}

// mayBePart leaves out a relayed attestation, since only its oracle vouches for that payment.
func (p *payment) mayBePart(t *trade) bool {
	return p.Relayed == nil && p.State.Open() && p.paysPayee(t.Terms)
}

// partsOf returns the parts that a payment is joined with, and those with which an approval could join it.
// Either is nil if there are none, and else has the payment itself.
func (f *Flow) partsOf(tx store.Tx, p *payment, t *trade, others []*payment) (joined, joinable parts) {
	if t == nil || t.ended() || p.Relayed != nil || !p.paysPayee(t.Terms) || withdrawn(p.Intent) {
		return nil, nil
	}
	all := parts{{payment: p}}
	for _, other := range others {
		if other.mayBePart(t) {
			all = append(all, part{payment: other})
		}
	}
	if len(all) == 1 && p.matches(t.Terms) || all.total().Cmp(t.INRAmount) < 0 {
		return nil, nil
	}
	for i := range all {
		all[i] = f.partOf(tx, all[i].payment, t)
	}
	for _, id := range p.notes.Parts {
		i := slices.IndexFunc(all, func(other part) bool { return other.ID == id && slices.Equal(other.notes.Parts, p.notes.Parts) })
		if i < 0 { // It was refused, or has been joined with others.
			joined = nil
			break
		}
		joined = append(joined, all[i])
	}
	// What another trade has, or the bank took back, is no money for this one.
	joinable = slices.DeleteFunc(all, func(other part) bool { return other.competing != nil || other.bank.reversed })
	if len(joinable) == 0 || joinable[0].payment != p || len(joinable) == 1 && p.matches(t.Terms) || joinable.total().Cmp(t.INRAmount) < 0 {
		joinable = nil
	}
	return joined, joinable
}

// joinExactParts joins, with no person, parts from one payer that make exactly the price.
func (f *Flow) joinExactParts(tx store.Tx, t *trade, now uint64) {
	if !f.AutoReleaseParts || t == nil || t.ended() {
		return
	}
	for p := range paymentsOf(tx, t.ID) {
		if !p.mayBePart(t) || p.matches(t.Terms) {
			continue
		}
		known := f.factsOf(tx, p, now)
		if known.joinable == nil {
			continue
		}
		// Parts that have been joined once are a person's to join again.
		needsPerson := func(other part) bool {
			return other.PayerHash != p.PayerHash || other.notes.Parts != nil || other.validUntil() != 0 || other.wasRejected(tx)
		}
		if known.joinable.total().Cmp(t.INRAmount) == 0 && !slices.ContainsFunc(known.joinable, needsPerson) {
			known.joinable.join()
			f.saveParts(tx, known.joinable)
		}
		return
	}
}

// wasRejected reports whether a person has rejected this very payment for its trade, under any payer's name.
func (p *payment) wasRejected(tx store.Tx) bool {
	return slices.ContainsFunc(usesOf(tx, p.EvidenceHash), func(u use) bool { return u.Rejected && u.TradeID == p.TradeID && u.samePayment(p.Notice) })
}

func (f *Flow) saveParts(tx store.Tx, ps parts) {
	for _, p := range ps {
		f.saveNotes(tx, p.payment)
	}
}

// notePartsSigned tells every part until when the lead's attestation can land. The relayer saves the lead.
func (f *Flow) notePartsSigned(tx store.Tx, ps parts, validUntil uint64) {
	for i, p := range ps {
		p.notes.SignedUntil, p.notes.Resign = validUntil, false
		if i > 0 {
			f.saveNotes(tx, p.payment)
		}
	}
}
