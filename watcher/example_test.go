package watcher_test

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// logCounts is keyed by block number, so that a reorg is a range to delete.
const logCounts store.Table[int] = "example.counts"

// counter is a handler that counts one contract's logs in each block.
type counter struct{ contract common.Address }

func (c counter) Addresses(store.Tx) []common.Address { return []common.Address{c.contract} }

func (counter) Advance(tx store.Tx, step watcher.Step) error {
	for _, log := range step.Seen {
		count, _ := logCounts.Get(tx, store.Number(log.BlockNumber))
		logCounts.Put(tx, store.Number(log.BlockNumber), count+1)
	}
	return nil
}

func (counter) Unwind(tx store.Tx, ancestor uint64) error {
	for key := range logCounts.Scan(tx, store.Above(ancestor)) {
		logCounts.Delete(tx, key)
	}
	return nil
}

// A handler keeps its state in the store, and can undo it. Once it is given to
// [watcher.Watcher.Handle], the watcher calls it as the chain moves. Here the
// example makes those calls: blocks 7 and 8 arrive, and a reorg replaces block 8.
func ExampleHandler() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		fmt.Println(err)
		return
	}
	defer os.RemoveAll(dir)
	db, err := store.OpenBolt(dir)
	if err != nil {
		fmt.Println(err)
		return
	}
	defer db.Close()

	var handler watcher.Handler = counter{contract: common.Address{0xc0}}
	err = db.Update(context.Background(), func(tx store.Tx) error {
		err := errors.Join(
			handler.Advance(tx, watcher.Step{Seen: []types.Log{{BlockNumber: 7}, {BlockNumber: 7}, {BlockNumber: 8}}}),
			handler.Unwind(tx, 7),
			handler.Advance(tx, watcher.Step{Seen: []types.Log{{BlockNumber: 9}}}),
		)
		for key, count := range logCounts.Scan(tx, store.Range{}) {
			fmt.Printf("block %d: %d\n", store.FirstNumber(key), count)
		}
		return err
	})
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// block 7: 2
	// block 9: 1
}
