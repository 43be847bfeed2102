package testchain_test

import (
	"math/big"
	"reflect"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/setup/deploy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestAReplayedDeploymentEqualsARealOne(t *testing.T) {
	testchain.Anvil(t).DeployAll()
	deployed, replayed := testchain.Anvil(t), testchain.Anvil(t)
	want, err := deploy.Run(t.Context(), deployed.Client, deployed.DeployOptions())
	if err != nil {
		t.Fatal(err)
	}
	if got := replayed.DeployAll(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	deployed.Transfer(alice, bob, big.NewInt(1))
	replayed.Transfer(alice, bob, big.NewInt(1)) // It would hang if automine had stayed off.
	// The states differ, since the registry of issuers records the time.
	if got, want := history(t, replayed), history(t, deployed); !slices.Equal(got, want) {
		t.Errorf("the blocks hold %v; want %v", got, want)
	}
}

// history returns the roots of each block's transactions and receipts.
func history(t *testing.T, node *testchain.Node) (roots []common.Hash) {
	t.Helper()
	for number := range node.Head().Number.Int64() + 1 {
		header, err := node.Eth.HeaderByNumber(t.Context(), big.NewInt(number))
		if err != nil {
			t.Fatal(err)
		}
		roots = append(roots, header.TxHash, header.ReceiptHash)
	}
	return roots
}

func TestAChangedChainGetsARealDeployment(t *testing.T) {
	first := testchain.Anvil(t)
	code, err := first.Eth.CodeAt(t.Context(), first.DeployAll().Multicall, nil)
	if err != nil {
		t.Fatal(err)
	}
	node, usual := testchain.Anvil(t), common.HexToAddress("0xcA11bde05977b3631167028862bE2a173976CA11")
	node.SetCode(usual, code)
	if got := node.DeployAll().Multicall; got != usual {
		t.Errorf("the multicall is at %s; want the one that was there, %s", got, usual)
	}
}
