package relayer

import (
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// rebinder is a [Flow] that binds intents to a sender, and can choose another.
type rebinder interface {
	// Rebind is given a queued intent whose From has left the config.
	Rebind(store.Tx, *intent.Intent)
}

// removedSender follows the transactions of a key that has left the config. It can
// sign nothing, so it can only offer them again, and see what becomes of their nonces.
type removedSender struct {
	*sender
	// dueAt is when its unmined transactions have waited for long enough.
	dueAt time.Time
	// forgetAt is when its abandoned transactions are no longer followed, and idle is set if it has no others.
	forgetAt time.Time
	idle     bool
}

// abandonedLife is how long a mempool may keep a transaction that nobody offers again. Until then
// it can still be mined, and its fee belongs in the books.
const abandonedLife = 24 * time.Hour

// followRemovedSenders looks after the work of keys that have left the config. It runs
// at the start, and after a reorg, which can bring such work back.
func (r *Relayer) followRemovedSenders(ctx context.Context) {
	removed := map[common.Address]*removedSender{}
	for ctx.Err() == nil {
		unwound := r.unwound.Next()
		err := r.removedSendersRound(ctx, removed)
		if err != nil || len(removed) > 0 {
			r.opts.Log.Debug("following removed senders", "senders", len(removed), "error", err)
			wait := r.opts.ResubmitAfter
			if err != nil || slices.ContainsFunc(slices.Collect(maps.Values(removed)), func(s *removedSender) bool { return !s.idle }) {
				wait = min(wait, time.Second)
			}
			pause(ctx, wait, unwound)
			continue
		}
		select {
		case <-ctx.Done():
		case <-unwound:
		}
	}
}

func (r *Relayer) removedSendersRound(ctx context.Context, removed map[common.Address]*removedSender) error {
	live := map[common.Address]bool{}
	err := r.opts.Store.View(ctx, func(tx store.Tx) error {
		for key := range store.Set(liveEntries).Scan(tx, store.Range{}) {
			if address := common.Address(key); r.isRemoved(address) {
				live[address] = true
			}
		}
		return nil
	})
	for address := range removed {
		if !live[address] {
			delete(removed, address)
		}
	}
	for address := range live {
		if removed[address] == nil {
			log := r.opts.Log.With("sender", address)
			log.Info("a sender that is no longer configured has unmined transactions; following them")
			keyless := &sender{Relayer: r, address: address, log: log, missingReceipts: map[uint64]*missingReceipt{}}
			removed[address] = &removedSender{sender: keyless, dueAt: keyless.now().Add(r.opts.ResubmitAfter), forgetAt: keyless.now().Add(abandonedLife)}
		}
		err = errors.Join(err, removed[address].follow(ctx))
	}
	return errors.Join(err, r.rebindQueued(ctx))
}

func (r *Relayer) isRemoved(address common.Address) bool {
	return address != common.Address{} && r.senderOf(address) == nil
}

// follow settles the nonces that are spent. Once the rest are overdue, other senders take
// the calls that a contract nonce keeps from landing twice. Any other call keeps its account
// nonce until that is spent, and so do the transactions before it.
func (s *removedSender) follow(ctx context.Context) error {
	if err := s.readPause(ctx); err != nil {
		return err
	}
	snap, err := s.takeSnapshot(ctx, nil)
	if err == nil {
		err = s.settle(ctx, snap)
	}
	if err != nil {
		return err
	}
	s.idle = !slices.ContainsFunc(snap.pending, func(e *entry) bool { return !e.Void || len(e.Intents) > 0 })
	if len(snap.pending) == 0 || s.paused || s.now().Before(s.dueAt) || s.idle && s.now().Before(s.forgetAt) {
		return nil
	}
	var kept []*entry
	err = s.update(ctx, snap, func(tx store.Tx) error {
		kept = nil
		for _, e := range slices.Backward(snap.pending) {
			included := e.includedIntents(tx)
			if slices.ContainsFunc(included, (*intent.Intent).ProvedByReceipt) {
				kept = append(kept, e)
				continue
			}
			for _, in := range included {
				s.opts.Ledger.Move(tx, in, intent.Queued.Status())
			}
			if e.Intents = nil; len(kept) > 0 {
				kept = append(kept, e)
			} else {
				e.Void = true
			}
			if s.idle {
				liveEntries.Delete(tx, nonceKey(e.AccountNonce))
			} else {
				liveEntries.Put(tx, nonceKey(e.AccountNonce), *e)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	if !s.idle && len(kept) < len(snap.pending) {
		s.log.Warn("a sender with an unmined transaction is no longer configured; others take its work")
	}
	s.dueAt = s.now().Add(s.opts.ResubmitAfter)
	for _, e := range slices.Backward(kept) {
		if !e.Void {
			_, refusal := s.publishTx(ctx, e)
			err = errors.Join(err, refusal)
		}
	}
	return err
}

// rebindQueued lets flows give a new sender to the intents that wait for a removed one.
func (r *Relayer) rebindQueued(ctx context.Context) error {
	stranded := func(tx store.Tx) []*intent.Intent { return slices.Collect(intent.QueuedFor(tx, r.isRemoved)) }
	if found, err := store.Read(ctx, r.opts.Store, stranded); err != nil || len(found) == 0 {
		return err
	}
	return r.opts.Store.Update(ctx, func(tx store.Tx) error {
		for in := range intent.QueuedFor(tx, r.isRemoved) {
			if flow, ok := r.flows[in.Kind].(rebinder); ok {
				flow.Rebind(tx, in)
			}
		}
		return nil
	})
}
