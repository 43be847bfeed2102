package escrow

import (
	"context"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/lookup"
	"github.com/sigrelay/sigrelay/internal/flow/escrow/scores"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// newScores returns the service that takes risk scores. It does so while the flow is off too.
func (f *Flow) newScores() *scores.Service {
	options := scores.Options{
		Store: f.Store, Settings: f.scoring, Metrics: f.Metrics, Log: f.Log, OnRisk: f.riskRose,
		TxStatus: lookup.NewCache(f.Strangers, f.txStatus).Get,
	}
	service, err := scores.New(options)
	if err != nil {
		panic(err) // Two metrics have one name.
	}
	return service
}

// riskRose reconsiders the trades that a transaction funded, when its score rises.
func (f *Flow) riskRose(tx store.Tx, funding common.Hash, risk uint8) error {
	for chain := range store.EveryChain(tx) {
		for key := range tradesByFunding.Scan(chain, store.Prefix(funding[:])) {
			id := common.BytesToHash(key[common.HashLength:])
			raiseRisk(chain, id, risk) // it must outlive a reorg that funds the trade anew
			if chain == tx && f.Needs() == "" {
				f.reconsider(tx, id)
			} else {
				wake(chain, id)
			}
		}
	}
	return nil
}

func (f *Flow) txStatus(ctx context.Context, hash common.Hash) (scores.TxStatus, error) {
	receipts, err := f.Chain.Receipts(ctx, []common.Hash{hash})
	if err != nil {
		return scores.TxStatus{}, err
	}
	if receipt := receipts[0]; receipt != nil {
		if receipt.Succeeded {
			return scores.TxStatus{State: scores.TxConfirmed, Block: receipt.BlockNumber}, nil
		}
		return scores.TxStatus{State: scores.TxFailed, Block: receipt.BlockNumber}, nil
	}
	known, err := f.Chain.HasTransaction(ctx, hash)
	if known {
		return scores.TxStatus{State: scores.TxPending}, nil
	}
	return scores.TxStatus{State: scores.TxUnknown}, err
}

// pruneScores counts to the last final block, if that is before now: a daemon that is behind
// has yet to see the trades that the scores are for.
func (f *Flow) pruneScores(ctx context.Context) error {
	if f.ScoreRetention == 0 {
		return nil
	}
	at, err := store.Read(ctx, f.Store, watcher.PositionIn)
	if err != nil {
		return err
	}
	upTo := min(f.Ledger.Now().Unix(), int64(at.Final.Time))
	return f.scores.Prune(ctx, time.Unix(upTo, 0).Add(-f.ScoreRetention))
}
