package flow

import (
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// Inquire says what became of an intent's earlier calls. Every flow asks before it sends one again.
func (p Parts) Inquire(ctx context.Context, at watcher.Position, in *intent.Intent, spent []intent.Attempt, w proof.Witness) (proof.Outcome, error) {
	return proof.Inquirer{Chain: p.Chain, Store: p.Store}.Inquire(ctx, at, in, spent, w)
}

// Decide returns the decision that an outcome forces. Its status is zero if the intent may go on.
func (p Parts) Decide(in *intent.Intent, outcome proof.Outcome) relayer.Decision {
	decision := relayer.Decision{Status: outcome.Status(in), Landing: outcome.Landing}
	decision.Save = func(_ store.Tx, in *intent.Intent) { outcome.Record(in) }
	if decision.Status.State == intent.Queued {
		decision.RetryAt = p.Ledger.Now().Add(time.Second)
	}
	return decision
}

// FirstLog returns a [proof.Witness] Examine for a contract whose event alone proves a call. Proves says
// whether a log is that event, and what the call produced.
func (p Parts) FirstLog(contracts []common.Address, proves func(*types.Log) (intent.Result, bool)) func(context.Context, []*proof.Tx, bool) (proof.Outcome, error) {
	return func(ctx context.Context, txs []*proof.Tx, _ bool) (proof.Outcome, error) {
		var found []proof.Outcome
		for _, tx := range txs {
			for _, contract := range contracts {
				logs, err := tx.Logs(contract)
				if err != nil {
					return proof.Outcome{}, err
				}
				for _, log := range logs {
					if result, ok := proves(log); ok {
						found = append(found, proof.ByLog(log, result))
					}
				}
			}
		}
		found, err := p.Untaken(ctx, found)
		if len(found) == 0 {
			return proof.Outcome{}, err
		}
		return found[0], nil
	}
}

// Untaken leaves out the outcomes whose log proves another intent.
func (p Parts) Untaken(ctx context.Context, found []proof.Outcome) ([]proof.Outcome, error) {
	return store.Read(ctx, p.Store, func(tx store.Tx) []proof.Outcome {
		return slices.DeleteFunc(found, func(o proof.Outcome) bool { return o.Landing.Evidence.Taken(tx) })
	})
}
