package credit

import (
	_ "embed"
	"log/slog"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
)

// The flow's contracts and key.
var (
	RiskOracle     = flow.Contract{Setting: "risk_oracle", Kind: "a RiskOracle"}
	CreditRegistry = flow.Contract{Setting: "credit_registry", Kind: "a CreditRegistry"}
	RiskEngine     = flow.Contract{Setting: "risk_engine", Kind: "a RiskEngineV2"}
	Oracle         = flow.Role{Setting: "oracle"}
)

//go:embed openapi.yaml
var openAPI []byte

// Description describes the flow to the daemon.
var Description = &flow.Description{
	Name:      "credit",
	Kinds:     []intent.Kind{KindCommit, KindSet, KindRelay},
	Contracts: []flow.Contract{RiskOracle, CreditRegistry, RiskEngine},
	Roles:     []flow.Role{Oracle},
	Scopes:    []flow.Scope{scopeProfile, scopeSign},
	Alerts:    map[flow.AlertName]slog.Level{alertUnstable: slog.LevelWarn, alertBurnt: slog.LevelWarn},
	ABIs: []string{
		bindings.RiskOracleMetaData.ABI, bindings.CreditRegistryMetaData.ABI, bindings.RiskEngineV2MetaData.ABI, bindings.IssuerRegistryMetaData.ABI,
	},
	OpenAPI:    openAPI,
	Configure:  configure,
	Migrations: store.Migrations{1: migrate}, Prune: prune, Failures: failures,
	Adopt: adopt,
}

// Contracts are the addresses of the OCX contracts that the flow uses.
type Contracts struct {
	Oracle, Registry, Attestations, Engine common.Address
}

// Options configure the flow.
type Options struct {
	SweepInterval, BorrowerInterval time.Duration
	// MaxCommitsPerHour bounds the commits that do not lower a subject's score, by chain time.
	MaxCommitsPerHour int
	// ReserveFor is how long such commits leave a caller's payload its nonce.
	ReserveFor time.Duration
	// Heartbeat is the age at which an unchanged profile is committed again; zero is never.
	Heartbeat time.Duration
	// TrackBorrowers tracks every wallet that opens a loan.
	TrackBorrowers bool
	// PublicSigner serves payloads to callers with no token.
	PublicSigner bool

	Contracts Contracts
	// Key signs risk payloads. Without one the flow only relays and explains.
	Key keystore.Signer
	env flow.Environment
}

func configure(root *settings.Table, _ string) flow.Settings {
	t := root.Table("credit")
	return Options{
		SweepInterval:     t.Get("sweep_interval").Duration(10 * time.Minute),
		MaxCommitsPerHour: t.Get("max_commits_per_hour").Count(30),
		BorrowerInterval:  t.Get("borrower_interval").Duration(15 * time.Second),
		ReserveFor:        t.Get("reserve_for").Duration(time.Minute),
		Heartbeat:         t.Get("heartbeat").Duration(0),
		TrackBorrowers:    t.Get("track_borrowers").Boolean(),
		PublicSigner:      t.Get("public_signer").Boolean(),
	}
}

// Open implements [flow.Settings].
func (o Options) Open(env flow.Environment) (flow.Instance, error) {
	at := env.Contracts
	o.Contracts = Contracts{Oracle: at[RiskOracle], Registry: at[CreditRegistry], Attestations: at[ocxcontract.AttestationRegistry], Engine: at[RiskEngine]}
	o.Key, o.env = env.Keys[Oracle], env
	return o, nil
}

// Needs implements [flow.Instance].
func (o Options) Needs() string {
	if len(o.missing()) > 0 {
		return "contracts.risk_oracle, credit_registry, attestation_registry and risk_engine"
	}
	return ""
}

func (o Options) missing() (topics []string) {
	for _, needed := range []flow.Contract{RiskOracle, CreditRegistry, ocxcontract.AttestationRegistry, RiskEngine} {
		if at := needed.At(o.env.Contracts[needed]); !at.IsSet() {
			topics = append(topics, at.Topic)
		}
	}
	return topics
}

// Build implements [flow.Instance].
func (o Options) Build(parts flow.Parts) flow.Service {
	f := &Flow{Parts: parts, Options: o}
	service := flow.Service{
		Handler: f, Resume: resumeCommits, Run: f.Run, Summarize: summarize, Routes: f.routes(), Preparers: map[intent.Kind]relayer.Flow{KindRelay: f},
	}
	for _, name := range []string{ocx.TypeRiskPayload, ocx.TypeRiskPayloadV2, ocx.TypeRiskPayloadV2ByKey} {
		service.Relays = append(service.Relays, flow.RelayType{Name: name, Create: f.Relay})
	}
	if o.Key != nil {
		service.Preparers[KindCommit], service.Preparers[KindSet] = f, f
	}
	if o.PublicSigner {
		service.Routes = append(service.Routes, f.signerRoutes()...)
	}
	return service
}
