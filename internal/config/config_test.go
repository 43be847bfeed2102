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
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/text/encoding/unicode"
)

// minimal takes lines 1 to 3.
const minimal = "[chain]\nid = 1\nrpc = \"http://127.0.0.1:8545\"\n"

func mustParse(t *testing.T, path, text string) *Config {
	t.Helper()
	config, err := parse(path, text)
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

func requireEqual(t *testing.T, got, want *Config) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("\n got %+v\nwant %+v", got, want)
	}
}

func TestDefaults(t *testing.T) {
	requireEqual(t, mustParse(t, "/etc/sigrelay.toml", minimal+"[contracts]\nescrow = \"\"\n"), &Config{
		Dir: "/etc", DataDir: "/etc/data",
		Chain: Chain{
			ID: 1, RPC: []string{"http://127.0.0.1:8545"}, Confirmations: 2, Finality: Finality{Tag: "finalized"},
			PollInterval: time.Second, Timeout: 10 * time.Second,
		},
		Relayer: Relayer{
			ResubmitAfter: 30 * time.Second, MaxFee: big.NewInt(500e9), LowBalance: big.NewInt(5e16),
			FeeLimitMultiplier: 5, MaxInFlight: 16, MaxBatch: 64, MaxQueue: 100_000,
		},
		Credit: Credit{SweepInterval: 10 * time.Minute, MaxCommitsPerHour: 30, BorrowerInterval: 15 * time.Second, ReserveFor: time.Minute},
		Escrow: Escrow{AutoReleaseBelow: 30, TradeWait: 10 * time.Minute},
		API:    API{Listen: "127.0.0.1:3000", MaxRequestsPerSecond: 5000},
		ODIN:   ODIN{Dialect: DialectSpec},
		Alerts: Alerts{StalledAfter: 5 * time.Minute, FinalityAfter: 2 * time.Hour},
		Store:  Store{Name: "default", Retention: 720 * time.Hour},
	})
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
		Contracts: Contracts{
			RiskOracle: common.HexToAddress("0x5fbdb2315678afecb367f032d93f642f64180aa3"), CreditRegistry: common.Address{19: 2},
			AttestationRegistry: common.Address{19: 3}, RiskEngine: common.Address{19: 4}, SubjectRegistry: common.Address{19: 5},
			Escrow: common.Address{19: 6}, SignalRegistry: common.Address{19: 7}, Multicall: &common.Address{19: 8},
		},
		Keys: Keys{
			Password: "env:SIGRELAY_PASSWORD", Oracle: "keystore:keys/oracle.json", Issuer: "env:ISSUER_KEY", Payments: "file:keys/payments",
			Pricing: "env:PRICING_KEY", Senders: []string{"env:SENDER_1", "env:SENDER_2"}, Receipts: "env:RECEIPT_SEED",
		},
		Relayer: Relayer{
			ResubmitAfter: 2 * time.Second, MaxFee: big.NewInt(3e8), MaxSpendPerDay: big.NewInt(25e17), LowBalance: big.NewInt(1e18),
			FeeLimitMultiplier: 5, MaxInFlight: 4, MaxBatch: 8, MaxQueue: 1000,
		},
		Credit: Credit{SweepInterval: 90 * time.Minute, MaxCommitsPerHour: 5, BorrowerInterval: 15 * time.Second, ReserveFor: time.Minute},
		Escrow: Escrow{TradeWait: time.Minute},
		API: API{Listen: "0.0.0.0:8080", MaxRequestsPerSecond: 10, PublicPrice: true, Tokens: []Token{
			{Name: "ops", Token: "env:SIGRELAY_TOKEN", Scopes: []Scope{ScopeAdmin}},
			{Name: "bank", Token: "file:bank.token", Scopes: []Scope{ScopePay, ScopeRead}},
		}, TLSCert: filepath.Join(dir, "tls/cert.pem"), TLSKey: "/etc/ssl/key.pem"},
		ODIN:   ODIN{Dialect: DialectGateway, Senders: []ODINSender{{Key: bytes.Repeat([]byte{0xff}, 32), Scopes: []Scope{ScopeAttest}}}},
		Alerts: Alerts{StalledAfter: 90 * time.Second, FinalityAfter: 45 * time.Minute},
		Webhooks: []Webhook{
			{URL: "https://receiver.example/hook", Secret: "env:HOOK_SECRET"},
			{URL: "env:PAGER_URL", Secret: "file:pager.secret", Events: []string{"alert.*", "intent.final"}},
		},
		Store: Store{Postgres: "env:DATABASE_URL", Name: "base-1", Retention: 48 * time.Hour},
	})
}

func TestMulticallCanBeTurnedOff(t *testing.T) {
	for _, value := range []string{"none", zeroAddress} {
		got := mustParse(t, "c", minimal+"[contracts]\nmulticall = \""+value+"\"").Contracts.Multicall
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

	doc, err := parseDocument("full", readFile(t, "testdata/full.toml"))
	if err != nil {
		t.Fatal(err)
	}
	readConfig(doc.root, "")
	for _, table := range doc.tables {
		for _, name := range table.known {
			if !regexp.MustCompile("[`.[]" + name + "[]`.]").MatchString(manual) {
				t.Errorf("%s is not in the manual", join(table.path, name))
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(readFile(f, "testdata/full.toml"))
	f.Add(minimal)
	f.Add("chain = {id = 1, rpc = [[], {a.b = 1}]}\n[[api.tokens]]\n[api.tokens.x]\n\"\" = 1979-05-27")
	f.Fuzz(func(t *testing.T, text string) {
		config, err := parse("sigrelay.toml", text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "sigrelay.toml") {
				t.Fatalf("the error does not name the file: %v", err)
			}
			return
		}
		if config.Chain.ID == 0 || len(config.Chain.RPC) == 0 || config.Chain.PollInterval <= 0 || config.Relayer.MaxFee.Sign() <= 0 {
			t.Fatalf("accepted %+v", config)
		}
	})
}
