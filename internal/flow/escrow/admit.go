package escrow

import (
	"cmp"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// admit stores a payment. It checks earlier uses of the UTR in the same transaction, so of two racing
// notices only one can claim a payment.
func (f *Flow) admit(tx store.Tx, kind intent.Kind, r request, origin intent.Origin) (intent.ID, error) {
	learnAliases(tx, r.UTR)
	p := &payment{request: r, Intent: &intent.Intent{}}
	earlier, err := p.findDuplicate(tx)
	switch {
	case err != nil:
		return intent.ID{}, err
	case earlier != nil:
		f.mergeDuplicate(tx, *earlier, r)
		return earlier.Intent, refuseConflict(tx, r, earlier.Intent, earlier.Conflict)
	}
	f.flagNewPayment(tx, p)
	f.create(tx, p, kind, origin)
	f.recordClaim(tx, p)
	return p.ID, refuseConflict(tx, r, p.ID, p.notes.Conflict)
}

// recordClaim records a new payment's use of its UTR. If the arbiter has already ruled for the trade's
// buyer, the payment counts as spent at once.
func (f *Flow) recordClaim(tx store.Tx, p *payment) {
	p.recordUse(tx)
	if t := tradeIn(tx, p.TradeID); t != nil && t.ruledForBuyer() && !t.last().BySeller {
		spendUnclaimed(tx, t.ID)
	} else if t != nil && t.status() == uwu.Released && !p.matches(t.Terms) {
		f.spendLateParts(tx, t)
	}
	f.reconsiderClaims(tx, p)
}

// reconsiderClaims reconsiders every trade for which a payment was reported, its own first.
func (f *Flow) reconsiderClaims(tx store.Tx, p *payment) {
	f.reconsider(tx, p.TradeID)
	for _, id := range tradesClaiming(tx, p.EvidenceHash) {
		if id != p.TradeID {
			f.reconsider(tx, id)
		}
	}
}

// refuseConflict refuses a payment that another trade has claimed. Unlike other refusals it keeps the
// intent: either report may be the true one, so the second waits for a person, and protects its trade
// from a refund.
func refuseConflict(tx store.Tx, r request, kept intent.ID, conflict bool) error {
	if !conflict {
		return nil
	}
	competing := cmp.Or(competingClaim(tx, r.Notice), sellersClaimOn(tx, r.Notice))
	if competing == nil {
		return nil
	}
	return &flow.Refusal{Kind: flow.Conflict, Code: codeEvidenceReused, Kept: kept,
		Message: fmt.Sprintf("utr, payee and amount are already claimed for trade %s; this notice is kept as intent %s", competing.trade(), kept)}
}

// findDuplicate returns the earlier report that this one repeats, or nil. It fails if the trade has
// this UTR with other details.
func (p *payment) findDuplicate(tx store.Tx) (earlier *use, err error) {
	t := tradeIn(tx, p.TradeID)
	for _, u := range usesOf(tx, p.EvidenceHash) {
		same := u.samePayment(p.Notice)
		switch {
		case t == nil && u.FormerTrade == p.TradeID && !u.onChain() && !u.Rejected && same && u.Payer == p.PayerHash:
			return &u, nil
		case u.TradeID != p.TradeID, u.onChain(), u.lookalike:
		case u.Conflict:
			if same && (!u.Rejected || competingClaim(tx, p.Notice) != nil) {
				return &u, nil
			}
		case !u.Rejected && same && u.Payer == p.PayerHash:
			return &u, nil
		case !u.Rejected:
			return nil, flow.Refuse(flow.Conflict, codeNoticeConflict,
				"utr was reported for this trade with another amount, payer or payee; if that was wrong, reject intent %s first", u.Intent)
		// A rejected report is not repeated by one from another oracle, nor by a freed payment that may now
		// match its trade.
		case earlier == nil && same && u.Payer == p.PayerHash && u.Oracle == p.relayedOracle() &&
			(!u.Freed || t != nil && (t.ended() || !p.matches(t.Terms))):
			earlier = &u
		}
	}
	return earlier, nil
}

// flagNewPayment sets a new payment's flags and risk from the payments reported before it.
func (f *Flow) flagNewPayment(tx store.Tx, p *payment) {
	p.notes.Conflict = competingClaim(tx, p.Notice) != nil
	p.flagSellersClaim(tx)
	p.flagHistory(tx)
	p.addRisk(tx, p.RiskScore)
	clock := max(uint64(f.Ledger.Now().Unix()), watcher.PositionIn(tx).Head.Time)
	if p.PaidAt > clock+paidAtSlack {
		p.flag(codePaidInFuture)
	}
	for _, u := range usesOf(tx, p.EvidenceHash) {
		switch {
		case u.TradeID == p.TradeID && u.Signed && !u.lookalike && p.Relayed == nil:
			p.flag(codeExpired) // a corrected notice is no new evidence
		case u.Refunded && u.samePayment(p.Notice):
			p.flag(codeRefundedBefore)
		case u.Conflict && u.Rejected && u.samePayment(p.Notice) && u.TradeID == p.TradeID:
			p.flag(codeRejectedBefore)
		}
	}
}

// flagHistory flags what the other payments of its trade and of its UTR mean for a payment.
func (p *payment) flagHistory(tx store.Tx) {
	id, now := p.TradeID, watcher.PositionIn(tx).Head.Time
	for _, u := range usesOf(tx, p.EvidenceHash) {
		if (u.TradeID != id || u.lookalike) && u.claims(now) && !u.samePayment(p.Notice) {
			p.flag(codeSharedUTR)
		}
	}
	for other := range paymentsOf(tx, id) {
		if other.ID != p.ID && other.live(now) {
			p.flag(codeSecondPayment)
		}
		// An unverified attestation has no use on record, and may have been refused before its trade was seen.
		if other.ID != p.ID && other.notes.Unverified && withdrawn(other.Intent) && (other.relayedOracle() == p.relayedOracle() || !other.wrongTrade(tradeIn(tx, id))) {
			p.flag(codeRejectedBefore)
		}
	}
	if refusals.Any(tx, store.Prefix(id[:])) {
		p.flag(codeRejectedBefore)
	}
}

// live reports whether this payment makes another one for its trade a second payment. One that
// expired, does not match or has no claim does not.
func (p *payment) live(now uint64) bool {
	return p.State.Landed() || p.State.Open() && p.hasClaim() && p.Code != codeMismatch && !p.flagged(codeNotAuthorized) && !p.expired(now)
}

// addRisk raises the trade's risk. A payment without a claim keeps its risk to itself.
func (p *payment) addRisk(tx store.Tx, risk uint8) {
	if p.hasClaim() {
		raiseRisk(tx, p.TradeID, risk)
	} else {
		p.notes.Risk = max(p.notes.Risk, risk)
	}
}

func (f *Flow) create(tx store.Tx, p *payment, kind intent.Kind, origin intent.Origin) {
	id := p.TradeID
	known := f.factsOf(tx, p, watcher.PositionIn(tx).Head.Time)
	verdict := judge(p, known)
	p.noteVerdict(verdict, known)
	if !verdict.State.Open() {
		verdict = intent.Waiting.Status() // what a reorg of the trade's end goes back to
	}
	if known.trade == nil {
		tradesToRead.Add(tx, id[:])
	}
	draft := intent.Draft{
		Kind: kind, Lane: intent.Lane("release/" + id.Hex()), ObjectID: id, Urgent: true, Reference: p.Notice.Reference,
		Request: intent.Encode(tx, p.request), Notes: intent.Encode(tx, p.notes),
	}
	if p.UTR.Last4 != "" {
		draft.Given = map[string]string{detailLast4: p.UTR.Last4}
	}
	p.Intent = f.Ledger.Create(tx, draft, origin, verdict)
}

// mergeDuplicate takes what is new in a payment that was reported before: a higher
// risk, or a later attestation from the other oracle.
func (f *Flow) mergeDuplicate(tx store.Tx, earlier use, r request) {
	if !earlier.Conflict {
		raiseRisk(tx, r.TradeID, r.RiskScore)
	}
	if in := intent.Get(tx, earlier.Intent); in != nil && in.State.Open() {
		p := paymentOf(tx, in)
		p.addRisk(tx, r.RiskScore)
		if in.Kind == KindRelay && r.Relayed != nil && r.Relayed.ExpiresAt > p.relayedAttestation().ExpiresAt && (p.flagged(codeExpired) || !p.Signed()) {
			p.notes.Renewed = r.Relayed
		}
		f.saveNotes(tx, p)
	}
	f.reconsider(tx, r.TradeID)
}

// admitUnverified stores an attestation whose oracle the node could not be asked
// about. Anybody can sign one, so until [Flow.finishVerification] it changes nothing else.
func (f *Flow) admitUnverified(tx store.Tx, r request, origin intent.Origin) intent.ID {
	for p := range paymentsOf(tx, r.TradeID) {
		if relayed := p.relayedAttestation(); relayed != nil && f.digestOf(relayed) == f.digestOf(r.Relayed) && (p.State.Open() || !p.notes.Unverified) {
			return p.ID
		}
	}
	p := &payment{request: r, Intent: &intent.Intent{}, notes: notes{Unverified: true}}
	f.create(tx, p, KindRelay, origin)
	return p.ID
}

// finishVerification admits or rejects an unverified attestation, now that the node has said whether
// its oracle is authorised.
func (f *Flow) finishVerification(tx store.Tx, p *payment, authorized bool) {
	earlier, err := p.findDuplicate(tx)
	switch {
	case !authorized:
		f.Ledger.Move(tx, p.Intent, intent.Rejected.Because(codeNotAuthorized, "step 4 of 7 fails: the escrow does not authorise oracle %s", p.relayedOracle()))
	case err != nil:
		f.Ledger.Move(tx, p.Intent, intent.Rejected.Because(codeNoticeConflict, "%v", err))
	case earlier != nil:
		f.Ledger.Move(tx, p.Intent, intent.Superseded.Because(intent.CodeReplaced, "intent %s has this payment", earlier.Intent))
		f.mergeDuplicate(tx, *earlier, p.request)
	default:
		p.notes.Unverified = false
		f.flagNewPayment(tx, p)
		f.saveNotes(tx, p)
		f.recordClaim(tx, p)
	}
}

func (f *Flow) digestOf(s *signed) common.Hash { return f.domain.Message(s.Payload()).Digest() }
