// Package revoker revokes many attestations, through the daemon or with the registry's admin key.
// A second run is safe: the daemon has one revocation for an id, and a key's are checked against the chain.
package revoker

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/cli/batch"
	"github.com/sigrelay/sigrelay/internal/cli/remote"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/keystore"
)

// ByDaemon has the daemon send each revocation, from the attestation's issuer if it has that key.
func (s *Summary) ByDaemon(ctx context.Context, options batch.Options, daemon *client.Client, reason string) error {
	err := batch.Run(ctx, options, func(ctx context.Context, job batch.Job) error {
		err := batch.Each(ctx, job, "Sending", s.Matched, remote.MaxParallel, s.Attestations, func(ctx context.Context, r *Result, step func()) error {
			accepted, err := daemon.RevokeBecause(ctx, client.RevokeRequest{ID: r.ID, Reason: reason}, nil)
			if err == nil {
				r.Intent = &accepted.Intent
				step()
			}
			return err
		})
		if err != nil {
			return err
		}
		intents := make([]*client.Intent, s.Matched)
		for i, r := range s.Attestations {
			intents[i] = r.Intent
		}
		return job.Wait(ctx, daemon, intents)
	})
	for _, r := range s.Attestations {
		if r.Intent != nil && (r.Intent.State.Landed() || r.Intent.State == client.Superseded) {
			r.Status = client.AttestationRevoked
		}
	}
	return s.finish(err)
}

// inFlight is how many of a key's transactions wait for a block together. Pools promise an account 16 places.
const inFlight = 16

// ByKey sends the revocations from a key that the daemon does not use.
func (s *Summary) ByKey(ctx context.Context, options batch.Options, node *transact.Client, key keystore.Signer, registry common.Address) error {
	err := batch.Run(ctx, options, func(ctx context.Context, job batch.Job) error {
		if err := node.AwaitIdle(ctx, key.Address(), func() { fmt.Fprintln(options.Progress, "Waiting for the key's earlier transactions.") }); err != nil {
			return err
		}
		groups := slices.Collect(slices.Chunk(s.Attestations, inFlight))
		return batch.Each(ctx, job, "Revoking", s.Matched, 1, groups, admin{node, key, registry}.revoke)
	})
	return s.finish(err)
}

type admin struct {
	node     *transact.Client
	key      keystore.Signer
	registry common.Address
}

func (a admin) revoke(ctx context.Context, group []*Result, step func()) error {
	ids := make([]common.Hash, len(group))
	for i, r := range group {
		ids[i] = common.HexToHash(string(r.ID))
	}
	stored, err := ocxcontract.ReadAttestations(ctx, a.node.Chain(), chain.Block{}, a.registry, ids)
	for i := 0; i < len(group) && err == nil; i++ {
		if !stored[ids[i]].Revoked {
			err = a.submit(ctx, group[i], ids[i])
		}
	}
	for i, r := range group { // What was sent before an error is still followed.
		if r.TxHash != "" {
			if _, failed := a.node.Wait(ctx, common.HexToHash(string(r.TxHash))); failed != nil {
				return errors.Join(err, fmt.Errorf("revoke %s: %w", r.ID, failed))
			}
		} else if !stored[ids[i]].Revoked {
			continue
		}
		r.Status = client.AttestationRevoked
		step()
	}
	return err
}

func (a admin) submit(ctx context.Context, r *Result, id common.Hash) error {
	tx, err := a.node.Submit(ctx, a.key, transact.Request{To: &a.registry, Data: bindings.NewAttestationRegistry().PackRevoke(id)})
	if err != nil {
		return fmt.Errorf("revoke %s from %s, which must be its issuer or the registry's admin: %w", id, a.key.Address(), err)
	}
	r.TxHash = wire.Hash(tx.Hash())
	return nil
}
