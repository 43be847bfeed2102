package main

import (
	"log/slog"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/daemon"
)

// averageHandler keeps the average of all the scores that the contract has verified.
// The daemon stores it, and takes a score out again if a reorg removes it.
func averageHandler(contract common.Address) daemon.Handler {
	return daemon.Handler{
		Name:      "average",
		Addresses: []common.Address{contract},
		Handle: func(tx *daemon.Tx, log types.Log) error {
			event, err := oracle.UnpackRiskPayloadVerifiedEvent(&log)
			if err != nil { // It is another event.
				return nil
			}
			sum, count := add(tx, "sum", event.Score), add(tx, "count", common.Big1)
			slog.Info("scores", "count", count, "average", sum.Div(sum, count))
			return nil
		},
	}
}

func add(tx *daemon.Tx, key string, amount *big.Int) *big.Int {
	total := new(big.Int).SetBytes(tx.Get(key))
	tx.Put(key, total.Add(total, amount).Bytes())
	return total
}
