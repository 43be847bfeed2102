package daemon

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon/preflight"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Check looks for whatever would stop [Run], and tries each endpoint and remote key. It changes nothing, and works
// beside a running daemon. Of the config's chains it asks only the one with that id, unless that is 0.
func Check(ctx context.Context, cfg *config.Config, only uint64) ([]check.Finding, error) {
	l, err := load(cfg, os.LookupEnv, func(cfg *config.Config) *config.Config { return cfg })
	if err != nil {
		return preflight.Unopened(err), nil
	}
	chains := l.chains()
	found := make([][]check.Finding, len(chains))
	var group errgroup.Group
	for i, chain := range chains {
		if only == 0 || only == chain.cfg.Chain.ID {
			group.Go(func() (err error) {
				found[i], err = checkChain(ctx, chain.cfg, chain.secrets)
				found[i] = findingsOf(chain.cfg, append(found[i], sharedSigners(chain, chains[:i])...))
				return err
			})
		}
	}
	err = group.Wait()
	return append(slices.Concat(found...), checkHost(ctx, *l)...), err
}

// findingsOf has findings name their chain, if the config has several.
func findingsOf(cfg *config.Config, findings []check.Finding) []check.Finding {
	for i := range findings {
		if len(cfg.Chains()) > 1 {
			findings[i].Topic = fmt.Sprintf("chain %d: %s", cfg.Chain.ID, findings[i].Topic)
		}
	}
	return findings
}

// sharedSigners warns of a key that an earlier chain has too, if its signatures name no chain.
func sharedSigners(chain *loaded, earlier []*loaded) (findings []check.Finding) {
	for role, key := range chain.secrets.signers.Roles {
		for _, other := range earlier {
			if twin := other.secrets.signers.Roles[role]; role.OneChain && twin != nil && twin.Address() == key.Address() {
				findings = append(findings, check.Finding{Level: check.Warning, Topic: role.Topic(), Fix: "give each chain a key of its own",
					Message: fmt.Sprintf("chain %d has the same key, and what it signs is valid on both", other.cfg.Chain.ID)})
			}
		}
	}
	return findings
}

func checkChain(ctx context.Context, cfg *config.Config, secrets *secrets) ([]check.Finding, error) {
	client, err := dial(cfg, secrets, slog.New(slog.DiscardHandler))
	if err != nil {
		return preflight.Unreachable(err), nil
	}
	defer client.Close()
	findings, err := preflight.Run(ctx, cfg, secrets.signers, secrets.flows, client)
	if err != nil {
		findings = preflight.Unreachable(err)
	}
	if client.Connected() {
		findings = append(findings, tryEndpoints(ctx, cfg, secrets)...)
		findings = append(findings, preflight.OtherHolders(ctx, cfg, secrets.signers, client)...)
	}
	return append(findings, preflight.TryRemoteKeys(ctx, cfg, secrets.signers, secrets.flows, client)...), ctx.Err()
}

// tryEndpoints gives each endpoint a client of its own, so that none covers for another.
func tryEndpoints(ctx context.Context, cfg *config.Config, all *secrets) []check.Finding {
	var clients []*chain.Client
	for _, endpoint := range all.endpoints {
		client, err := dial(cfg, &secrets{endpoints: []string{endpoint}}, slog.New(slog.DiscardHandler))
		if err != nil {
			return preflight.Unreachable(err)
		}
		defer client.Close()
		clients = append(clients, client)
	}
	_, err := os.Stat(filepath.Join(cfg.DataDir, store.FileName))
	return preflight.TryEndpoints(ctx, cfg, clients, all.postgres == "" && errors.Is(err, fs.ErrNotExist))
}

func compare(ctx context.Context, cfg *config.Config, secrets *secrets) ([]check.Finding, error) {
	client, err := dial(cfg, secrets, slog.New(slog.DiscardHandler))
	if err != nil {
		return nil, err
	}
	defer client.Close()
	return preflight.Run(ctx, cfg, secrets.signers, secrets.flows, client)
}

func dial(cfg *config.Config, secrets *secrets, log *slog.Logger) (*chain.Client, error) {
	var abis []string
	for _, f := range cfg.Flows {
		abis = append(abis, f.ABIs...)
	}
	return chain.New(chain.Options{
		ChainID: cfg.Chain.ID, Endpoints: secrets.endpoints, Multicall: cfg.Multicall, Timeout: cfg.Chain.Timeout,
		MaxCallsPerSecond: cfg.Chain.MaxCallsPerSecond, ABIs: abis, Log: log,
	})
}
