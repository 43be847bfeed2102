package watcher

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
)

const (
	// spotCheckEvery rations the receipts of busy blocks, which run to megabytes.
	spotCheckEvery = 10 * time.Minute
	// distrustLasts is how long every match is checked after a false empty answer.
	distrustLasts = time.Hour
)

// checkEmpty returns the logs of a block for which the node gave none.
func (w *Watcher) checkEmpty(ctx context.Context, header chain.Header, addresses []common.Address) ([]types.Log, error) {
	suspects := matching(header.Bloom, addresses)
	switch {
	case len(suspects) == 0:
	case isSparse(header.Bloom, len(addresses)), time.Since(w.caughtEmpty) < distrustLasts:
		logs, err := w.explainMatch(ctx, header.Block, suspects)
		return logs, w.weighDoubt(ctx, header.Number, err)
	case time.Since(w.spotChecked) >= spotCheckEvery:
		w.spotChecked = time.Now()
		logs, _ := w.explainMatch(ctx, header.Block, suspects) // Nothing spoke against the answer, so a failure leaves it standing.
		return logs, nil
	}
	return nil, nil
}

// explainMatch returns the suspects' logs from a block's receipts. To prove that
// there are none, other logs must account for the matches in the bloom.
func (w *Watcher) explainMatch(ctx context.Context, block chain.Block, suspects []common.Address) ([]types.Log, error) {
	all, err := w.chain.BlockLogs(ctx, block.Hash)
	if err != nil {
		return nil, err
	}
	if ours := logsOf(suspects, all); len(ours) > 0 {
		w.caughtEmpty = time.Now()
		w.log.Warn("the node left out logs that its receipts have", "block", block.Number, "logs", len(ours))
		return ours, nil
	}
	if len(matching(bloomOf(all), suspects)) < len(suspects) {
		return nil, errors.New("they lack logs too")
	}
	return nil, nil
}

// checkCapped returns all the logs of the one block that answer is about.
func (w *Watcher) checkCapped(ctx context.Context, answer []types.Log, addresses []common.Address) ([]types.Log, error) {
	if !w.chain.MayBeCapped(len(answer)) {
		return answer, nil
	}
	block := blockOf(&answer[0])
	all, err := w.chain.BlockLogs(ctx, block.Hash)
	if ours := logsOf(addresses, all); len(ours) > len(answer) {
		w.log.Warn("the node left out logs that its receipts have", "block", block.Number, "logs", len(ours)-len(answer))
		answer = ours
	}
	return answer, w.weighDoubt(ctx, block.Number, err)
}

// doubt records since when receipts have failed to settle doubtful answers.
type doubt struct {
	since   time.Time
	givenUp bool
}

// weighDoubt takes the outcome of a look at a block's receipts, and says whether
// the step must fail. If they do not help for a while, the answer is believed, and
// so are later ones until receipts work again: a node without them must not stall us.
func (w *Watcher) weighDoubt(ctx context.Context, block uint64, err error) error {
	if err == nil || ctx.Err() != nil {
		w.doubt = doubt{}
		return err
	}
	if w.doubt.since.IsZero() {
		w.doubt.since = time.Now()
	}
	if time.Since(w.doubt.since) < w.patience {
		return fmt.Errorf("%w: logs of block %d may be missing, and its receipts do not help: %s", errUnsettled, block, err.Error())
	}
	if !w.doubt.givenUp {
		w.doubt.givenUp = true
		w.log.Warn("believing empty log answers, and large ones, that the node's receipts cannot confirm", "block", block, "error", err)
	}
	return nil
}
