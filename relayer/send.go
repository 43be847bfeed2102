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

// txVersion is a transaction about to be signed for a nonce: the first, or a replacement.
type txVersion struct {
	*txCandidate
	price          price
	bumped, halved bool
	// exempt lets it exceed the daily budget.
	exempt bool
}

// signAndSend signs a new version of an entry, stores it, and only then sends it.
func (s *sender) signAndSend(ctx context.Context, snap *snapshot, old *entry, next txVersion) error {
	signed, err := s.signTx(ctx, old, next.txCandidate, next.price)
	if err != nil {
		return err
	}
	raw, err := signed.MarshalBinary()
	if err != nil {
		return fmt.Errorf("encode transaction: %w", err)
	}
	earlier := slices.DeleteFunc(slices.Clone(old.Versions), func(hash common.Hash) bool { return hash == signed.Hash() })
	e := &entry{
		AccountNonce: old.AccountNonce, Urgent: old.Urgent, Charge: old.Charge, Pooled: s.mempoolPrice(old), Versions: append(earlier, signed.Hash()),
		Raw: raw, Price: next.price, Gas: next.gasLimit, Work: next.expectedGas, SignedOn: snap.Head.Number, Raised: next.bumped, Halved: next.halved,
	}
	for _, in := range next.intents {
		e.Intents = append(e.Intents, in.ID)
	}
	err = s.update(ctx, snap, func(tx store.Tx) error {
		if tips := s.estimator.recordBump(e.Price, snap.market); tips != nil {
			storedOwnTips.Put(tx, tips)
		}
		if old.movedAbove(tx, snap.Head.Number) {
			return errStale
		}
		return s.storeVersion(tx, old, e, next.txCandidate, next.exempt)
	})
	if err != nil {
		return err
	}
	snap.pending = append(slices.DeleteFunc(snap.pending, func(p *entry) bool { return p.Nonce == e.Nonce }), e)
	slices.SortFunc(snap.pending, func(a, b *entry) int { return cmp.Compare(a.Nonce, b.Nonce) })
	s.reportAccount(snap)
	if len(e.Intents) > 0 {
		s.failures.noteSend()
	}
	s.log.Debug("sending", "nonce", e.Nonce, "tx", e.hash(), "intents", len(e.Intents), "version", len(e.Versions))
	if s.broadcast(ctx, snap, e); s.sendStateOf(e).refusal == nil {
		s.opts.Watcher.Expect()
	}
	return nil
}

// signTx returns the entry's newest version if nothing has changed. KMS would sign it
// differently, and a node takes that for a replacement that pays too little.
func (s *sender) signTx(ctx context.Context, old *entry, c *txCandidate, p price) (*types.Transaction, error) {
	chainID := new(big.Int).SetUint64(s.opts.Chain.ChainID())
	var unsigned types.TxData = &types.DynamicFeeTx{
		ChainID: chainID, Nonce: old.Nonce, GasTipCap: p.Tip, GasFeeCap: p.Cap, Gas: c.gasLimit, To: &c.call.To, Data: c.call.Data,
	}
	if p.Tip == nil {
		unsigned = &types.LegacyTx{Nonce: old.Nonce, GasPrice: p.Cap, Gas: c.gasLimit, To: &c.call.To, Data: c.call.Data}
	}
	tx, newest, rules := types.NewTx(unsigned), new(types.Transaction), types.LatestSignerForChainID(chainID)
	if newest.UnmarshalBinary(old.Raw) == nil && rules.Hash(newest) == rules.Hash(tx) {
		return newest, nil
	}
	signed, err := s.key.SignTx(ctx, tx, chainID)
	if err != nil {
		return nil, fmt.Errorf("sign transaction: %w", err)
	}
	return signed, nil
}

// storeVersion puts e in the journal in place of old, charges the daily budget, and marks its
// intents as sent.
func (s *sender) storeVersion(tx store.Tx, old, e *entry, c *txCandidate, exempt bool) error {
	worst := e.maxCost()
	if old.Charge.Amount != nil {
		worst = larger(worst, old.Charge.Amount) // an earlier version may still be the one mined
	}
	grew := old.Charge.Amount == nil || worst.Cmp(old.Charge.Amount) > 0
	if grew {
		setCharge(tx, e, charge{Day: dayOf(s.now()), Amount: worst})
	}
	// Checked again here, because other senders may have spent the budget meanwhile.
	if left := s.budgetLeft(tx); grew && !exempt && left != nil && left.Sign() < 0 {
		return s.budgetReached()
	}
	for _, in := range old.includedIntents(tx) {
		if !slices.Contains(e.Intents, in.ID) {
			s.opts.Ledger.Move(tx, in, intent.Queued.Status())
		}
	}
	for _, asSimulated := range c.intents {
		in := intent.Unchanged(tx, asSimulated)
		if in == nil {
			return errStale
		}
		in.AccountNonce = e.AccountNonce
		in.SetTx(e.hash())
		s.opts.Ledger.Move(tx, in, intent.Sent.Status())
	}
	liveEntries.Put(tx, nonceKey(e.AccountNonce), *e)
	intent.RaiseNextNonce(tx, e.Sender, e.Nonce+1)
	return nil
}

// broadcast sends an entry's newest version to the node, and notes the answer in its
// sendState. Whatever the answer, the entry stays: only the chain says what became of a nonce.
func (s *sender) broadcast(ctx context.Context, snap *snapshot, e *entry) {
	state := s.sendStateOf(e)
	if e.Void {
		state.dueAt = s.now().Add(s.retryInterval())
		return
	}
	alreadyKnown, refusal := s.publishTx(ctx, e)
	if refusal == nil {
		wait := s.opts.ResubmitAfter
		if state.passedOver {
			wait = s.stuckRetryInterval()
		}
		*state = sendState{dueAt: s.now().Add(wait), alreadyKnown: alreadyKnown, passedOver: state.passedOver}
		return
	}
	class, coolingDown := chain.Classify(refusal), s.now().Before(state.cooldownUntil)
	if state.refusal == nil || coolingDown && class != chain.Classify(state.refusal) {
		state.step, state.cooldownUntil, coolingDown = firstStep(class), time.Time{}, false
	}
	state.refusal, state.dueAt = refusal, s.now().Add(s.retryInterval())
	state.refusedTip = larger(cmp.Or(state.refusedTip, new(big.Int)), e.Price.tip())
	if coolingDown {
		state.dueAt = s.now().Add(s.stuckRetryInterval())
	}
	state.blocker = &blocker{codeSendFailed, fmt.Sprintf("the node did not take nonce %d of %s: %v", e.Nonce, s.address, refusal)}
	if class == chain.ClassFunds {
		state.blocker = s.outOfFunds(snap)
	}
	if ctx.Err() == nil {
		s.setBlocker(stageInFlight, state.blocker)
	}
}

// publishTx sends the raw transaction, and tries the other endpoints if the active one
// refuses. The refusal is nil if any of them took it. alreadyKnown is set if the active one
// had it before.
func (s *sender) publishTx(ctx context.Context, e *entry) (alreadyKnown bool, refusal error) {
	node := s.opts.Chain
	refusal = node.Send(ctx, e.Raw)
	switch class := chain.Classify(refusal); {
	case refusal == nil, class == chain.ClassNonceUsed:
		return false, nil
	case class == chain.ClassKnown:
		return true, nil
	case class == chain.ClassUnknown: // perhaps "already known", in wording that we do not recognise
		if known, _ := node.HasTransaction(ctx, e.hash()); known {
			return true, nil
		}
	}
	if node.Spread(ctx, e.Raw) {
		return false, nil
	}
	return false, refusal
}
