package daemon

import (
	"context"
	"errors"
	"fmt"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow/builtin"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Imported counts what was new in another daemon's store.
type Imported struct {
	ChainID uint64 `json:"chainId"`
	Claims  int    `json:"claims"`
	Keys    int    `json:"idempotencyKeys"`
}

// ImportClaims takes, in one commit, what must never be used twice from a copy of the store of a daemon that served another chain.
func ImportClaims(ctx context.Context, cfg *config.Config, db, other store.Store) (imported Imported, _ error) {
	known, err := store.Read(ctx, other, store.IdentityIn)
	if err == nil {
		err = store.Admits(ctx, other, known)
	}
	if err == nil {
		err = migrate(ctx, other)
	}
	if err == nil {
		_, err = enrol(ctx, db, cfg.Root())
	}
	if imported.ChainID = known.ChainID; err != nil {
		return imported, err
	}
	err = other.View(ctx, func(from store.Tx) error {
		switch open := intent.CountOpen(from); {
		case !store.Claimed(from):
			return errors.New("no daemon has worked on that database")
		case len(store.ChainsIn(from).Others) > 0:
			return errors.New("that database has several chains: make it the one that stays, and import the other into it")
		case known.ChainID == cfg.Root().Chain.ID:
			return fmt.Errorf("that database is of chain %d, as this config is: name the other daemon's", known.ChainID)
		case open > 0:
			return fmt.Errorf("that daemon is not drained, and its %d open intents would be lost: run it until they end, decide those that are held, and stop it", open)
		}
		return db.Update(ctx, func(tx store.Tx) error {
			chains, err := store.ChainsIn(tx, sharedBuckets()...).Serving(tx, cfg.Root().Chain.ID, known.ChainID)
			to := chains.Tx(tx, known.ChainID)
			if err == nil { // Its trades are those of its own contracts.
				err = store.ClaimIn(to, known)
			}
			saveChains(tx, chains, cfg.Root().Chain.ID)
			imported.Keys = intent.ImportKeys(to, from)
			for _, f := range builtin.Flows {
				if f.Import != nil {
					imported.Claims += f.Import(to, from)
				}
			}
			return err
		})
	})
	return imported, err
}
