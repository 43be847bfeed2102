package action

import (
	"bytes"
	"context"
	"iter"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
	"github.com/sigrelay/sigrelay/internal/store"
)

// relay vets a signature from elsewhere, and returns what stores its intent. The same one again
// is the same intent, even once its nonce is spent. If the node cannot say, the request passes:
// it is checked again before any gas is spent.
func (f *Flow) relay(ctx context.Context, j job, draft intent.Draft) (flow.Accept, error) {
	var (
		attempt *intent.Attempt
		fault   intent.Status
	)
	if seen, ok := f.precheck(ctx, j); ok {
		var err error
		if attempt, fault, err = j.verify(seen.domain); err != nil {
			return nil, err
		}
		if fault.State != "" {
			return nil, flow.RefuseAs(fault)
		}
		if fault = j.timeFault(attempt, seen.time); fault.State == "" && seen.nonce != nil {
			if fault, err = f.nonceFaultInLane(ctx, j, draft.Lane, seen.nonce); err != nil {
				return nil, err
			}
		}
	}
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		draft.Request, draft.Fingerprint = intent.Encode(tx, j.request), intent.FingerprintOf(j.Contract[:], j.Signature, j.Message)
		for in := range intent.Repeats(tx, draft, possibleRepeats(tx, draft, attempt)...) {
			if j.repeats(intent.DecodeIn[request](tx, in)) {
				return in.ID, nil
			}
		}
		if fault.State != "" {
			return intent.ID{}, flow.RefuseAs(fault)
		}
		in := f.Ledger.Create(tx, draft, origin, intent.Queued.Status())
		if attempt != nil { // Its effect is then seen whoever submits it.
			in.Attempts = []intent.Attempt{*attempt}
			f.Ledger.Save(tx, in)
		}
		return in.ID, nil
	}, nil
}

// repeats reports whether a request brings the same signed message as an earlier one, whatever has become of the action or its recipe.
func (r request) repeats(earlier request) bool {
	return r.Contract == earlier.Contract && bytes.Equal(r.Signature, earlier.Signature) && bytes.Equal(r.Message, earlier.Message)
}

// possibleRepeats lists where one without a fingerprint would be. It avoids the subject's history where it can: an oracle's is long.
func possibleRepeats(tx store.Tx, draft intent.Draft, attempt *intent.Attempt) []iter.Seq[*intent.Intent] {
	if attempt == nil || attempt.Effect == (common.Hash{}) {
		return []iter.Seq[*intent.Intent]{intent.About(tx, draft.Subject, intent.ID{})}
	}
	return []iter.Seq[*intent.Intent]{intent.WithEffect(tx, attempt.Effect), intent.InLane(tx, draft.Lane)}
}

// verify makes the call for a signature from elsewhere, or says why it is not the signer's.
func (j job) verify(domain solidity.Struct) (*intent.Attempt, intent.Status, error) {
	digest := j.typedData(domain, j.message).Digest()
	if j.recipe.Signer != nil || j.recipe.UsesSigner {
		switch signer, err := eip712.Recover(digest, j.Signature); {
		case err != nil:
			return nil, intent.Rejected.Because(flow.CodeInvalidSignature, "%v", err), nil
		case signer != j.Signer:
			return nil, intent.Rejected.Because(flow.CodeSignerMismatch, "the signature is not by %s, or is over another message or domain", j.Signer), nil
		}
	}
	attempt, err := j.attemptOf(j.message, digest, j.Signature)
	return attempt, intent.Status{}, err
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
