package transact_test

import (
	"context"
	"errors"
	"math/big"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var (
	alice = devnet.Account(devnet.User1)
	bob   = devnet.Account(devnet.User2).Address()
	token = bindings.NewTestToken()
)

func TestWhatWouldRevertIsNamedAndNotSent(t *testing.T) {
	node := testchain.Anvil(t)
	at := node.Deploy(alice, common.FromHex(bindings.TestTokenMetaData.Bin))
	overdraft := token.PackTransfer(bob, big.NewInt(5))

	_, err := node.Client.Send(t.Context(), alice, at, overdraft)
	if revert, ok := errors.AsType[*transact.Revert](err); !ok || revert.Error() != "reverted: ERC20InsufficientBalance" {
		t.Errorf("got %v", err)
	}
	if nonce := node.Nonce(alice.Address()); nonce != 1 {
		t.Errorf("nonce %d: it was sent", nonce)
	}

	receipt, err := node.Client.Do(t.Context(), alice, transact.Request{To: &at, Data: overdraft, Gas: 100_000})
	if !errors.Is(err, transact.ErrFailed) || receipt == nil {
		t.Errorf("with given gas: %v, %v", receipt, err)
	}

	node.Send(alice, at, token.PackMint(alice.Address(), big.NewInt(5)))
	node.Send(alice, at, overdraft)
	if got := testchain.Read(node, at, token.PackBalanceOf(bob), token.UnpackBalanceOf); got.Int64() != 5 {
		t.Errorf("bob has %d", got)
	}
}

func TestRevertText(t *testing.T) {
	word := func(last string) string { return strings.Repeat("0", 64-len(last)) + last }
	for data, want := range map[string]string{
		"":                      "reverted without a reason",
		"deadbeef":              "reverted with data 0xdeadbeef",
		"4e487b71" + word("12"): `reverted: "division or modulo by zero"`,
		"08c379a0" + word("20") + word("2") + "6e6f" + strings.Repeat("0", 60): `reverted: "no"`,
	} {
		if got := (&transact.Revert{Data: common.FromHex(data)}).Error(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestReadingAnAddressWithoutCode(t *testing.T) {
	_, err := transact.Read(t.Context(), testchain.Anvil(t).Client, bob, token.PackDecimals(), token.UnpackDecimals)
	if err == nil || !strings.Contains(err.Error(), "returned nothing") {
		t.Fatal(err)
	}
}

func TestChainWithoutBaseFee(t *testing.T) {
	receipt := testchain.Anvil(t, "--hardfork", "berlin").Transfer(alice, bob, big.NewInt(1))
	if receipt.Type != types.LegacyTxType {
		t.Fatalf("sent type %d", receipt.Type)
	}
}

func TestGivingUpNamesTheTransaction(t *testing.T) {
	node := testchain.Anvil(t, "--no-mining")
	hash := node.Submit(alice, bob, nil).Hash()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := node.Client.Wait(ctx, hash); !errors.Is(err, context.Canceled) || !strings.Contains(err.Error(), hash.Hex()) {
		t.Fatal(err)
	}
}

func TestErrorsHoldNoCredential(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.RawQuery != "" {
			panic(http.ErrAbortHandler)
		}
		http.Error(w, "unknown key c0ffee", http.StatusUnauthorized)
	}))
	defer server.Close()
	host := server.Listener.Addr().String()
	for _, url := range []string{
		"http://" + host + "/v3/c0ffee", "http://user:c0ffee@" + host + "/?key=c0ffee", "ws://" + host + "/c0ffee", "http://" + host + "/c0ffee%zz",
	} {
		if _, err := transact.Dial(t.Context(), url); err == nil || strings.Contains(err.Error(), "c0ffee") {
			t.Errorf("%s: %v", url, err)
		}
	}
}
