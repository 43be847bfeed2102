package daemon

import (
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// custodyRetry is the pause after the node has failed to give a new key's nonce.
const custodyRetry = 5 * time.Second

// recordCustody notes where each key stands that the store has not had before. It asks the node
// nothing if there is none.
func (s *services) recordCustody(ctx context.Context) error {
	var keys []common.Address
	for _, sender := range s.secrets.signers.Senders {
		keys = append(keys, sender.Address())
	}
	for _, account := range s.cfg.Accounts(s.secrets.signers, s.secrets.flows) {
		keys = append(keys, account.Key.Address())
	}
	keys, err := store.Read(ctx, s.Store, func(tx store.Tx) []common.Address {
		return slices.DeleteFunc(keys, func(key common.Address) bool { return store.Set(intent.Custodies).Has(tx, key[:]) })
	})
	if err != nil || len(keys) == 0 {
		return err
	}
	head, err := s.Chain.Header(ctx, chain.Latest)
	if err != nil {
		return err
	}
	nonces, err := s.Chain.Nonces(ctx, keys, chain.Latest)
	if err != nil {
		return err
	}
	return s.Store.Update(ctx, func(tx store.Tx) error {
		after := head.Number
		// A store from a release that kept no such record had its keys when it was last closed.
		if at := watcher.PositionIn(tx); at.CaughtUp && !store.Set(intent.Custodies).Any(tx, store.Range{}) {
			after = at.Head.Number
		}
		for i, key := range keys {
			intent.Custodies.Put(tx, key[:], intent.Custody{After: after, Nonce: nonces[i]})
		}
		return nil
	})
}

// retryCustody runs beside the other work, which must not wait for this record.
func (s *services) retryCustody(ctx context.Context) {
	for done := false; !done; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(custodyRetry):
			done = s.recordCustody(ctx) == nil
		}
	}
}
