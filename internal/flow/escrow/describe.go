package escrow

import (
	_ "embed"
	"log/slog"
	"net/http"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/escrow/scores"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
)

// The flow's contract and key.
var (
	Contract = flow.Contract{Setting: "escrow", Kind: "a UwuEscrow"}
	Payments = flow.Role{Setting: "payments", Sends: "disputes", SendsTo: Contract}
)

// Oracles are the accounts whose attestations the escrow accepts.
var Oracles = flow.Grant{
	Role: Payments, Contract: Contract,
	Topics: []common.Hash{crypto.Keccak256Hash([]byte("OracleSet(address,bool)"))}, Holds: escrowABI.PackAuthorizedOracles,
}

//go:embed openapi.yaml
var openAPI []byte

// Description describes the flow to the daemon.
var Description = &flow.Description{
	Name:       "escrow",
	Kinds:      []intent.Kind{KindPayment, KindRelay, KindDispute, KindRefund},
	MoneyKinds: []intent.Kind{KindPayment, KindRelay, KindRefund},
	Contracts:  []flow.Contract{Contract},
	Roles:      []flow.Role{Payments},
	Grants:     []flow.Grant{Oracles},
	Scopes:     []flow.Scope{scopePay, scopeBank},
	Alerts: map[flow.AlertName]slog.Level{
		AlertDeadline: slog.LevelError, AlertLoss: slog.LevelError, AlertForeignSignature: slog.LevelError, AlertDisputed: slog.LevelWarn,
		AlertReversed: slog.LevelError,
	},
	// A dispute is held only for want of a key, while the clock runs.
	HeldAlerts: map[intent.Kind]flow.AlertName{KindDispute: AlertDeadline},
	ABIs:       []string{bindings.UwuEscrowMetaData.ABI, bindings.TestTokenMetaData.ABI},
	OpenAPI:    openAPI,
	Configure:  configure,
	Migrations: store.Migrations{1: migrate, 4: migrateTo5, 5: indexTerms}, CheckStore: checkStore, Prune: prune,
	Shared: shared, Import: importClaims,
	Adopt: adopt, Books: books{}, Restored: noteRestore,
}

// Options configure the flow.
type Options struct {
	// AutoReleaseBelow is the lowest risk that needs a person.
	AutoReleaseBelow uint8
	// AutoReleaseParts lets parts from one payer that make exactly the price go with no person.
	AutoReleaseParts bool
	Limits           Limits
	// TradeWait is how long a notice waits for its trade.
	TradeWait time.Duration
	// IdleTradeRetention is how long an open trade without a payment is kept; 0 is until it ends.
	IdleTradeRetention time.Duration
	// RefundAfter is how long after its deadline an unpaid trade is refunded; 0 is never.
	RefundAfter time.Duration
	// RequireBankCredit has a payment wait for the bank's credit, and BankWait is how long before it is held.
	RequireBankCredit bool
	BankWait          time.Duration
	// ScoreRetention is how long a risk score is kept; 0 is for good.
	ScoreRetention time.Duration
	// Payees holds, by an API token's name, the hashes of the only bank accounts that it may speak for.
	Payees map[string][]common.Hash

	Escrow common.Address
	// Key is the payments oracle. Without one the flow only relays.
	Key keystore.Signer
	// tokens holds the scopes of each API token, by its name.
	tokens  map[string][]flow.Scope
	scoring scores.Settings
}

// Open implements [flow.Settings].
func (o Options) Open(env flow.Environment) (flow.Instance, error) {
	o.Escrow, o.Key, o.tokens = env.Contracts[Contract], env.Keys[Payments], env.TokenScopes
	var err error
	o.scoring, err = scores.SettingsFromEnv(func(name string) string { value, _ := env.LookupEnv(name); return value })
	return o, err
}

// Needs implements [flow.Instance].
func (o Options) Needs() string {
	if o.Escrow == (common.Address{}) {
		return "contracts.escrow"
	}
	return ""
}

func (f *Flow) watchIntents(tx store.Tx, change intent.Change) {
	f.watchEndings(tx, change)
	f.watchWaits(tx, change)
	watchReopenings(tx, change)
	watchSales(tx, change)
	watchRefundBars(tx, change)
}

// Build implements [flow.Instance].
func (o Options) Build(parts flow.Parts) flow.Service {
	f := &Flow{Parts: parts, Options: o, domain: uwu.Domain(parts.Chain.ChainID(), o.Escrow)}
	f.scores = f.newScores()
	return flow.Service{
		Handler: f, Observer: f.watchIntents, Run: f.Run, Reviewer: f, Routes: f.routes(),
		Mount: func(mux *http.ServeMux, _ flow.Guard) { f.scores.Register(mux) }, Expire: f.pruneScores, Close: f.scores.Close,
		Resume: f.scheduleRefunds, PruneIdle: f.pruneIdleTrades, Summarize: summarize, Search: search,
		Preparers: map[intent.Kind]relayer.Flow{KindPayment: f, KindRelay: f, KindDispute: disputer{f}, KindRefund: refunder{f}},
		Relays:    []flow.RelayType{{Name: "UwuAttestation", Create: f.Relay}},
	}
}
