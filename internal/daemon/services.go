package daemon

import (
	"context"
	"encoding/json"
	"errors"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/base/lookup"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/observe/metrics"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// services are one chain's parts.
type services struct {
	flow.Parts
	*loaded
	shared  *deployment
	flows   api.Flows
	monitor *alert.Monitor
	// started is set once the config has been checked against the chain, and failure if the chain's work has ended.
	started atomic.Bool
	failure atomic.Pointer[error]
	// asked is set once the node has been asked for that check.
	asked bool
	// openedAt is where the cursor was before this run, and restored is set once the store was found to be an old copy.
	openedAt chain.Block
	restored atomic.Bool
}

func (d *deployment) addChain(ctx context.Context, l *loaded) (err error) {
	cfg, db := l.cfg, d.stored.Store(d.fence, l.cfg.Chain.ID)
	s := &services{loaded: l, shared: d}
	s.Store, s.Ledger = db, intent.NewLedger(time.Now)
	s.Log, s.Metrics = d.labelled(cfg.Chain.ID)
	s.Ledger.Observe(receiptWriter(d.trail))
	s.Ledger.Observe(changeLogger(s.Log))

	if s.Chain, err = dial(cfg, l.secrets, s.Log); err != nil {
		return err
	}
	d.chains = append(d.chains, s)
	s.Watcher = watcher.New(watcher.Options{
		Chain: s.Chain, Store: db, Log: s.Log, StartBlock: cfg.Chain.StartBlock, Confirmations: cfg.Chain.Confirmations,
		Finality: watcher.Finality(cfg.Chain.Finality), PollInterval: cfg.Chain.PollInterval,
	})
	limits := cfg.Relayer
	s.Relayer = relayer.New(relayer.Options{
		Chain: s.Chain, Store: db, Ledger: s.Ledger, Watcher: s.Watcher, Log: s.Log,
		Senders: l.secrets.signers.Senders, RoleKeys: s.roleKeys(),
		ResubmitAfter: limits.ResubmitAfter, MaxFee: limits.MaxFee, MaxSpendPerDay: limits.MaxSpendPerDay,
		LowBalance: limits.LowBalance, MaxInFlight: limits.MaxInFlight, MaxBatch: limits.MaxBatch, FeeLimitMultiplier: limits.FeeLimitMultiplier,
	})
	s.Strangers = lookup.NewAllowance(cfg.Chain.MaxCallsPerSecond)
	s.addMonitoring()
	s.addFlows()
	at, err := store.Read(ctx, db, watcher.PositionIn)
	if s.openedAt = at.Head; err != nil {
		return err
	}
	return errors.Join(s.resumeFlows(ctx), s.holdIfBackup(ctx))
}

func (s *services) addMonitoring() {
	outbox := s.shared.outbox
	s.monitor = alert.New(alert.Options{
		Flows: s.cfg.Descriptions(), Store: s.Store, Relayer: s.Relayer, Watcher: s.Watcher, Outbox: outbox, Log: s.Log, Conditions: s.flowConditions,
		Summarize: func(tx store.Tx, in *intent.Intent) intent.Summary { return s.flows.Summarize(tx, in) },
		Now:       s.Ledger.Now, StalledAfter: s.cfg.Alerts.StalledAfter, FinalityAfter: s.cfg.Alerts.FinalityAfter,
	})
	s.Alert = s.monitor.Raise
	s.Publish = func(tx store.Tx, event string, data json.RawMessage) {
		outbox.Publish(tx, webhook.Event(event), s.Ledger.Now(), data)
	}
	s.Ledger.Observe(outbox.Observe)
	s.Ledger.Observe(s.monitor.Observe)
	s.Watcher.Handle(s.monitor.Gaps())
	metrics.RegisterChain(s.Metrics, s.Parts)
}

// trouble says why the chain's work has not begun or has ended, if that is so.
func (s *services) trouble() string {
	if failure := s.failure.Load(); failure != nil {
		return "stopped until the next reload: " + (*failure).Error()
	}
	if !s.started.Load() {
		return "the config has yet to be checked against the chain"
	}
	return ""
}

// run does the chain's work until ctx ends or a part gives up.
func (s *services) run(ctx context.Context) error {
	if err := s.awaitStart(ctx); err != nil {
		return err
	}
	s.primeFlows(ctx)
	group, ctx := errgroup.WithContext(ctx)
	spawn := func(work func(context.Context)) { group.Go(func() error { work(ctx); return nil }) }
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
	return group.Wait()
}
