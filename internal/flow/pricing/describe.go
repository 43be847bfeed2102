package pricing

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"net/http"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/flow/pricing/bricsapi"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
)

// The flow's contract and key.
var (
	Registry = flow.Contract{Setting: "signal_registry", Kind: "a consumer of risk signals"}
	Pricing  = flow.Role{Setting: "pricing", OneChain: true, LocalBecause: "BRICS signs a raw hash and remote signers do not"}
)

const scopePrice flow.Scope = "price"

//go:embed openapi.yaml
var openAPI []byte

// Description describes the flow to the daemon.
var Description = &flow.Description{
	Name:      "pricing",
	Kinds:     []intent.Kind{KindSignal},
	Contracts: []flow.Contract{Registry},
	Roles:     []flow.Role{Pricing},
	Scopes:    []flow.Scope{scopePrice},
	ABIs:      []string{bindings.RiskSignalRegistryMetaData.ABI},
	OpenAPI:   openAPI,
	Configure: func(root *settings.Table, _ string) flow.Settings {
		return Options{PublicPrices: root.Table("api").Get("public_price").Boolean()}
	},
	Migrations: store.Migrations{1: migrate},
	Adopt:      adopt,
}

// Options configure the flow.
type Options struct {
	// PublicPrices opens /v1/price to callers with no token.
	PublicPrices bool
	Model        brics.Model
	Registry     common.Address
	// Key is nil if there is none. It signs prices even while there is no registry to publish them to.
	Key    brics.Key
	signer keystore.Signer
}

// Open implements [flow.Settings].
func (o Options) Open(env flow.Environment) (_ flow.Instance, err error) {
	o.Registry, o.signer = env.Contracts[Registry], env.Keys[Pricing]
	o.Model, err = brics.ModelFromEnv(env.LookupEnv)
	if o.Key, _ = o.signer.(brics.Key); o.Key == nil && o.signer != nil {
		err = errors.Join(err, fmt.Errorf("%s must be a local key or a KMS key: %s", Pricing.Topic(), Pricing.LocalBecause))
	}
	return o, err
}

// Needs implements [flow.Instance].
func (o Options) Needs() string {
	if o.Registry == (common.Address{}) || o.Key == nil {
		return "contracts.signal_registry and keys.pricing"
	}
	return ""
}

// Check implements [flow.Instance].
func (o Options) Check(ctx context.Context, c *check.Checker) {
	at := Registry.At(o.Registry)
	if trusted, ok := check.Read(ctx, c, at, registryABI.PackRiskOracle(), registryABI.UnpackRiskOracle); ok {
		c.Signer(Pricing.Topic(), o.signer, at, trusted)
	}
}

// Build implements [flow.Instance].
func (o Options) Build(parts flow.Parts) flow.Service {
	f := &Flow{Parts: parts, Options: o}
	return flow.Service{
		Preparers: map[intent.Kind]relayer.Flow{KindSignal: f}, Observer: f.observe, Mount: f.mountBRICS, Summarize: summarize,
		Reviewer: flow.Resender{Ledger: parts.Ledger, CancelsSent: true},
		Routes: []flow.Route{{
			Pattern: "POST /v1/signals", Scopes: []flow.Scope{scopePrice}, Envelope: "signal", TakesBody: true, Create: f.signalRoute,
			Warnings: func(r flow.Request) []string {
				request, _ := brics.ReadRequest(r.Body, brics.ForPrice)
				return request.Warnings
			},
		}},
	}
}

func (f *Flow) signalRoute(_ context.Context, r flow.Request) (flow.Accept, error) {
	request, err := brics.ReadRequest(r.Body, brics.ForPrice)
	if err := cmp.Or(brics.RefuseUnknown(r.Body), err, request.CheckAsOf(f.Ledger.Now())); err != nil {
		return nil, err
	}
	return f.Publish(f.Model.Signal(request)), nil
}

func (f *Flow) mountBRICS(mux *http.ServeMux, guard flow.Guard) {
	var ration func(context.Context) error
	if _, local := f.Key.(*keystore.Key); !local {
		ration = f.Strangers.Take // Releases need the same quota of signatures.
	}
	bricsapi.New(bricsapi.Options{
		Model: f.Model, Key: f.Key, PublicPrices: f.PublicPrices, RationPublic: ration, Log: f.Log,
		MayPrice: func(r *http.Request) bool { scopes, _ := guard(r); return flow.Grants(scopes, scopePrice) },
		MaySign:  func(r *http.Request) error { return f.Store.View(r.Context(), flow.UnlessPaused) },
		HasToken: func(r *http.Request) bool { _, valid := guard(r); return valid },
	}).Register(mux)
}
