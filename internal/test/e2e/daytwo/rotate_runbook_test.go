package daytwo

import (
	"context"
	"fmt"
	"log/slog"
	"math/big"
	"net/http"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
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
	t   *testing.T
	dir string
	env []string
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

func TestRotateRunbook(t *testing.T) {
	r := newRotator(t)
	r.Start()
	blocks := runbook(t)
	stolen, releases, revoke, routine, add, deploy := blocks[0], blocks[1], blocks[2], blocks[3], blocks[4], blocks[5]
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

	node := testchain.Anvil(t, "--chain-id", "1337")
	o.set("RPC", node.URL)
	o.set("CHAIN", node.ChainID)
	o.set("TOKEN", node.Deploy(rotateAdmin, common.FromHex(bindings.TestTokenMetaData.Bin)))
	for _, account := range regexp.MustCompile(`0x\w{40}`).FindAllString(o.types(add), -1) {
		node.SetBalance(common.HexToAddress(account), big.NewInt(1e18))
	}
	o.types(deploy, "1337")
	o.types("sigrelay attest --chain 1337 --type KYB_PASS --data 1 --subject "+rig.Wallet(2).String(), "State mined")
	if made := len(r.Attested()); made != 2 {
		t.Errorf("the first chain has %d attestations", made)
	}
}

func runbook(t *testing.T) []string {
	blocks := rig.ShellBlocks(rotateRead(t, "../../../../docs/runbook.md"))
	if len(blocks) != 7 {
		t.Fatalf("the runbook has %d blocks, and the tests follow 7", len(blocks))
	}
	return blocks
}

func TestRunbookMergesTwoDaemons(t *testing.T) {
	t.Parallel()
	first, second := rig.New(t), rig.New(t, rig.On(testchain.Anvil(t, "--chain-id", "1337")))
	first.FundSeller()
	second.FundSeller()
	twin, paid, next := first.OpenTrade(time.Hour), second.OpenTrade(time.Hour), second.OpenTrade(time.Hour)
	first.Start()
	second.Start()
	id := second.Await(second.Create("/v1/payments", paid.Payment("400000000001", 5), "Idempotency-Key", "order-1").ID, intent.Mined).ID
	second.Mine(21)
	second.Await(id, intent.Final)
	first.Stop()
	second.Stop()

	o := &rotateOperator{t: t, dir: first.Dir, env: []string{"OTHER=" + second.Dir}}
	o.types(runbook(t)[6], "1 idempotency keys of chain 1337")
	if err := first.LaunchFunc(func(ctx context.Context, log *slog.Logger) error {
		cfg, err := config.Load(filepath.Join(first.Dir, "sigrelay.toml"))
		if err != nil {
			return err
		}
		return daemon.Run(ctx, cfg, daemon.Options{Log: log})
	}); err != nil {
		t.Fatal(err)
	}
	first.AwaitReady()
	first.Post("/v1/payments", twin.Payment("400000000001", 5)).Refused(http.StatusConflict, "EVIDENCE_REUSED")
	again := first.Post("/v1/payments", paid.Payment("400000000001", 5), "Idempotency-Key", "order-1", chainHeader, "1337")
	if !strings.Contains(string(again.Body), id.String()) {
		t.Errorf("a repeated request got %d %s", again.Status, again.Body)
	}
	first.Await(first.Create("/v1/payments", next.Payment("400000000002", 5), chainHeader, "1337").ID, intent.Mined)
	if first.TradeStatus(twin.ID) != uwu.Open || second.TradeStatus(next.ID) != uwu.Released {
		t.Errorf("the twin is %v, and the next trade %v", first.TradeStatus(twin.ID), second.TradeStatus(next.ID))
	}
}
