package odinapi

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"errors"
	"net/http"
	"slices"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
)

const noForwarding = "forward_url is not supported: this gateway forwards nothing"

func (a *API) envelope(w http.ResponseWriter, r *http.Request) (canon.Object, error) {
	body, err := httpjson.ReadJSON(w, r)
	if err != nil {
		return nil, &Refusal{Status: httpjson.BodyStatus(err), Detail: err.Error()}
	}
	envelope, err := ope.ParseEnvelope(body)
	if err != nil {
		return nil, &Refusal{Status: http.StatusUnprocessableEntity, Detail: err.Error()}
	}
	message, err := envelope.Open(a.senderKeys, a.options.Now())
	if err != nil {
		return nil, err
	}
	if envelope.WantsForwarding() && a.options.Dialect == config.DialectGateway {
		return nil, &Refusal{Status: http.StatusUnprocessableEntity, Detail: noForwarding + ", so remove it"}
	}
	name, prepared, err := a.prepare(r.Context(), message)
	if err != nil {
		return nil, err
	}
	action, warnings := audit.Effect{Name: name, Run: prepared.Commit}, prepared.Warnings
	if envelope.WantsForwarding() {
		warnings = append(warnings, noForwarding)
	}
	var kept error
	if commit := action.Run; commit != nil {
		action.Run = func(tx store.Tx, traceID string) (string, error) {
			id, err := commit(tx, traceID)
			if refusal, ok := errors.AsType[*Refusal](err); ok && refusal.Kept {
				kept, err = err, nil
			}
			return id, err
		}
	}
	accepted, err := a.options.Trail.Accept(r.Context(), message, action)
	if err := cmp.Or(err, kept); err != nil {
		return nil, err
	}
	answer := canon.Object{"trace_id": canon.String(message.TraceID), "receipt": accepted.Receipt.Value()}
	if accepted.IntentID != "" {
		answer["intent_id"] = canon.String(accepted.IntentID)
	}
	if len(warnings) > 0 {
		answer["warnings"] = canon.Strings(warnings)
	}
	if prepared.Replayed != nil && prepared.Replayed() {
		httpjson.MarkReplayed(w)
	}
	a.signAnswer(w.Header(), answer, &accepted.Receipt)
	return answer, nil
}

// prepare takes the action from the payload, because payload_type is unsigned.
func (a *API) prepare(ctx context.Context, message ope.Message) (name string, _ Prepared, _ error) {
	if !message.Payload.Has("action") {
		return "", Prepared{}, nil
	}
	name, ok := message.Payload.Text("action")
	if !ok {
		return "", Prepared{}, &Refusal{Status: http.StatusUnprocessableEntity, Detail: "payload.action must be a string"}
	}
	// A replay is answered as one even if its action would now be refused.
	if err := a.options.Trail.Admit(ctx, message); err != nil {
		return "", Prepared{}, err
	}
	sender := slices.IndexFunc(a.senderKeys, func(key ed25519.PublicKey) bool { return key.Equal(message.Sender) })
	prepared, err := a.options.Prepare(ctx, Request{
		Sender: ope.KIDOf(message.Sender),
		Scopes: a.options.Senders[sender].Scopes,
		Action: name,
		Body:   message.Payload.Without("action"),
		CID:    message.CID,
	})
	return name, prepared, err
}

func (a *API) signAnswer(header http.Header, answer canon.Object, receipt *ope.Receipt) {
	signer, cid := a.options.Trail.Signer(), ope.CIDOf(answer)
	header.Set("X-ODIN-Trace-Id", receipt.TraceID)
	header.Set("X-ODIN-Receipt-Hash", receipt.Hash.String())
	header.Set("X-ODIN-Response-CID", cid.String())
	header.Set("X-ODIN-Signature", signer.SignContent(cid, receipt.TraceID, receipt.Timestamp()))
	header.Set("X-ODIN-KID", signer.KID().String())
}
