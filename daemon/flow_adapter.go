package daemon

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// flowAdapter presents a [Flow] to the API, the relayer and the watcher.
type flowAdapter struct {
	adapter
	flow Flow
}

// notes is what the adapter remembers of an intent.
type notes struct {
	// ScanFrom is the first block in which any of its calls could be.
	ScanFrom uint64 `json:"scanFrom,omitempty"`
	// EffectUnknown is set if a log that proves one of its attempts may have been missed.
	EffectUnknown bool `json:"effectUnknown,omitempty"`
}

func notesOf(in *intent.Intent) (n notes) {
	if len(in.Notes) > 0 && json.Unmarshal(in.Notes, &n) != nil {
		return notes{EffectUnknown: true} // A person must look at a damaged record.
	}
	return n
}

func (f Flow) kind() intent.Kind { return intent.Kind(flow.CustomPrefix + f.Name) }
func (f Flow) scope() flow.Scope { return flow.Scope(f.kind()) }

func (f Flow) describe() (*flow.Description, flow.Settings) {
	description := &flow.Description{Name: string(f.kind()), Kinds: []intent.Kind{f.kind()}, Scopes: []flow.Scope{f.scope()}}
	return description, builder(func(parts flow.Parts) flow.Service {
		a := &flowAdapter{adapter{parts, description.Name}, f}
		service := flow.Service{
			Preparers: map[intent.Kind]relayer.Flow{f.kind(): a}, Reviewer: flow.Resender{Ledger: parts.Ledger, Waive: waive},
			Summarize: func(store.Tx, *intent.Intent) intent.Summary {
				return intent.Summaryf("Run the custom flow %s", f.Name)
			},
			Routes: []flow.Route{{Pattern: "POST /v1/custom/" + f.Name, Scopes: description.Scopes, TakesBody: true, Create: a.create}},
		}
		if f.Effect != nil {
			service.Handler, service.Resume = a, a.resume
		}
		return service
	})
}

// draft checks a request. The lane is hashed, so that any text makes a valid key.
func (f Flow) draft(body canon.Object) (intent.Draft, error) {
	request := canon.NumbersAsWritten.Encode(body)
	lane, err := f.Check(slices.Clone(request))
	key := string(f.kind()) + "/" + crypto.Keccak256Hash([]byte(lane)).Hex()
	return intent.Draft{Kind: f.kind(), Lane: intent.Lane(key), Request: request, Isolated: true}, err
}

func (a *flowAdapter) create(_ context.Context, r flow.Request) (flow.Accept, error) {
	var draft intent.Draft
	switch err := a.guard(func() (err error) { draft, err = a.flow.draft(r.Body); return err }); {
	case errors.Is(err, errPanicked):
		return nil, err
	case err != nil:
		return nil, field.Errorf(field.Body, "is refused: %v", err)
	}
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		return a.Ledger.Create(tx, draft, origin, intent.Queued.Status()).ID, nil
	}, nil
}

// waive forgets that logs were missed, once a person has said that no earlier call has landed.
func waive(tx store.Tx, in *intent.Intent) error {
	n := notesOf(in)
	n.EffectUnknown = false
	in.Notes = intent.Encode(tx, n)
	return nil
}
