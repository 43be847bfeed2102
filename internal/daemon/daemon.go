// Package daemon wires sigrelay together and runs it.
package daemon

import (
	"context"
	"errors"
	"log/slog"
	"os"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/api/console"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/observe/metrics"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Options are what the config file does not say.
type Options struct {
	Log     *slog.Logger
	Version string
	// LookupEnv reads the Dytallix and BRICS variables. It defaults to os.LookupEnv.
	LookupEnv func(name string) (string, bool)
	// Ready, if set, is called once the API listens.
	Ready func(url string)
	// Load reads the config again, for a reload. Each of Hangups asks for one.
	Load    func() (*config.Config, error)
	Hangups <-chan os.Signal
}

// Run runs the daemon until ctx ends, and returns nil after a clean stop. It
// refuses a config that the chain contradicts. If the node is away it serves the
// API meanwhile, and makes that comparison when the node is back.
func Run(ctx context.Context, cfg *config.Config, options Options) error {
	if options.LookupEnv == nil {
		options.LookupEnv = os.LookupEnv
	}
	kmsKeys := config.KMSKeys{}
	l, err := load(cfg, options.LookupEnv, func(cfg *config.Config) *config.Config {
		return cfg.WaitingForKeys(ctx, options.Log).KeepingKMSKeys(kmsKeys, func(error) {})
	})
	if err != nil {
		return unlessStopped(ctx, err)
	}
	l.secrets.kmsKeys = kmsKeys
	i := &instance{options: options, standby: api.Standby(metrics.Mount(metrics.Standby(), options.Log), console.Register)}
	i.inForce.Store(l)
	run := i.runAlone
	if l.secrets.postgres != "" {
		run = i.runWithStandbys
	}
	if err := unlessStopped(ctx, run(ctx)); err != nil {
		return err
	}
	options.Log.Info("sigrelay has stopped")
	return nil
}

func (i *instance) runAlone(ctx context.Context) (err error) {
	db, err := store.OpenBolt(i.inForce.Load().cfg.DataDir)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(unlessStopped(ctx, err), db.Close()) }()
	return i.serveBeside(ctx, func(ctx context.Context, openAPI func()) error { return i.lead(ctx, db, boltKeeper{db}, openAPI) })
}

// serveBeside takes the port, and serves the API from when work opens it until work ends.
func (i *instance) serveBeside(ctx context.Context, work func(ctx context.Context, openAPI func()) error) error {
	cfg, log := i.inForce.Load().cfg, i.options.Log
	listener, url, err := listen(ctx, cfg.API.Listen, i.certificate, log)
	if err != nil {
		return err
	}
	defer listener.Close()
	i.bound = listener.Addr().String()
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		return work(ctx, func() {
			log.Info("sigrelay is running", "version", i.options.Version, "chain", cfg.Chain.ID, "api", url)
			if i.options.Ready != nil {
				i.options.Ready(url)
			}
			group.Go(func() error { return serve(ctx, listener, &i.front, log) })
			group.Go(func() error { i.reloadOnHangups(ctx); return nil })
		})
	})
	return group.Wait()
}

func unlessStopped(ctx context.Context, err error) error {
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		return nil
	}
	return err
}
