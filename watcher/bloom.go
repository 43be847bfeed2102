package watcher

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// mayHaveLogs tells whether a block is worth a log query. An empty bloom rules
// nothing out if there are transactions: not every chain fills it in.
func mayHaveLogs(header chain.Header, addresses []common.Address) bool {
	if header.Bloom == (types.Bloom{}) {
		return header.TxCount > 0 && len(addresses) > 0
	}
	return len(matching(header.Bloom, addresses)) > 0
}

func matching(bloom types.Bloom, addresses []common.Address) []common.Address {
	var matches []common.Address
	for _, address := range addresses {
		if bloom.Test(address[:]) {
			matches = append(matches, address)
		}
	}
	return matches
}

// logsByHash returns the logs of the given blocks, in order.
func (w *Watcher) logsByHash(ctx context.Context, headers []chain.Header, addresses []common.Address) ([]types.Log, error) {
	if len(headers) == 0 {
		return nil, nil
	}
	hashes := make([]common.Hash, len(headers))
	for i := range headers {
		hashes[i] = headers[i].Hash
	}
	answers, err := w.chain.LogsInBlocks(ctx, hashes, addresses)
	if err != nil {
		return nil, logsError(headers[0].Number, headers[len(headers)-1].Number, err)
	}
	for i, header := range headers {
		if len(answers[i]) == 0 && len(matching(header.Bloom, addresses)) > 0 {
			if answers[i], err = w.doubtEmpty(ctx, header, addresses); err != nil {
				return nil, err
			}
		}
		for j := range answers[i] {
			if err := place(&answers[i][j], header.Block); err != nil {
				return nil, err
			}
		}
	}
	return slices.Concat(answers...), nil
}

// doubtEmpty settles an empty answer that the bloom contradicts. If receipts do
// not help for a while, the bloom is taken for a false positive, and so are
// later ones until receipts work again: a node without them must not stall us.
func (w *Watcher) doubtEmpty(ctx context.Context, header chain.Header, addresses []common.Address) ([]types.Log, error) {
	logs, err := w.logsFromReceipts(ctx, header, addresses)
	if err == nil || ctx.Err() != nil {
		w.doubt = doubt{}
		return logs, err
	}
	if w.doubt.since.IsZero() {
		w.doubt.since = time.Now()
	}
	if time.Since(w.doubt.since) < w.patience {
		return nil, fmt.Errorf("%w: block %d has no logs though its bloom says so, and its receipts do not help: %w",
			errUnsettled, header.Number, err)
	}
	if !w.doubt.givenUp {
		w.doubt.givenUp = true
		w.log.Warn("believing empty log answers that the node's receipts cannot confirm", "block", header.Number, "error", err)
	}
	return nil, nil
}

// doubt records since when receipts have failed to explain empty answers.
type doubt struct {
	since   time.Time
	givenUp bool
}

// logsFromReceipts returns the block's logs of the given addresses. To prove
// that there are none, other logs must account for the matches in the bloom.
func (w *Watcher) logsFromReceipts(ctx context.Context, header chain.Header, addresses []common.Address) ([]types.Log, error) {
	all, err := w.chain.BlockLogs(ctx, header.Hash)
	if err != nil {
		return nil, err
	}
	if ours := logsOf(addresses, all); len(ours) > 0 {
		w.log.Warn("the node left out logs that its receipts have", "block", header.Number, "logs", len(ours))
		return ours, nil
	}
	var others types.Bloom
	for i := range all {
		others.Add(all[i].Address[:])
		for _, topic := range all[i].Topics {
			others.Add(topic[:])
		}
	}
	if suspects := matching(header.Bloom, addresses); len(matching(others, suspects)) < len(suspects) {
		return nil, errors.New("they lack logs too")
	}
	return nil, nil
}
