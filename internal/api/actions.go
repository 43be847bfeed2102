package api

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"

	"github.com/sigrelay/sigrelay/internal/api/odinapi"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	typeUwuAttestation = "UwuAttestation"

	attestationsRoute = "POST /v1/attestations"
	signalsRoute      = "POST /v1/signals"
)

// What each flow needs of the config.
var (
	errNoCredit  = flow.Needs("contracts.risk_oracle, credit_registry, attestation_registry and risk_engine")
	errNoAttest  = flow.Needs("contracts.attestation_registry")
	errNoEscrow  = flow.Needs("contracts.escrow")
	errNoPricing = flow.Needs("contracts.signal_registry and keys.pricing")
)

// action is something that can be asked for by a route or in an ODIN envelope.
type action struct {
	name, pattern string
	scope         config.Scope
	check         checker
}

func (s *server) actions() []action {
	return []action{
		{"attestation", attestationsRoute, config.ScopeAttest, parsed(s.checkAttestation)},
		{"profile", "POST /v1/profiles", config.ScopeProfile, parsed(s.checkProfile)},
		{"payment", "POST /v1/payments", config.ScopePay, parsed(s.checkPayment)},
		{"relay", "POST /v1/relay", config.ScopeRelay, parsed(s.checkRelay)},
		{"signal", signalsRoute, config.ScopePrice, s.checkSignal},
	}
}

func parsed(check func(context.Context, *field.Object) (flow.Accept, error)) checker {
	return func(ctx context.Context, body []byte) (flow.Accept, error) {
		fields, err := field.Parse(body)
		if err != nil {
			return nil, err
		}
		return check(ctx, fields)
	}
}

func (s *server) checkAttestation(_ context.Context, body *field.Object) (flow.Accept, error) {
	if s.Attest == nil {
		return nil, errNoAttest
	}
	return s.Attest.Issue(body)
}

func (s *server) checkProfile(_ context.Context, body *field.Object) (flow.Accept, error) {
	if s.Credit == nil {
		return nil, errNoCredit
	}
	return s.Credit.Set(body)
}

func (s *server) checkPayment(_ context.Context, body *field.Object) (flow.Accept, error) {
	if s.Escrow == nil {
		return nil, errNoEscrow
	}
	return s.Escrow.Pay(body)
}

func (s *server) checkRelay(ctx context.Context, body *field.Object) (flow.Accept, error) {
	switch typeName := body.String("type"); typeName {
	case ocx.TypeRiskPayload, ocx.TypeRiskPayloadV2, ocx.TypeRiskPayloadV2ByKey:
		if s.Credit == nil {
			return nil, errNoCredit
		}
		return s.Credit.Relay(ctx, typeName, body)
	case ocx.TypeAttestation, ocx.TypeSubjectAttestation:
		if s.Attest == nil {
			return nil, errNoAttest
		}
		return s.Attest.Relay(ctx, typeName, body)
	case typeUwuAttestation:
		if s.Escrow == nil {
			return nil, errNoEscrow
		}
		return s.Escrow.Relay(ctx, body)
	}
	return nil, field.Errorf("type", "must be RiskPayload, RiskPayloadV2, RiskPayloadV2ByKey, Attestation, SubjectAttestation or UwuAttestation")
}

func (s *server) checkSignal(_ context.Context, body []byte) (flow.Accept, error) {
	if s.Pricing == nil {
		return nil, errNoPricing
	}
	signal, err := s.prices.Signal(body)
	if err != nil {
		return nil, err
	}
	return s.Pricing.Publish(signal), nil
}

func (s *server) revoke(w http.ResponseWriter, r *http.Request) error {
	return s.create(w, r, parsed(func(ctx context.Context, body *field.Object) (flow.Accept, error) {
		id, err := pathValue(r, "id", field.ParseHash)
		switch {
		case err != nil:
			return nil, err
		case body.Err() != nil:
			return nil, body.Err()
		case s.Attest == nil:
			return nil, errNoAttest
		}
		return s.Attest.Revoke(ctx, id)
	}))
}

// prepareEnvelope checks the action in an envelope just as its route would.
func (s *server) prepareEnvelope(ctx context.Context, request odinapi.Request) (odinapi.Prepared, error) {
	actions := s.actions()
	i := slices.IndexFunc(actions, func(a action) bool { return a.name == request.Action })
	if i < 0 {
		return odinapi.Prepared{}, &odinapi.Refusal{Status: http.StatusUnprocessableEntity, Detail: "payload.action must be attestation, payment, profile, relay or signal"}
	}
	if scope := actions[i].scope; !grants(request.Scopes, scope) {
		return odinapi.Prepared{}, &odinapi.Refusal{Status: http.StatusForbidden, Detail: fmt.Sprintf("the sender lacks the %s scope", scope)}
	}
	checked, err := actions[i].check(ctx, request.Body)
	if err != nil {
		return odinapi.Prepared{}, envelopeError(err)
	}
	commit := func(tx store.Tx, traceID string) (string, error) {
		origin := intent.Origin{TraceID: traceID, RequestCID: request.CID.String()}
		// The reference clients want their receipt to stay the last of its trace.
		if s.ODIN.Dialect == config.DialectGateway {
			origin.TraceID, origin.EnvelopeTraceID = "", traceID
		}
		id, err := s.withinQueue(tx, checked, origin)
		return id.String(), envelopeError(err)
	}
	return odinapi.Prepared{Commit: commit, Warnings: warningsOf(actions[i].pattern, request.Body)}, nil
}

// envelopeError keeps 400 for what ODIN uses it for: the envelope's own faults.
func envelopeError(err error) error {
	f := failureOf(err)
	if f == nil || errors.Is(err, store.ErrUnavailable) { // an envelope has no Idempotency-Key to repeat
		return err
	}
	status := f.status
	if status == http.StatusBadRequest {
		status = http.StatusUnprocessableEntity
	}
	return &odinapi.Refusal{Status: status, Detail: f.body.Code + ": " + f.body.Error, Kept: flow.Keeps(err)}
}
