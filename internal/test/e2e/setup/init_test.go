package setup_test

import (
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/daemon/preflight"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
	"github.com/sigrelay/sigrelay/internal/setup/scaffold"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const password = "SIGRELAY_PASSWORD=correct horse"

func TestFromAnEmptyFolderToAPassingCheck(t *testing.T) {
	t.Parallel()
	u, node := newUser(t), testchain.Anvil(t, "--chain-id", "5")
	node.Mine(4)
	u.write("password.txt", "\uFEFFcorrect horse\r\n")
	made := decode[scaffold.Result](u, "init", "--rpc", node.URL, "--light-kdf", "--password-file", "password.txt", "--require-bank-credit")
	for path := range u.files() {
		if info, err := os.Stat(filepath.Join(u.dir, path)); err != nil || info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s is not private: %v", path, err)
		}
	}
	u.refused(1, "init overwrites nothing", "init")

	for _, key := range made.Keys {
		if key.GasFor != "" {
			node.SetBalance(key.Address, big.NewInt(1e18))
		}
	}
	written := u.read("sigrelay.toml")
	table := u.run(0, "deploy", "--key", "keystore:keys/deployer.json", "--test-token", "--write").Stdout
	settings, _, _ := strings.Cut(table, "#")
	contains(t, u.read("sigrelay.toml"), append(strings.Split(written, "\n"), settings, "id = 5\n", "start_block = 5\n", `retention = "2400h"`, "\nrequire_bank_credit = true\n")...)

	if verdict := decode[preflight.Verdict](u, "check"); !verdict.OK || verdict.Count(check.OK) != len(verdict.Findings) {
		t.Errorf("got %+v", verdict)
	}
	u.run(0, "tokens", "new", "feed", "--scopes", "bank,read")
	u.run(0, "tokens", "new", "greedy", "--scopes", "bank,pay")
	warnings := u.run(0, "check")
	contains(t, warnings.Stdout, `the token "greedy" has both the pay and the bank scope`)
	withholds(t, warnings, `"feed"`)
}

func TestInitWritesNothingOnAFault(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.refused(1, "there is no password", "init")
	u.write("blank.txt", "\n")
	u.refused(1, "the password is empty", "init", "--password-file", "blank.txt")

	u.env = []string{password}
	u.refused(2, "--chain-id", "init", "--chain-id", "0")
	withholds(t, u.refused(1, "chain.rpc[1]: must be a URL", "init", "--chain-id", "1", "--rpc", "node.example/credential"), "credential")
	down := faultproxy.Start(t, testchain.Anvil(t).URL)
	down.On(faultproxy.Any, faultproxy.Down())
	withholds(t, u.refused(1, "or give --chain-id", "init", "--rpc", down.URL+"/credential"), "credential")
	u.write("keys/pricing.json", "an old key")
	u.refused(1, "keys/pricing.json: file already exists", "init")
}

func TestKeys(t *testing.T) {
	t.Parallel()
	type written struct{ Address common.Address }
	u, private := newUser(t), devnet.PrivateKeyHex(devnet.Oracle)
	u.env = []string{password}
	fresh := decode[written](u, "keys", "new", "keys/new.json", "--light-kdf")
	u.refused(1, "never overwritten", "keys", "new", "keys/new.json")
	withholds(t, u.refused(2, "looks like a private key", "keys", "import", private), private[2:])
	u.stdin = private[:60]
	withholds(t, u.refused(1, "not a private key", "keys", "import", "oracle.json"), private[2:60])
	u.stdin = "\uFEFF" + private + "\r\n"
	u.run(0, "keys", "import", "oracle.json", "--light-kdf")

	// As `cast wallet` writes it, the file does not state its address, and must be decrypted.
	u.write("oracle.json", strings.Replace(u.read("oracle.json"), `"address"`, `"other"`, 1))
	u.write("sigrelay.toml", `chain = {id = 1, rpc = "env:RPC"}
keys = {password = "env:SIGRELAY_PASSWORD", oracle = "keystore:oracle.json", senders = ["keystore:keys/new.json"]}`)
	listed := decode[[]keyfile.Entry](u, "keys", "list")
	if len(listed) != 2 || listed[0].Address != devnet.Account(devnet.Oracle).Address() || listed[1].Address != fresh.Address {
		t.Errorf("got %+v", listed)
	}
	u.env = nil
	contains(t, u.refused(1, "not every key", "keys", "list").Stdout, "SIGRELAY_PASSWORD is not set", fresh.Address.Hex())
}

func TestDeployAddsWhatIsLacking(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("contracts.escrow", ""))
	u, deploy := userOf(t, r), []string{"deploy", "--key", r.KeyRef(devnet.Admin)}
	private := devnet.PrivateKeyHex(devnet.Admin)
	withholds(t, u.refused(2, "looks like a private key", "deploy", "--key", private, "--test-token"), private[2:])
	u.refused(2, "a new escrow needs its token", deploy...)
	u.refused(2, "not both", append(deploy, "--test-token", "--token", r.At.Token.Hex())...)

	at := decode[map[string]common.Address](u, append(deploy, "--token", r.At.Token.Hex(), "--write")...)
	if len(at) != 10 || at["token"] != r.At.Token || at["issuer_registry"] != r.At.IssuerRegistry || at["escrow"] == r.At.Escrow {
		t.Errorf("got %v", at)
	}
	config := u.read("sigrelay.toml")
	if contains(t, config, `escrow = "`+at["escrow"].Hex()); strings.Contains(config, "start_block") {
		t.Errorf("a start block would skip the older contracts' history:\n%s", config)
	}
	head := r.Head().Number
	if u.run(0, append(deploy, "--write")...); r.Head().Number.Cmp(head) != 0 || u.read("sigrelay.toml") != config {
		t.Error("a second run changed something")
	}
}

func TestCheckFailsOnlyOnAFatalFinding(t *testing.T) {
	t.Parallel()
	r := rig.New(t, rig.Set("chain.start_block", "9000"))
	contains(t, userOf(t, r).run(0, "check").Stdout, "Fix: wait for the node to sync", "Warnings: 1. Fatal: 0.")
	r.Set("keys.oracle", `"`+r.KeyRef(devnet.User1)+`"`)
	contains(t, userOf(t, r).run(1, "check").Stdout, "Fix: set keys.oracle to the key of "+devnet.Account(devnet.Oracle).String())
}

func TestInitWritesOnlySomeJobs(t *testing.T) {
	t.Parallel()
	u, node := newUser(t), testchain.Anvil(t)
	u.env = []string{password}
	u.refused(2, "is not one of", "init", "--only", "escrow,loans")
	made := decode[scaffold.Result](u, "init", "--only", "actions", "--rpc", node.URL, "--light-kdf")
	if config := u.read("sigrelay.toml"); len(made.Keys) != 1 || strings.Contains(config, "escrow") {
		t.Errorf("got %+v and\n%s", made, config)
	}
	node.SetBalance(made.Keys[0].Address, big.NewInt(1e18))
	u.run(0, "check")

	u.refused(1, "give each chain one file", "init", "--add-chain", "twin.toml", "--light-kdf")
	made = decode[scaffold.Result](u, "init", "--add-chain", "arbitrum.toml", "--chain-id", "42161", "--only", "escrow", "--light-kdf",
		"--rpc", testchain.Anvil(t, "--chain-id", "42161").URL)
	contains(t, u.read("arbitrum.toml"), "\nconfirmations = 8\n", "\nmax_fee_gwei = 10\n", `explorer = "https://arbiscan.io"`)
	if contains(t, u.read("sigrelay.toml"), `chains = ["arbitrum.toml"]`); len(made.Keys) != 3 {
		t.Errorf("got %+v", made)
	}
	if out := decode[scaffold.Result](newUser(t), "init", "--only", "watches"); len(out.Keys) > 0 {
		t.Errorf("a watch needs no key: %+v", out)
	}
}
