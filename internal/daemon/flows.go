package daemon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"time"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
)

// openFlows returns an instance for each of the config's flows, in their order.
func openFlows(cfg *config.Config, signers config.Signers, lookupEnv func(string) (string, bool)) ([]flow.Instance, error) {
	env := flow.Environment{
		ChainID: cfg.Chain.ID, Contracts: cfg.Contracts, Keys: signers.Roles, LookupEnv: lookupEnv, CORSOrigins: cfg.API.CORSOrigins,
		OpenKey: cfg.OpenKey, Multicall: *cmp.Or(cfg.Multicall, &chain.Multicall3), TokenScopes: map[string][]flow.Scope{},
	}
	for _, sender := range signers.Senders {
		env.Senders = append(env.Senders, sender.Address())
	}
	for _, token := range cfg.API.Tokens {
		env.TokenScopes[token.Name] = token.Scopes
	}
	instances, faults := make([]flow.Instance, len(cfg.Flows)), make([]error, len(cfg.Flows))
	for i, f := range cfg.Flows {
		env.Earlier, env.Accounts = instances[:i], cfg.Accounts(signers, instances[:i])
		instances[i], faults[i] = f.Settings.Open(env)
	}
	return instances, errors.Join(faults...)
}

// onlyReads reports whether some flow is on, and none of those that are on makes intents.
func onlyReads(cfg *config.Config, instances []flow.Instance) (someOn bool) {
	for i, instance := range instances {
		if instance != nil && instance.Needs() == "" {
			if len(cfg.Flows[i].Kinds) > 0 {
				return false
			}
			someOn = true
		}
	}
	return someOn
}

// addFlows builds every flow, and connects those that are on to the watcher, the relayer and the ledger.
func (s *services) addFlows() {
	for i, instance := range s.secrets.flows {
		f := api.Flow{Description: s.cfg.Flows[i].Description, Service: instance.Build(s.Parts)}
		if needed := instance.Needs(); needed != "" {
			f.Off = flow.Needs(needed)
		}
		s.flows = append(s.flows, f)
	}
	for f := range s.connectedFlows() {
		if f.Handler != nil {
			s.Watcher.Handle(f.Handler)
		}
		if f.Observer != nil {
			s.Ledger.Observe(f.Observer)
		}
		for kind, preparer := range f.Preparers {
			s.Relayer.Register(preparer, kind)
		}
	}
}

func (s *services) resumeFlows(ctx context.Context) error {
	for f := range s.connectedFlows() {
		if f.Resume == nil {
			continue
		}
		if err := s.Store.Update(ctx, func(tx store.Tx) error { f.Resume(tx); return nil }); err != nil {
			return fmt.Errorf("resume %s: %w", f.Name, err)
		}
	}
	return nil
}

// primeFlows returns once each flow is primed, or ctx has ended.
func (s *services) primeFlows(ctx context.Context) {
	for f := range s.connectedFlows() {
		for f.Prime != nil && ctx.Err() == nil && f.Prime(ctx) != nil {
			select {
			case <-ctx.Done():
			case <-time.After(retryStart):
			}
		}
	}
}

func (s *services) flowConditions(tx store.Tx) (all []flow.Alert) {
	for f := range s.connectedFlows() {
		if f.Conditions != nil {
			all = append(all, f.Conditions(tx)...)
		}
	}
	return all
}

func (s *services) connectedFlows() iter.Seq[api.Flow] {
	return func(yield func(api.Flow) bool) {
		for _, f := range s.flows {
			if f.Connected() && !yield(f) {
				return
			}
		}
	}
}

func (s *services) flowNames() (names []string) {
	for _, f := range s.flows {
		if f.Off == nil {
			names = append(names, f.Name)
		}
	}
	return names
}

// roleKeys returns the keys that send calls of their own.
func (s *services) roleKeys() (keys []keystore.Signer) {
	for _, account := range s.cfg.Accounts(s.secrets.signers, s.secrets.flows) {
		if account.Sends != "" {
			keys = append(keys, account.Key)
		}
	}
	return keys
}

func (s *services) expireFlows(ctx context.Context) (err error) {
	for _, f := range s.flows {
		if f.Expire != nil {
			err = errors.Join(err, f.Expire(ctx))
		}
	}
	return err
}

func (s *services) closeFlows() {
	for _, f := range s.flows {
		if f.Close != nil {
			f.Close()
		}
	}
}
