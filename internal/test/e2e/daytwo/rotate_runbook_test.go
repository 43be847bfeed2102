package daytwo

import (
	"errors"
	"fmt"
	"math/big"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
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
	path := strings.Join([]string{filepath.Dir(rig.Binary(o.t)), filepath.Dir(testchain.Tool(o.t, "cast")), os.Getenv("PATH")}, ":")
	shell.Dir, shell.Env = o.dir, append([]string{"PATH=" + path, "HOME=" + o.dir, "GORACE=atexit_sleep_ms=0 halt_on_error=1"}, o.env...)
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
	var log strings.Builder
	daemon, ended := o.shell(start), make(chan struct{})
	daemon.Stdout, daemon.Stderr = &log, &log
	if err := errors.Join(free.Close(), daemon.Start()); err != nil {
		o.t.Fatal(err)
	}
	go func() {
		defer close(ended)
		if err := daemon.Wait(); err != nil {
			testchain.Abandon(o.t, fmt.Errorf("%w\n%s", err, &log))
		}
	}()
	o.t.Cleanup(func() { _ = daemon.Process.Signal(syscall.SIGTERM); <-ended })
	testchain.Eventually(o.t, "the daemon to be ready", func() bool {
		ready, err := http.Get("http://" + free.Addr().String() + "/readyz")
		return err == nil && ready.Body.Close() == nil && ready.StatusCode == http.StatusOK
	})
	o.types(status, chainID)
}

func TestRotateRunbook(t *testing.T) {
	r := newRotator(t)
	r.Start()
	var blocks []string
	for _, match := range regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(rotateRead(t, "../../../../docs/runbook.md"), -1) {
		blocks = append(blocks, match[1])
	}
	if len(blocks) != 8 {
		t.Fatalf("the runbook has %d blocks, and this test follows 8", len(blocks))
	}
	stolen, releases, search, revoke, routine, prepare, start, status := blocks[0], blocks[1], blocks[2], blocks[3], blocks[4], blocks[5], blocks[6], blocks[7]
	id := r.Await(r.Create("/v1/attestations", rotateKYB(0)).ID, intent.Mined).Result["attestationId"]
	o := &rotateOperator{t: t, dir: r.Dir, env: []string{
		"SIGRELAY_URL=" + r.API, "ETH_RPC_URL=" + r.URL, "ETH_PASSWORD=ops.token",
		"ROLE=issuer", "SINCE=1", "ID=" + id, "REGISTRY=" + r.At.AttestationRegistry.Hex(), "ESCROW=" + r.At.Escrow.Hex(),
	}}
	o.types(stolen, "The issuer key is replaced.", "Warnings: 0.")
	r.FundSeller()
	trade := r.OpenTrade(time.Hour)
	r.Await(r.Create("/v1/payments", trade.Payment("400000000001", 5)).ID, intent.Mined)
	o.types(releases, trade.ID.Hex())
	o.types(search, id)
	o.types(revoke)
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
