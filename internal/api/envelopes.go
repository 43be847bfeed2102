package api

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"

	"github.com/sigrelay/sigrelay/internal/api/odinapi"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// prepareEnvelope checks the action in an envelope just as its route would.
func (s *server) prepareEnvelope(ctx context.Context, envelope odinapi.Request) (odinapi.Prepared, error) {
	routes := map[string]flow.Route{}
	for _, route := range s.flowRoutes() {
		if route.Envelope != "" {
			routes[route.Envelope] = route
		}
	}
	route, known := routes[envelope.Action]
	if !known {
		return odinapi.Prepared{}, &odinapi.Refusal{
			Status: http.StatusUnprocessableEntity, Detail: "payload.action must be " + oneOf(slices.Sorted(maps.Keys(routes))),
		}
	}
	if !flow.Grants(envelope.Scopes, route.Scopes...) {
		return odinapi.Prepared{}, &odinapi.Refusal{Status: http.StatusForbidden, Detail: fmt.Sprintf("the sender lacks the %s scope", route.Scopes[0])}
	}
	request := flow.Request{Body: envelope.Body}
	checked, err := route.Create(ctx, request)
	if err != nil {
		return odinapi.Prepared{}, envelopeError(err)
	}
	var replayed bool
	commit := func(tx store.Tx, traceID string) (string, error) {
		origin := intent.Origin{TraceID: traceID, RequestCID: envelope.CID.String()}
		// The reference clients want their receipt to stay the last of its trace.
		if s.ODIN.Dialect == config.DialectGateway {
			origin.TraceID, origin.EnvelopeTraceID = "", traceID
		}
		newest := intent.Newest(tx)
		id, err := s.withinQueue(tx, checked, origin)
		replayed = !intent.CreatedAfter(tx, id, newest)
		return id.String(), envelopeError(err)
	}
	return odinapi.Prepared{Commit: commit, Replayed: func() bool { return replayed }, Warnings: warningsOf(route, request)}, nil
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
