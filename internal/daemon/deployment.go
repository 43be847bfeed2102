package daemon

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/api/console"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow/builtin"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/observe/alert"
	"github.com/sigrelay/sigrelay/internal/observe/audit"
	"github.com/sigrelay/sigrelay/internal/observe/metrics"
	"github.com/sigrelay/sigrelay/internal/observe/webhook"
	"github.com/sigrelay/sigrelay/internal/store"
)

// deployment is the daemon's parts, built on one store: those that belong to the business, and each chain's.
type deployment struct {
	// loaded is the main config's.
	*loaded
	options Options
	fence   *fencedStore
	stored  store.Chains
	trail   *audit.Trail
	outbox  *webhook.Outbox
	metrics *prometheus.Registry
	api     *api.Server
	chains  []*services
}

// sharedBuckets are those that all chains of a store read and write.
func sharedBuckets() []store.Bucket {
	buckets := slices.Concat(audit.Buckets, webhook.Buckets)
	for _, f := range builtin.Flows {
		buckets = append(buckets, f.Shared...)
	}
	return buckets
}

// chainsFor returns a store's chains with a config's added, or why the store cannot serve some of those.
func chainsFor(tx store.Tx, configs ...*config.Config) (store.Chains, error) {
	ids := configs[0].ChainIDs()
	chains, err := store.ChainsIn(tx, sharedBuckets()...).Serving(tx, ids[0], ids[1:]...)
	if err != nil {
		return chains, err
	}
	for _, cfg := range configs {
		err = errors.Join(err, cfg.About(store.AdmitsIn(chains.Tx(tx, cfg.Chain.ID), identityOf(cfg))))
	}
	return chains, err
}

func migrate(ctx context.Context, db store.Store) error {
	migrations := []store.Migrations{intent.Migrations, alert.Migrations}
	for _, f := range builtin.Flows {
		migrations = append(migrations, f.Migrations)
	}
	if err := store.Migrate(ctx, db, migrations...); err != nil {
		return fmt.Errorf("upgrade the database: %w", err)
	}
	return nil
}

// enrol brings a store up to date, and makes room in it for a config's chains.
func enrol(ctx context.Context, db store.Store, configs ...*config.Config) (chains store.Chains, err error) {
	err = db.View(ctx, func(tx store.Tx) (err error) { chains, err = chainsFor(tx, configs...); return err })
	main := configs[0].Root().Chain.ID
	if err == nil {
		err = migrate(ctx, chains.Store(db, chains.First))
	}
	if err != nil {
		return chains, err
	}
	return chains, db.Update(ctx, func(tx store.Tx) error {
		saveChains(tx, chains, main)
		at, restored := store.TakeBackupMark(tx)
		for chain := range store.EveryChain(chains.Tx(tx, main)) {
			if restored {
				restoredBecause.Put(chain, "the database was restored from a backup of "+at.Format(time.RFC3339))
			}
		}
		return nil
	})
}

// saveChains records a store's chains. A new one takes on the main chain's pause, so that it is no way round that.
func saveChains(tx store.Tx, chains store.Chains, main uint64) {
	before, pause := store.ChainsIn(tx), intent.PauseIn(chains.Tx(tx, main))
	chains.Save(tx)
	for _, id := range chains.Others {
		if pause != nil && !before.Has(id) {
			intent.PauseAll(chains.Tx(tx, id), pause.By, pause.Reason, pause.At)
		}
	}
}

// assemble builds every part for the chains that are loaded. It asks no node, and starts nothing.
func assemble(ctx context.Context, l *loaded, db store.Store, options Options) (d *deployment, err error) {
	d = &deployment{loaded: l, options: options, metrics: prometheus.NewRegistry(), fence: &fencedStore{Store: db}}
	var configs []*config.Config
	for _, chain := range l.chains() {
		configs = append(configs, chain.cfg)
	}
	if d.stored, err = enrol(ctx, db, configs...); err != nil {
		return nil, err
	}
	// An envelope's intent is stored in the trail's transaction, which must therefore be the main chain's.
	if d.trail, err = audit.Open(ctx, audit.Options{Store: d.stored.Store(d.fence, l.cfg.Chain.ID), Seed: l.secrets.receiptSeed, Rotated: d.updateNote}); err != nil {
		return nil, err
	}
	d.outbox = webhook.New(d.fence, l.secrets.receivers, options.Log)
	metrics.RegisterDaemon(d.metrics, d.fence, d.outbox, options.Version, options.Log)
	for _, chain := range l.chains() {
		if err := d.addChain(ctx, chain); err != nil {
			d.close()
			return nil, chain.cfg.About(err)
		}
	}
	return d, nil
}

// labelled returns a chain's log and registry. They name it only if there are several, so that one chain's series stay as they were.
func (d *deployment) labelled(id uint64) (*slog.Logger, prometheus.Registerer) {
	if len(d.cfg.Chains()) == 1 {
		return d.options.Log, d.metrics
	}
	return d.options.Log.With("chain", id), prometheus.WrapRegistererWith(prometheus.Labels{"chain_id": strconv.FormatUint(id, 10)}, d.metrics)
}

func (d *deployment) routes(keeper api.Keeper, reload func() (client.ReloadResult, error)) *api.Server {
	var chains []api.Options
	mounts := []func(*http.ServeMux){metrics.Mount(d.metrics, d.options.Log), console.Register}
	for i, s := range d.chains {
		odin := d.cfg.ODIN
		if i > 0 { // An envelope's signature covers no chain, so its senders have only the main one.
			odin.Senders = nil
		}
		chains = append(chains, api.Options{
			Parts: s.Parts, Flows: s.flows, Trail: d.trail, Keeper: keeper, DataDir: d.cfg.DataDir,
			Tokens: d.secrets.tokens, ODIN: odin, CORSOrigins: d.cfg.API.CORSOrigins, Mounts: mounts,
			MaxQueue: s.cfg.Relayer.MaxQueue, MaxRequestsPerSecond: d.cfg.API.MaxRequestsPerSecond,
			Explorer: s.cfg.Chain.Explorer, Version: d.options.Version, Trouble: s.trouble, OpenRotatedKey: s.openRotatedKey, Reload: reload,
		})
	}
	return api.New(chains...)
}

// frozenProbes returns routes that go on answering probes and scrapes as these parts do now.
func (d *deployment) frozenProbes(ctx context.Context) *http.ServeMux {
	gather := sync.OnceValues(d.metrics.Gather)
	_, _ = gather() // Now, while the parts are open.
	return d.api.FrozenProbes(ctx, metrics.Mount(prometheus.GathererFunc(gather), d.options.Log))
}

// run does all the background work until ctx ends, the store is lost or the only chain gives up.
func (d *deployment) run(ctx context.Context) error {
	d.warnOfRetiredKey()
	group, ctx := errgroup.WithContext(ctx)
	spawn := func(work func(context.Context)) { group.Go(func() error { work(ctx); return nil }) }
	spawn(d.outbox.Run)
	for _, s := range d.chains {
		// These do not wait for the node: its absence is worth an alert.
		group.Go(func() error { return s.Chain.Run(ctx) })
		spawn(s.monitor.Run)
		group.Go(func() error {
			err := s.run(ctx)
			if err == nil || len(d.chains) == 1 || ctx.Err() != nil || errors.Is(err, store.ErrUnavailable) {
				return err
			}
			s.failure.Store(&err)
			s.Log.Error("this chain has stopped until the next reload, and the others go on", "error", err)
			return nil
		})
	}
	return group.Wait()
}

// stragglerWait is how much longer than the first chain's node another's is waited for, at the start.
const stragglerWait = 500 * time.Millisecond

// askEach asks every chain's node side by side, for firstTry at most. ask reports whether its node answered.
func askEach[T any](ctx context.Context, chains []T, ask func(asking context.Context, chain T) (answered bool, _ error)) error {
	asking, cancel := context.WithTimeout(ctx, firstTry)
	defer cancel()
	var group errgroup.Group
	for _, chain := range chains {
		group.Go(func() error {
			answered, err := ask(asking, chain)
			if answered {
				time.AfterFunc(stragglerWait, cancel)
			}
			return err
		})
	}
	return group.Wait()
}

func (d *deployment) start(ctx context.Context) error {
	return askEach(ctx, d.chains, func(asking context.Context, s *services) (bool, error) {
		err := s.start(ctx, asking)
		return s.started.Load(), s.cfg.About(err)
	})
}

func (d *deployment) close() {
	d.fence.closed.Store(true)
	for _, s := range d.chains {
		s.closeFlows()
		s.Chain.Close()
	}
}
