package daytwo

import (
	"bufio"
	"errors"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/cli/roles"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/setup/rotate"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// runUntilNews kills a command as soon as it reports a step that no earlier run has.
func (r rotator) runUntilNews(seen map[string]bool, args ...string) (killed bool) {
	command := r.command(args...)
	progress, err := command.StderrPipe()
	if err := errors.Join(err, command.Start()); err != nil {
		r.t.Fatal(err)
	}
	var last string
	for lines := bufio.NewScanner(progress); !killed && lines.Scan(); {
		if last = lines.Text(); !seen[last] {
			seen[last], killed = true, command.Process.Kill() == nil
		}
	}
	if err := command.Wait(); command.ProcessState.Exited() && err != nil {
		r.t.Fatalf("%v: %s", err, last)
	}
	return len(r.files("*.rotating-*")) > 0
}

func TestRotateFinishesAfterAKillAtEachStep(t *testing.T) {
	r := newRotator(t)
	r.Send(rotateAdmin, r.At.Escrow, rotateEscrow.PackSetDailyCap(devnet.Account(devnet.Payments).Address(), big.NewInt(1e9)))
	r.Start()
	nonce, kills, seen := r.Nonce(rotateAdmin.Address()), 0, map[string]bool{}
	for r.runUntilNews(seen, r.asOwner("keys", "rotate", "payments")...) {
		if kills++; kills == 1 {
			prints(t, r.run("keys", "rotate", "payments", "--new", r.KeyRef(devnet.User3)), 1, "is under way")
		}
	}
	// The cap, the role, the gas and the withdrawal.
	if sent, keys := r.Nonce(rotateAdmin.Address())-nonce, r.files("keys/payments-*"); kills < 3 || sent != 4 || len(keys) != 1 {
		t.Errorf("after %d kills the owner has sent %d transactions, and the new keys are %s", kills, sent, keys)
	}
	prints(t, r.run("check"), 0, "Warnings: 0.")
	r.FundSeller()
	r.Await(r.Create("/v1/payments", r.OpenTrade(roles.Grace).Payment("400000000001", 5)).ID, intent.Mined)
}

// The multicall stands for a multisig: it is a contract, and makes the calls that it is given.
func TestRotateWhereTheOwnerIsAContract(t *testing.T) {
	r := newRotator(t)
	r.Start()
	multisig := r.At.Multicall
	execute := func(want int, calls []roles.Call) {
		t.Helper()
		if len(calls) != want {
			t.Fatalf("want %d calls; got %+v", want, calls)
		}
		for _, call := range calls {
			if call.Value != nil {
				r.Transfer(rotateAdmin, call.To, call.Value.ToInt())
			} else {
				r.Send(rotateAdmin, multisig, chain.PackAggregate3([]chain.Call3{{Call: chain.Call{To: call.To, Data: call.Data}}}))
			}
		}
	}
	prints(t, r.run(r.asOwner("roles", "revoke", "owner", rotateAdmin.Address().Hex())...), 1, "cannot revoke itself")
	execute(3, rotateJSON[roles.Outcome](r, 1, r.asOwner("roles", "grant", "owner", multisig.Hex())...).Left)
	execute(3, rotateJSON[roles.Outcome](r, 1, "roles", "revoke", "owner", rotateAdmin.Address().Hex()).Left)
	// The engine's admin is fixed.
	if got := r.holders()[roles.Owner]; !slices.Equal(got, append(slices.Repeat([]common.Address{multisig}, 6), rotateAdmin.Address())) {
		t.Fatalf("the owners are %s", got)
	}

	// The key that is given is no longer the owner's.
	prints(t, r.run(r.asOwner("keys", "rotate", "oracle", "--new", r.KeyRef(devnet.User3))...), 1,
		"make "+devnet.Account(devnet.User3).Address().Hex()+" the signer", "its owner, "+multisig.Hex(), r.At.RiskOracle.Hex(), "OwnableUnauthorizedAccount", "run this command again")
	execute(1, rotateJSON[rotate.Result](r, 1, "keys", "rotate", "oracle").Left)
	waiting := r.AwaitCode(r.Create("/v1/profiles", rig.Body{"subject": rig.Wallet(2), "score": 700, "riskTier": 2}).ID, intent.Queued, "SIGNER_MISMATCH")
	old := rotateJSON[rotate.Result](r, 0, "keys", "rotate", "oracle").Old
	r.Await(waiting.ID, intent.Mined)
	execute(1, rotateJSON[roles.Outcome](r, 1, "roles", "revoke", "oracle", old.Hex()).Left)

	issuer := []string{"keys", "rotate", "issuer"}
	granting := rotateJSON[rotate.Result](r, 1, issuer...)
	execute(4, granting.Left) // The trust, the types, the role and the gas.
	withdrawing := rotateJSON[rotate.Result](r, 1, issuer...)
	prints(t, r.run("keys", "rotate", "issuer", "--stolen"), 1, "has its successor already")
	execute(1, withdrawing.Left)
	done, holders := rotateJSON[rotate.Result](r, 0, issuer...), r.holders()
	if granting.Switched || !withdrawing.Reloaded || done.New != granting.New || !slices.Equal(holders[roles.Issuer], []common.Address{done.New}) || len(holders[roles.Oracle]) != 1 {
		t.Errorf("got %+v, %+v, %+v and %v", granting, withdrawing, done, holders)
	}
}

func TestRotateOnContractsWithAFixedSigner(t *testing.T) {
	r := newRotator(t)
	released := func(name string, arguments []byte) common.Address {
		code := strings.TrimSpace(rotateRead(t, "../../../../testdata/contracts", name+".hex"))
		return r.Deploy(rotateAdmin, append(common.FromHex(code), arguments...))
	}
	signedBy := func(account int) []byte {
		return bindings.NewRiskOracle().PackConstructor(devnet.Account(account).Address())
	}
	r.At.RiskOracle, r.At.SignalRegistry = released("RiskOracle-fixed-signer", signedBy(devnet.Oracle)), released("RiskSignalRegistry-fixed-signer", signedBy(devnet.Pricing))
	r.At.CreditRegistry = r.Deploy(rotateAdmin, append(common.FromHex(bindings.CreditRegistryMetaData.Bin), bindings.NewCreditRegistry().PackConstructor(r.At.RiskOracle)...))
	r.At.Escrow = released("UwuEscrow-without-caps", rotateEscrow.PackConstructor(r.At.Token))
	r.Send(rotateAdmin, r.At.Escrow, rotateEscrow.PackSetOracle(devnet.Account(devnet.Payments).Address(), true))
	r.Start()
	r.awaitMining(r.Create("/v1/attestations", rotateKYB(0)), r.Create("/v1/signals", rotateSignal(0, 1)))
	r.AwaitInSync(rig.Wallet(0))

	before := append(r.files("*"), r.files("keys/*")...)
	prints(t, r.run(r.asOwner("keys", "rotate", "oracle")...), 1, "no way to change its signer", "remove risk_oracle and credit_registry", "sigrelay db adopt")
	prints(t, r.run(r.asOwner("keys", "rotate", "pricing", "--stolen")...), 1, "remove signal_registry", "sigrelay db adopt")
	if after := append(r.files("*"), r.files("keys/*")...); !slices.Equal(before, after) {
		t.Errorf("the folder now has %s", after)
	}
	prints(t, r.run("roles", "list"), 0, "fixed")
	prints(t, r.run(r.asOwner("trade", "confirm", rig.Deal(1).String(), "--utr", "612345678901")...), 1, "too old to have confirm")
	r.Stop()
	if result := r.rotate(roles.Payments); result.Reloaded || !strings.Contains(strings.Join(result.Notes, " "), "No daemon is running") {
		t.Errorf("got %+v", result)
	}
}

func TestRotateRefusesBadInputAndReplacesALostKey(t *testing.T) {
	r := newRotator(t, rig.On(testchain.Anvil(t, testchain.WithKeys)))
	r.Set("keys.senders", rig.List(r.KeyRef(devnet.Sender1), r.KeyRef(devnet.Sender2)))
	r.Set("keys.issuer", `"remote:`+devnet.Account(devnet.Issuer).Address().Hex()+`@`+r.URL+`"`)
	r.Start()
	prints(t, r.run(r.asOwner("keys", "rotate", "oracle", "--url", "http://127.0.0.1:1")...), 1, "a daemon has the database")
	r.Stop()
	r.WriteFile("ops.token", "a mistyped password")
	prints(t, r.run(r.asOwner("keys", "rotate", "oracle")...), 1, "needs the daemon's password")
	r.WriteFile("ops.token", rig.Token)
	lost, head := devnet.Account(devnet.Payments).Address(), r.Head().Number
	if err := os.Remove(filepath.Join(r.Dir, "keys/payments.json")); err != nil {
		t.Fatal(err)
	}
	for want, args := range map[string][]string{
		"--old must name":     {"sender"},
		"is not on this host": {"issuer"},
		"give its address":    {"payments"},
		"is in use already":   {"oracle", "--new", r.KeyRef(devnet.Sender2)},
		"new key cannot sign": {"oracle", "--new", "remote:" + common.Address{1}.Hex() + "@" + r.URL},
		"must be a local key": {"pricing", "--new", "remote:" + devnet.Account(devnet.User3).Address().Hex() + "@" + r.URL},
	} {
		prints(t, r.run(r.asOwner(append([]string{"keys", "rotate"}, args...)...)...), 1, want)
	}
	prints(t, r.run("keys", "sweep", "--key", r.KeyRef(devnet.User3), "--to", lost.Hex()), 1, "keys.payments cannot be read")
	if len(r.files("*.rotating-*")) > 0 || r.Head().Number.Cmp(head) != 0 {
		t.Fatal("a rotation that was refused has begun")
	}
	if result := r.rotate(roles.Payments, "--old", lost.Hex()); !slices.Equal(r.holders()[roles.Payments], []common.Address{result.New}) {
		t.Errorf("got %+v", result)
	}
}

func TestRotateCheckFindsOtherHoldersUnderARangeLimit(t *testing.T) {
	r := newRotator(t)
	early, middle, late := common.Address{1}.Hex(), common.Address{2}.Hex(), common.Address{3}.Hex()
	r.WriteConfig()
	prints(t, r.run(r.asOwner("roles", "grant", "payments", early)...), 0, "give the payments role to "+early)
	r.Mine(300)
	r.Send(rotateAdmin, r.At.Escrow, rotateEscrow.PackSetOracle(common.HexToAddress(middle), true))
	r.Mine(300)
	prints(t, r.run(r.asOwner("roles", "grant", "issuer", late)...), 0)
	prints(t, r.run("check"), 0, middle+" has the payments role, and is not keys.payments", "sigrelay roles revoke issuer "+late, "Warnings: 3.")

	r.Proxy.Use(faultproxy.Profile{Limits: faultproxy.Limits{LogRange: 5}})
	prints(t, r.run("check"), 0, early+" has the payments role", late+" has the issuer role", "were not searched", "sigrelay roles list")
	if got := r.holders()[roles.Payments]; len(got) != 3 {
		t.Errorf("the escrow's oracles are %s", got)
	}
	prints(t, r.run(r.asOwner("roles", "revoke", "payments", early)...), 0, "take the payments role from "+early)
	prints(t, r.run(r.asOwner("roles", "revoke", "payments", early)...), 0, "nothing was sent")
	prints(t, r.run(r.asOwner("roles", "grant", "arbiter", late)...), 0, "the arbiter")
	prints(t, r.run(r.asOwner("roles", "revoke", "arbiter", late)...), 1, "always has an arbiter")
}

func TestRotateSweep(t *testing.T) {
	r := newRotator(t)
	r.WriteConfig()
	to := common.Address{7}
	sweep := func(account int) []string {
		return []string{"keys", "sweep", "--key", r.KeyRef(account), "--to", to.Hex()}
	}
	prints(t, r.run(sweep(devnet.Sender1)...), 1, "is keys.senders[1], which sends transactions")
	prints(t, r.run(sweep(devnet.Payments)...), 1, "is keys.payments, which sends disputes")

	had := r.Balance(devnet.Account(devnet.Sender2).Address())
	swept := rotateJSON[rotate.Swept](r, 0, sweep(devnet.Sender2)...)
	receipt, err := r.Client.Wait(t.Context(), swept.TxHash)
	if err != nil {
		t.Fatal(err)
	}
	if fee := new(big.Int).Mul(receipt.EffectiveGasPrice, big.NewInt(int64(params.TxGas))); swept.Left != "0" || had.Sub(had, fee).Cmp(r.Balance(to)) != 0 {
		t.Errorf("got %+v, and the receiver has %s", swept, r.Balance(to))
	}
	prints(t, r.run(sweep(devnet.Sender2)...), 0, "does not cover the fee")

	// An OP Stack fee oracle that answers 4096 for the L1 fee and the operator's. Anvil takes neither, so they are left.
	r.SetCode(common.HexToAddress("0x420000000000000000000000000000000000000F"), common.FromHex("0x61100060005260206000f3"))
	prints(t, r.run(sweep(devnet.User3)...), 0)
	if left := r.Balance(devnet.Account(devnet.User3).Address()); left.Int64() != 4096*5/4+4096 {
		t.Errorf("%s wei were kept back", left)
	}
}
