package daemon

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"sync/atomic"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/api/console"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/observe/metrics"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/store/postgres"
)

// instance is one of the daemons that share a database. It builds every part
// anew for each term, so nothing stale outlives one.
type instance struct {
	cfg     *config.Config
	secrets *secrets
	options Options
	db      *postgres.DB
	standby http.Handler
	// leading is nil between terms.
	leading atomic.Pointer[http.Handler]
}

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
	if url, err = cfg.Store.Postgres.Read(cfg.Dir); err != nil {
		return "", fmt.Errorf("store.postgres: %w", err)
	}
	return url, nil
}

func runWithStandbys(ctx context.Context, cfg *config.Config, secrets *secrets, options Options) (err error) {
	// A standby's bad config must show now, and not when it is needed.
	asking, cancel := context.WithTimeout(ctx, firstTry)
	findings, _ := compare(asking, cfg, secrets) // Without a node there are none; a leader asks again.
	cancel()
	if err := misfit(findings); err != nil {
		return err
	}
	db, err := OpenPostgres(cfg, options.Log)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(unlessStopped(ctx, err), db.Close()) }()

	mountMetrics := func(mux *http.ServeMux) { mux.Handle("GET /metrics", metrics.Handler(metrics.Standby(), options.Log)) }
	i := &instance{cfg: cfg, secrets: secrets, options: options, db: db, standby: api.Standby(mountMetrics, console.Register)}
	return serveBeside(ctx, cfg, secrets, options, i, i.run)
}

func (i *instance) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	handler := i.standby
	if leading := i.leading.Load(); leading != nil {
		handler = *leading
	}
	handler.ServeHTTP(w, r)
}

func (i *instance) run(ctx context.Context) error {
	for {
		term, err := i.db.Lead(ctx)
		if err != nil {
			return err
		}
		err = i.lead(ctx, term)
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

// lead works until the term is over, ctx ends or a part gives up.
func (i *instance) lead(ctx context.Context, term *postgres.Term) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	go func() {
		select {
		case <-term.Done():
			cancel()
		case <-ctx.Done():
		}
	}()
	if err := term.View(ctx, i.refuseFreshStart); err != nil {
		return err
	}
	services, err := assemble(ctx, i.cfg, i.secrets, term, i.options)
	if err != nil {
		return err
	}
	defer services.close()
	if err := services.start(ctx, firstTry); err != nil {
		return err
	}
	handler := services.handler(termKeeper{term})
	i.leading.Store(&handler)
	defer i.leading.Store(nil)
	return services.run(ctx)
}

// refuseFreshStart stops a daemon that was moved to PostgreSQL without its data:
// it would have forgotten its open work, and which payments are used.
func (i *instance) refuseFreshStart(tx store.Tx) error {
	file := filepath.Join(i.cfg.DataDir, store.FileName)
	if _, err := os.Stat(file); err == nil && !store.Claimed(tx) {
		return fmt.Errorf("the deployment %q in PostgreSQL is empty, but %s exists: run `sigrelay db copy --to postgres`, or move that file away to start afresh",
			i.cfg.Store.Name, file)
	}
	return nil
}

type termKeeper struct{ *postgres.Term }

func (k termKeeper) Check(ctx context.Context) ([]error, error) { return CheckStore(ctx, k.Term) }
