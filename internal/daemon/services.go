package daemon

import (
	"context"
	"fmt"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/api/console"
	"github.com/sigrelay/sigrelay/internal/api/scores"
	"github.com/sigrelay/sigrelay/internal/base/lookup"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/attest"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/flow/pricing"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/observe/metrics"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// services are the daemon's parts, built on one store.
type services struct {
	flow.Parts
	api.Flows
	cfg       *config.Config
	secrets   *secrets
	version   string
	trail     *audit.Trail
	scores    *scores.Service
	strangers *lookup.Allowance
	outbox    *webhook.Outbox
	monitor   *alert.Monitor
	metrics   *prometheus.Registry
	// started is set once the config has been checked against the chain.
	started atomic.Bool
}

// assemble builds every part. It asks the node nothing, and starts nothing.
func assemble(ctx context.Context, cfg *config.Config, secrets *secrets, db store.Store, options Options) (s *services, err error) {
	if err := store.Admits(ctx, db, identityOf(cfg)); err != nil {
		return nil, err
	}
	if err := store.Migrate(ctx, db, intent.MigrateFromFormat1, credit.MigrateFromFormat1, escrow.MigrateFromFormat1, pricing.MigrateFromFormat1); err != nil {
		return nil, fmt.Errorf("upgrade the database: %w", err)
	}
	s = &services{cfg: cfg, secrets: secrets, version: options.Version, metrics: prometheus.NewRegistry()}
	s.Store, s.Log, s.Ledger = db, options.Log, intent.NewLedger(time.Now)
	if s.trail, err = audit.Open(ctx, audit.Options{Store: db, Seed: secrets.receiptSeed}); err != nil {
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
	s.addMonitoring()
	s.addFlows()

	s.strangers = lookup.NewAllowance(cfg.Chain.MaxCallsPerSecond)
	scoring := scores.Options{Store: db, Settings: secrets.scores, Metrics: s.metrics, TxStatus: lookup.NewCache(s.strangers, s.txStatus).Get, Log: s.Log}
	if s.Escrow != nil {
		scoring.OnRisk = s.Escrow.RiskRose
	}
	if s.scores, err = scores.New(scoring); err != nil {
		s.Chain.Close()
		return nil, err
	}
	return s, nil
}

func (s *services) addMonitoring() {
	s.outbox = webhook.New(s.Store, s.secrets.receivers, s.Log)
	s.monitor = alert.New(alert.Options{
		Store: s.Store, Relayer: s.Relayer, Watcher: s.Watcher, Outbox: s.outbox, Log: s.Log,
		Now: s.Ledger.Now, StalledAfter: s.cfg.Alerts.StalledAfter, FinalityAfter: s.cfg.Alerts.FinalityAfter,
	})
	s.Alert = s.monitor.Raise
	s.Ledger.Observe(s.outbox.Observe)
	s.Ledger.Observe(s.monitor.Observe)
	s.Watcher.Handle(s.monitor.Gaps())
	metrics.Register(s.metrics, s.Parts, s.outbox, s.version)
}

func isSet(addresses ...common.Address) bool {
	for _, address := range addresses {
		if address == (common.Address{}) {
			return false
		}
	}
	return true
}

// addFlows turns on each flow whose contracts are set.
func (s *services) addFlows() {
	cfg, at, keys := s.cfg, s.cfg.Contracts, s.secrets.signers
	if isSet(at.AttestationRegistry) {
		s.Attest = attest.New(s.Parts, attest.Options{Registry: at.AttestationRegistry, Key: keys.Issuer})
	}
	if isSet(at.RiskOracle, at.CreditRegistry, at.AttestationRegistry, at.RiskEngine) {
		s.Credit = credit.New(s.Parts, credit.Options{
			Contracts: credit.Contracts{Oracle: at.RiskOracle, Registry: at.CreditRegistry, Attestations: at.AttestationRegistry, Engine: at.RiskEngine},
			Key:       keys.Oracle, SweepInterval: cfg.Credit.SweepInterval, MaxCommitsPerHour: cfg.Credit.MaxCommitsPerHour,
			BorrowerInterval: cfg.Credit.BorrowerInterval, ReserveFor: cfg.Credit.ReserveFor,
			Heartbeat: cfg.Credit.Heartbeat, TrackBorrowers: cfg.Credit.TrackBorrowers,
		})
	}
	if isSet(at.Escrow) {
		s.Escrow = escrow.New(s.Parts, escrow.Options{
			Escrow: at.Escrow, Key: keys.Payments, FundingRisk: scores.RiskIn,
			AutoReleaseBelow: cfg.Escrow.AutoReleaseBelow, TradeWait: cfg.Escrow.TradeWait, Limits: escrow.Limits(cfg.Escrow.Limits),
		})
	}
	if isSet(at.SignalRegistry) && s.secrets.pricing != nil {
		s.Pricing = pricing.New(s.Parts, pricing.Options{Registry: at.SignalRegistry, Key: s.secrets.pricing})
	}
}

// roleKeys returns the keys that send calls of their own: revocations and disputes.
func (s *services) roleKeys() (keys []keystore.Signer) {
	if issuer := s.secrets.signers.Issuer; issuer != nil && isSet(s.cfg.Contracts.AttestationRegistry) {
		keys = append(keys, issuer)
	}
	if payments := s.secrets.signers.Payments; payments != nil && isSet(s.cfg.Contracts.Escrow) {
		keys = append(keys, payments)
	}
	return keys
}

func (s *services) flowNames() (names []string) {
	add := func(name string, on bool) {
		if on {
			names = append(names, name)
		}
	}
	add("attest", s.Attest != nil)
	add("credit", s.Credit != nil)
	add("escrow", s.Escrow != nil)
	add("pricing", s.Pricing != nil)
	return names
}

func (s *services) handler(keeper api.Keeper) http.Handler {
	mountMetrics := func(mux *http.ServeMux) {
		mux.Handle("GET /metrics", metrics.Handler(s.metrics, s.Log))
	}
	return api.New(api.Options{
		Parts: s.Parts, Flows: s.Flows, Trail: s.trail, Keeper: keeper, DataDir: s.cfg.DataDir,
		Tokens: s.secrets.tokens, ODIN: s.cfg.ODIN,
		Model: s.secrets.model, PricingKey: s.secrets.pricing, PublicPrices: s.cfg.API.PublicPrice,
		Signer: api.Signer{Public: s.cfg.Credit.PublicSigner, ChainID: s.cfg.Chain.ID, Origins: s.cfg.API.CORSOrigins}, Strangers: s.strangers,
		Mounts:   []func(*http.ServeMux){s.scores.Register, mountMetrics, console.Register},
		MaxQueue: s.cfg.Relayer.MaxQueue, MaxRequestsPerSecond: s.cfg.API.MaxRequestsPerSecond,
		Version: s.version, Started: s.started.Load,
	})
}

// run does all the background work until ctx ends or a part gives up.
func (s *services) run(ctx context.Context) error {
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
		s.Log.Info("relaying", "flows", s.flowNames())
		group.Go(func() error { return s.Watcher.Run(ctx) })
		group.Go(func() error { return s.Relayer.Run(ctx) })
		spawn(s.enforceRetention)
		if s.Credit != nil {
			spawn(s.Credit.Run)
		}
		if s.Escrow != nil {
			spawn(s.Escrow.Run)
		}
		return nil
	})
	return group.Wait()
}

func (s *services) close() {
	s.scores.Close()
	s.Chain.Close()
}

func (s *services) txStatus(ctx context.Context, hash common.Hash) (scores.TxStatus, error) {
	receipts, err := s.Chain.Receipts(ctx, []common.Hash{hash})
	if err != nil {
		return scores.TxStatus{}, err
	}
	if receipt := receipts[0]; receipt != nil {
		if receipt.Succeeded {
			return scores.TxStatus{State: scores.TxConfirmed, Block: receipt.BlockNumber}, nil
		}
		return scores.TxStatus{State: scores.TxFailed, Block: receipt.BlockNumber}, nil
	}
	known, err := s.Chain.HasTransaction(ctx, hash)
	if known {
		return scores.TxStatus{State: scores.TxPending}, nil
	}
	return scores.TxStatus{State: scores.TxUnknown}, err
}
