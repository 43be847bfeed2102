package testchain_test

import (
	"math/big"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/geth"
)

var (
	alice = devnet.Account(devnet.User1)
	bob   = devnet.Account(devnet.User2).Address()
)

// onBothNodes holds the two kinds of node to the same promises.
func onBothNodes(t *testing.T, test func(*testing.T, *testchain.Node)) {
	t.Helper()
	t.Run("anvil", func(t *testing.T) { test(t, testchain.Anvil(t, "--no-mining")) })
	t.Run("geth", func(t *testing.T) { test(t, geth.Start(t)) })
}

func TestPoolWaitsForMineAndCanBeDropped(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		tx := node.Submit(alice, bob, nil)
		testchain.Eventually(t, "the transaction to be pending", func() bool {
			pending := node.Pending()
			return len(pending) == 1 && pending[0].Hash() == tx.Hash()
		})
		node.DropPool()
		node.Mine(1)
		if nonce := node.Nonce(alice.Address()); nonce != 0 {
			t.Fatalf("nonce %d after the pool was dropped", nonce)
		}
		node.Submit(alice, bob, nil)
		node.Mine(1)
		if nonce, left := node.Nonce(alice.Address()), node.Pending(); nonce != 1 || len(left) != 0 {
			t.Fatalf("nonce %d and %d pending after mining", nonce, len(left))
		}
	})
}

func TestAutomine(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		node.SetAutomine(true)
		before := node.Head().Number.Uint64()
		for range 3 {
			node.Transfer(alice, bob, big.NewInt(1))
		}
		if made := node.Head().Number.Uint64() - before; made != 3 {
			t.Fatalf("3 transfers made %d blocks", made)
		}
	})
}

func TestReorgReplacesBlocksAndUndoesTheirTransactions(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		balance := node.Balance(bob)
		node.Mine(2)
		node.Transfer(alice, bob, big.NewInt(5))
		head := node.Head().Number.Uint64()
		kept, empty := node.BlockHash(head-2), node.BlockHash(head-1)

		node.Reorg(2)

		if now := node.Head().Number.Uint64(); now != head+1 {
			t.Errorf("head %d, want %d", now, head+1)
		}
		if node.BlockHash(head-2) != kept || node.BlockHash(head-1) == empty {
			t.Error("the fork is not two blocks deep")
		}
		if node.Balance(bob).Cmp(balance) != 0 || node.Nonce(alice.Address()) != 0 {
			t.Error("the transfer survived")
		}
		if tx := node.Transfer(alice, bob, big.NewInt(5)); tx.BlockNumber.Uint64() != head+2 {
			t.Errorf("sent again, it is in block %d, want %d", tx.BlockNumber, head+2)
		}
	})
}

func TestJumpTimeLasts(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		want := node.Head().Time + 3600
		node.JumpTime(time.Hour)
		jumped := node.Head().Time
		node.Mine(1)
		if later := node.Head().Time; jumped < want || later < want {
			t.Fatalf("times %d and %d, want at least %d", jumped, later, want)
		}
	})
}

func TestAnvilControls(t *testing.T) {
	node := testchain.Anvil(t)
	snapshot := node.Snapshot()
	node.Transfer(alice, bob, big.NewInt(1))
	node.Revert(snapshot)
	if nonce := node.Nonce(alice.Address()); nonce != 0 {
		t.Errorf("nonce %d after the revert", nonce)
	}

	node.SetAutomine(false)
	node.Drop(node.Submit(alice, bob, nil).Hash())
	node.SetBalance(bob, big.NewInt(7))
	node.SetBaseFee(big.NewInt(12345))
	node.Mine(1)
	if nonce, balance, fee := node.Nonce(alice.Address()), node.Balance(bob), node.Head().BaseFee; nonce != 0 || balance.Int64() != 7 || fee.Int64() != 12345 {
		t.Errorf("nonce %d, balance %d, base fee %d; want 0, 7, 12345", nonce, balance, fee)
	}
}

func TestDeployAllLeavesAutomineOff(t *testing.T) {
	onBothNodes(t, func(t *testing.T, node *testchain.Node) {
		if has, err := node.Client.HasCode(t.Context(), node.DeployAll().Multicall); err != nil || !has {
			t.Fatalf("the last contract has no code: %v", err)
		}
		node.Submit(alice, bob, nil)
		node.Submit(alice, bob, nil)
		if pending := node.Pending(); len(pending) != 2 {
			t.Fatalf("%d transactions are pending, want 2", len(pending))
		}
	})
}
