package watcher

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	stateCell store.Cell[state] = "watcher.state"
	// knownBlocks holds, by number, the recent blocks whose hashes we know: all
	// that were passed one by one, and of a range its last block and those
	// with logs. Head and Final are always among them.
	knownBlocks store.Table[chain.Block] = "watcher.blocks"
	// unconfirmed holds, by block number, the logs above Confirmed.
	unconfirmed store.Table[[]storedLog] = "watcher.unconfirmed"
)

// keptBelowFinal is how far below Final known blocks are kept, so that a halt can name the
// block to rewind to.
const keptBelowFinal = 256

type state struct {
	Position
	// FirstBlock is the first block whose logs count. The cursor may start
	// below it, because it starts at a final block.
	FirstBlock uint64 `json:"firstBlock"`
	// Halted is the reason for a halt.
	Halted string `json:"halted,omitempty"`
}

func stateIn(tx store.Tx) state {
	current, _ := stateCell.Get(tx)
	return current
}

func (s state) started() bool { return s.Head != chain.Block{} }

// hasWorked tells whether handlers may have acted on any block so far.
func (s state) hasWorked() bool {
	return s.Head.Number >= max(s.FirstBlock, 1) || s.CaughtUp || s.Reorgs > 0
}

// unwoundTo returns the state after an unwind.
func (s state) unwoundTo(ancestor chain.Block) state {
	s.Head, s.CaughtUp = ancestor, false
	s.Confirmed = min(s.Confirmed, ancestor.Number)
	if s.Final.Number >= ancestor.Number {
		s.Final = ancestor
	}
	s.Reorgs++
	return s
}

// PositionIn returns the watcher's position as of tx.
func PositionIn(tx store.Tx) Position { return stateIn(tx).Position }

// FirstBlockIn returns the first block whose logs are delivered. The cursor may start below it.
func FirstBlockIn(tx store.Tx) uint64 { return stateIn(tx).FirstBlock }

func addKnownBlock(tx store.Tx, block chain.Block) {
	knownBlocks.Put(tx, store.Number(block.Number), block)
}

func deleteRange[V any](tx store.Tx, table store.Table[V], keys store.Range) {
	for key := range tx.Scan(store.Bucket(table), keys) {
		table.Delete(tx, key)
	}
}

// storedLog keeps the store's format independent of go-ethereum's.
type storedLog struct {
	Block   chain.Block    `json:"block"`
	TxHash  common.Hash    `json:"txHash"`
	TxIndex uint           `json:"txIndex"`
	Index   uint           `json:"index"`
	Address common.Address `json:"address"`
	Topics  []common.Hash  `json:"topics"`
	Data    hexutil.Bytes  `json:"data"`
}

func blockOf(log *types.Log) chain.Block {
	return chain.Block{Number: log.BlockNumber, Hash: log.BlockHash, Time: log.BlockTimestamp}
}

func (s storedLog) log() types.Log {
	return types.Log{
		BlockNumber: s.Block.Number, BlockHash: s.Block.Hash, BlockTimestamp: s.Block.Time,
		TxHash: s.TxHash, TxIndex: s.TxIndex, Index: s.Index,
		Address: s.Address, Topics: s.Topics, Data: s.Data,
	}
}

// confirm returns the logs, held or newly seen, of the blocks up to confirmed,
// and holds the rest.
func confirm(tx store.Tx, seen []types.Log, confirmed uint64) []types.Log {
	var due []types.Log
	for key, held := range unconfirmed.Scan(tx, store.UpTo(confirmed)) {
		for _, stored := range held {
			due = append(due, stored.log())
		}
		unconfirmed.Delete(tx, key)
	}
	var held []storedLog
	for i, log := range seen {
		if log.BlockNumber <= confirmed {
			due = append(due, log)
			continue
		}
		held = append(held, storedLog{
			Block: blockOf(&log), TxHash: log.TxHash, TxIndex: log.TxIndex, Index: log.Index,
			Address: log.Address, Topics: log.Topics, Data: log.Data,
		})
		if i+1 == len(seen) || seen[i+1].BlockNumber != log.BlockNumber {
			before, _ := unconfirmed.Get(tx, store.Number(log.BlockNumber)) // of other contracts, in a backfill
			unconfirmed.Put(tx, store.Number(log.BlockNumber), append(before, held...))
			held = nil
		}
	}
	return due
}

// saturatingSub is a-b, but no less than zero.
func saturatingSub(a, b uint64) uint64 { return a - min(a, b) }
