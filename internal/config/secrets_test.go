package config

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	gethkeystore "github.com/ethereum/go-ethereum/accounts/keystore"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/flow/pricing"
)

func writeFile(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// withKeys returns a config beside key.json, which holds account 1 under the
// password in $PASSWORD. $KEY_1 and $KEY_2 hold accounts 1 and 2.
func withKeys(t *testing.T, keys string) *Config {
	t.Helper()
	t.Setenv("PASSWORD", "open sesame")
	t.Setenv("KEY_1", devnet.PrivateKeyHex(1))
	t.Setenv("KEY_2", devnet.PrivateKeyHex(2))
	private := crypto.ToECDSAUnsafe(common.FromHex(devnet.PrivateKeyHex(1)))
	file, err := gethkeystore.EncryptKey(&gethkeystore.Key{PrivateKey: private}, "open sesame", 2, 1)
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	writeFile(t, dir, "key.json", string(file))
	return mustParse(t, filepath.Join(dir, "sigrelay.toml"), minimal+"[keys]\n"+keys)
}

func TestOpenKeys(t *testing.T) {
	signers, err := withKeys(t, `password = "env:PASSWORD"
		oracle = "keystore:key.json"
		issuer = "env:KEY_2"
		senders = ["keystore:./key.json", "env:KEY_2"]`).OpenKeys()
	if err != nil {
		t.Fatal(err)
	}
	if signers.Roles[credit.Oracle].Address() != devnet.Account(1).Address() || signers.Roles[ocxcontract.Issuer].Address() != devnet.Account(2).Address() {
		t.Errorf("wrong accounts: %v", signers)
	}
	if signers.Roles[escrow.Payments] != nil || signers.Roles[pricing.Pricing] != nil || len(signers.Senders) != 2 {
		t.Fatalf("wrong keys are set: %v", signers)
	}
	if signers.Senders[0] != signers.Roles[credit.Oracle] {
		t.Error("one file was decrypted twice")
	}
}

func TestOpenKeysFaults(t *testing.T) {
	for keys, want := range map[string]string{
		"oracle = 'keystore:key.json'":                                          `add password = "env:SIGRELAY_PASSWORD" under [keys]`,
		"oracle = 'keystore:key.json'\npassword = 'env:KEY_1'":                  "keys.oracle: keystore:key.json: the password is wrong",
		"oracle = 'keystore:key.json'\npassword = 'env:NOT_SET'":                "keys.password: the environment variable NOT_SET is not set",
		"oracle = 'env:NOT_SET'\npricing = 'file:missing'":                      "export it\nkeys.pricing: cannot read",
		"senders = ['env:KEY_1', 'keystore:key.json']\npassword='env:PASSWORD'": "keys.senders[2]: account " + devnet.Account(1).String() + " is already a sender",
	} {
		if _, err := withKeys(t, keys).OpenKeys(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q\n got %v\nwant %q", keys, err, want)
		}
	}
}

func TestEndpoints(t *testing.T) {
	config := mustParse(t, "/etc/sigrelay.toml", "[chain]\nid = 1\nrpc = ['ws://127.0.0.1:8546', 'env:RPC', 'node/geth.ipc']")

	t.Setenv("RPC", "https://node.example/v3/c0ffee\n")
	want := []string{"ws://127.0.0.1:8546", "https://node.example/v3/c0ffee", "/etc/node/geth.ipc"}
	if got, err := config.Endpoints(); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}

	t.Setenv("RPC", "node.example/v3/c0ffee")
	if _, err := config.Endpoints(); err == nil || !strings.HasPrefix(err.Error(), "chain.rpc[2]: env:RPC must hold") || strings.Contains(err.Error(), "c0ffee") {
		t.Errorf("no scheme: %v", err)
	}
}
