package watcher

import (
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// KnownBlockIn returns the cursor's ancestor at a height, or a zero block if its hash has not been kept.
func KnownBlockIn(tx store.Tx, number uint64) chain.Block {
	block, _ := knownBlocks.Get(tx, store.Number(number))
	return block
}
