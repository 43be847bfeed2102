package deploy_test

import (
	"context"
	"encoding/json"
	"errors"
	"maps"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/setup/deploy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var (
	none     common.Address
	admin    = devnet.Account(devnet.Admin)
	stranger = devnet.Account(devnet.User1)
)

// existing is the [contracts] table that an operator would copy from r.
func existing(r deploy.Result) deploy.Contracts {
	contracts := deploy.Contracts{
		RiskOracle: r.RiskOracle, CreditRegistry: r.CreditRegistry, AttestationRegistry: r.AttestationRegistry,
		RiskEngine: r.RiskEngine, SubjectRegistry: r.SubjectRegistry, Escrow: r.Escrow, SignalRegistry: r.SignalRegistry,
	}
	if r.Multicall != none {
		contracts.Multicall = &r.Multicall
	}
	return contracts
}

// run deploys, and counts the transactions that it took.
func run(t *testing.T, node *testchain.Node, opts deploy.Options) (deploy.Result, uint64) {
	t.Helper()
	before := node.Nonce(opts.Deployer.Address())
	result, err := deploy.Run(t.Context(), node.Client, opts)
	if err != nil {
		t.Fatal(err)
	}
	return result, node.Nonce(opts.Deployer.Address()) - before
}

// requireWorking reads every link and role back from the chain.
func requireWorking(t *testing.T, node *testchain.Node, r deploy.Result, roles deploy.Roles) {
	t.Helper()
	oracle, credit, signals := bindings.NewRiskOracle(), bindings.NewCreditRegistry(), bindings.NewRiskSignalRegistry()
	registry, engine, issuers, escrow := bindings.NewAttestationRegistry(), bindings.NewRiskEngineV2(), bindings.NewIssuerRegistry(), bindings.NewUwuEscrow()
	points := func(from common.Address, getter []byte, to common.Address) bool {
		return to != none && common.BytesToAddress(node.Call(from, getter)) == to
	}
	holds := func(at common.Address, question []byte) bool {
		return testchain.Read(node, at, question, registry.UnpackHasRole)
	}
	facts := map[string]bool{
		"oracle key":           points(r.RiskOracle, oracle.PackOracleSigner(), roles.Oracle),
		"pricing key":          points(r.SignalRegistry, signals.PackRiskOracle(), roles.Pricing),
		"registry's oracle":    points(r.CreditRegistry, credit.PackRiskOracle(), r.RiskOracle),
		"engine's registry":    points(r.RiskEngine, engine.PackAttestationRegistry(), r.AttestationRegistry),
		"engine's issuers":     points(r.RiskEngine, engine.PackIssuerRegistry(), r.IssuerRegistry),
		"registry's issuers":   points(r.AttestationRegistry, registry.PackIssuerRegistry(), r.IssuerRegistry),
		"escrow's token":       points(r.Escrow, escrow.PackToken(), r.Token),
		"payments key":         holds(r.Escrow, escrow.PackAuthorizedOracles(roles.Payments)),
		"issuer's role":        holds(r.AttestationRegistry, registry.PackHasRole(ocx.IssuerRole, roles.Issuer)),
		"issuer's trust score": testchain.Read(node, r.IssuerRegistry, issuers.PackTrustScoreBps(roles.Issuer), issuers.UnpackTrustScoreBps) == 10_000,
	}
	for _, kind := range []string{"KYB_PASS", "DSCR_BPS", "NOI_USD6", "SPONSOR_TRACK"} {
		facts["trust for "+kind] = holds(r.IssuerRegistry, issuers.PackIsTrustedForType(roles.Issuer, ocx.Label(kind)))
	}
	for what, ok := range facts {
		if !ok {
			t.Errorf("wrong on the chain: %s", what)
		}
	}
}

func TestDeploysEverythingOnce(t *testing.T) {
	node := testchain.Anvil(t)
	opts := node.DeployOptions()
	first, _ := run(t, node, opts)
	requireWorking(t, node, first, opts.Roles)
	if first.FirstBlock != 1 || len(first.Notes) != 0 {
		t.Errorf("first block %d, notes %q", first.FirstBlock, first.Notes)
	}

	var printed map[string]common.Address
	encoded, err := json.Marshal(first)
	if err := errors.Join(err, json.Unmarshal(encoded, &printed)); err != nil {
		t.Fatal(err)
	}
	const keys = "attestation_registry credit_registry escrow issuer_registry multicall risk_engine risk_oracle signal_registry subject_registry token"
	if got := strings.Join(slices.Sorted(maps.Keys(printed)), " "); got != keys {
		t.Errorf("JSON keys: %s", got)
	}

	opts.Existing = existing(first)
	again, sent := run(t, node, opts)
	if sent != 0 || !slices.Equal(again.Settings(), first.Settings()) || again.Token != first.Token || again.IssuerRegistry != first.IssuerRegistry {
		t.Errorf("a second run sent %d and gave %+v", sent, again)
	}
}

func TestAddsOnlyWhatIsLacking(t *testing.T) {
	node := testchain.Anvil(t)
	first, opts := node.DeployAll(), node.DeployOptions()
	opts.Existing = existing(first)
	opts.Existing.RiskOracle, opts.Existing.AttestationRegistry = none, none // Others point to these.
	opts.Existing.Escrow, opts.Token, opts.TestToken = none, first.Token, false
	opts.Roles.Issuer = stranger.Address()

	second, sent := run(t, node, opts)

	requireWorking(t, node, second, opts.Roles)
	if second.RiskOracle != first.RiskOracle || second.AttestationRegistry != first.AttestationRegistry || second.Token != first.Token {
		t.Errorf("replaced a contract: %+v", second)
	}
	if second.Escrow == first.Escrow || sent != 5 {
		t.Errorf("sent %d; want an escrow, its oracle, and three for the new issuer", sent)
	}
}

func TestKeysCanComeLater(t *testing.T) {
	node := testchain.Anvil(t)
	opts := node.DeployOptions()
	roles := opts.Roles
	opts.Roles = deploy.Roles{}
	first, _ := run(t, node, opts)
	if first.RiskOracle != none || first.CreditRegistry != none || first.SignalRegistry != none || len(first.Notes) != 4 {
		t.Errorf("without keys: %+v", first)
	}
	opts.Roles, opts.Existing = roles, existing(first)
	second, _ := run(t, node, opts)
	requireWorking(t, node, second, roles)
}

func TestMulticallOnlyWhereNeeded(t *testing.T) {
	node := testchain.Anvil(t)
	first, opts := node.DeployAll(), node.DeployOptions()
	opts.Existing = existing(first)

	opts.Existing.Multicall = new(common.Address)
	if result, sent := run(t, node, opts); result.Multicall != none || sent != 0 {
		t.Errorf("turned off: %s, %d sent", result.Multicall, sent)
	}

	usual := common.HexToAddress("0xcA11bde05977b3631167028862bE2a173976CA11")
	code, err := node.Eth.CodeAt(t.Context(), first.Multicall, nil)
	if err != nil {
		t.Fatal(err)
	}
	node.SetCode(usual, code)
	opts.Existing.Multicall = nil
	if result, sent := run(t, node, opts); result.Multicall != usual || sent != 0 {
		t.Errorf("at the usual address: %s, %d sent", result.Multicall, sent)
	}
}

func TestSendsNothingUnlessEveryCheckPasses(t *testing.T) {
	node := testchain.Anvil(t)
	first, other := node.DeployAll(), node.DeployAll()
	poor := devnet.Account(devnet.User3)
	node.SetBalance(poor.Address(), big.NewInt(1))
	head := node.Head().Number

	for want, change := range map[string]func(*deploy.Options){
		"chain.id is 1, but the node serves chain 31337": func(o *deploy.Options) { o.ChainID = 1 },
		"contracts.escrow: there is no contract":         func(o *deploy.Options) { o.Existing.Escrow = stranger.Address() },
		"does not answer as that contract would":         func(o *deploy.Options) { o.Existing.RiskEngine = first.Token },
		"contracts.credit_registry is bound to":          func(o *deploy.Options) { o.Existing.RiskOracle = other.RiskOracle },
		"contracts.risk_engine is bound to":              func(o *deploy.Options) { o.Existing.AttestationRegistry = other.AttestationRegistry },
		"contracts.escrow is bound to":                   func(o *deploy.Options) { o.Token, o.TestToken = other.Token, false },
		"contracts.risk_oracle only accepts":             func(o *deploy.Options) { o.Roles.Oracle = stranger.Address() },
		"contracts.signal_registry only accepts":         func(o *deploy.Options) { o.Roles.Pricing = stranger.Address() },
		"not both":                                       func(o *deploy.Options) { o.Token = first.Token },
		"a new escrow needs its token":                   func(o *deploy.Options) { o.Existing.Escrow, o.TestToken = none, false },
		"--token: there is no contract":                  func(o *deploy.Options) { o.Token, o.TestToken = stranger.Address(), false },
		"--token: " + first.Multicall.Hex():              func(o *deploy.Options) { o.Existing.Escrow, o.Token, o.TestToken = none, first.Multicall, false },
		"may not grant keys.issuer the issuer role":      func(o *deploy.Options) { o.Deployer, o.Roles.Issuer = stranger, stranger.Address() },
		"may not authorise keys.payments":                func(o *deploy.Options) { o.Deployer, o.Roles.Payments = stranger, stranger.Address() },
		"fund it":                                        func(o *deploy.Options) { o.Deployer = poor },
	} {
		opts := node.DeployOptions()
		opts.Existing = existing(first)
		opts.Existing.SubjectRegistry = none // so that there is something to send
		change(&opts)
		if _, err := deploy.Run(t.Context(), node.Client, opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if now := node.Head().Number; now.Cmp(head) != 0 {
		t.Errorf("the head moved from %d to %d", head, now)
	}
}

func TestResumesAfterStoppingAtAnyStep(t *testing.T) {
	node := testchain.Anvil(t)
	for stopAt, total := 1, 1; stopAt <= total; stopAt++ {
		ctx, cancel := context.WithCancel(t.Context())
		opts := node.DeployOptions()
		opts.Progress = func(step, steps int, _ string) {
			if total = steps; step == stopAt {
				cancel()
			}
		}
		partial, err := deploy.Run(ctx, node.Client, opts)
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("step %d: %v", stopAt, err)
		}
		opts.Existing, opts.Progress = existing(partial), nil
		result, _ := run(t, node, opts)
		requireWorking(t, node, result, opts.Roles)
	}
}

func TestStopsIfTheKeyIsInUseElsewhere(t *testing.T) {
	node := testchain.Anvil(t)
	opts := node.DeployOptions()
	opts.Progress = func(int, int, string) { node.Transfer(admin, stranger.Address(), nil) }
	result, err := deploy.Run(t.Context(), node.Client, opts)
	if err == nil || !strings.Contains(err.Error(), "something else is sending") || len(result.Settings()) != 0 {
		t.Fatalf("got %+v, %v", result, err)
	}
}

func TestWarnsOfPublicKeysOnOtherChains(t *testing.T) {
	notes := testchain.Anvil(t, "--chain-id", "8453").DeployAll().Notes
	if len(notes) == 0 || !strings.Contains(notes[0], "whose key is public") {
		t.Fatalf("notes: %q", notes)
	}
}
