package action

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// recentBlocks is how far back every node has the state. Further back, a refusal means that it is pruned.
const recentBlocks = 64

// notes is what the flow remembers of an intent.
type notes struct {
	// Lost holds the nonces that other messages took, as found after so many Reorgs.
	Lost   []lostNonce `json:"lost,omitempty"`
	Reorgs uint64      `json:"reorgs,omitempty"`
}

type lostNonce struct {
	Nonce uint64 `json:"nonce"`
	Block uint64 `json:"block"`
}

// settleEarlier finds out what became of each signature whose nonce is spent. The decision has
// no status if other messages took them all for good, and then only its Save counts.
func (f *Flow) settleEarlier(ctx context.Context, t turn) (decision relayer.Decision, _ error) {
	var known notes
	if len(t.in.Notes) > 0 {
		if err := json.Unmarshal(t.in.Notes, &known); err != nil {
			return decision, err
		}
	}
	if known.Reorgs != t.at.Reorgs {
		known.Reorgs, known.Lost = t.at.Reorgs, slices.DeleteFunc(known.Lost, func(l lostNonce) bool { return l.Block > t.at.Final.Number })
	}
	for _, attempt := range t.in.Attempts {
		if t.onChain == nil || !t.isSpent(attempt, t.onChain) || slices.ContainsFunc(known.Lost, func(l lostNonce) bool { return l.Nonce == attempt.Nonce }) {
			continue
		}
		block, found, err := f.blockThatSpent(ctx, t, attempt)
		if err != nil {
			return decision, err
		}
		if !found || t.recipe.Proof == nil {
			return uncertain("the nonce is spent, and the node or the recipe cannot tell by which message"), nil
		}
		if verdict, err := f.inspect(ctx, t.job, t.in, attempt.Nonce, block); err != nil || verdict.Status.State != "" {
			return verdict, err
		}
		known.Lost = append(known.Lost, lostNonce{attempt.Nonce, block.Number})
	}
	if len(known.Lost) == 0 {
		return decision, nil
	}
	// Until then a reorg could let the old signature land beside a new one.
	if slices.ContainsFunc(known.Lost, func(l lostNonce) bool { return l.Block > t.at.Confirmed }) {
		decision = f.wait(intent.Queued.Because(flow.CodeNonceUsed, "another message took the nonce; waiting for that block's confirmations"), 1)
	}
	decision.Save = func(tx store.Tx, in *intent.Intent) { in.Notes = intent.Encode(tx, known) }
	return decision, nil
}

func uncertain(why string) relayer.Decision {
	return relayer.Decision{Status: intent.Held.Because(codeUncertain, "%s. Approve to send it again, or reject it if it took effect", why)}
}

func (j job) isSpent(attempt intent.Attempt, reading *big.Int) bool {
	if j.recipe.Sequential {
		return attempt.Nonce < low64(reading)
	}
	return reading.Sign() != 0
}

// blockThatSpent searches back from the head, in steps that double, and then by halves.
func (f *Flow) blockThatSpent(ctx context.Context, t turn, attempt intent.Attempt) (spentBy chain.Block, found bool, _ error) {
	spentBy = t.at.Head
	unspentAt, pruned := int64(-1), false
	for step := int64(1); int64(spentBy.Number)-unspentAt > 1; step = min(2*step, 1<<32) {
		number := uint64(max(int64(spentBy.Number)-step, 0))
		if unspentAt >= 0 {
			number = (spentBy.Number + uint64(unspentAt)) / 2
		}
		header, err := f.Chain.Header(ctx, chain.Number(number))
		if err != nil {
			return spentBy, false, err
		}
		reads := f.Chain.Reads(header.Block)
		reading := t.readNonce(reads)
		switch err := reads.Do(ctx); {
		case err != nil && (errors.Is(err, chain.ErrUnavailable) || ctx.Err() != nil || t.at.Head.Number-number < recentBlocks):
			return spentBy, false, err
		case err == nil && reading.Err == nil && t.isSpent(attempt, reading.Value):
			spentBy = header.Block
		default: // The state may be pruned, or the contract may not have existed yet.
			unspentAt, pruned = int64(number), err != nil
		}
	}
	return spentBy, unspentAt >= 0 && !pruned, nil
}

// transaction is as much of one as tells which message it carried.
type transaction struct {
	Hash  common.Hash    `json:"hash"`
	To    common.Address `json:"to"`
	Input hexutil.Bytes  `json:"input"`
}

// inspect tells from a block's transactions and receipts, which no log index can get wrong,
// whether one of an intent's signatures for a nonce was used in it. The decision is zero if not.
func (f *Flow) inspect(ctx context.Context, j job, in *intent.Intent, nonce uint64, block chain.Block) (none relayer.Decision, _ error) {
	var body *struct {
		Transactions []transaction `json:"transactions"`
	}
	if err := f.Chain.CallContext(ctx, &body, "eth_getBlockByHash", block.Hash, true); err != nil || body == nil {
		return none, cmp.Or(err, chain.ErrNotFound)
	}
	logs, err := f.Chain.BlockLogs(ctx, block.Hash)
	if err != nil {
		return none, err
	}
	attempts := slices.DeleteFunc(slices.Clone(in.Attempts), func(a intent.Attempt) bool { return a.Nonce != nonce })
	byHash, carriers := map[common.Hash]transaction{}, []common.Hash{}
	for _, tx := range body.Transactions {
		// r is random, so no other signature has it.
		if byHash[tx.Hash] = tx; slices.ContainsFunc(attempts, func(a intent.Attempt) bool { return bytes.Contains(tx.Input, a.Signature[:32]) }) {
			carriers = append(carriers, tx.Hash)
		}
	}
	var lookalike common.Hash
	for _, log := range logs {
		carried := slices.Contains(carriers, log.TxHash)
		effect, result, _ := j.recipe.Proof.Match(&log)
		matches := slices.ContainsFunc(attempts, func(a intent.Attempt) bool { return a.Effect == effect })
		switch {
		case matches && (carried || j.recipe.Proof.Unique):
			return relayer.Decision{Status: intent.Mined.Status(), Landing: intent.Landing{Block: block.Number, TxHash: log.TxHash, Result: result}}, nil
		case carried && j.isFailure(&log, attempts):
			return relayer.Decision{Status: intent.Rejected.Because(codeCallFailed, "transaction %s used the signature, and the call failed", log.TxHash)}, nil
		case matches && byHash[log.TxHash].To != j.Contract && !f.provedAnother(ctx, effect, log.TxHash):
			lookalike = log.TxHash // Another contract could have had the signature from elsewhere.
		}
	}
	if lookalike != (common.Hash{}) {
		return uncertain(fmt.Sprintf("transaction %s has the event, but does not show the signature", lookalike)), nil
	}
	return f.ruleOutCarriers(ctx, j, body.Transactions, carriers)
}

// ruleOutCarriers guards against a recipe with the wrong event, under which every success
// would look like a loss, and be sent again.
func (f *Flow) ruleOutCarriers(ctx context.Context, j job, all []transaction, carriers []common.Hash) (none relayer.Decision, _ error) {
	call, err := j.nonceCall()
	if err != nil || len(carriers) == 0 {
		return none, err
	}
	// A rival calls the contract about the same nonce, such as for the same signer.
	var rivals []common.Hash
	for _, tx := range all {
		calls := tx.To == j.Contract || bytes.Contains(tx.Input, j.Contract[:])
		if calls && bytes.Contains(tx.Input, call[4:min(len(call), 4+common.HashLength)]) && !slices.Contains(carriers, tx.Hash) {
			rivals = append(rivals, tx.Hash)
		}
	}
	receipts, err := f.Chain.Receipts(ctx, slices.Concat(carriers, rivals))
	if err != nil || slices.Contains(receipts, nil) {
		return none, cmp.Or(err, chain.ErrNotFound)
	}
	succeeded := func(r *chain.Receipt) bool { return r.Succeeded }
	if i := slices.IndexFunc(receipts[:len(carriers)], succeeded); i >= 0 && !slices.ContainsFunc(receipts[len(carriers):], succeeded) {
		return uncertain(fmt.Sprintf("transaction %s carried the signature and its nonce is spent, but the recipe's event is missing", carriers[i])), nil
	}
	return none, nil
}

func (j job) isFailure(log *types.Log, attempts []intent.Attempt) bool {
	if j.recipe.Failure == nil {
		return false
	}
	effect, _, _ := j.recipe.Failure.Match(log)
	return slices.ContainsFunc(attempts, func(a intent.Attempt) bool {
		message := j.message
		if j.recipe.Sequential && !j.broughtSignature() {
			message = j.recipe.Nonce.With(message, new(big.Int).SetUint64(a.Nonce))
		}
		return effect == j.recipe.Failure.Effect(j.Contract, recipe.Inputs{Message: message, Signer: j.Signer, Digest: a.Digest})
	})
}

// provedAnother reports whether a transaction's event has been put down to some intent already.
func (f *Flow) provedAnother(ctx context.Context, effect, txHash common.Hash) bool {
	proved, _ := store.Read(ctx, f.Store, func(tx store.Tx) bool { // In doubt, a person is asked.
		return slices.ContainsFunc(slices.Collect(intent.WithEffect(tx, effect)), func(in *intent.Intent) bool { return in.State.Landed() && in.TxHash == txHash })
	})
	return proved
}
