package daemon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
)

func (i *instance) reloadOnHangups(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-i.options.Hangups:
			_, _ = i.reload(ctx) // It logs how it went.
		}
	}
}

// reload puts the config's file in force, or else changes nothing.
func (i *instance) reload(ctx context.Context) (result client.ReloadResult, err error) {
	i.reloading.Lock()
	defer i.reloading.Unlock()
	if result, err = i.tryReload(ctx); err != nil {
		i.options.Log.Error("the config was not reloaded, and the old one stays in force", "error", err)
		return result, err
	}
	for _, setting := range result.NeedRestart {
		i.options.Log.Warn("a changed setting needs a restart, and keeps its old value until then", "setting", setting)
	}
	for _, warning := range result.Warnings {
		i.options.Log.Warn(warning)
	}
	i.options.Log.Info("the config was reloaded")
	return result, nil
}

func (i *instance) tryReload(ctx context.Context) (result client.ReloadResult, err error) {
	if i.options.Load == nil {
		return result, errors.New("this daemon has no file to read again")
	}
	old := i.inForce.Load()
	cfg, err := i.options.Load()
	if err == nil {
		err = sameDeployment(old, cfg)
	}
	if err != nil {
		return result, err
	}
	result.Warnings = []string{}
	warn := func(err error) { result.Warnings = append(result.Warnings, "the running key is kept: "+err.Error()) }
	kmsKeys := maps.Clone(old.secrets.kmsKeys)
	next, err := load(cfg, i.options.LookupEnv, func(cfg *config.Config) *config.Config { return cfg.KeepingKMSKeys(kmsKeys, warn) })
	if err != nil {
		return result, err
	}
	next.secrets.kmsKeys = kmsKeys
	result.NeedRestart = i.keepFixedSettings(old, next)
	compared, warnings, err := compareChains(ctx, old, next)
	if err != nil {
		return result, err
	}
	result.Warnings = slices.Concat(result.Warnings, warnings, i.leftBehind(ctx, next))
	if result.Warnings == nil {
		result.Warnings = []string{}
	}
	return result, i.swap(ctx, next, compared)
}

// compareChains holds each chain of a new config against its node, and says which of the running ones answered.
func compareChains(ctx context.Context, old, next *loaded) (compared map[uint64]bool, warnings []string, _ error) {
	compared = map[uint64]bool{}
	var (
		group errgroup.Group
		mu    sync.Mutex
	)
	for _, is := range next.chains() {
		group.Go(func() error {
			was := old.chain(is.cfg.Chain.ID)
			findings, answered, err := compareChange(ctx, was, is)
			if err == nil && !answered && was != nil && !sameOnChain(was, is) {
				err = errors.New("the node is away, and a new contract or a role's new key must be compared with the chain: reload when it is back")
			}
			mu.Lock()
			defer mu.Unlock()
			if compared[is.cfg.Chain.ID] = answered && was != nil; !answered {
				away := errors.New("the node is away, so the config was not compared with the chain; run `sigrelay check` when it is back")
				warnings = append(warnings, is.cfg.About(away).Error())
			}
			for _, finding := range findingsOf(is.cfg, findings) {
				if finding.Level == check.Warning || finding.Level == check.Fatal {
					warnings = append(warnings, finding.Topic+": "+finding.Message+"; "+finding.Fix)
				}
			}
			return is.cfg.About(err)
		})
	}
	err := group.Wait()
	return compared, warnings, err
}

// leftBehind warns of the open work of the chains that a new config lacks.
func (i *instance) leftBehind(ctx context.Context, next *loaded) (warnings []string) {
	i.swapping.Lock()
	defer i.swapping.Unlock()
	if i.work == nil {
		return nil
	}
	for _, s := range i.work.parts.chains {
		if open, _ := store.Read(ctx, s.Store, intent.CountOpen); open > 0 && next.chain(s.cfg.Chain.ID) == nil {
			warnings = append(warnings, fmt.Sprintf("chain %d has left the config with %d open intents; they are kept, but nothing is sent or disputed for them until it is back", s.cfg.Chain.ID, open))
		}
	}
	return warnings
}

// sameDeployment refuses what the database would, since a standby cannot ask that.
func sameDeployment(old *loaded, next *config.Config) error {
	if old.chain(next.Chain.ID) == nil {
		return fmt.Errorf("chain.id: a change needs a restart, and a data_dir of its own; the daemon serves chain %d", old.cfg.Chain.ID)
	}
	var faults []error
	for _, is := range next.Chains() {
		if was := old.chain(is.Chain.ID); was != nil {
			for _, name := range identityOf(was.cfg).Replaced(identityOf(is)) {
				faults = append(faults, is.About(fmt.Errorf("contracts.%s: a change needs a restart; stop the daemon and run `sigrelay db adopt` first", name)))
			}
		}
	}
	return errors.Join(faults...)
}

// sameOnChain reports whether two configs have the same contracts, and the same accounts in their roles.
func sameOnChain(old, next *loaded) bool {
	sameAccount := func(a, b keystore.Signer) bool { return a.Address() == b.Address() }
	return maps.Equal(old.cfg.Contracts, next.cfg.Contracts) && maps.EqualFunc(old.secrets.signers.Roles, next.secrets.signers.Roles, sameAccount)
}

// keepFixedSettings gives next the old values of what belongs to the port and the store, and names those that differed.
func (i *instance) keepFixedSettings(old, next *loaded) (changed []string) {
	changed = []string{}
	keep := func(setting string, value *string, was string) {
		if *value != was {
			changed, *value = append(changed, setting), was
		}
	}
	if next.cfg.API.Listen == i.bound { // The port was left to chance, and has been written down.
		next.cfg.API.Listen = old.cfg.API.Listen
	}
	keep("data_dir", &next.cfg.DataDir, old.cfg.DataDir)
	keep("api.listen", &next.cfg.API.Listen, old.cfg.API.Listen)
	keep("store.postgres", &next.secrets.postgres, old.secrets.postgres)
	keep("store.name", &next.cfg.Store.Name, old.cfg.Store.Name)
	if (next.secrets.certificate == nil) != (old.secrets.certificate == nil) {
		changed, next.secrets.certificate = append(changed, "api.tls_cert"), old.secrets.certificate
	}
	return changed
}

// compareChange holds a new config against the chain. What is as bad with the old one is no reason
// to refuse it: a stolen token must be withdrawn while the node is away, or a key has lost its role.
// old is nil for a chain that is new.
func compareChange(ctx context.Context, old, next *loaded) (findings []check.Finding, compared bool, _ error) {
	patience := 2 * next.cfg.Chain.Timeout
	if len(next.cfg.Chains()) > 1 && (old == nil || sameOnChain(old, next) && slices.Equal(old.secrets.endpoints, next.secrets.endpoints)) {
		patience = min(patience, firstTry) // A node that hangs must not hold up a change to another chain.
	}
	try := func(l *loaded) ([]check.Finding, error) {
		asking, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		return compare(asking, l.cfg, l.secrets)
	}
	findings, unanswered := try(next)
	if unanswered == nil && misfit(findings) == nil {
		return findings, true, nil
	}
	if old == nil {
		return findings, unanswered == nil, cmp.Or(ctx.Err(), misfit(findings))
	}
	if ctx.Err() != nil || unanswered != nil && slices.Equal(old.secrets.endpoints, next.secrets.endpoints) {
		return nil, false, ctx.Err()
	}
	before, unansweredBefore := try(old)
	if unanswered != nil && unansweredBefore == nil {
		return nil, false, fmt.Errorf("chain.rpc: the new endpoints cannot be used, and the old ones can: %w", unanswered)
	}
	fresh := slices.DeleteFunc(slices.Clone(findings), func(f check.Finding) bool { return slices.Contains(before, f) })
	return findings, unanswered == nil, misfit(fresh)
}
