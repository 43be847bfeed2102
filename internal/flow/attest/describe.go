package attest

import (
	"cmp"
	"context"
	_ "embed"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
)

// SubjectRegistry is used only by commands.
var SubjectRegistry = flow.Contract{Setting: "subject_registry", Kind: "a SubjectRegistry", Unbound: true}

const scopeAttest flow.Scope = "attest"

//go:embed openapi.yaml
var openAPI []byte

// Description describes the flow to the daemon.
var Description = &flow.Description{
	Name:      "attest",
	Kinds:     []intent.Kind{KindIssue, KindRelay, KindRevoke},
	Contracts: []flow.Contract{ocxcontract.AttestationRegistry, SubjectRegistry},
	Roles:     []flow.Role{ocxcontract.Issuer},
	Scopes:    []flow.Scope{scopeAttest},
	ABIs:      []string{bindings.AttestationRegistryMetaData.ABI},
	OpenAPI:   openAPI,
	Configure: func(*settings.Table, string) flow.Settings { return Options{} },
	MustKeep:  mustKeep,
}

// Options configure the flow.
type Options struct {
	Registry, Subjects common.Address
	// Key is the issuer. Without one the flow only relays.
	Key keystore.Signer
}

// Open implements [flow.Settings].
func (Options) Open(env flow.Environment) (flow.Instance, error) {
	return Options{Registry: env.Contracts[ocxcontract.AttestationRegistry], Subjects: env.Contracts[SubjectRegistry], Key: env.Keys[ocxcontract.Issuer]}, nil
}

// Needs implements [flow.Instance].
func (o Options) Needs() string {
	if o.Registry == (common.Address{}) {
		return "contracts.attestation_registry"
	}
	return ""
}

// Build implements [flow.Instance].
func (o Options) Build(parts flow.Parts) flow.Service {
	f := &Flow{Parts: parts, Options: o}
	service := flow.Service{
		Handler:   f,
		Preparers: map[intent.Kind]relayer.Flow{KindRelay: f},
		Relays:    []flow.RelayType{{Name: ocx.TypeAttestation, Create: f.Relay}, {Name: ocx.TypeSubjectAttestation, Create: f.Relay}},
		Routes: []flow.Route{{
			Pattern: "POST /v1/attestations", Scopes: []flow.Scope{scopeAttest}, Envelope: "attestation", Create: flow.FromBody(f.Issue),
			Warnings: func(r flow.Request) []string { return ocx.StatementWarnings(field.From(r.Body)) },
		}, {
			Pattern: "POST /v1/attestations/{id}/revoke", Scopes: []flow.Scope{scopeAttest}, Create: f.revokeRoute,
		}},
	}
	if o.Key != nil {
		service.Preparers[KindIssue], service.Preparers[KindRevoke] = f, revoker{f}
	}
	return service
}

func (f *Flow) revokeRoute(ctx context.Context, r flow.Request) (flow.Accept, error) {
	id, err := flow.PathValue(r, "id", field.ParseHash)
	if err := cmp.Or(err, field.From(r.Body).Err()); err != nil {
		return nil, err
	}
	return f.Revoke(ctx, id)
}
