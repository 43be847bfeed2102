package relayer

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// version is a transaction about to be signed for a nonce.
type version struct {
	*load
	price          price
	raised, halved bool
	// exempt lets it exceed the daily budget.
	exempt bool
}

// launch signs a new version of an entry, stores it, and only then sends it.
func (s *sender) launch(ctx context.Context, v *view, old *entry, next version) error {
	signed, err := s.sign(ctx, old.Nonce, next.load, next.price)
	if err != nil {
		return err
	}
	raw, err := signed.MarshalBinary()
	if err != nil {
		return fmt.Errorf("encode transaction: %w", err)
	}
	earlier := slices.DeleteFunc(slices.Clone(old.Versions), func(hash common.Hash) bool { return hash == signed.Hash() })
	e := &entry{
		AccountNonce: old.AccountNonce, Urgent: old.Urgent, Charge: old.Charge, Pooled: s.pooledPrice(old), Versions: append(earlier, signed.Hash()),
		Raw: raw, Price: next.price, Gas: next.gas, Work: next.work, SignedOn: v.Head.Number, Raised: next.raised, Halved: next.halved,
	}
	for _, in := range next.intents {
		e.Intents = append(e.Intents, in.ID)
	}
	err = s.update(ctx, v, func(tx store.Tx) error {
		if tips := s.lessons.offered(e.Price, v.market); tips != nil {
			raisedTips.Put(tx, tips)
		}
		return s.record(tx, old, e, next.load, next.exempt)
	})
	if err != nil {
		return err
	}
	v.pending = append(slices.DeleteFunc(v.pending, func(p *entry) bool { return p.Nonce == e.Nonce }), e)
	slices.SortFunc(v.pending, func(a, b *entry) int { return cmp.Compare(a.Nonce, b.Nonce) })
	s.observe(v)
	if len(e.Intents) > 0 {
		s.failures.noteLaunch()
	}
	s.log.Debug("sending", "nonce", e.Nonce, "tx", e.hash(), "intents", len(e.Intents), "version", len(e.Versions))
	s.broadcast(ctx, v, e)
	return nil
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
	for _, in := range old.carried(tx) {
		if !slices.Contains(e.Intents, in.ID) {
			s.opts.Ledger.Move(tx, in, intent.Queued.Status())
		}
	}
	for _, asSimulated := range l.intents {
		in := intent.Unchanged(tx, asSimulated)
		if in == nil {
			return errStale
		}
		in.AccountNonce, in.TxHash = e.AccountNonce, e.hash()
		s.opts.Ledger.Move(tx, in, intent.Sent.Status())
	}
	liveEntries.Put(tx, slotKey(e.AccountNonce), *e)
	return nil
}

// broadcast offers an entry's newest version to the node. Whatever the answer,
// the entry stays: only the chain says what became of a nonce.
func (s *sender) broadcast(ctx context.Context, v *view, e *entry) {
	o := s.offerOf(e)
	held, refusal := s.publish(ctx, e)
	if refusal == nil {
		wait := s.opts.ResubmitAfter
		if o.passedOver {
			wait = s.lookAgainAfter()
		}
		*o = offer{dueAt: s.now().Add(wait), held: held, passedOver: o.passedOver}
		return
	}
	class, resting := chain.Classify(refusal), s.now().Before(o.restUntil)
	if o.refusal == nil || resting && class != chain.Classify(o.refusal) {
		o.step, o.restUntil, resting = firstStep(class), time.Time{}, false
		if class == chain.ClassUnknown && s.lessons.mayBeTooLarge(e, s.now()) {
			o.step = stepHalve
		}
	}
	o.refusal, o.dueAt = refusal, s.now().Add(s.recheckAfter())
	o.hopelessTip = larger(cmp.Or(o.hopelessTip, new(big.Int)), e.Price.tip())
	if resting {
		o.dueAt = s.now().Add(s.lookAgainAfter())
	}
	o.obstacle = &obstacle{codeSendFailed, fmt.Sprintf("the node did not take nonce %d of %s: %v", e.Nonce, s.address, refusal)}
	if class == chain.ClassFunds {
		o.obstacle = s.outOfFunds(v)
	}
	if ctx.Err() == nil {
		s.blocked(stageInFlight, o.obstacle)
	}
}

// publish returns no refusal if any endpoint has the transaction now, and held if
// the one in use had it before.
func (s *sender) publish(ctx context.Context, e *entry) (held bool, refusal error) {
	node := s.opts.Chain
	refusal = node.Send(ctx, e.Raw)
	switch class := chain.Classify(refusal); {
	case refusal == nil, class == chain.ClassNonceUsed:
		return false, nil
	case class == chain.ClassKnown:
		return true, nil
	case class == chain.ClassUnknown: // perhaps "already known", in other words
		if known, _ := node.HasTransaction(ctx, e.hash()); known {
			return true, nil
		}
	}
	if node.Spread(ctx, e.Raw) {
		return false, nil
	}
	return false, refusal
}
