package simulation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// fail keeps the first violation, if err is one, for the run to stop at.
func (n *node) fail(err error) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.violation = cmp.Or(n.violation, err)
}

func (n *node) failure() error {
	n.mu.Lock()
	defer n.mu.Unlock()
	return n.violation
}

// checkStore runs the packages' own checks. The ledger's reads every intent several times, so it is optional.
func (w *world) checkStore(ctx context.Context, ledgerToo bool) error {
	return w.store.View(ctx, func(tx store.Tx) error {
		faults := append(relayer.Check(tx), watcher.Check(tx)...)
		if ledgerToo {
			faults = append(faults, intent.Check(tx)...)
		}
		if len(faults) > 0 {
			return fmt.Errorf("safety: %w", errors.Join(faults...))
		}
		return nil
	})
}

// judgeFinality lets no intent become final before its block is.
func (w *world) judgeFinality(_ store.Tx, change intent.Change) {
	if number, _ := change.SettledAt(); change.State == intent.Final && number+w.node.FinalityDepth > w.node.height() {
		w.node.fail(fmt.Errorf("safety: %+v is final before its block, %d", effectOf(change.Intent), number))
	}
}

// judgeEffects finds each intent on the chain exactly once, in its lane's order, and where the ledger says.
func (w *world) judgeEffects(tx store.Tx) error {
	w.node.mu.Lock()
	defer w.node.mu.Unlock()
	landed, next := map[effect]*receipt{}, map[lane]uint64{}
	for _, b := range w.node.blocks {
		for _, r := range b.receipts {
			for _, e := range r.effects {
				if first := landed[e]; first != nil {
					return fmt.Errorf("safety: %+v took effect in block %d and again in block %d", e, first.block.number, b.number)
				}
				// Once a reorg has undone a call with no contract nonce, nothing holds back the next.
				if e.serial < next[e.lane] && (e.lane < firstDirect || !w.node.undone[e]) {
					return fmt.Errorf("safety: %+v took effect in block %d, after serial %d", e, b.number, next[e.lane]-1)
				}
				landed[e], next[e.lane] = r, max(next[e.lane], e.serial+1)
			}
		}
	}
	if final := intent.Count(tx, intent.Final); final != w.totals.intents {
		return fmt.Errorf("safety: %d of %d intents are final", final, w.totals.intents)
	}
	for in := range intent.InState(tx, intent.Final) {
		number, _ := in.SettledAt()
		if r := landed[effectOf(in)]; r == nil || r.block.number != number || r.Hash() != in.TxHash {
			return fmt.Errorf("safety: %+v is final in block %d and transaction %s, but the chain does not have it there", effectOf(in), number, in.TxHash)
		}
	}
	return nil
}

// judgeFees finds in the books what each of our transactions cost, to the wei, and nothing else.
func (w *world) judgeFees(tx store.Tx) error {
	w.node.mu.Lock()
	defer w.node.mu.Unlock()
	unbooked, unknown := map[common.Hash]int64{}, map[slot]bool{}
	for _, e := range intent.Entries(tx, intent.Period{}, nil, math.MaxInt32) {
		switch {
		case e.Intent != nil && e.Intent.Fee != nil:
			unbooked[e.Intent.TxHash] -= e.Intent.Fee.Int64()
		case e.Overhead != nil && e.Overhead.Fee != nil:
			unbooked[e.Overhead.TxHash] -= e.Overhead.Fee.Int64()
		case e.Overhead != nil:
			unknown[slot{senderAt(e.Overhead.Sender), e.Overhead.Nonce}] = true
		}
	}
	for _, b := range w.node.blocks {
		for _, r := range b.receipts {
			if _, ours := w.node.costs.signings[r.Hash()]; ours && !unknown[r.slot] {
				unbooked[r.Hash()] += int64(r.gasUsed * r.price)
			}
		}
	}
	for hash, wei := range unbooked {
		if wei != 0 {
			return fmt.Errorf("safety: transaction %s cost %d wei more than the books say", hash, wei)
		}
	}
	return nil
}
