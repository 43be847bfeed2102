package upkeep

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log/slog"
	"path/filepath"
	"time"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/store/postgres"
)

// AdoptOptions steer [Adopt].
type AdoptOptions struct {
	// DryRun changes nothing. Abandon allows an adoption that leaves somebody's money at risk.
	DryRun, Abandon bool
	Progress        func(step string)
	// Alerts gets the log of an adoption that has taken place.
	Alerts io.Writer
}

// Adoption describes a database's move to new contracts.
type Adoption struct {
	// Adopted is set once the database has changed, and Backup is then the file that holds it as it was.
	Adopted  bool                 `json:"adopted"`
	Backup   string               `json:"backup,omitempty"`
	Replaced []daemon.Replacement `json:"replaced"`
	flow.AdoptionReport
}

// ErrNeedsAbandon comes with a whole description of the adoption that was refused.
var ErrNeedsAbandon = errors.New("nothing was changed: settle those payments on the old contract first, or add --abandon")

// exclusive is a database that no daemon can use meanwhile.
type exclusive interface {
	store.Store
	Backup(context.Context, io.Writer) error
}

// Adopt makes a stopped database fit the config's contracts, in one commit.
func Adopt(ctx context.Context, cfg *config.Config, options AdoptOptions) (Adoption, error) {
	a := Adoption{Replaced: []daemon.Replacement{}, AdoptionReport: flow.NewAdoption(flow.Parts{}, nil, nil).Report}
	err := exclusively(ctx, cfg, func(db exclusive) (err error) {
		if a.Replaced, err = daemon.Replacements(ctx, cfg, db); err != nil || len(a.Replaced) == 0 {
			return err
		}
		return a.run(ctx, cfg, db, options)
	})
	return a, err
}

func (a *Adoption) run(ctx context.Context, cfg *config.Config, db exclusive, options AdoptOptions) (err error) {
	draft, err := store.NewDraft(ctx, db, cfg.DataDir)
	if err != nil {
		return err
	}
	defer draft.Close()
	var alerts bytes.Buffer // They are not true until the commit.
	log := slog.New(slog.NewTextHandler(&alerts, &slog.HandlerOptions{Level: slog.LevelWarn}))
	switch a.AdoptionReport, err = daemon.Adopt(ctx, cfg, draft, log, options.Progress); {
	case err != nil, options.DryRun:
		return err
	case len(a.Abandoned) > 0 && !options.Abandon:
		return ErrNeedsAbandon
	}
	path := filepath.Join(cfg.DataDir, time.Now().UTC().Format("before-adopt-20060102T150405.000Z.db"))
	if _, err := save(ctx, path, func(to io.Writer) error { return db.Backup(ctx, to) }); err != nil {
		return fmt.Errorf("back up: %w", err)
	}
	if err := draft.Commit(ctx); err != nil {
		return err
	}
	a.Adopted, a.Backup = true, path
	_, _ = alerts.WriteTo(options.Alerts) // They are queued for the webhooks too.
	return nil
}

// exclusively runs work on the config's database, and does nothing if there is none yet.
func exclusively(ctx context.Context, cfg *config.Config, work func(exclusive) error) error {
	if cfg.Store.Postgres == "" {
		db, err := store.OpenBoltFile(pathOf(cfg))
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil
		case errors.Is(err, store.ErrLocked):
			return fmt.Errorf("%w: stop it first", store.ErrLocked)
		case err != nil:
			return err
		}
		return errors.Join(work(db), db.Close())
	}
	return withPostgres(cfg, func(db *postgres.DB) error {
		if _, err := db.Lease(ctx); errors.Is(err, postgres.ErrNoDeployment) { // Leading would create it.
			return nil
		}
		term, err := lead(ctx, db)
		if err != nil {
			return err
		}
		return work(term)
	})
}
