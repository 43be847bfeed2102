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
	// distrustPeriod is how long every match is checked after a false empty answer.
	distrustPeriod = time.Hour
)

// checkEmpty checks an empty eth_getLogs answer against the block's bloom and, on a match, its
// receipts. It returns any logs that the node left out.
func (w *Watcher) checkEmpty(ctx context.Context, header chain.Header, addresses []common.Address) ([]types.Log, error) {
	matches := matching(header.Bloom, addresses)
	switch {
	case len(matches) == 0:
	case isSparse(header.Bloom, len(addresses)), time.Since(w.lastFalseEmpty) < distrustPeriod:
		logs, err := w.logsFromReceipts(ctx, header.Block, matches)
		return logs, w.handleReceiptError(ctx, header.Number, err)
	case time.Since(w.lastSpotCheck) >= spotCheckEvery:
		w.lastSpotCheck = time.Now()
		logs, _ := w.logsFromReceipts(ctx, header.Block, matches) // Only a spot check, so if it fails the empty answer stands.
		return logs, nil
	}
	return nil, nil
}

// logsFromReceipts returns the logs of the addresses that match a block's bloom, from its
// receipts. To prove that there are none, other logs must account for the matches.
func (w *Watcher) logsFromReceipts(ctx context.Context, block chain.Block, matches []common.Address) ([]types.Log, error) {
	all, err := w.chain.BlockLogs(ctx, block.Hash)
	if err != nil {
		return nil, err
	}
	if ours := logsOf(matches, all); len(ours) > 0 {
		w.lastFalseEmpty = time.Now()
		w.log.Warn("the node left out logs that its receipts have", "block", block.Number, "logs", len(ours))
		return ours, nil
	}
	if len(matching(bloomOf(all), matches)) < len(matches) {
		return nil, errors.New("they lack logs too")
	}
	return nil, nil
}

// noteReceipts is told how the check of a large answer against its block's receipts ended.
func (w *Watcher) noteReceipts(ctx context.Context, block uint64, recovered int, err error) error {
	if recovered > 0 {
		w.log.Warn("the node left out logs that its receipts have", "block", block, "logs", recovered)
	}
	return w.handleReceiptError(ctx, block, err)
}

// receiptOutage records since when the node has failed to give receipts that confirm its log
// answers.
type receiptOutage struct {
	since   time.Time
	givenUp bool
}

// handleReceiptError takes the result of reading a block's receipts, and returns an error if
// the step must fail. Once they have failed for the grace period, log answers are believed
// unchecked until receipts work again: a node without them must not stall the watcher.
func (w *Watcher) handleReceiptError(ctx context.Context, block uint64, err error) error {
	if err == nil || ctx.Err() != nil {
		w.receiptOutage = receiptOutage{}
		return err
	}
	if w.receiptOutage.since.IsZero() {
		w.receiptOutage.since = time.Now()
	}
	if time.Since(w.receiptOutage.since) < w.gracePeriod {
		return fmt.Errorf("%w: logs of block %d may be missing, and its receipts do not help: %s", errInconsistent, block, err.Error())
	}
	if !w.receiptOutage.givenUp {
		w.receiptOutage.givenUp = true
		w.log.Warn("believing empty log answers, and large ones, that the node's receipts cannot confirm", "block", block, "error", err)
	}
	return nil
}
