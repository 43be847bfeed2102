package daemon

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/api/console"
	"github.com/sigrelay/sigrelay/internal/base/lookup"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/observe/metrics"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// services are the daemon's parts, built on one store.
type services struct {
	flow.Parts
	flows   api.Flows
	cfg     *config.Config
	secrets *secrets
	version string
	trail   *audit.Trail
	outbox  *webhook.Outbox
	monitor *alert.Monitor
	metrics *prometheus.Registry
	api     *api.Server
	fence   *fencedStore
	// started is set once the config has been checked against the chain.
	started atomic.Bool
	// openedAt is where the cursor was before this run, and restored is set once the store was found to be an old copy.
	openedAt chain.Block
	restored bool
}

// assemble builds every part. It asks the node nothing, and starts nothing.
func assemble(ctx context.Context, cfg *config.Config, secrets *secrets, db store.Store, options Options) (s *services, err error) {
	if err := store.Admits(ctx, db, identityOf(cfg)); err != nil {
		return nil, err
	}
	migrations := []store.Migrations{intent.Migrations}
	for _, f := range cfg.Flows {
		migrations = append(migrations, f.Migrations)
	}
	if err := store.Migrate(ctx, db, migrations...); err != nil {
		return nil, fmt.Errorf("upgrade the database: %w", err)
	}
	s = &services{cfg: cfg, secrets: secrets, version: options.Version, metrics: prometheus.NewRegistry(), fence: &fencedStore{Store: db}}
	db = s.fence
	s.Store, s.Log, s.Ledger = db, options.Log, intent.NewLedger(time.Now)
	if s.trail, err = audit.Open(ctx, audit.Options{Store: db, Seed: secrets.receiptSeed, Rotated: s.updateNote}); err != nil {
		return nil, err
	}
	s.Ledger.Observe(receiptWriter(s.trail))
	s.Ledger.Observe(changeLogger(s.Log))

	if s.Chain, err = dial(cfg, secrets, s.Log); err != nil {
		return nil, err
	}
	s.Watcher = watcher.New(watcher.Options{
		Chain: s.Chain, Store: db, Log: s.Log, StartBlock: cfg.Chain.StartBlock, Confirmations: cfg.Chain.Confirmations,
		Finality: watcher.Finality(cfg.Chain.Finality), PollInterval: cfg.Chain.PollInterval,
	})
	limits := cfg.Relayer
	s.Relayer = relayer.New(relayer.Options{
		Chain: s.Chain, Store: db, Ledger: s.Ledger, Watcher: s.Watcher, Log: s.Log,
		Senders: secrets.signers.Senders, RoleKeys: s.roleKeys(),
		ResubmitAfter: limits.ResubmitAfter, MaxFee: limits.MaxFee, MaxSpendPerDay: limits.MaxSpendPerDay,
		LowBalance: limits.LowBalance, MaxInFlight: limits.MaxInFlight, MaxBatch: limits.MaxBatch, FeeLimitMultiplier: limits.FeeLimitMultiplier,
	})
	s.Strangers, s.Metrics = lookup.NewAllowance(cfg.Chain.MaxCallsPerSecond), s.metrics
	s.addMonitoring()
	s.addFlows()
	at, err := store.Read(ctx, db, watcher.PositionIn)
	if s.openedAt = at.Head; err == nil {
		err = errors.Join(s.resumeFlows(ctx), s.holdIfBackup(ctx))
	}
	if err != nil {
		s.Chain.Close()
		return nil, err
	}
	return s, nil
}

func (s *services) addMonitoring() {
	s.outbox = webhook.New(s.Store, s.secrets.receivers, s.Log)
	s.monitor = alert.New(alert.Options{
		Flows: s.cfg.Descriptions(), Store: s.Store, Relayer: s.Relayer, Watcher: s.Watcher, Outbox: s.outbox, Log: s.Log,
		Now: s.Ledger.Now, StalledAfter: s.cfg.Alerts.StalledAfter, FinalityAfter: s.cfg.Alerts.FinalityAfter,
	})
	s.Alert = s.monitor.Raise
	s.Publish = func(tx store.Tx, event string, data json.RawMessage) {
		s.outbox.Publish(tx, webhook.Event(event), s.Ledger.Now(), data)
	}
	s.Ledger.Observe(s.outbox.Observe)
	s.Ledger.Observe(s.monitor.Observe)
	s.Watcher.Handle(s.monitor.Gaps())
	metrics.Register(s.metrics, s.Parts, s.outbox, s.version)
}

func (s *services) routes(keeper api.Keeper, reload func() (client.ReloadResult, error)) *api.Server {
	return api.New(api.Options{
		Parts: s.Parts, Flows: s.flows, Trail: s.trail, Keeper: keeper, DataDir: s.cfg.DataDir,
		Tokens: s.secrets.tokens, ODIN: s.cfg.ODIN,
		CORSOrigins: s.cfg.API.CORSOrigins,
		Mounts:      []func(*http.ServeMux){metrics.Mount(s.metrics, s.Log), console.Register},
		MaxQueue:    s.cfg.Relayer.MaxQueue, MaxRequestsPerSecond: s.cfg.API.MaxRequestsPerSecond,
		Explorer: s.cfg.Chain.Explorer, Version: s.version, Started: s.started.Load, Reload: reload,
	})
}

// frozenProbes returns routes that go on answering probes and scrapes as these parts do now.
func (s *services) frozenProbes(ctx context.Context) *http.ServeMux {
	gather := sync.OnceValues(s.metrics.Gather)
	_, _ = gather() // Now, while the parts are open.
	return s.api.FrozenProbes(ctx, metrics.Mount(prometheus.GathererFunc(gather), s.Log))
}

// run does all the background work until ctx ends or a part gives up.
func (s *services) run(ctx context.Context) error {
	s.warnOfRetiredKey()
	group, ctx := errgroup.WithContext(ctx)
	spawn := func(work func(context.Context)) { group.Go(func() error { work(ctx); return nil }) }
	group.Go(func() error { return s.Chain.Run(ctx) })
	// These do not wait for the node: its absence is worth an alert.
	spawn(s.outbox.Run)
	spawn(s.monitor.Run)
	group.Go(func() error {
		if err := s.awaitStart(ctx); err != nil {
			return err
		}
		if err := s.recordCustody(ctx); err != nil {
			s.Log.Debug("could not record where the keys stand, and will try again", "error", err)
			spawn(s.retryCustody)
		}
		s.Log.Info("relaying", "flows", s.flowNames())
		group.Go(func() error { return s.Watcher.Run(ctx) })
		group.Go(func() error { return s.Relayer.Run(ctx) })
		spawn(s.enforceRetention)
		for f := range s.connectedFlows() {
			if f.Run != nil {
				spawn(f.Run)
			}
		}
		return nil
	})
	return group.Wait()
}

func (s *services) close() {
	s.fence.closed.Store(true)
	s.closeFlows()
	s.Chain.Close()
}
