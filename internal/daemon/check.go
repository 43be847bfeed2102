package daemon

import (
	"context"
	"log/slog"
	"os"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/preflight"
)

// Check opens the secrets, makes the comparisons that [Run] starts with, and tries
// the remote keys. It leaves the store alone, so it works beside a running daemon.
func Check(ctx context.Context, cfg *config.Config) ([]preflight.Finding, error) {
	secrets, err := openSecrets(cfg, os.LookupEnv)
	if err != nil {
		return preflight.Unopened(err), nil
	}
	client, err := dial(cfg, secrets, slog.New(slog.DiscardHandler))
	if err != nil {
		return preflight.Unreachable(err), nil
	}
	defer client.Close()
	findings, err := preflight.Run(ctx, cfg, secrets.signers, client)
	if err != nil {
		findings = preflight.Unreachable(err)
	}
	return append(findings, preflight.TryRemoteKeys(ctx, cfg, secrets.signers, client)...), ctx.Err()
}

func compare(ctx context.Context, cfg *config.Config, secrets *secrets) ([]preflight.Finding, error) {
	client, err := dial(cfg, secrets, slog.New(slog.DiscardHandler))
	if err != nil {
		return nil, err
	}
	defer client.Close()
	return preflight.Run(ctx, cfg, secrets.signers, client)
}

func dial(cfg *config.Config, secrets *secrets, log *slog.Logger) (*chain.Client, error) {
	return chain.New(chain.Options{
		ChainID: cfg.Chain.ID, Endpoints: secrets.endpoints, Multicall: cfg.Contracts.Multicall, Timeout: cfg.Chain.Timeout,
		MaxCallsPerSecond: cfg.Chain.MaxCallsPerSecond, Log: log,
	})
}
