package config

import (
	"bytes"
	"errors"
	"io/fs"
	"math/big"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/text/encoding/unicode"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/base/textfile"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/attest"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/flow/pricing"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// minimal takes lines 1 to 3.
const minimal = "[chain]\nid = 1\nrpc = \"http://127.0.0.1:8545\"\n"

func parseText(path, text string) (*Config, error) { return parse(path, text, textfile.Read) }

func mustParse(t *testing.T, path, text string) *Config {
	t.Helper()
	config, err := parseText(path, text)
	if err != nil {
		t.Fatal(err)
	}
	return config
}

func readFile(tb testing.TB, path string) string {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func requireEqual(t *testing.T, got, want *Config, flows ...flow.Settings) {
	t.Helper()
	for _, own := range flows {
		if !slices.ContainsFunc(got.Flows, func(f Flow) bool { return reflect.DeepEqual(f.Settings, own) }) {
			t.Errorf("no flow has the settings %+v", own)
		}
	}
	want.File, want.Flows = got.File, got.Flows
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("\n got %+v\nwant %+v", got, want)
	}
}

func TestDefaults(t *testing.T) {
	requireEqual(t, mustParse(t, "/etc/sigrelay.toml", minimal+"[contracts]\nescrow = \"\"\n"), &Config{
		Dir: "/etc", DataDir: "/etc/data",
		Chain: Chain{
			ID: 1, RPC: []string{"http://127.0.0.1:8545"}, Confirmations: 2, Finality: Finality{Tag: "finalized"},
			Timeout: 10 * time.Second,
		},
		Relayer: Relayer{
			ResubmitAfter: 30 * time.Second, MaxFee: big.NewInt(500e9), LowBalance: big.NewInt(5e16),
			FeeLimitMultiplier: 5, MaxInFlight: 16, MaxBatch: 128, MaxQueue: 100_000,
		},
		Contracts: flow.Addresses{}, Keys: Keys{Roles: map[flow.Role]string{}},
		API:    API{Listen: "127.0.0.1:3000", MaxRequestsPerSecond: 5000},
		ODIN:   ODIN{Dialect: DialectSpec},
		Alerts: Alerts{StalledAfter: 5 * time.Minute, FinalityAfter: 2 * time.Hour},
		Store:  Store{Name: "default", Retention: 720 * time.Hour},
	}, credit.Options{SweepInterval: 10 * time.Minute, MaxCommitsPerHour: 30, BorrowerInterval: 15 * time.Second, ReserveFor: time.Minute},
		escrow.Options{AutoReleaseBelow: 30, TradeWait: 10 * time.Minute, BankWait: 15 * time.Minute}, pricing.Options{})
}

func TestEverySettingFromAFileSavedOnWindows(t *testing.T) {
	dir := t.TempDir()
	text := strings.ReplaceAll(readFile(t, "testdata/full.toml"), "\n", "\r\n")
	saved, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	got, err := Load(writeFile(t, dir, "sigrelay.toml", saved))
	if err != nil {
		t.Fatal(err)
	}
	requireEqual(t, got, &Config{
		Dir: dir, DataDir: filepath.Join(dir, "état"),
		Chain: Chain{
			ID: 8453, RPC: []string{"https://node.example/v1", "env:BACKUP_RPC", "node/geth.ipc"}, StartBlock: 1_200_000,
			Finality: Finality{Depth: 12}, PollInterval: 100 * time.Millisecond, Timeout: 3 * time.Second,
		},
		Contracts: flow.Addresses{
			credit.RiskOracle: common.HexToAddress("0x5fbdb2315678afecb367f032d93f642f64180aa3"), credit.CreditRegistry: {19: 2},
			ocxcontract.AttestationRegistry: {19: 3}, credit.RiskEngine: {19: 4}, attest.SubjectRegistry: {19: 5},
			escrow.Contract: {19: 6}, pricing.Registry: {19: 7},
		},
		Multicall: &common.Address{19: 8},
		Keys: Keys{
			Password: "env:SIGRELAY_PASSWORD", Senders: []string{"env:SENDER_1", "env:SENDER_2"}, Receipts: "env:RECEIPT_SEED",
			Roles: map[flow.Role]string{
				credit.Oracle: "keystore:keys/oracle.json", ocxcontract.Issuer: "env:ISSUER_KEY",
				escrow.Payments: "file:keys/payments", pricing.Pricing: "env:PRICING_KEY",
			},
		},
		Relayer: Relayer{
			ResubmitAfter: 2 * time.Second, MaxFee: big.NewInt(3e8), MaxSpendPerDay: big.NewInt(25e17), LowBalance: big.NewInt(1e18),
			FeeLimitMultiplier: 5, MaxInFlight: 4, MaxBatch: 8, MaxQueue: 1000,
		},
		API: API{Listen: "0.0.0.0:8080", MaxRequestsPerSecond: 10, Tokens: []Token{
			{Name: "ops", Token: "env:SIGRELAY_TOKEN", Scopes: []flow.Scope{"admin"}},
			{Name: "bank", Token: "file:bank.token", Scopes: []flow.Scope{"bank", "read"}},
		}, TLSCert: filepath.Join(dir, "tls/cert.pem"), TLSKey: "/etc/ssl/key.pem"},
		ODIN:   ODIN{Dialect: DialectGateway, Senders: []ODINSender{{Key: bytes.Repeat([]byte{0xff}, 32), Scopes: []flow.Scope{"attest"}}}},
		Alerts: Alerts{StalledAfter: 90 * time.Second, FinalityAfter: 45 * time.Minute},
		Webhooks: []Webhook{
			{URL: "https://receiver.example/hook", Secret: "env:HOOK_SECRET"},
			{URL: "env:PAGER_URL", Secret: "file:pager.secret", Events: []string{"alert.*", "intent.final"}},
		},
		Store: Store{Postgres: "env:DATABASE_URL", Name: "base-1", Retention: 48 * time.Hour},
	}, credit.Options{SweepInterval: 90 * time.Minute, MaxCommitsPerHour: 5, BorrowerInterval: 15 * time.Second, ReserveFor: time.Minute},
		escrow.Options{
			TradeWait: time.Minute, RequireBankCredit: true, BankWait: 5 * time.Minute, IdleTradeRetention: 96 * time.Hour, RefundAfter: 2 * time.Hour,
			ScoreRetention: 2160 * time.Hour, Payees: map[string][]common.Hash{"bank": {uwu.HashVPA("seller@examplebank")}},
		}, pricing.Options{PublicPrices: true})
}

func TestOriginsAreSpeltAsBrowsersSendThem(t *testing.T) {
	got := mustParse(t, "c", minimal+`[api]
cors_origins = ["HTTPS://App.example.com:443/", "http://localhost:3001", "*"]`).API.CORSOrigins
	if want := []string{"https://app.example.com", "http://localhost:3001", "*"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if _, err := parseText("c", minimal+"[api]\ncors_origins = [\"https://app.example.com/loans\"]"); err == nil || !strings.Contains(err.Error(), "no path") {
		t.Errorf("an origin with a path gave %v", err)
	}
}

func TestMulticallCanBeTurnedOff(t *testing.T) {
	for _, value := range []string{"none", zeroAddress} {
		got := mustParse(t, "c", minimal+"[contracts]\nmulticall = \""+value+"\"").Multicall
		if got == nil || *got != (common.Address{}) {
			t.Errorf("%s gives %v", value, got)
		}
	}
}

func TestMissingFile(t *testing.T) {
	if _, err := Load(filepath.Join(t.TempDir(), "none.toml")); !errors.Is(err, fs.ErrNotExist) {
		t.Fatal(err)
	}
}

func TestManualCoversEverySetting(t *testing.T) {
	manual := readFile(t, "../../docs/configuration.md")
	mustParse(t, "example", regexp.MustCompile("(?s)```toml\n(.*?)```").FindStringSubmatch(manual)[1])

	err := settings.Read("full", readFile(t, "testdata/full.toml"), func(root *settings.Table) {
		_ = (&Config{Dir: "testdata"}).read(root, textfile.Read) // It has no further chain.
		for _, path := range root.Asked() {
			if strings.Contains(path, ".allow.") { // These are named by the recipe.
				continue
			}
			if name := path[strings.LastIndex(path, ".")+1:]; !regexp.MustCompile("[`.[]" + name + "[]`.]").MatchString(manual) {
				t.Errorf("%s is not in the manual", path)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(readFile(f, "testdata/full.toml"))
	f.Add(minimal)
	f.Add("chain = {id = 1, rpc = [[], {a.b = 1}]}\n[[api.tokens]]\n[api.tokens.x]\n\"\" = 1979-05-27")
	f.Fuzz(func(t *testing.T, text string) {
		config, err := parseText("sigrelay.toml", text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "sigrelay.toml") {
				t.Fatalf("the error does not name the file: %v", err)
			}
			return
		}
		if config.Chain.ID == 0 || len(config.Chain.RPC) == 0 || config.Chain.PollInterval < 0 || config.Relayer.MaxFee.Sign() <= 0 {
			t.Fatalf("accepted %+v", config)
		}
	})
}
