package daemon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// A restored store knows nothing of what became of its open intents. It is known by a backup's
// mark or, if it is a plain copy, by nonces that it cannot explain.

// afterRestore says what to do before `resume`.
const afterRestore = "%s. Whatever came after is lost, so %d open payments and actions are held as RESTORED unless the chain shows their outcome. " +
	"Make sure that no other daemon runs with these keys, follow \"Restore\" in docs/operations.md, and then run `sigrelay resume`"

// restoredBecause passes the news of a restore on to a chain, which may not be in the config just now.
const restoredBecause = store.Cell[string]("daemon.restored")

// holdIfBackup runs before any route is served.
func (s *services) holdIfBackup(ctx context.Context) error {
	return s.Store.Update(ctx, func(tx store.Tx) error {
		s.holdIfMarked(tx)
		return nil
	})
}

func (s *services) holdIfMarked(tx store.Tx) {
	if cause, marked := restoredBecause.Get(tx); marked {
		store.Clear(tx, store.Bucket(restoredBecause))
		s.holdRestored(tx, cause)
	}
}

// holdIfNoncesMoved runs before anything is sent. It also learns the nonce of each new key.
func (s *services) holdIfNoncesMoved(ctx context.Context) error {
	payers := s.payers()
	nonces, moved := make([]uint64, len(payers)), make([]bool, len(payers))
	group, asking := errgroup.WithContext(ctx)
	for i, account := range payers {
		group.Go(func() (err error) {
			if nonces[i], err = s.Chain.PendingNonce(asking, account); err == nil {
				moved[i], err = s.unexplained(asking, account, nonces[i])
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return s.Store.Update(ctx, func(tx store.Tx) error {
		if i := slices.Index(moved, true); i >= 0 && !s.restored.Load() {
			cause := fmt.Sprintf("%s has sent transactions that this database does not know, so it counts as restored from an old copy", payers[i])
			for chain := range store.EveryChain(tx) { // The copy is as old on the others, though they may have sent nothing since.
				restoredBecause.Put(chain, fmt.Sprintf("on chain %d, %s", s.cfg.Chain.ID, cause))
			}
			restoredBecause.Put(tx, cause)
			for _, chain := range s.shared.chains {
				chain.holdIfMarked(store.OnChain(tx, chain.cfg.Chain.ID))
			}
		}
		for i, account := range payers {
			intent.RaiseNextNonce(tx, account, nonces[i])
		}
		return nil
	})
}

// unexplained reports whether an account has used a nonce that the store did not take, since it was last open.
func (s *services) unexplained(ctx context.Context, account common.Address, nonce uint64) (bool, error) {
	var (
		next  uint64
		known bool
	)
	err := s.Store.View(ctx, func(tx store.Tx) error {
		next, known = intent.NextNonce(tx, account)
		return nil
	})
	if err != nil || nonce <= next || s.openedAt == (chain.Block{}) {
		return false, err
	}
	// The key may be new, or have been used elsewhere while the daemon ran. A node may have pruned this state.
	before, err := s.Chain.Nonce(ctx, account, s.openedAt)
	if errors.Is(err, chain.ErrUnavailable) || ctx.Err() != nil {
		return false, cmp.Or(ctx.Err(), err)
	}
	return err == nil && nonce > before || err != nil && known, nil
}

// payers are the accounts that send payments and actions. Commands use the roles' keys while the daemon is stopped.
func (s *services) payers() (accounts []common.Address) {
	for _, sender := range s.secrets.signers.Senders {
		accounts = append(accounts, sender.Address())
	}
	for _, instance := range s.secrets.flows {
		if holder, ok := instance.(flow.KeyHolder); ok {
			for _, account := range holder.Accounts() {
				if account.Sends != "" {
					accounts = append(accounts, account.Key.Address())
				}
			}
		}
	}
	return accounts
}

func (s *services) holdRestored(tx store.Tx, cause string) {
	held := s.Ledger.HoldRestored(tx, func(in *intent.Intent) bool {
		return in.Isolated || slices.ContainsFunc(s.cfg.Flows, func(f config.Flow) bool { return slices.Contains(f.MoneyKinds, in.Kind) })
	})
	for _, f := range s.cfg.Flows {
		if f.Restored != nil {
			f.Restored(tx)
		}
	}
	reason := fmt.Sprintf(afterRestore, cause, held)
	intent.Resume(tx, intent.ByRestore, "the pause that was in the backup gives way to the restore's", s.Ledger.Now())
	intent.PauseAll(tx, intent.ByRestore, reason, s.Ledger.Now())
	tx.OnCommit(func() {
		s.restored.Store(true)
		s.Log.Warn("paused: " + reason)
	})
}
