package daemon

import (
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon/preflight"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Check looks for whatever would stop [Run], and tries each endpoint and remote key. It
// changes nothing, and works beside a running daemon.
func Check(ctx context.Context, cfg *config.Config) ([]check.Finding, error) {
	secrets, err := openSecrets(cfg, os.LookupEnv)
	if err != nil {
		return preflight.Unopened(err), nil
	}
	findings, err := checkChain(ctx, cfg, secrets)
	return append(findings, checkHost(ctx, loaded{cfg, secrets})...), err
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
