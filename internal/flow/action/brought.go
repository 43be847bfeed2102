package action

import (
	"bytes"
	"context"
	"iter"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// vetted is what the node said of a signature from elsewhere. It is zero if the node could not say.
type vetted struct {
	attempt *intent.Attempt
	// fault is why it cannot land, unless it has already.
	fault intent.Status
	chainFacts
}

// vet refuses a signature that is not its signer's.
func (f *Flow) vet(ctx context.Context, j job, lane intent.Lane) (v vetted, err error) {
	facts, answered := f.precheck(ctx, j)
	if !answered {
		return v, nil
	}
	ctx, cancel := context.WithTimeout(ctx, flow.PrecheckTimeout)
	defer cancel()
	switch v.attempt, v.fault, err = f.verify(ctx, j, facts.domain); {
	case err != nil:
		return vetted{}, nil // It is verified again before any gas is spent.
	case v.attempt == nil:
		return v, flow.RefuseAs(v.fault)
	}
	if v.chainFacts, v.fault = facts, j.timeFault(v.attempt, facts.time); v.fault.State == "" && facts.nonce != nil {
		v.fault, err = f.nonceFaultInLane(ctx, j, lane, facts.nonce)
	}
	return v, err
}

// repeated returns the intent that has the same signed message, even once its nonce is spent, or nil. One
// message can have many signatures, but one that is not verified speaks only for itself.
func (j job) repeated(tx store.Tx, draft intent.Draft, attempt *intent.Attempt) *intent.Intent {
	for in := range intent.Repeats(tx, draft, possibleRepeats(tx, draft, attempt)...) {
		earlier := intent.DecodeIn[request](tx, in)
		bothVerified := j.recipe.NamesSigner() && attempt != nil && in.LastAttempt().Digest == attempt.Digest
		if j.Contract == earlier.Contract && j.Signer == earlier.Signer && bytes.Equal(j.Message, earlier.Message) &&
			(bothVerified || bytes.Equal(j.Signature, earlier.Signature)) {
			return in
		}
	}
	return nil
}

// possibleRepeats lists where one without a fingerprint would be. It avoids the subject's history where it can: an oracle's is long.
func possibleRepeats(tx store.Tx, draft intent.Draft, attempt *intent.Attempt) []iter.Seq[*intent.Intent] {
	if attempt == nil || attempt.Effect == (common.Hash{}) {
		return []iter.Seq[*intent.Intent]{intent.About(tx, draft.Subject, intent.ID{})}
	}
	return []iter.Seq[*intent.Intent]{intent.WithEffect(tx, attempt.Effect), intent.InLane(tx, draft.Lane)}
}

// longestWait is how far ahead a signature may start, in seconds. Its lane waits with it.
const longestWait = 10 * 60

// timeFault is zero if a signature can land now or soon.
func (j job) timeFault(attempt *intent.Attempt, now uint64) intent.Status {
	switch first, _ := j.recipe.Validity(j.message); {
	case !attempt.ValidAt(now):
		return intent.Rejected.Because(codeExpired, "the signature expired at %d, by the chain's clock", attempt.ValidUntil+1)
	case first > now+longestWait:
		return intent.Rejected.Because(codeNotYet, "the signature is valid from %d, by the chain's clock: send it at most %d seconds before", first, longestWait)
	}
	return intent.Status{}
}

// nonceFaultInLane allows for the nonces that the intents ahead will take.
func (f *Flow) nonceFaultInLane(ctx context.Context, j job, lane intent.Lane, reading *big.Int) (intent.Status, error) {
	own := low64(j.recipe.Nonce.In(j.message).Word.Big())
	if !j.recipe.Sequential || own <= low64(reading) {
		return j.nonceFault(reading), nil
	}
	next, err := f.NonceInLane(ctx, lane, own, low64(reading))
	return j.nonceFault(new(big.Int).Add(reading, new(big.Int).SetUint64(next-low64(reading)))), err
}

// nonceFault says why a message's own nonce will not do, given what the nonce's view would answer. It is zero if it will.
func (j job) nonceFault(reading *big.Int) intent.Status {
	switch own := j.recipe.Nonce.In(j.message).Word.Big(); {
	case !j.recipe.Sequential:
		if reading.Sign() != 0 {
			return intent.Rejected.Because(flow.CodeNonceUsed, "the nonce is used")
		}
	case own.Cmp(reading) < 0:
		return intent.Rejected.Because(flow.CodeNonceUsed, "nonce %s is used; the next is %s", own, reading)
	case own.Cmp(reading) > 0:
		return intent.Rejected.Because(flow.CodeNonceAhead, "nonce %s skips ahead; the next is %s", own, reading)
	}
	return intent.Status{}
}
