package escrow

import (
	"context"
	"errors"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Pay takes a payment notice. It needs no node, so it works through an outage.
func (f *Flow) Pay(body *field.Object) (flow.Accept, error) {
	if f.Key == nil {
		return nil, flow.Needs("keys.payments")
	}
	notice := uwu.ReadNotice(body)
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		return f.admit(tx, KindPayment, request{Notice: notice}, origin)
	}, body.Err()
}

// Relay takes another oracle's attestation, if it passes the escrow's checks ([uwu.Verifier]).
func (f *Flow) Relay(ctx context.Context, _ string, body *field.Object) (flow.Accept, error) {
	s := &signed{uwu.ReadAttestation(body.Object("payload")), flow.ReadSignature(body)}
	if err := body.Err(); err != nil {
		return nil, err
	}
	var prechecked bool
	failed := f.Precheck(ctx, func(ctx context.Context, now flow.ChainState) error {
		reads := f.Chain.Reads(now.Head)
		verifier := f.readVerifier(reads, s)
		if err := reads.All(ctx); err != nil {
			return err
		}
		prechecked = true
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
		if !prechecked {
			return f.admitUnverified(tx, r, origin), nil
		}
		return f.admit(tx, KindRelay, r, origin)
	}, failed
}

// readVerifier reads what the escrow would know in judging an attestation.
func (f *Flow) readVerifier(reads *chain.Reads, s *signed) func(now uint64) uwu.Verifier {
	authorized, limit := f.readAuthorized(reads, s.OracleID), f.readThreshold(reads)
	used := f.readUsed(reads, f.digestOf(s))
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
