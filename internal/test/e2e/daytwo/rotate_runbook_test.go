package daytwo

import (
	"fmt"
	"math/big"
	"net"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// rotateShell has init use the light cipher, since under the race detector the standard
// one takes a minute a key. It also lets a signal to the shell reach the daemon.
const rotateShell = `sigrelay() {
	case $1 in
	init) command sigrelay "$@" --light-kdf ;;
	run) exec sigrelay "$@" ;;
	*) command sigrelay "$@" ;;
	esac
}
`

// rotateOperator types in one folder, for one chain.
type rotateOperator struct {
	t    *testing.T
	node *testchain.Node
	dir  string
	env  []string
}

func (o *rotateOperator) shell(lines string) *exec.Cmd {
	shell := exec.Command("bash", "-euc", rotateShell+lines)
	shell.Dir, shell.Env = o.dir, append(rig.ShellEnv(o.t, o.dir), o.env...)
	return shell
}

func (o *rotateOperator) types(lines string, texts ...string) string {
	o.t.Helper()
	got := rotateOutput(o.t, o.shell(lines))
	prints(o.t, got, 0, texts...)
	return got.Stdout
}

func (o *rotateOperator) set(name string, value any) {
	o.env = append(o.env, fmt.Sprint(name, "=", value))
}

// setUp follows the blocks for a new daemon, and leaves it running.
func (o *rotateOperator) setUp(chainID, prepare, start, status string) {
	o.t.Helper()
	o.node = testchain.Anvil(o.t, "--chain-id", chainID)
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		o.t.Fatal(err)
	}
	defer free.Close()
	o.set("RPC", o.node.URL)
	o.set("PORT", free.Addr().(*net.TCPAddr).Port)
	o.set("TOKEN", o.node.Deploy(rotateAdmin, common.FromHex(bindings.TestTokenMetaData.Bin)))
	printed := o.types(prepare + "pwd")
	o.dir = strings.TrimSpace(printed[strings.LastIndex(strings.TrimSpace(printed), "\n"):])
	for _, file := range regexp.MustCompile(`(?m)^keys/\w+\.json`).FindAllString(printed, -1) {
		private, err := crypto.GenerateKey()
		o.node.SetBalance(rotateSeal(o.t, filepath.Join(o.dir, file), private, err), big.NewInt(1e18))
	}
	rig.StartShell(o.t, o.shell(start), free)
	o.types(status, chainID)
}

func TestRotateRunbook(t *testing.T) {
	r := newRotator(t)
	r.Start()
	blocks := rig.ShellBlocks(rotateRead(t, "../../../../docs/runbook.md"))
	if len(blocks) != 7 {
		t.Fatalf("the runbook has %d blocks, and this test follows 7", len(blocks))
	}
	stolen, releases, revoke, routine, prepare, start, status := blocks[0], blocks[1], blocks[2], blocks[3], blocks[4], blocks[5], blocks[6]
	id := r.Await(r.Create("/v1/attestations", rotateKYB(0)).ID, intent.Mined).Result["attestationId"]
	o := &rotateOperator{t: t, dir: r.Dir, env: []string{
		"SIGRELAY_URL=" + r.API, "ETH_RPC_URL=" + r.URL,
		"ROLE=issuer", "SINCE=1", "STOLEN=" + r.Attested()[0].Issuer.Hex(), "ESCROW=" + r.At.Escrow.Hex(),
	}}
	o.types(stolen, "The issuer key is replaced.", "Warnings: 0.")
	r.FundSeller()
	trade := r.OpenTrade(time.Hour)
	r.Await(r.Create("/v1/payments", trade.Payment("400000000001", 5)).ID, intent.Mined)
	o.types(releases, trade.ID.Hex())
	o.types(revoke, id, "Revoked")
	if testchain.Read(r.Node, r.At.AttestationRegistry, rotateRegistry.PackIsValid(common.HexToHash(id)), rotateRegistry.UnpackIsValid) {
		t.Error("the attestation is still valid")
	}
	o.types(routine, "The oracle key is replaced.", "The sender key is replaced.", "Warnings: 0.")
	r.Await(r.Create("/v1/attestations", rotateKYB(1)).ID, intent.Mined)

	second := &rotateOperator{t: t, dir: r.Dir, env: []string{"SIGRELAY_PASSWORD=" + rig.Token}}
	second.setUp("1337", prepare, start, status)
	second.types("sigrelay attest --type KYB_PASS --data 1 --subject "+rig.Wallet(2).String(), "State mined")
	if made := len(r.Attested()); made != 2 {
		t.Errorf("the first chain has %d attestations", made)
	}
}
