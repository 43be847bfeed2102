package daemon

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/store/postgres"
)

// OpenPostgres returns a handle on the config's deployment. It does not connect.
func OpenPostgres(cfg *config.Config, log *slog.Logger) (*postgres.DB, error) {
	url, err := postgresURL(cfg)
	if err != nil {
		return nil, err
	}
	return postgres.Open(url, cfg.Store.Name, postgres.Options{Dir: cfg.DataDir, Log: log})
}

func postgresURL(cfg *config.Config) (url string, err error) {
	if cfg.Store.Postgres == "" {
		return "", nil
	}
	if url, err = cfg.Store.Postgres.Read(cfg.Root().Dir); err != nil {
		return "", fmt.Errorf("store.postgres: %w", err)
	}
	return url, nil
}

func (i *instance) runWithStandbys(ctx context.Context) (err error) {
	// A standby's bad config must show now, and not when it is needed.
	first, log := i.inForce.Load(), i.options.Log
	err = askEach(ctx, first.chains(), func(asking context.Context, l *loaded) (bool, error) {
		findings, unanswered := compare(asking, l.cfg, l.secrets) // Without a node there are none; a leader asks again.
		return unanswered == nil, l.cfg.About(misfit(findings))
	})
	if err != nil {
		return err
	}
	db, err := OpenPostgres(first.cfg, log)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(unlessStopped(ctx, err), db.Close()) }()

	return i.serveBeside(ctx, func(ctx context.Context, openAPI func()) error {
		i.front.open(i.standby)
		openAPI()
		return i.takeTerms(ctx, db)
	})
}

func (i *instance) takeTerms(ctx context.Context, db *postgres.DB) error {
	for {
		term, err := db.Lead(ctx)
		if err != nil {
			return err
		}
		err = i.leadTerm(ctx, term)
		deposed := term.Err()
		if failed := term.Resign(); failed != nil && deposed == nil {
			i.options.Log.Warn("could not free the lease; it will run out by itself", "error", failed)
		}
		if ctx.Err() != nil {
			return nil
		}
		if deposed == nil && !errors.Is(err, store.ErrUnavailable) {
			return err
		}
	}
}

// leadTerm works until the term is over, ctx ends or a part gives up.
func (i *instance) leadTerm(ctx context.Context, term *postgres.Term) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	go func() {
		select {
		case <-term.Done():
			cancel()
		case <-ctx.Done():
		}
	}()
	if err := term.View(ctx, func(tx store.Tx) error { return i.inForce.Load().refuseFreshStart(store.Claimed(tx)) }); err != nil {
		return err
	}
	return i.lead(ctx, term, termKeeper{term}, func() {})
}

// refuseFreshStart stops a daemon that was moved to PostgreSQL without its data:
// it would have forgotten its open work, and which payments are used.
func (l *loaded) refuseFreshStart(claimed bool) error {
	file := filepath.Join(l.cfg.DataDir, store.FileName)
	if _, err := os.Stat(file); err == nil && !claimed {
		return fmt.Errorf("the deployment %q in PostgreSQL is empty, but %s exists; run `sigrelay db copy --to postgres`, or move that file away to start afresh",
			l.cfg.Store.Name, file)
	}
	return nil
}

type termKeeper struct{ *postgres.Term }

func (k termKeeper) Check(ctx context.Context) ([]error, error) { return CheckStore(ctx, k.Term) }
