package relayer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer/internal/gas"
	"github.com/sigrelay/sigrelay/relayer/internal/policy"
)

// version is a transaction about to be signed for a nonce: the first, or a replacement.
type version struct {
	*contents
	price             gas.Price
	feeBumped, halved bool
	// exempt lets it exceed the daily budget.
	exempt bool
	// keepsIntents is set on a self-transfer that leaves the nonce's intents sent, since an earlier version may yet be mined.
	keepsIntents bool
}

// signAndSend signs a new version of an entry, stores it, and only then broadcasts it.
func (r *round) signAndSend(ctx context.Context, old *entry, next version) error {
	signed, err := r.account.sign(ctx, old, next)
	if err != nil {
		return err
	}
	e := &entry{
		AccountNonce: old.AccountNonce, Urgent: old.Urgent, Charge: old.Charge, LastAcceptedPrice: old.lastAcceptedPrice(r.account.stateOf(old).Refused()),
		Versions: withNewest(old.Versions, signed.Hash()), SelfTransfers: old.SelfTransfers, Value: cmp.Or(next.call.Value.ToInt(), old.Value),
		Price: next.price, Gas: next.gasLimit, ExpectedGas: next.expectedGas, SignedOn: r.Head.Number, FeeBumped: next.feeBumped, Halved: next.halved,
	}
	if e.Raw, err = signed.MarshalBinary(); err != nil {
		return fmt.Errorf("encode transaction: %w", err)
	}
	if len(next.intents) == 0 {
		e.SelfTransfers, e.Withdrawn = withNewest(e.SelfTransfers, e.hash()), old.Withdrawn
	}
	if err := r.update(ctx, func(tx store.Tx) error { return r.storeVersion(tx, old, e, next) }); err != nil {
		return err
	}
	r.pending = append(slices.DeleteFunc(r.pending, func(p *entry) bool { return p.Nonce == e.Nonce }), e)
	slices.SortFunc(r.pending, func(a, b *entry) int { return cmp.Compare(a.Nonce, b.Nonce) })
	r.reportAccount()
	r.log.Debug("sending", "nonce", e.Nonce, "tx", e.hash(), "intents", len(next.intents), "version", len(e.Versions))
	r.broadcast(ctx, e, !slices.Equal(e.Raw, old.Raw))
	if r.account.stateOf(e).Accepted() {
		r.opts.Watcher.Expect()
	}
	return nil
}

func withNewest(hashes []common.Hash, newest common.Hash) []common.Hash {
	return append(slices.DeleteFunc(slices.Clone(hashes), func(hash common.Hash) bool { return hash == newest }), newest)
}

// sign returns the entry's newest version if nothing has changed. KMS would sign it
// differently, and a node takes that for a replacement that pays too little.
func (a *account) sign(ctx context.Context, old *entry, next version) (*types.Transaction, error) {
	chainID, p, call := new(big.Int).SetUint64(a.opts.Chain.ChainID()), next.price, next.call
	var unsigned types.TxData = &types.DynamicFeeTx{
		ChainID: chainID, Nonce: old.Nonce, GasTipCap: p.Tip, GasFeeCap: p.Cap, Gas: next.gasLimit, To: &call.To, Data: call.Data, Value: call.Value.ToInt(),
	}
	if p.Tip == nil {
		unsigned = &types.LegacyTx{Nonce: old.Nonce, GasPrice: p.Cap, Gas: next.gasLimit, To: &call.To, Data: call.Data, Value: call.Value.ToInt()}
	}
	tx, newest, rules := types.NewTx(unsigned), new(types.Transaction), types.LatestSignerForChainID(chainID)
	if newest.UnmarshalBinary(old.Raw) == nil && rules.Hash(newest) == rules.Hash(tx) {
		return newest, nil
	}
	signed, err := a.key.SignTx(ctx, tx, chainID)
	if err != nil {
		return nil, fmt.Errorf("sign transaction: %w", err)
	}
	return signed, nil
}

// storeVersion puts e in the journal in place of old, charges the daily budget, and marks its intents as sent.
func (r *round) storeVersion(tx store.Tx, old, e *entry, next version) error {
	if old.movedAbove(tx, r.Head.Number) {
		return errStale
	}
	r.oracle.NoteBid(tx, r.quote, e.Price)
	// The charge never falls, since an earlier version may be the one mined.
	if worst := e.maxCost(); old.Charge.Amount == nil || worst.Cmp(old.Charge.Amount) > 0 {
		setCharge(tx, e, charge{Day: dayOf(r.opts.Ledger.Now()), Amount: worst})
		if left := r.budgetLeft(tx); !next.exempt && left != nil && left.Sign() < 0 { // Other senders may have spent it meanwhile.
			return r.budgetReached()
		}
	}
	for _, in := range next.intents {
		e.Intents = append(e.Intents, in.ID)
	}
	for _, in := range old.includedIntents(tx) {
		if next.keepsIntents {
			e.Intents = append(e.Intents, in.ID)
		} else if !slices.Contains(e.Intents, in.ID) {
			r.opts.Ledger.Move(tx, in, intent.Queued.Status())
		}
	}
	for _, asSimulated := range next.intents {
		in := intent.Unchanged(tx, asSimulated)
		if in == nil {
			return errStale
		}
		in.AccountNonce = e.AccountNonce
		in.SetTx(e.hash())
		r.opts.Ledger.Move(tx, in, intent.Sent.Status())
	}
	liveEntries.Put(tx, nonceKey(e.AccountNonce), *e)
	intent.RaiseNextNonce(tx, e.Sender, e.Nonce+1)
	return nil
}

// broadcast offers an entry's newest version to the node, and tells the policy the answer. Whatever
// that is, the entry stays: only the chain says what became of a nonce.
func (r *round) broadcast(ctx context.Context, e *entry, fresh bool) {
	state, node := r.account.stateOf(e), r.opts.Chain
	refusal := node.Send(ctx, e.Raw)
	answer := answerTo(refusal)
	if refusal != nil && chain.Classify(refusal) == chain.ClassUnknown { // It may be "already known", in words that we do not know.
		if known, _ := node.HasTransaction(ctx, e.hash()); known {
			answer = policy.AlreadyKnown
		}
	}
	// The other endpoints get whatever this one refuses, or has had before and not got mined.
	if refused := answer >= policy.Refused; refused || state.Accepted() {
		if taken := node.Spread(ctx, e.Raw); taken && refused {
			answer = policy.Accepted
		}
	}
	state.State = state.After(answer, fresh)
	state.dueAt, state.blocker = time.Now().Add(state.Wait(r.opts.ResubmitAfter)), nil
	if state.Refused() && ctx.Err() == nil {
		state.blocker = r.refused(e, answer, refusal)
		r.account.setBlocker(stageInFlight, state.blocker)
	}
}

func answerTo(refusal error) policy.Answer {
	switch class := chain.Classify(refusal); {
	case refusal == nil, class == chain.ClassNonceUsed:
		return policy.Accepted
	case class == chain.ClassKnown:
		return policy.AlreadyKnown
	case class == chain.ClassFee, class == chain.ClassReplacement:
		return policy.TooCheap
	case class == chain.ClassGasCap:
		return policy.TooLarge
	case class == chain.ClassFunds:
		return policy.NoFunds
	case errors.Is(refusal, chain.ErrUnavailable):
		return policy.NoReply
	}
	return policy.Refused
}

// sendNew sends contents at the next free nonce, and at the quote's tip.
func (r *round) sendNew(ctx context.Context, c *contents, prio priority) error {
	if err := r.signAndSend(ctx, r.nextEntry(prio), version{contents: c, price: r.quote.PriceAt(r.quote.Tip), exempt: prio == urgent}); err != nil {
		return err
	}
	for _, e := range r.pending {
		if prio == urgent && r.quote.Underpriced(e.Price) { // It would hold up the urgent one.
			r.account.stateOf(e).dueAt = r.at
		}
	}
	return nil
}
