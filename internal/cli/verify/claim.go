package verify

import (
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
)

// claim is an intent with what would prove it.
type claim struct {
	*intent.Intent
	// contract is zero if the books do not have it.
	contract common.Address
	// event reports whether a log is of the kind that proves it. It is nil if the receipt does.
	event func(*types.Log) bool
	// rest judges what the first log does not show. It is given the contract's logs from that one on.
	rest func(tx *mined, logs []types.Log) verdict
	// state reads whether the contract has the effect, if it can be asked.
	state func(*chain.Reads) *chain.Result[bool]
	// repeatable is set if nothing on the chain stops the call from working twice.
	repeatable bool
}

// spareTransactions returns those that carried a repeatable call, and did not land it.
func (c claim) spareTransactions() []common.Hash {
	switch {
	case !c.repeatable:
		return nil
	case c.State.Landed(), c.TxHash == common.Hash{}:
		return c.EarlierTxs
	}
	return append([]common.Hash{c.TxHash}, c.EarlierTxs...)
}

// candidates returns the evidence in a transaction that is worth judging.
func (c claim) candidates(tx *mined) (indexes []int) {
	if c.event == nil {
		return []int{byReceipt}
	}
	for i := range tx.Logs {
		if c.emitted(&tx.Logs[i]) && c.event(&tx.Logs[i]) {
			indexes = append(indexes, int(tx.Logs[i].Index))
		}
	}
	return indexes
}

func (c claim) emitted(log *types.Log) bool {
	return c.contract == common.Address{} || log.Address == c.contract
}

// provedBy judges one piece of evidence.
func (c claim) provedBy(tx *mined, index int) verdict {
	var logs []types.Log
	for _, log := range tx.Logs {
		if c.emitted(&log) && int(log.Index) >= index {
			logs = append(logs, log)
		}
	}
	where := fmt.Sprintf("log %d of transaction %s", index, tx.Hash)
	switch {
	case !tx.succeeded():
		return differs("transaction %s failed", tx.Hash)
	case index == byReceipt && c.event != nil:
		return differs("it names no log, and the receipt of transaction %s does not prove it", tx.Hash)
	case index != byReceipt && (len(logs) == 0 || int(logs[0].Index) != index):
		return differs("there is no %s from contract %s", where, c.contract)
	case c.event != nil && !c.event(&logs[0]):
		return differs("%s is not the event that it asked for", where)
	case c.Retired:
		return unchecked(whyReplaced)
	case c.rest != nil:
		return c.rest(tx, logs)
	}
	return verdict{}
}
