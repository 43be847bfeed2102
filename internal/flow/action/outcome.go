package action

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// Witness tells the relayer how to read our own transactions.
func (f *Flow) Witness(tx store.Tx, in *intent.Intent) proof.Witness {
	j, err := f.jobOf(tx, in)
	if err != nil { // One damaged record must not stop a sender.
		return proof.Witness{Examine: func(context.Context, []*proof.Tx, bool) (proof.Outcome, error) {
			return proof.Unknown.Because("its transaction succeeded, and its request cannot be read: %v", err), nil
		}}
	}
	return f.witness(j, in, in.Attempts)
}

// witness looks for some of an intent's attempts.
func (f *Flow) witness(j job, in *intent.Intent, attempts []intent.Attempt) (w proof.Witness) {
	switch {
	case j.recipe.Proof == nil:
	case !j.recipe.OwnTxOnly():
		w.Examine = examiner{j, attempts, in.AccountNonce.Sender, f.Untaken}.examine
	default:
		w.Examine = ownCall{j, in.From, attempts}.examine
	}
	if j.recipe.Nonce != nil {
		w.Spent = func(reads *chain.Reads, attempt intent.Attempt) *chain.Result[bool] {
			call, _ := j.nonceCall() // The request has a lane, so this has worked before.
			return chain.Read(reads, j.Contract, call, func(output []byte) (bool, error) {
				reading, err := j.nonceAnswer(output)
				return err == nil && j.isSpent(attempt, reading), err
			})
		}
	}
	return w
}

// inquire says what became of an intent's earlier calls. Reading is the answer of the nonce's view, or nil if there is none.
func (f *Flow) inquire(ctx context.Context, at watcher.Position, j job, in *intent.Intent, reading *big.Int, seen []common.Hash) (proof.Outcome, error) {
	attempts := slices.Clone(in.Attempts)
	// A nonce that we drew is in the request, so a restored store knows it even without the signature.
	if r := j.recipe; r.Nonce != nil && !r.Sequential && !j.broughtSignature() && !slices.ContainsFunc(attempts, func(a intent.Attempt) bool { return !a.Waived }) {
		unsigned := intent.Attempt{To: j.Contract}
		if r.Proof != nil && !r.OwnTxOnly() {
			unsigned.Effect = r.Proof.Effect(j.Contract, j.inputsOf(unsigned))
		}
		attempts = append(attempts, unsigned)
	}
	spent := slices.DeleteFunc(attempts, func(a intent.Attempt) bool { return reading == nil || !j.isSpent(a, reading) })
	w := f.witness(j, in, spent)
	w.Seen = seen
	// Without a nonce's view, nothing can tell whether somebody else used the signature first.
	if j.recipe.Signed && j.recipe.Nonce == nil && in.Reverts > 0 {
		w.Missed = fmt.Sprintf("transaction %s reverted, perhaps because somebody else had used its signature", in.TxHash)
	}
	return f.Inquire(ctx, at, in, spent, w)
}

func (j job) isSpent(attempt intent.Attempt, reading *big.Int) bool {
	if j.recipe.Sequential {
		return attempt.Nonce < low64(reading)
	}
	return reading.Sign() != 0
}

// inputsOf returns the message as an attempt has it, with what was filled in at signing.
func (j job) inputsOf(a intent.Attempt) recipe.Inputs {
	r, message := j.recipe, j.message
	if !j.broughtSignature() && a.ValidUntil != 0 {
		message = r.WithTimes(message, a.ValidUntil+1-r.Lasts)
	}
	if !j.broughtSignature() && r.Sequential {
		message = r.Nonce.With(message, new(big.Int).SetUint64(a.Nonce))
	}
	return recipe.Inputs{Message: message, Signer: j.Signer, Digest: a.Digest}
}
