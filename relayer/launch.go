package relayer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// offer is the last time an entry was put to the node.
type offer struct {
	at    time.Time
	head  uint64
	class chain.Class
	// refusal is nil if the node has the transaction, or has mined its nonce.
	refusal error
	// rejectedSince is when the node began to reject it for no reason that we know.
	rejectedSince time.Time
}

// launch signs a new version of an entry, stores it, and only then sends it.
// An exempt version may exceed the daily budget.
func (s *sender) launch(ctx context.Context, v *view, old *entry, l *load, p price, exempt bool) error {
	signed, err := s.sign(ctx, old.Nonce, l, p)
	if err != nil {
		return err
	}
	raw, err := signed.MarshalBinary()
	if err != nil {
		return fmt.Errorf("encode transaction: %w", err)
	}
	e := &entry{
		Slot: old.Slot, Urgent: old.Urgent, Charge: old.Charge,
		Versions: append(slices.Clone(old.Versions), signed.Hash()),
		Raw:      raw, Price: p, Gas: l.gas, Work: l.work, SignedOn: v.Head.Number,
	}
	for _, in := range l.intents {
		e.Intents = append(e.Intents, in.ID)
	}
	if err := s.update(ctx, v, func(tx store.Tx) error { return s.record(tx, old, e, l, exempt) }); err != nil {
		return err
	}
	v.pending = append(slices.DeleteFunc(v.pending, func(p *entry) bool { return p.Nonce == e.Nonce }), e)
	slices.SortFunc(v.pending, func(a, b *entry) int { return cmp.Compare(a.Nonce, b.Nonce) })
	s.observe(v)
	s.log.Debug("sending", "nonce", e.Nonce, "tx", e.hash(), "intents", len(e.Intents), "version", len(e.Versions))
	return s.broadcast(ctx, v, e)
}

func (s *sender) sign(ctx context.Context, nonce uint64, l *load, p price) (*types.Transaction, error) {
	chainID := new(big.Int).SetUint64(s.opts.Chain.ChainID())
	var unsigned types.TxData = &types.DynamicFeeTx{
		ChainID: chainID, Nonce: nonce, GasTipCap: p.Tip, GasFeeCap: p.Cap, Gas: l.gas, To: &l.call.To, Data: l.call.Data,
	}
	if p.Tip == nil {
		unsigned = &types.LegacyTx{Nonce: nonce, GasPrice: p.Cap, Gas: l.gas, To: &l.call.To, Data: l.call.Data}
	}
	signed, err := s.key.SignTx(ctx, types.NewTx(unsigned), chainID)
	if err != nil {
		return nil, fmt.Errorf("sign transaction: %w", err)
	}
	return signed, nil
}

// record journals e in place of old, and points its intents at it.
func (s *sender) record(tx store.Tx, old, e *entry, l *load, exempt bool) error {
	worst := e.mostItCosts()
	if old.Charge.Amount != nil {
		worst = larger(worst, old.Charge.Amount) // an earlier version may still be the one mined
	}
	grew := old.Charge.Amount == nil || worst.Cmp(old.Charge.Amount) > 0
	if grew {
		recharge(tx, e, charge{Day: dayOf(s.now()), Amount: worst})
	}
	// Checked again here because senders spend side by side.
	if left := s.budgetLeft(tx); grew && !exempt && left != nil && left.Sign() < 0 {
		return s.budgetReached()
	}
	for _, in := range old.riders(tx) {
		if !slices.Contains(e.Intents, in.ID) {
			s.opts.Ledger.Move(tx, in, intent.Queued.Plainly())
		}
	}
	for _, asSimulated := range l.intents {
		in := intent.Unchanged(tx, asSimulated)
		if in == nil {
			return errStale
		}
		in.Slot, in.TxHash = e.Slot, e.hash()
		s.opts.Ledger.Move(tx, in, intent.Sent.Plainly())
	}
	liveEntries.Put(tx, slotKey(e.Slot), *e)
	return nil
}

// broadcast offers an entry's newest version to the node. Whatever the answer,
// the entry stays: only the chain says what became of a nonce.
func (s *sender) broadcast(ctx context.Context, v *view, e *entry) error {
	err := s.opts.Chain.Send(ctx, e.Raw)
	result := offer{at: s.now(), head: v.Head.Number}
	if err != nil {
		result.class = chain.Classify(err)
		if result.class != chain.ClassKnown && result.class != chain.ClassNonceUsed {
			result.refusal = &obstacle{codeSendFailed, fmt.Sprintf("the node did not take nonce %d of %s: %v", e.Nonce, s.address, err)}
		}
	}
	if result.class == chain.ClassFunds {
		result.refusal = s.outOfFunds(v)
	}
	if _, rejected := errors.AsType[*chain.RPCError](err); rejected && result.class == chain.ClassUnknown && e.Nonce == v.account.Nonce {
		result.rejectedSince = cmp.Or(s.offers[e.Nonce].rejectedSince, result.at)
	}
	s.offers[e.Nonce] = result
	if result.refusal != nil && ctx.Err() == nil {
		s.blocked(stageInFlight, result.refusal)
	}
	switch result.class {
	case chain.ClassGasCap:
		s.gasCap, s.gasCapUntil = max(e.Gas/2, min(s.gasCap, typicalGas*5)), result.at.Add(time.Hour)
	case chain.ClassFunds:
		return s.handOver(ctx, v, e)
	case chain.ClassUnknown:
		if !result.rejectedSince.IsZero() && result.at.Sub(result.rejectedSince) >= s.opts.ResubmitAfter {
			return s.handOver(ctx, v, e)
		}
	}
	return nil
}

// handOver frees the intents of a refused entry, and of those behind it, for
// other senders. The nonces are filled once this sender can send again.
func (s *sender) handOver(ctx context.Context, v *view, refused *entry) error {
	return s.update(ctx, v, func(tx store.Tx) error {
		for _, e := range v.pending {
			for _, in := range e.riders(tx) {
				if e.Nonce >= refused.Nonce && !goesDirectly(in) {
					s.requeueMissed(tx, in)
				}
			}
		}
		return nil
	})
}
