package action

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
)

// ownCall is one that only our own transaction can prove: it has no signature, or its events are another contract's.
type ownCall struct {
	job
	from common.Address
	// attempts are those to look for.
	attempts []intent.Attempt
}

// examine is a [proof.Witness]'s Examine. With spent it is given a whole block, in which it must find our transaction.
func (c ownCall) examine(ctx context.Context, txs []*proof.Tx, spent bool) (proof.Outcome, error) {
	for _, tx := range txs {
		body, err := tx.Body(ctx)
		if err != nil {
			return proof.Outcome{}, err
		}
		if !spent || body.From == c.from && body.To == c.Contract && c.isCall(body.Data) {
			return c.judge(tx, cmp.Or(c.Signer, body.From))
		}
	}
	return proof.Outcome{}, nil
}

// isCall knows a brought signature by its whole call, since a rival can share its bytes and its nonce.
// One of ours is known by the nonce that we drew, since a restored store may lack the rest.
func (c ownCall) isCall(data []byte) bool {
	if !c.broughtSignature() {
		return bytes.Contains(data, c.recipe.Nonce.In(c.message).Word.Bytes())
	}
	return slices.ContainsFunc(c.attempts, func(a intent.Attempt) bool { return bytes.Equal(a.Data, data) })
}

func (c ownCall) judge(tx *proof.Tx, signer common.Address) (proof.Outcome, error) {
	r, inputs, emitter := c.recipe, recipe.Inputs{Message: c.message, Signer: signer}, c.emitter()
	logs, err := tx.Logs(emitter)
	if err != nil {
		return proof.Outcome{}, err
	}
	for i, log := range logs {
		if effect, _, _ := r.Proof.Match(log); effect == r.Proof.Effect(emitter, inputs) {
			if result, ok := r.Follow(emitter, inputs, logs[i:], false); ok {
				return proof.ByLog(log, result), nil
			}
		}
	}
	for _, log := range logs {
		if r.Failure.IsEvent(log) {
			if effect, _, _ := r.Failure.Match(log); effect == r.Failure.Effect(emitter, inputs) {
				return proof.Failed.Because("transaction %s made the call, which failed", tx.Hash), nil
			}
		}
	}
	return proof.Probable.Because("transaction %s made the call, which did not revert, but has no %s event with what was asked "+
		"(compare proof.event with the contract's, and which parameters are indexed)", tx.Hash, r.Proof.Name), nil
}
