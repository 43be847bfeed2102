package attest

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"log/slog"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
)

// SubjectRegistry is used only by commands.
var SubjectRegistry = flow.Contract{Setting: "subject_registry", Kind: "a SubjectRegistry", Unbound: true}

// Issuers are the accounts whose attestations the registry accepts.
var Issuers = ocxcontract.AccessRole(ocxcontract.Issuer, ocx.IssuerRole)

const scopeAttest flow.Scope = "attest"

//go:embed openapi.yaml
var openAPI []byte

// Description describes the flow to the daemon.
var Description = &flow.Description{
	Name:       "attest",
	Kinds:      []intent.Kind{KindIssue, KindRelay, KindRevoke},
	Contracts:  []flow.Contract{ocxcontract.AttestationRegistry, SubjectRegistry},
	Roles:      []flow.Role{ocxcontract.Issuer},
	Grants:     []flow.Grant{Issuers},
	Scopes:     []flow.Scope{scopeAttest},
	ABIs:       []string{bindings.AttestationRegistryMetaData.ABI},
	OpenAPI:    openAPI,
	Alerts:     map[flow.AlertName]slog.Level{alertExpiring: slog.LevelWarn},
	Migrations: store.Migrations{5: learnGivenLabels},
	Configure:  configure,
	MustKeep:   mustKeep,
	Adopt:      adopt,
}

// Options configure the flow.
type Options struct {
	Registry, Subjects common.Address
	// Key is the issuer. Without one the flow only relays.
	Key keystore.Signer
	// FormerRefs are the keys in [FormerIssuers].
	FormerRefs []string
	// ExpiryNotice is how long before an expiry the alerts begin; zero is never.
	ExpiryNotice time.Duration

	former []flow.Account
}

// Open implements [flow.Settings].
func (o Options) Open(env flow.Environment) (_ flow.Instance, err error) {
	o.Registry, o.Subjects, o.Key = env.Contracts[ocxcontract.AttestationRegistry], env.Contracts[SubjectRegistry], env.Keys[ocxcontract.Issuer]
	o.former, err = openFormer(env, o.FormerRefs)
	return o, err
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
		Summarize: summarize,
		Resume:    resumeBook,
		Run:       f.run,
		Relays:    []flow.RelayType{{Name: ocx.TypeAttestation, Create: f.Relay}, {Name: ocx.TypeSubjectAttestation, Create: f.Relay}},
		Routes: []flow.Route{{
			Pattern: "POST /v1/attestations", Scopes: []flow.Scope{scopeAttest}, Envelope: "attestation", TakesBody: true, Create: flow.FromBody(f.Issue),
			Warnings: func(r flow.Request) []string { return ocx.StatementWarnings(field.From(r.Body)) },
		}, {
			Pattern: "POST /v1/attestations/{id}/revoke", Scopes: []flow.Scope{scopeAttest}, TakesBody: true, Create: f.revokeRoute,
		}, {
			Pattern: "GET /v1/attestations", Scopes: []flow.Scope{flow.ScopeRead}, Answer: flow.AskingNode(f.listRoute),
		}, {
			Pattern: "POST /v1/labels", Scopes: []flow.Scope{scopeAttest}, TakesBody: true, Answer: flow.JSON(f.labelsRoute),
		}},
	}
	if o.Key != nil {
		service.Preparers[KindIssue], service.Preparers[KindRevoke] = f, revoker{f}
	}
	return service
}

func (f *Flow) run(ctx context.Context) {
	var jobs sync.WaitGroup
	defer jobs.Wait()
	if f.ExpiryNotice > 0 {
		jobs.Go(func() { f.RunLoop(ctx, "attest", (&expiryWatch{Flow: f}).step) })
	}
	f.RunLoop(ctx, "attest", (&backfill{Flow: f, past: f.NewPastLogs()}).step)
}

const maxReason = 500

func (f *Flow) revokeRoute(ctx context.Context, r flow.Request) (flow.Accept, error) {
	id, err := flow.PathValue(r, "id", field.ParseHash)
	body := field.From(r.Body)
	reason := field.Optional(body, "reason", func(text string) (string, error) {
		if utf8.RuneCountInString(text) > maxReason {
			return "", fmt.Errorf("is too long: the most is %d characters", maxReason)
		}
		return field.WithholdHandles(text), nil
	})
	if err := cmp.Or(err, body.Err()); err != nil {
		return nil, err
	}
	return f.Revoke(ctx, id, reason)
}
