package simulation

import (
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

// slot is one nonce of one sender.
type slot struct {
	sender int
	nonce  uint64
}

type transaction struct {
	*types.Transaction
	slot
	tip, feeCap uint64
}

func newTransaction(tx *types.Transaction) *transaction {
	return &transaction{tx, slot{senderOf(tx), tx.Nonce()}, tx.GasTipCap().Uint64(), tx.GasFeeCap().Uint64()}
}

func (tx *transaction) priceAt(baseFee uint64) uint64 { return min(tx.feeCap, baseFee+tx.tip) }

// outbids is geth's rule for a replacement.
func (tx *transaction) outbids(old *transaction) bool {
	return tx.tip > old.tip && tx.feeCap > old.feeCap && tx.tip >= old.tip*110/100 && tx.feeCap >= old.feeCap*110/100
}

// submit puts a transaction in the endpoint's pool, or says why not.
func (e *endpoint) submit(tx *transaction) refusal {
	old := e.pool[tx.slot]
	switch {
	case old != nil && old.Hash() == tx.Hash():
		return alreadyKnown
	case e.MaxTxBytes > 0 && int(tx.Size()) > e.MaxTxBytes:
		return oversized
	case e.MaxTxGas > 0 && tx.Gas() > e.MaxTxGas:
		return gasTooHigh
	case tx.Gas() < e.intrinsicGas(tx.Data()):
		return gasTooLow
	case tx.tip < e.MinTip || e.faults.has(tipRefusal):
		return tipTooLow
	case tx.nonce < e.latest().accountNonces[tx.sender]:
		return nonceTooLow
	case old != nil && !tx.outbids(old):
		return notOutbid
	case e.faults.has(fullPool):
		return poolIsFull
	case !e.faults.has(swallowing):
		e.pool[tx.slot] = tx
	}
	return accepted
}

// knows reports whether a transaction is in the endpoint's pool or in one of its blocks.
func (e *endpoint) knows(hash common.Hash) bool {
	for _, tx := range e.pool {
		if tx.Hash() == hash {
			return true
		}
	}
	return e.receiptOf(hash) != nil
}

func (e *endpoint) receiptOf(hash common.Hash) *receipt {
	if r := e.receipts[hash]; r != nil && r.block.number <= e.head().number {
		return r
	}
	return nil
}
