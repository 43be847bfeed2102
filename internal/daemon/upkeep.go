package daemon

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow/builtin"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// pruneBatch keeps each of retention's transactions short.
const pruneBatch = 200

// CheckStore returns every way in which a store breaks sigrelay's own invariants.
func CheckStore(ctx context.Context, db store.Store) ([]error, error) {
	return store.Read(ctx, db, func(tx store.Tx) []error {
		if err := store.Whole(tx); err != nil {
			return []error{err}
		}
		faults, chains := slices.Concat(audit.Check(tx), webhook.Check(tx)), store.ChainsIn(tx, sharedBuckets()...)
		for chain := range store.EveryChain(chains.Tx(tx, chains.First)) {
			own := slices.Concat(watcher.Check(chain), intent.Check(chain), relayer.Check(chain))
			for _, f := range builtin.Flows {
				if f.CheckStore != nil {
					own = append(own, f.CheckStore(chain)...)
				}
			}
			for _, fault := range own {
				if len(chains.Others) > 0 {
					fault = fmt.Errorf("chain %d: %w", store.ChainID(chain), fault)
				}
				faults = append(faults, fault)
			}
		}
		return faults
	})
}

// boltKeeper adds our invariants to bbolt's own check.
type boltKeeper struct{ *store.Bolt }

func (k boltKeeper) Check(ctx context.Context) ([]error, error) {
	if err := k.Bolt.Check(ctx); err != nil {
		return []error{err}, ctx.Err()
	}
	return CheckStore(ctx, k.Bolt)
}

// Rewind makes the next run scan again from a block. It is for when no daemon runs.
func Rewind(ctx context.Context, cfg *config.Config, to uint64, log *slog.Logger) (err error) {
	// The flows unwind as they would in a running daemon, so they need the same keys.
	l, err := loadChain(cfg, noEnvironment)
	if err != nil {
		return err
	}
	db, release, err := openExclusively(ctx, cfg)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, release()) }()
	d, err := assemble(ctx, l, db, Options{Log: log})
	if err != nil {
		return err
	}
	defer d.close()
	return d.chains[0].Watcher.Rewind(ctx, to)
}

func openExclusively(ctx context.Context, cfg *config.Config) (db store.Store, release func() error, err error) {
	if cfg.Store.Postgres == "" {
		file, err := store.OpenBolt(cfg.DataDir)
		return file, file.Close, err
	}
	shared, err := OpenPostgres(cfg, nil)
	if err != nil {
		return nil, nil, err
	}
	if db, err = shared.TryLead(ctx); err != nil {
		return nil, nil, errors.Join(err, shared.Close())
	}
	return db, shared.Close, nil
}

// enforceRetention forgets finished work that is older than store.retention.
func (s *services) enforceRetention(ctx context.Context) {
	retention := s.cfg.Store.Retention
	for retention > 0 {
		more, err := store.Write(ctx, s.Store, func(tx store.Tx) (bool, error) {
			return s.prune(tx, s.Ledger.Now().Add(-retention)), nil
		})
		if err == nil && !more {
			err = s.expireFlows(ctx)
		}
		if err != nil && ctx.Err() == nil {
			s.Log.Warn("could not prune finished work", "error", err)
		}
		if more {
			continue
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(min(retention, time.Hour)):
		}
	}
}

func (s *services) prune(tx store.Tx, cutoff time.Time) (more bool) {
	pruned := intent.Prune(tx, cutoff, pruneBatch, func(in *intent.Intent) bool {
		return slices.ContainsFunc(s.flows, func(f api.Flow) bool { return f.MustKeep != nil && f.MustKeep(in) })
	}, s.flows.Summarize)
	for _, in := range pruned {
		audit.Forget(tx, in.Trace())
	}
	most := max(len(pruned), intent.PruneOverheads(tx, cutoff, pruneBatch), alert.Prune(tx, cutoff, pruneBatch))
	for _, f := range s.flows {
		if f.Prune != nil {
			most = max(most, f.Prune(tx, cutoff, pruneBatch))
		}
		if f.PruneIdle != nil {
			most = max(most, f.PruneIdle(tx, pruneBatch))
		}
	}
	envelopes := s.shared.trail.Prune(tx, cutoff, pruneBatch, func(tx store.Tx, intentID string) bool {
		id, err := uuid.Parse(intentID)
		for chain := range store.EveryChain(tx) {
			if err == nil && intent.Get(chain, id) != nil {
				return true
			}
		}
		return false
	})
	return max(most, envelopes, s.shared.outbox.Prune(tx, cutoff, pruneBatch)) == pruneBatch
}
