package preflight_test

import (
	"bytes"
	"encoding/json"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/accounts/abi/bind/v2"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/daemon/preflight"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// faults returns the findings that are not OK, as "level topic: message".
func faults(t *testing.T, r *rig.Rig) (lines []string) {
	t.Helper()
	cfg, err := config.Load(r.WriteConfig())
	if err != nil {
		t.Fatal(err)
	}
	findings, err := daemon.Check(t.Context(), cfg, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range findings {
		if (f.Level == check.OK) != (f.Fix == "") {
			t.Errorf("a fault, and only a fault, has a fix: %+v", f)
		}
		if f.Level != check.OK {
			lines = append(lines, string(f.Level)+" "+f.Topic+": "+f.Message)
		}
	}
	if fatal := slices.ContainsFunc(lines, func(line string) bool { return strings.HasPrefix(line, "fatal") }); preflight.Judge(findings).OK == fatal {
		t.Errorf("the verdict contradicts %q", lines)
	}
	return lines
}

func expectFaults(t *testing.T, r *rig.Rig, patterns ...string) {
	t.Helper()
	got := faults(t, r)
	if !slices.EqualFunc(got, patterns, func(line, pattern string) bool { return regexp.MustCompile("^" + pattern).MatchString(line) }) {
		t.Errorf("got %q, want %q", got, patterns)
	}
}

func contract(name string, at common.Address) rig.Option {
	return rig.Set("contracts."+name, strconv.Quote(at.Hex()))
}

func without(contracts ...string) rig.Option {
	return func(r *rig.Rig) {
		for _, name := range contracts {
			r.Set("contracts."+name, "")
		}
	}
}

func stranger(key string) rig.Option {
	return func(r *rig.Rig) { r.Set("keys."+key, strconv.Quote(r.KeyRef(devnet.User1))) }
}

// answer has the node give its own answer to requests that contain some text.
func answer(method, text string, value any) rig.Option {
	return func(r *rig.Rig) {
		r.Proxy.On(method, faultproxy.Answer(value), faultproxy.When(func(call faultproxy.Call) bool {
			encoded, _ := json.Marshal(call)
			return bytes.Contains(encoded, []byte(text))
		}))
	}
}

func otherDigest(t *testing.T, of *bind.MetaData, function string) rig.Option {
	parsed, err := of.ParseABI()
	if err != nil {
		t.Fatal(err)
	}
	// The contract is given another value in the third word, whether it is asked alone or in a multicall.
	word := regexp.MustCompile(hexutil.Encode(parsed.Methods[function].ID)[2:] + ".{192}")
	return func(r *rig.Rig) {
		r.Proxy.On("eth_call", func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
			call.Params[0] = word.ReplaceAllFunc(call.Params[0], func(found []byte) []byte { return append(slices.Clone(found[:len(found)-2]), "7b"...) })
			return node.Forward(call)
		})
	}
}

func TestEachKindOfFinding(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t)
	at, other := node.DeployAll(), node.DeployAll()
	for name, c := range map[string]struct {
		change rig.Option
		want   []string // patterns
	}{
		"all is well":   {func(*rig.Rig) {}, nil},
		"only escrow":   {without("risk_oracle", "credit_registry", "attestation_registry", "risk_engine", "signal_registry"), nil},
		"another chain": {rig.Set("chain.id", "1"), []string{"fatal chain.id: no endpoint serves chain 1"}},
		"node down": {func(r *rig.Rig) { r.Proxy.On(faultproxy.Any, faultproxy.Down()); r.Set("chain.timeout", `"200ms"`) },
			[]string{"fatal chain.rpc: the node cannot be asked"}},
		"late start":  {rig.Set("chain.start_block", "9000"), []string{"warning chain.start_block: block 9000 is ahead"}},
		"no safe tag": {func(r *rig.Rig) { r.Set("chain.finality", `"safe"`); answer("eth_getBlockByNumber", "safe", nil)(r) }, []string{"fatal chain.finality"}},

		"no contracts": {without("risk_oracle", "credit_registry", "attestation_registry", "risk_engine", "escrow", "signal_registry"),
			[]string{"warning contracts: no flow"}},
		"half of credit":   {without("risk_engine"), []string{"warning contracts: .* without contracts.risk_engine$"}},
		"no code":          {contract("escrow", common.Address{1}), []string{"fatal contracts.escrow: there is no contract"}},
		"not an escrow":    {contract("escrow", at.Token), []string{"fatal contracts.escrow: .* does not answer as a UwuEscrow"}},
		"not a multicall":  {contract("multicall", at.Token), []string{"fatal contracts.multicall: .* does not answer"}},
		"not for subjects": {contract("subject_registry", at.Token), []string{"fatal contracts.subject_registry: .* does not answer"}},
		"not for credit":   {contract("credit_registry", other.SignalRegistry), []string{"fatal contracts.credit_registry: .* does not answer"}},
		"another oracle":   {contract("risk_oracle", other.RiskOracle), []string{"fatal contracts.credit_registry: it points at " + at.RiskOracle.Hex()}},
		"another engine":   {contract("risk_engine", other.RiskEngine), []string{"fatal contracts.risk_engine: it points at " + other.AttestationRegistry.Hex()}},

		"risk digest": {otherDigest(t, &bindings.RiskOracleMetaData, "getPayloadDigestV2ByKey"), []string{"fatal contracts.risk_oracle: its digest of RiskPayloadV2ByKey"}},
		"attestation digest": {otherDigest(t, &bindings.AttestationRegistryMetaData, "getSubjectAttestationDigest"),
			[]string{"fatal contracts.attestation_registry: its digest of SubjectAttestation"}},
		"payment digest": {otherDigest(t, &bindings.UwuEscrowMetaData, "getAttestationDigest"), []string{"fatal contracts.escrow: its digest"}},

		"oracle key":   {stranger("oracle"), []string{"fatal keys.oracle: .* trusts only"}},
		"pricing key":  {stranger("pricing"), []string{"fatal keys.pricing: .* trusts only"}},
		"payments key": {stranger("payments"), []string{"warning keys.payments: .* does not authorise", "warning contracts.escrow: .* is not keys.payments"}},
		"issuer key": {stranger("issuer"), []string{"warning keys.issuer: .* lacks the issuer role", "warning keys.issuer: the engine does not trust .* KYB_PASS",
			"warning contracts.attestation_registry: .* is not keys.issuer"}},
		"empty sender": {func(r *rig.Rig) {
			r.Set("keys.senders", rig.List("file:"+r.WriteFile("new.key", strings.Repeat("1", 64))))
		},
			[]string{`warning keys.senders\[1\]: .* has 0 `}},
		"low balances": {rig.Set("relayer.low_balance", "20000"),
			[]string{"warning keys.issuer: .* revocations", "warning keys.payments: .* disputes", `warning keys.senders\[1\]`, `warning keys.senders\[2\]`}},

		"slow heartbeat":  {rig.Set("credit.heartbeat", `"169h"`), []string{"warning credit.heartbeat: .* over 7 days"}},
		"quick heartbeat": {rig.Set("credit.heartbeat", `"3m"`), []string{"warning credit.heartbeat: .* every 3m0s"}},
		"no origins":      {rig.Set("credit.public_signer", "true"), []string{"warning api.cors_origins"}},

		"missing secrets": {func(r *rig.Rig) { r.Set("keys.issuer", `"env:NO_SUCH_KEY"`); r.WriteFile("ops.token", "\n") },
			[]string{"fatal keys.issuer: .* NO_SUCH_KEY is not set$", "fatal api.tokens: .* is empty$"}},
		"no sender": {rig.Set("keys.senders", ""), []string{"fatal keys.senders"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := rig.New(t, rig.On(node.With(t)), rig.Deployed(at))
			c.change(r)
			expectFaults(t, r, c.want...)
		})
	}
}

func TestPublicKeysOnAnotherChain(t *testing.T) {
	t.Parallel()
	got := faults(t, rig.New(t, rig.On(testchain.Anvil(t, "--chain-id", "5"))))
	if len(got) != 6 || slices.ContainsFunc(got, func(line string) bool { return !strings.HasSuffix(line, "whose key is public") }) {
		t.Errorf("got %q, want a warning for each of six keys", got)
	}
}
