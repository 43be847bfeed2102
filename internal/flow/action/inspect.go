package action

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// transaction is as much of one as tells which message it carried.
type transaction struct {
	Hash  common.Hash    `json:"hash"`
	To    common.Address `json:"to"`
	Input hexutil.Bytes  `json:"input"`
}

// carries looks for r, which is random, so that no other signature has it.
func (tx transaction) carries(a intent.Attempt) bool {
	return bytes.Contains(tx.Input, a.Signature[:32])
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
		if byHash[tx.Hash] = tx; slices.ContainsFunc(attempts, tx.carries) {
			carriers = append(carriers, tx.Hash)
		}
	}
	var lookalike common.Hash
	for i, log := range logs {
		carried := slices.Contains(carriers, log.TxHash)
		effect, _, _ := j.recipe.Proof.Match(&log)
		matches := slices.ContainsFunc(attempts, func(a intent.Attempt) bool { return a.Effect == effect })
		switch {
		case matches && (carried || j.recipe.Proof.Unique):
			result, err := f.resultOf(ctx, j, nonce, byHash[log.TxHash], logs[i:])
			return relayer.Decision{Status: intent.Mined.Status(), Landing: intent.Landing{Block: block.Number, TxHash: log.TxHash, Result: result}}, err
		case carried && j.isFailure(&log, attempts):
			return relayer.Decision{Status: intent.Rejected.Because(codeCallFailed, "transaction %s used the signature, and the call failed", log.TxHash)}, nil
		case matches && !j.isLoneCall(byHash[log.TxHash], attempts[0], logs) && !f.provedAnother(ctx, effect, log.TxHash):
			lookalike = log.TxHash // Another contract could have had the signature from elsewhere.
		}
	}
	if lookalike != (common.Hash{}) {
		return uncertain(fmt.Sprintf("transaction %s has the event, but does not show the signature", lookalike)), nil
	}
	return f.ruleOutCarriers(ctx, j, body.Transactions, carriers)
}

// isLoneCall reports whether a transaction made the recipe's call once and directly, so that its input
// shows the signature. A call within that one, with a signature from storage, would add an event.
func (j job) isLoneCall(tx transaction, like intent.Attempt, logs []types.Log) bool {
	events := 0
	for _, log := range logs {
		if log.TxHash == tx.Hash && log.Address == j.Contract && j.recipe.EndsCall(&log) {
			events++
		}
	}
	return tx.To == j.Contract && bytes.HasPrefix(tx.Input, like.Data[:4]) && events == 1
}

// resultOf chooses among a transaction's events that equal the first of logs. They come in the order of their nonces.
func (f *Flow) resultOf(ctx context.Context, j job, nonce uint64, carrier transaction, logs []types.Log) (intent.Result, error) {
	effect, result, _ := j.recipe.Proof.Match(&logs[0])
	earlier, err := store.Read(ctx, f.Store, func(tx store.Tx) (count int) {
		for in := range intent.WithEffect(tx, effect) {
			if slices.ContainsFunc(in.Attempts, func(a intent.Attempt) bool { return a.Nonce < nonce && carrier.carries(a) }) {
				count++
			}
		}
		return count
	})
	for _, log := range logs[1:] {
		if same, later, _ := j.recipe.Proof.Match(&log); earlier > 0 && same == effect && log.TxHash == carrier.Hash {
			result, earlier = later, earlier-1
		}
	}
	return result, err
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
		return uncertain(fmt.Sprintf("transaction %s carried the signature and its nonce is spent, so it probably took effect and proof.event is wrong. "+
			"The intent keeps that recipe, whatever you correct", carriers[i])), nil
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
