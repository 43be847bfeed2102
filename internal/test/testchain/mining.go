package testchain

import (
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
)

// Mine makes blocks, with whatever the pool holds.
func (n *Node) Mine(blocks int) {
	n.t.Helper()
	n.check("mine", n.miner.Mine(blocks))
}

// SetAutomine says whether a transaction is mined as soon as it arrives.
func (n *Node) SetAutomine(on bool) {
	n.t.Helper()
	n.check("set automine", n.miner.SetAutomine(on))
	n.automine.Store(on)
}

// JumpTime moves the chain's clock forward and mines a block at the new time.
// On geth the pool must be empty.
func (n *Node) JumpTime(by time.Duration) {
	n.t.Helper()
	n.check("jump in time", n.miner.JumpTime(by))
}

// Rollback removes the latest blocks. Their transactions, and all that were in
// the pool, are forgotten. Blocks made afterwards have new hashes.
func (n *Node) Rollback(blocks int) {
	n.t.Helper()
	n.check("roll back", n.miner.Rollback(blocks))
}

// Reorg is [Node.Rollback] followed by one block more than it removed. The new
// blocks are empty, unless somebody sends a transaction meanwhile.
func (n *Node) Reorg(depth int) {
	n.t.Helper()
	n.Rollback(depth)
	n.Mine(depth + 1)
}

// DropPool forgets every transaction that is not mined.
func (n *Node) DropPool() {
	n.t.Helper()
	n.check("drop the pool", n.miner.DropPool())
}

// Pending returns the transactions in the pool that could be mined next, in no
// particular order.
func (n *Node) Pending() []*types.Transaction {
	n.t.Helper()
	var pool struct {
		Pending map[common.Address]map[string]*types.Transaction `json:"pending"`
	}
	n.RPC(&pool, "txpool_content")
	var pending []*types.Transaction
	for _, byNonce := range pool.Pending {
		for _, tx := range byNonce {
			pending = append(pending, tx)
		}
	}
	return pending
}

// BlockHash returns the hash of the canonical block with that number.
func (n *Node) BlockHash(number uint64) common.Hash {
	n.t.Helper()
	var block *struct {
		Hash common.Hash `json:"hash"`
	}
	if n.RPC(&block, "eth_getBlockByNumber", hexutil.Uint64(number), false); block == nil {
		n.t.Fatalf("there is no block %d", number)
		return common.Hash{}
	}
	return block.Hash
}
