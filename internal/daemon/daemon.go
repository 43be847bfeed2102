// Package daemon wires sigrelay together and runs it.
package daemon

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/store"
)

// shutdownGrace is how long requests under way may take once a stop is asked for.
const shutdownGrace = 5 * time.Second

// Options are what the config file does not say.
type Options struct {
	Log     *slog.Logger
	Version string
	// LookupEnv reads the Dytallix and BRICS variables. It defaults to os.LookupEnv.
	LookupEnv func(name string) (string, bool)
	// Ready, if set, is called once the API listens.
	Ready func(url string)
}

// Run runs the daemon until ctx ends, and returns nil after a clean stop. It
// refuses a config that the chain contradicts. If the node is away it serves the
// API meanwhile, and makes that comparison when the node is back.
func Run(ctx context.Context, cfg *config.Config, options Options) error {
	if options.LookupEnv == nil {
		options.LookupEnv = os.LookupEnv
	}
	secrets, err := openSecrets(cfg, options.LookupEnv)
	if err != nil {
		return err
	}
	run := runAlone
	if secrets.postgres != "" {
		run = runWithStandbys
	}
	if err := unlessStopped(ctx, run(ctx, cfg, secrets, options)); err != nil {
		return err
	}
	options.Log.Info("sigrelay has stopped")
	return nil
}

func runAlone(ctx context.Context, cfg *config.Config, secrets *secrets, options Options) (err error) {
	db, err := store.OpenBolt(cfg.DataDir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(unlessStopped(ctx, err), db.Close()) }()

	services, err := assemble(ctx, cfg, secrets, db, options)
	if err != nil {
		return err
	}
	defer services.close()
	if err := services.start(ctx, firstTry); err != nil {
		return err
	}
	return serveBeside(ctx, cfg, secrets, options, services.handler(boltKeeper{db}), services.run)
}

// serveBeside serves the API for as long as work runs.
func serveBeside(ctx context.Context, cfg *config.Config, secrets *secrets, options Options, handler http.Handler, work func(context.Context) error) error {
	listener, url, err := listen(ctx, cfg.API.Listen, secrets.certificate, options.Log)
	if err != nil {
		return err
	}
	options.Log.Info("sigrelay is running", "version", options.Version, "chain", cfg.Chain.ID, "api", url)
	if options.Ready != nil {
		options.Ready(url)
	}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return serve(ctx, listener, handler, options.Log) })
	group.Go(func() error { return work(ctx) })
	return group.Wait()
}

func unlessStopped(ctx context.Context, err error) error {
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		return nil
	}
	return err
}

func serve(ctx context.Context, listener net.Listener, handler http.Handler, log *slog.Logger) error {
	server := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 5 * time.Second,
		ReadTimeout:       15 * time.Second,
		WriteTimeout:      45 * time.Second,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    32 << 10,
		ErrorLog:          slog.NewLogLogger(log.Handler(), slog.LevelWarn),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return fmt.Errorf("serve the API: %w", err)
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}
