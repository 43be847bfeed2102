package action

import (
	"bytes"
	"context"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// examiner reads from mined transactions what became of one intent's signatures.
type examiner struct {
	job
	// attempts are those to look for.
	attempts []intent.Attempt
	// sender is the account that last sent one of them.
	sender common.Address
	// untaken leaves out the events that prove other intents.
	untaken func(context.Context, []proof.Outcome) ([]proof.Outcome, error)
}

// exhibit is what one transaction shows of one attempt.
type exhibit struct {
	tx      *proof.Tx
	body    *chain.Transaction
	attempt intent.Attempt
	// logs are the contract's.
	logs []*types.Log
	// call is the attempt among the transaction's decoded calls, or nil.
	call *proof.Member
	// events are the places at which all the recipe's events match, less those that prove other intents.
	events []proof.Outcome
}

// examine is a [proof.Witness]'s Examine. Evidence in any transaction goes before a doubt about another.
func (x examiner) examine(ctx context.Context, txs []*proof.Tx, spent bool) (proof.Outcome, error) {
	var exhibits []exhibit
	for _, tx := range txs {
		for _, attempt := range x.attempts {
			e, err := x.read(ctx, tx, attempt, spent)
			if err != nil {
				return proof.Outcome{}, err
			}
			if x.proves(e) {
				return e.events[0], nil
			}
			exhibits = append(exhibits, e)
		}
	}
	var doubt proof.Outcome
	for _, e := range exhibits {
		// Events with all the content, in the block that spent the nonce, are what was asked for, whoever caused them.
		if spent && x.recipe.Binding == recipe.ByContent && len(e.events) > 0 && !x.callsOtherFunction(e) {
			return e.events[0], nil
		}
		if e.attempt.Waived {
			continue
		}
		if outcome := x.suspect(e, exhibits); outcome.Verdict == proof.Failed {
			return outcome, nil
		} else if outcome.Verdict > doubt.Verdict {
			doubt = outcome
		}
	}
	return doubt, nil
}

// proves applies the rule of the recipe's binding.
func (x examiner) proves(e exhibit) bool {
	switch {
	case len(e.events) == 0:
		return false
	case x.recipe.Binding == recipe.ByMessage:
		return true
	case x.recipe.Binding == recipe.ByContent:
		return e.call != nil && e.call.Success != proof.Reverted
	}
	// Of several equal events, any will do unless a result depends on the choice.
	return e.call != nil && e.call.Success == proof.Succeeded && (len(e.events) == 1 || len(e.events[0].Landing.Result) == 0)
}

// suspect says why a transaction that proves nothing may still have used the signature. It is zero if it cannot have.
func (x examiner) suspect(e exhibit, all []exhibit) proof.Outcome {
	switch {
	case e.call != nil && e.call.Success == proof.Reverted && len(e.events) == 0:
		return proof.Outcome{}
	case x.showsSignature(e) && x.showsFailure(e):
		return proof.Failed.Because("transaction %s used the signature, and the call failed", e.tx.Hash)
	case e.call != nil && e.call.Success == proof.Succeeded:
		return proof.Probable.Because("transaction %s made the call, which succeeded, but not with the events of proof.event. "+
			"The intent keeps that recipe, whatever you correct", e.tx.Hash)
	case x.isRival(e):
		return proof.Outcome{}
	case len(e.events) > 0:
		return proof.Unknown.Because("transaction %s has the event, but nothing shows that this call caused it", e.tx.Hash)
	case e.call != nil && slices.ContainsFunc(e.logs, func(log *types.Log) bool {
		effect, _, _ := x.recipe.Proof.Match(log)
		return effect == e.attempt.Effect
	}):
		return proof.Unknown.Because("transaction %s has the call and its first event, but not the others", e.tx.Hash)
	case x.showsSignature(e) && !slices.ContainsFunc(all, func(other exhibit) bool { return other.tx != e.tx && x.mayHaveSpent(other) }):
		// Under a recipe with the wrong event every success would look like a loss, and be sent again.
		return proof.Unknown.Because("transaction %s carried the signature and its nonce is spent, but the events of proof.event are missing", e.tx.Hash)
	}
	return proof.Outcome{}
}

// showsSignature looks for r, which is random. Anybody can copy it into another call, so this never proves an effect.
func (x examiner) showsSignature(e exhibit) bool {
	return len(e.attempt.Signature) >= common.HashLength && bytes.Contains(e.body.Data, e.attempt.Signature[:common.HashLength])
}

func (x examiner) showsFailure(e exhibit) bool {
	return slices.ContainsFunc(e.logs, func(log *types.Log) bool {
		if !x.recipe.Failure.IsEvent(log) {
			return false
		}
		effect, _, _ := x.recipe.Failure.Match(log)
		return effect == x.recipe.Failure.Effect(x.Contract, x.inputsOf(e.attempt))
	})
}

// isRival reports whether a transaction made the recipe's call once and directly, with another message. A call
// within that one would add an event. Our own account could have signed again for a store that was since replaced.
func (x examiner) isRival(e exhibit) bool {
	ends := 0
	for _, log := range e.logs {
		if x.recipe.Proof.IsEvent(log) || x.recipe.Failure.IsEvent(log) {
			ends++
		}
	}
	return e.call == nil && x.sameFunction(e.body.Call) && ends == 1 && e.body.From != x.sender &&
		(len(e.events) == 0 || e.attempt.Signature != nil && !x.showsSignature(e))
}

// mayHaveSpent reports whether a transaction called the contract about the same nonce, such as for the same signer.
func (x examiner) mayHaveSpent(e exhibit) bool {
	view, _ := x.nonceCall() // It has been read with this call.
	calls := e.body.To == x.Contract || len(e.logs) > 0
	return calls && (e.body.From == x.Signer || bytes.Contains(e.body.Data, view[4:min(len(view), 4+common.HashLength)]))
}

func (x examiner) sameFunction(call chain.Call) bool {
	return call.To == x.Contract && bytes.HasPrefix(call.Data, x.recipe.CallOf(call.Data).Selector())
}

func (x examiner) callsOtherFunction(e exhibit) bool {
	return e.body.To == x.Contract && !x.sameFunction(e.body.Call)
}

// read decodes a transaction as far as an attempt needs.
func (x examiner) read(ctx context.Context, tx *proof.Tx, attempt intent.Attempt, spent bool) (e exhibit, err error) {
	e = exhibit{tx: tx, attempt: attempt}
	if e.logs, err = tx.Logs(x.Contract); err != nil {
		return e, err
	}
	if e.body, err = tx.Body(ctx); err != nil {
		return e, err
	}
	members, err := tx.Members(ctx, false)
	if err != nil {
		return e, err
	}
	place := x.placeAmong(members, attempt)
	if place >= 0 && members[place].Success == proof.MayHaveFailed && len(members) > 1 && (spent || x.recipe.Binding == recipe.Weak) {
		if members, err = tx.Members(ctx, true); err != nil {
			return e, err
		}
	}
	if place >= 0 {
		e.call = new(members[place])
		if len(members) == 1 && len(e.logs) > 0 { // A call that reverts leaves no log.
			e.call.Success = proof.Succeeded
		}
	}
	e.events, err = x.untaken(ctx, x.matches(attempt, e.logs, x.eventInPlace(members, place, e.logs)))
	return e, err
}

// placeAmong finds an attempt among calls, however its arguments are encoded, or returns -1. It prefers one that succeeded.
func (x examiner) placeAmong(members []proof.Member, attempt intent.Attempt) (place int) {
	place = -1
	for i, member := range members {
		if attempt.Data == nil || !x.sameFunction(member.Call) || place >= 0 && member.Success != proof.Succeeded {
			continue
		}
		if bytes.HasPrefix(member.Data, attempt.Data) || bytes.Contains(member.Data, attempt.Signature[:min(len(attempt.Signature), common.HashLength)]) && x.decodesAs(member.Data, attempt.Data) {
			if place = i; member.Success == proof.Succeeded {
				break
			}
		}
	}
	return place
}

func (x examiner) decodesAs(data, want []byte) bool {
	values, err := solidity.Decode(x.recipe.CallOf(data).Params, data[4:])
	if err != nil {
		return false
	}
	encoded, err := x.recipe.CallOf(data).Signature.Calldata(values)
	return err == nil && bytes.Equal(encoded, want)
}

// eventInPlace returns the event that stands in a member's place, if each call of the function has exactly one. Otherwise it is nil.
func (x examiner) eventInPlace(members []proof.Member, place int, logs []*types.Log) *types.Log {
	var calls, before int
	for i, member := range members {
		if x.sameFunction(member.Call) && member.Success != proof.Reverted {
			if calls++; i < place {
				before++
			}
		}
	}
	events := slices.DeleteFunc(slices.Clone(logs), func(log *types.Log) bool { return !x.recipe.Proof.IsEvent(log) })
	if place < 0 || members[place].Success == proof.Reverted || len(events) != calls {
		return nil
	}
	return events[before]
}

// matches returns each place at which an attempt's events are, or only the given one if they are there.
func (x examiner) matches(attempt intent.Attempt, logs []*types.Log, inPlace *types.Log) (found []proof.Outcome) {
	at := func(i int) bool {
		if effect, _, _ := x.recipe.Proof.Match(logs[i]); effect != attempt.Effect {
			return false
		}
		result, ok := x.recipe.Follow(x.Contract, x.inputsOf(attempt), logs[i:], true)
		if ok {
			found = append(found, proof.ByLog(logs[i], result))
		}
		return ok
	}
	if i := slices.Index(logs, inPlace); i >= 0 && at(i) {
		return found
	}
	for i := range logs {
		at(i)
	}
	return found
}
