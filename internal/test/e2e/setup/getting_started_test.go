package setup_test

import (
	"net"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// pageShell has init use the light cipher, since the standard one takes a minute a key
// under the race detector, and a free port. It also lets a signal reach the daemon, and ends
// a loop that waits in vain.
const pageShell = `sigrelay() {
	case $1 in
	init) command sigrelay "$@" --light-kdf && sed -i.bak "s/^# listen = .*/listen = \"$LISTEN\"/" sigrelay.toml ;;
	run) exec sigrelay "$@" ;;
	*) command sigrelay "$@" ;;
	esac
}
sleep() { ((SECONDS < 300)) && command sleep 0.1; }
`

// pageBlocks returns the shell blocks of getting-started.md from one heading up to another.
func pageBlocks(t *testing.T, from, to string) string {
	t.Helper()
	page, err := os.ReadFile("../../../../docs/getting-started.md")
	if err != nil {
		t.Fatal(err)
	}
	_, rest, begins := strings.Cut(string(page), "\n## "+from+"\n")
	part, _, ends := strings.Cut(rest, "\n## "+to+"\n")
	if !begins || !ends {
		t.Fatalf("the page has no part from %q to %q", from, to)
	}
	return strings.Join(rig.ShellBlocks(part), "")
}

func TestGettingStartedAndTheEscrowHowToWorkAsWritten(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("jq"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("the page needs jq")
	}
	const password = "a password for the keys"
	node, dir := testchain.Anvil(t), t.TempDir()
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer free.Close()
	script := func(blocks string, env ...string) *exec.Cmd {
		lines := strings.ReplaceAll(blocks, "http://127.0.0.1:8545", node.URL)
		shell := exec.Command("bash", "-euo", "pipefail", "-c", pageShell+lines)
		shell.Dir, shell.Stdin = dir, strings.NewReader(password+"\n")
		shell.Env = slices.Concat(rig.ShellEnv(t, dir), []string{"LISTEN=" + free.Addr().String()}, env)
		return shell
	}
	terminal := func(from, to string, env ...string) *exec.Cmd { return script(pageBlocks(t, from, to), env...) }
	if printed, err := terminal("Write a config", "Deploy and check").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, printed)
	}

	rig.StartShell(t, terminal("Deploy and check", "Attest a wallet", "SIGRELAY_PASSWORD="+password), free)

	printed, err := terminal("Attest a wallet", "Run it under systemd", "SIGRELAY_PASSWORD="+password).CombinedOutput()
	promised := regexp.MustCompile(`(?s)\nScore [^\n]* 640\n.*\nStatus +released\n.*\nState +held\nCode +RISK_REVIEW\n.*\nStatus +released\n`)
	if err != nil || !promised.Match(printed) {
		t.Fatalf("want a score of 640, a release, a hold and a second release: %v\n%s", err, printed)
	}

	howTo, err := os.ReadFile("../../../../docs/escrow-howto.md")
	if err != nil {
		t.Fatal(err)
	}
	printed, err = script(strings.Join(rig.ShellBlocks(string(howTo)), ""), "SIGRELAY_PASSWORD="+password).CombinedOutput()
	promises := []string{
		`\nState +waiting\n`, `\nStatus +released\n`, `statement +used `, `statement +unclaimed`, `RISK_REVIEW`, ` disputed `, ` refunded `,
		`REFUNDED_BEFORE`, `\nState +mined\n`, `2 matched, 0 missing`, `\nReleased: 29050\.00\n`,
	}
	if err != nil || !regexp.MustCompile("(?s)"+strings.Join(promises, ".*")).Match(printed) {
		t.Fatalf("want the how-to to print %q: %v\n%s", promises, err, printed)
	}
}
