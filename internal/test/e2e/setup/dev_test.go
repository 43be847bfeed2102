package setup_test

import (
	"encoding/json"
	"errors"
	"net"
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/setup/devenv"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const anyPort, devConfig = "--listen=127.0.0.1:0", "--config=.sigrelay-dev/sigrelay.toml"

// dev starts the command, and returns where it is and what stops it cleanly.
func (u user) dev(args ...string) (env devenv.Environment, stop func()) {
	u.t.Helper()
	command := u.command(append([]string{"dev", anyPort, "--json"}, args...)...)
	var stderr strings.Builder
	command.Stderr = &stderr
	stdout, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		u.t.Fatal(err)
	}
	u.t.Cleanup(func() { _ = command.Process.Kill() })
	if err := json.NewDecoder(stdout).Decode(&env); err != nil {
		u.t.Fatalf("%v, %v: %s", err, command.Wait(), &stderr)
	}
	return env, func() {
		u.t.Helper()
		if err := errors.Join(command.Process.Signal(syscall.SIGTERM), command.Wait()); err != nil {
			u.t.Fatalf("%v: %s", err, &stderr)
		}
	}
}

func (u user) attestations() int {
	u.t.Helper()
	return len(decode[api.IntentPage](u, "intents", "list", "--kind=attestation", devConfig).Intents)
}

func TestDemoTellsTheStoryAndLeavesNothing(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	contains(t, u.run(0, "dev", "--demo").Stdout,
		"score 640, tier 1", "score 790, tier 2", "released: the buyer has 100 TUSD", "held as RISK_REVIEW: the buyer has 0 TUSD",
		"released: the buyer has 250 TUSD", "held as RISK_BLOCKED", "waits as BANK_CREDIT_AWAITED: the buyer has 0 TUSD",
		"spread ", "may take 25 tokens", "Approval by 0x", "verified offline", "no difference in")
	if left := u.files(); len(left) > 0 {
		t.Errorf("the demo left %v", left)
	}
}

func TestDevStartsAfreshOnItsOwnAnvil(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	env, stop := u.dev()
	token := u.read(env.TokenFile)
	u.run(0, "attest", "--subject", "0x1111111111111111111111111111111111111111", "--type", "KYB_PASS", devConfig)
	u.refused(1, "another `sigrelay dev` is running", "dev", anyPort)
	u.refused(1, "--listen", "dev", "--dir=other", "--listen", strings.TrimPrefix(env.URL, "http://"))
	if got := u.attestations(); got != 1 {
		t.Errorf("the first run has %d attestations", got)
	}
	stop()
	testchain.Eventually(t, "Anvil to stop listening", func() bool {
		listener, err := net.Listen("tcp", strings.TrimPrefix(env.Anvil, "http://"))
		return err == nil && listener.Close() == nil
	})

	u.write(".sigrelay-dev/data/notes.txt", "mine")
	u.write(env.ConfigFile, u.read(env.ConfigFile)+"# my note\n")
	_, stop = u.dev()
	if got := u.attestations(); got != 0 {
		t.Errorf("a new chain has %d attestations", got)
	}
	stop()
	contains(t, u.read(env.ConfigFile)+u.read(".sigrelay-dev/data/notes.txt")+u.read(env.TokenFile), "# my note", "mine", token)
}

func TestDevKeepsItsStateOnTheSameChain(t *testing.T) {
	t.Parallel()
	u, node := newUser(t), testchain.Anvil(t)
	demo := []string{"dev", "--demo", "--dir=.sigrelay-dev", "--rpc", node.URL}
	u.run(0, demo...)

	head := node.Head().Number
	env, stop := u.dev("--rpc", node.URL)
	if got, now := u.attestations(), node.Head().Number; got != 5 || now.Cmp(head) != 0 {
		t.Errorf("the second run has %d attestations, and took the chain from block %d to %d", got, head, now)
	}
	stop()

	// With this policy, the daemon releases what the demo expects it to hold.
	u.write(env.ConfigFile, u.read(env.ConfigFile)+"[escrow]\nauto_release_below = 60\n")
	output := u.run(1, demo...)
	contains(t, output.Stdout, "released: the buyer has 100 TUSD")
	contains(t, output.Stderr, "should be held as RISK_REVIEW, but is mined")
}

func TestDevLeavesAloneWhatIsNotItsOwn(t *testing.T) {
	t.Parallel()
	template, err := os.ReadFile("../../../setup/devenv/sigrelay.toml")
	if err != nil {
		t.Fatal(err)
	}
	edited := func(from, to string) string { return strings.Replace(string(template), from, to, 1) }
	for reason, file := range map[string]struct{ path, content string }{
		"sigrelay.toml was not written by dev": {"sigrelay.toml", edited("# Written by", "# Once written by")},
		"data was not made by dev":             {"data/sigrelay.db", "precious"},
		"is now for chain 1,":                  {"sigrelay.toml", edited("id = 31337", "id = 1")},
		"keeps its state outside":              {"sigrelay.toml", edited("\n[chain]", "\ndata_dir = 'real'\n[chain]")},
	} {
		u := newUser(t)
		u.write(file.path, file.content)
		u.refused(1, reason, "dev", "--dir=.", anyPort)
	}
}

func TestDevRefusesAChainThatIsNotForDevelopment(t *testing.T) {
	t.Parallel()
	node := testchain.Anvil(t, "--chain-id", "1")
	newUser(t).refused(1, "chain 1, which is not a development chain", "dev", anyPort, "--rpc", node.URL)
	if head := node.Head().Number; head.Sign() != 0 {
		t.Errorf("the chain is at block %d", head)
	}
}
