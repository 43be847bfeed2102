package daytwo

import (
	"crypto/ecdsa"
	"encoding/json"
	"errors"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	gethkeystore "github.com/ethereum/go-ethereum/accounts/keystore"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/cli/roles"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/setup/rotate"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var (
	rotateEscrow   = bindings.NewUwuEscrow()
	rotateRegistry = bindings.NewAttestationRegistry()
	rotateIssuers  = bindings.NewIssuerRegistry()
	rotateAdmin    = devnet.Account(devnet.Admin)
)

// rotator is a rig whose config the commands may change: unlike the rig's, its run does not write that again.
type rotator struct {
	*rig.Rig
	t *testing.T
}

func newRotator(t *testing.T, options ...rig.Option) rotator {
	t.Parallel()
	r := rig.New(t, append(options, rig.Set("keys.password", `"file:ops.token"`))...)
	for name, account := range map[string]int{
		"deployer": devnet.Admin, "oracle": devnet.Oracle, "issuer": devnet.Issuer, "payments": devnet.Payments, "pricing": devnet.Pricing, "senders": devnet.Sender1,
	} {
		private, err := crypto.HexToECDSA(devnet.PrivateKeyHex(account)[2:])
		if rotateSeal(t, filepath.Join(r.Dir, "keys", name+".json"), private, err); name != "deployer" {
			r.Set("keys."+name, `"keystore:keys/`+name+`.json"`)
		}
	}
	return rotator{r, t}
}

// rotateSeal writes a key file at the least cost, which its successors inherit. Under the
// race detector even the light one takes a second, each time that a key is opened.
func rotateSeal(t *testing.T, path string, private *ecdsa.PrivateKey, err error) common.Address {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	key := gethkeystore.Key{Address: crypto.PubkeyToAddress(private.PublicKey), PrivateKey: private}
	sealed, err := gethkeystore.EncryptKey(&key, rig.Token, 2, 1)
	if err := errors.Join(err, os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, sealed, 0o600)); err != nil {
		t.Fatal(err)
	}
	return key.Address
}

func (r rotator) command(args ...string) *exec.Cmd {
	command := r.Command(args...)
	if r.API != "" {
		command.Env = append(command.Env, "SIGRELAY_URL="+r.API)
	}
	return command
}

func (r rotator) run(args ...string) rig.Output {
	r.t.Helper()
	return rotateOutput(r.t, r.command(args...))
}

func rotateOutput(t *testing.T, command *exec.Cmd) rig.Output {
	t.Helper()
	var stdout, stderr strings.Builder
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return rig.Output{Stdout: stdout.String(), Stderr: stderr.String(), Exit: command.ProcessState.ExitCode()}
}

func rotateJSON[T any](r rotator, exit int, args ...string) (value T) {
	r.t.Helper()
	got := r.run(append(args, "--json")...)
	if err := json.Unmarshal([]byte(got.Stdout), &value); err != nil || got.Exit != exit {
		r.t.Fatalf("sigrelay %s: want exit %d and JSON; got exit %d\n%s%s", args, exit, got.Exit, got.Stdout, got.Stderr)
	}
	return value
}

func (r rotator) asOwner(args ...string) []string {
	return append(args, "--key", r.KeyRef(devnet.Admin))
}

// rotate runs a rotation that must finish.
func (r rotator) rotate(role roles.Role, flags ...string) rotate.Result {
	r.t.Helper()
	if role != rotate.Sender {
		flags = r.asOwner(flags...)
	}
	result := rotateJSON[rotate.Result](r, 0, append([]string{"keys", "rotate", string(role)}, flags...)...)
	if !result.Done || result.New == result.Old {
		r.t.Fatalf("got %+v", result)
	}
	return result
}

// holders returns the accounts that have a role.
func (r rotator) holders() map[roles.Role][]common.Address {
	r.t.Helper()
	all := map[roles.Role][]common.Address{}
	for _, holder := range rotateJSON[roles.Listing](r, 0, "roles", "list").Holders {
		all[holder.Role] = append(all[holder.Role], holder.Account)
	}
	return all
}

func (r rotator) files(pattern string) []string {
	found, _ := filepath.Glob(filepath.Join(r.Dir, pattern))
	return found
}

func rotateRead(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// loseTransactions keeps all but the owner's from the node.
func (r rotator) loseTransactions() *faultproxy.Rule {
	return r.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow(), faultproxy.When(func(call faultproxy.Call) bool {
		var raw hexutil.Bytes
		var tx types.Transaction
		if !call.Param(0, &raw) || tx.UnmarshalBinary(raw) != nil {
			return false
		}
		from, _ := types.LatestSignerForChainID(tx.ChainId()).Sender(&tx)
		return from != rotateAdmin.Address() && tx.Value().Sign() == 0
	}))
}

// awaitMining is Await on a chain that moves on, since a signal may wait for a block to be final.
func (r rotator) awaitMining(all ...intent.View) {
	r.t.Helper()
	for _, in := range all {
		testchain.Eventually(r.t, "the end of "+string(in.Kind), func() bool {
			if in = r.Intent(in.ID); in.State == intent.Queued && (in.Code == "NO_SENDER" || in.Code == "REVERTED") {
				r.Mine(20)
				r.CatchUp()
			}
			return !in.State.InLane() && in.State != intent.Waiting
		})
		if !in.State.Landed() {
			r.t.Fatalf("got %+v", in)
		}
	}
}

// rotateEvents returns a contract's events of one type.
func rotateEvents[E any](r rotator, contract common.Address, unpack func(*types.Log) (*E, error)) (all []*E) {
	for _, log := range r.Logs(contract) {
		if event, err := unpack(&log); err == nil {
			all = append(all, event)
		}
	}
	return all
}

func rotateKYB(subject int) rig.Body {
	return rig.Body{"subject": rig.Wallet(subject), "type": "KYB_PASS", "data": 1}
}

func rotateSignal(portfolio int64, asOf uint64) rig.Body {
	return rig.Body{
		"portfolioId": common.BigToHash(big.NewInt(portfolio + 1)), "obligorId": "ACME", "tenorDays": 365, "asOf": asOf,
		"notional": 1_000_000, "features": rig.Body{"size": 1.2},
	}
}
