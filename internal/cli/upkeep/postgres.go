package upkeep

import (
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"os"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/store/postgres"
)

// Copied describes a copy that was read back and found equal.
type Copied struct {
	Keys   int64  `json:"keys"`
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`
	// Warnings tell of a retired receipt key that the copy brings back.
	Warnings []string `json:"warnings,omitempty"`
}

func withPostgres(cfg *config.Config, work func(*postgres.DB) error) error {
	if cfg.Store.Postgres == "" {
		return errors.New("store.postgres is not set: name the database in the config")
	}
	db, err := daemon.OpenPostgres(cfg, nil)
	if err != nil {
		return err
	}
	return errors.Join(work(db), db.Close())
}

// keepSnapshot reads PostgreSQL itself, and not a daemon's replica of it.
func keepSnapshot(ctx context.Context, cfg *config.Config, work func(keeper) error) error {
	return withPostgres(cfg, func(db *postgres.DB) error {
		snapshot, err := db.Snapshot(ctx)
		if err != nil {
			return err
		}
		return errors.Join(work(file{snapshot.Bolt}), snapshot.Close())
	})
}

// CopyToPostgres fills the config's empty deployment from a bbolt file: a
// backup or, if path is empty, the database in data_dir.
func CopyToPostgres(ctx context.Context, cfg *config.Config, path string) (copied Copied, err error) {
	if path == "" {
		path = pathOf(cfg)
	}
	err = withPostgres(cfg, func(db *postgres.DB) error {
		from, err := store.OpenBoltFile(path)
		if err != nil {
			return err
		}
		defer from.Close()
		to, err := lead(ctx, db)
		if err == nil {
			copied, err = copyStore(ctx, cfg, to, from)
		}
		return err
	})
	return copied, err
}

// CopyToBolt writes the config's deployment to a new database in data_dir.
func CopyToBolt(ctx context.Context, cfg *config.Config) (copied Copied, err error) {
	err = withPostgres(cfg, func(db *postgres.DB) error {
		if _, err := db.Lease(ctx); err != nil { // Leading would create a misspelt deployment.
			return err
		}
		from, err := lead(ctx, db)
		if err != nil {
			return err
		}
		_, absent := os.Stat(pathOf(cfg))
		to, err := store.OpenBolt(cfg.DataDir)
		if err != nil {
			return err
		}
		copied, err = copyStore(ctx, cfg, to, from)
		if err = errors.Join(err, to.Close()); err != nil && absent != nil {
			return errors.Join(err, os.Remove(pathOf(cfg)))
		}
		if err != nil {
			return fmt.Errorf("%s: %w", pathOf(cfg), err)
		}
		return nil
	})
	return copied, err
}

// lead keeps every daemon out for the time of a command.
func lead(ctx context.Context, db *postgres.DB) (*postgres.Term, error) {
	term, err := db.TryLead(ctx)
	if errors.Is(err, postgres.ErrHeld) {
		return nil, fmt.Errorf("%w: stop every instance first", err)
	}
	return term, err
}

func copyStore(ctx context.Context, cfg *config.Config, to, from store.Store) (Copied, error) {
	if _, err := daemon.OfChain(ctx, cfg, from); err != nil {
		return Copied{}, err
	}
	summary, err := store.Copy(ctx, to, from)
	if err != nil {
		return Copied{}, err
	}
	copied := Copied{Keys: summary.Keys, Bytes: summary.Bytes, SHA256: hex.EncodeToString(summary.Digest[:])}
	err = to.View(ctx, func(tx store.Tx) error {
		for _, finding := range daemon.RestoredKey(cfg, tx) {
			copied.Warnings = append(copied.Warnings, finding.Message+"; "+finding.Fix)
		}
		return nil
	})
	return copied, err
}
