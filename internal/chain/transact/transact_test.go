package transact_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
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
	want := fmt.Sprintf("reverted: ERC20InsufficientBalance(%s, 0, 5)", alice.Address())
	if revert, ok := errors.AsType[*transact.Revert](err); !ok || revert.Error() != want {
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

func TestEveryTransportSendsAndReverts(t *testing.T) {
	dir, err := os.MkdirTemp("", "ipc") // t.TempDir can be too long for a socket
	if err != nil {
		t.Fatal(err)
	}
	defer os.RemoveAll(dir)
	ipc := filepath.Join(dir, "anvil.ipc")
	node := testchain.Anvil(t, "--ipc", ipc)
	at := node.Deploy(alice, common.FromHex(bindings.TestTokenMetaData.Bin))
	for _, endpoint := range []string{node.URL, node.WSURL, ipc} {
		client, err := transact.Dial(t.Context(), endpoint)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := client.Send(t.Context(), alice, at, token.PackMint(bob, big.NewInt(1))); err != nil {
			t.Errorf("%s: %v", endpoint, err)
		}
		// Dial was given no ABI, so the error is shown as data.
		_, err = client.Call(t.Context(), at, token.PackTransfer(bob, big.NewInt(5)))
		if revert, ok := errors.AsType[*transact.Revert](err); !ok || !strings.HasPrefix(revert.Error(), "reverted: 0x") {
			t.Errorf("%s: %v", endpoint, err)
		}
		client.Close()
	}
}

func TestALostReplyIsNotAFailedSend(t *testing.T) {
	node := testchain.Anvil(t)
	proxy := faultproxy.Start(t, node.URL)
	proxy.On("eth_sendRawTransaction", faultproxy.LoseReply(), faultproxy.Times(1))
	if _, err := testchain.Attach(t, proxy.URL, "", nil).Client.Send(t.Context(), alice, bob, nil); err != nil {
		t.Fatal(err)
	}
	if nonce := node.Nonce(alice.Address()); nonce != 1 {
		t.Errorf("%d transactions were mined", nonce)
	}
}

func TestAnInvalidOpcodeKeepsTheNodesMessage(t *testing.T) {
	_, err := testchain.Anvil(t).Client.EstimateGas(t.Context(), bob, transact.Request{Data: []byte{0xfe}})
	if err == nil || !strings.Contains(err.Error(), "Opcode") {
		t.Fatal(err)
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
