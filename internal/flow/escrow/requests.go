package escrow

import (
	"context"
	"errors"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// Pay takes a payment notice. It needs no node, so it works through an outage.
func (f *Flow) Pay(body *field.Object) (flow.Action, error) {
	if f.Key == nil {
		return nil, flow.Needs("keys.payments")
	}
	notice := uwu.ReadNotice(body)
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		return f.admit(tx, KindPayment, request{Notice: notice}, origin)
	}, body.Err()
}

// Relay takes another oracle's attestation, if it passes the seven steps.
func (f *Flow) Relay(ctx context.Context, body *field.Object) (flow.Action, error) {
	s := &signed{uwu.ReadAttestation(body.Object("payload")), flow.ReadSignature(body)}
	if err := body.Err(); err != nil {
		return nil, err
	}
	failed := f.Vet(ctx, func(ctx context.Context, now flow.Present) error {
		reads := f.Chain.Reads(now.Head)
		verifier := f.readVerifier(reads, s)
		if err := reads.All(ctx); err != nil {
			return err
		}
		return verify(verifier(now.Time), s)
	})
	if failed == nil {
		// These steps need no node, so not even an outage lets a forgery in.
		failed = verify(uwu.Verifier{Domain: f.domain, Authorized: true, RiskThreshold: uwu.MaxRiskScore}, s)
	}
	r := request{Relayed: s, Notice: uwu.Notice{
		TradeID: s.TradeID, INRAmount: s.INRAmount, PayerHash: s.PayerHash, PayeeHash: s.PayeeHash, PayeeHashAsGiven: s.PayeeHash,
		Rail: s.Rail, EvidenceHash: s.EvidenceHash, RiskScore: s.RiskScore,
	}}
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		return f.admit(tx, KindRelay, r, origin)
	}, failed
}

// readVerifier reads what the escrow would know in judging an attestation.
func (f *Flow) readVerifier(reads *chain.Reads, s *signed) func(now uint64) uwu.Verifier {
	authorized, limit := f.readAuthorized(reads, s.OracleID), f.readThreshold(reads)
	used := f.readUsed(reads, f.domain.Message(s.Payload()).Digest())
	return func(now uint64) uwu.Verifier {
		return uwu.Verifier{Domain: f.domain, Authorized: authorized.Value, Used: used.Value, Now: now, RiskThreshold: limit.Value}
	}
}

func verify(verifier uwu.Verifier, s *signed) error {
	err := verifier.Verify(s.Attestation, s.Signature)
	if step, ok := errors.AsType[*uwu.StepError](err); ok {
		return flow.Refuse(flow.Unacceptable, intent.Code(step.Code), "%v", step)
	}
	return err
}

// admit stores a payment. It runs in one transaction with the look at earlier
// evidence, so of two racing notices only one can claim a payment.
func (f *Flow) admit(tx store.Tx, kind intent.Kind, r request, origin intent.Origin) (intent.ID, error) {
	p := &payment{request: r, Intent: &intent.Intent{}}
	uses := usesOf(tx, r.EvidenceHash)
	for _, u := range uses {
		if u.repeatedBy(r) {
			f.repeat(tx, u.Intent, r)
			return u.Intent, nil
		}
	}
	for _, u := range uses {
		switch {
		case u.TradeID == r.TradeID && u.Intent != intent.ID{} && !u.Rejected:
			return intent.ID{}, flow.Refuse(flow.Conflict, codeNoticeConflict,
				"utr was reported for this trade with another amount, payer or payee; if that was wrong, reject intent %s first", u.Intent)
		case u.TradeID == r.TradeID && u.Signed && r.Relayed == nil:
			p.flag(codeExpired) // a corrected notice is no new evidence
		case u.TradeID == r.TradeID, u.Freed:
		case u.samePayment(r.Notice):
			return intent.ID{}, flow.Refuse(flow.Conflict, codeEvidenceReused, "utr, payee and amount are already claimed for trade %s", u.TradeID)
		default:
			p.flag(codeSharedUTR)
		}
	}
	now := watcher.PositionIn(tx).Head.Time
	if hasLivePayment(tx, r.TradeID, now) {
		p.flag(codeSecondPayment)
	}
	raiseRisk(tx, r.TradeID, r.RiskScore)

	known := f.factsOf(tx, p, now)
	verdict := judge(p, known)
	p.noteVerdict(verdict, known)
	if !verdict.State.Open() {
		verdict = intent.Waiting.Plainly() // what a reorg of the trade's end goes back to
	}
	draft := intent.Draft{
		Kind: kind, Lane: intent.Lane("release/" + r.TradeID.Hex()), TradeID: r.TradeID, Urgent: true,
		Request: intent.Encode(tx, r), Notes: intent.Encode(tx, p.notes),
	}
	p.Intent = f.Ledger.Create(tx, draft, origin, verdict)
	p.claimEvidence(tx)
	f.reconsider(tx, r.TradeID)
	return p.ID, nil
}

// repeat takes what is new in a payment that was reported before: a higher
// risk, or a later attestation from the other oracle.
func (f *Flow) repeat(tx store.Tx, id intent.ID, r request) {
	raiseRisk(tx, r.TradeID, r.RiskScore)
	if in := intent.Get(tx, id); in != nil && in.Kind == KindRelay && r.Relayed != nil && in.State.Open() {
		if p := paymentOf(tx, in); r.Relayed.ExpiresAt > p.foreign().ExpiresAt && (p.flagged(codeExpired) || !p.Signed()) {
			p.notes.Renewed = r.Relayed
			p.keepNotes(tx)
			f.Ledger.Save(tx, in)
		}
	}
	f.reconsider(tx, r.TradeID)
}

// hasLivePayment reports whether a new UTR would be a trade's second payment.
// One that expired or does not match the trade stands in nobody's way.
func hasLivePayment(tx store.Tx, tradeID common.Hash, now uint64) bool {
	for other := range paymentsOf(tx, tradeID) {
		if other.State.Landed() || other.State.Open() && other.Code != codeMismatch && !other.expired(now) {
			return true
		}
	}
	return false
}
