package action

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// check says whether a request would go through now. It stores, signs and sends nothing.
func (f *Flow) check(ctx context.Context, r flow.Request) (verdict client.Verdict, _ error) {
	a, j, draft, err := f.readRequest(r)
	if err == nil {
		err = f.rehearse(ctx, a, j, draft, &verdict)
	}
	if refusal, ok := errors.AsType[*flow.Refusal](err); ok && refusal.Kind != flow.NotFound {
		verdict.Code, verdict.Reason = string(refusal.Code), refusal.Message
		return verdict, nil
	}
	verdict.OK = err == nil
	return verdict, err
}

// rehearse returns a refusal for whatever would stop or hold a request.
func (f *Flow) rehearse(ctx context.Context, a *Action, j job, draft intent.Draft, verdict *client.Verdict) (err error) {
	var v vetted
	if j.broughtSignature() {
		if v, err = f.vet(ctx, j, draft.Lane); err != nil {
			return err
		} else if v.attempt == nil {
			return fmt.Errorf("the signature could not be checked: %w", chain.ErrUnavailable)
		}
	}
	if j.Signer != (common.Address{}) {
		verdict.Signer = wire.Address(j.Signer)
	}
	reads, funds := f.Chain.Reads(chain.Block{}), purses{}
	err = f.Store.View(ctx, func(tx store.Tx) error {
		f.openPurse(tx, funds, j, reads)
		return cmp.Or(refusing(cmp.Or(v.fault, j.rivalFault(tx, draft, v.attempt), f.dailyFault(tx, a, j))), f.withinRate(tx, a))
	})
	if err == nil {
		err = reads.Do(ctx)
	}
	if err == nil {
		err = refusing(funds.take(j))
	}
	if err == nil && !j.recipe.Signed {
		v.attempt, err = j.attemptOf(j.message, common.Hash{}, nil)
	}
	// A call whose nonce is not yet the contract's would fail, though the intents ahead will mend that.
	if err != nil || v.attempt == nil || j.recipe.Sequential && v.attempt.Nonce != low64(v.nonce) {
		return err
	}
	return f.simulate(ctx, j, cmp.Or(append([]common.Address{draft.From}, f.senders...)...), v.attempt, verdict)
}

func refusing(status intent.Status) error {
	if status.State == "" {
		return nil
	}
	return flow.RefuseAs(status)
}

// rivalFault is zero unless an accepted request has a signed message, or is about to take its nonce.
func (j job) rivalFault(tx store.Tx, draft intent.Draft, attempt *intent.Attempt) intent.Status {
	switch {
	case !j.broughtSignature():
	case j.repeated(tx, draft, attempt) != nil:
		return intent.Rejected.Because(codeRepeat, "the daemon has this signed message already")
	case j.recipe.Nonce != nil && !j.recipe.Sequential && intent.CountInLane(tx, draft.Lane, 1) > 0:
		return intent.Rejected.Because(flow.CodeNonceUsed, "another message with that nonce is on its way")
	}
	return intent.Status{}
}

func (f *Flow) simulate(ctx context.Context, j job, from common.Address, attempt *intent.Attempt, verdict *client.Verdict) error {
	now, err := f.ChainState(ctx)
	if err != nil {
		return err
	}
	if attempt.Value != nil {
		if balance, err := f.Chain.Balance(ctx, from, now.Head); err != nil {
			return err
		} else if balance.Cmp(attempt.Value) <= 0 {
			return flow.Refuse(flow.Unacceptable, intent.CodeNoFunds, "%s holds %s wei, too little for this and its gas", from, balance)
		}
	}
	first, _ := j.recipe.Validity(j.message)
	request := chain.SimulationRequest{
		From: from, On: now.Head, Time: max(now.Time, first), Call: chain.Call{To: attempt.To, Data: attempt.Data, Value: (*hexutil.Big)(attempt.Value)},
	}
	output, gas, err := f.Chain.Simulate(ctx, request)
	if err == nil && gas == 0 {
		gas, _ = f.Chain.EstimateGas(ctx, request) // The verdict stands without it.
	}
	revert, reverted := errors.AsType[*chain.Revert](err)
	switch verdict.Simulated = err == nil || reverted; {
	case reverted:
		return flow.Refuse(flow.Unacceptable, intent.CodeWouldRevert, "%v", revert)
	case err != nil:
		return err
	case attempt.NoteOutput(output), j.recipe.Failure != nil && intent.IsFalse(output):
		return flow.Refuse(flow.Unacceptable, intent.CodeWouldRevert, "the call returns false")
	}
	gasCap, err := f.delegateCap(ctx, j.request, gas)
	if gasCap = cmp.Or(attempt.MaxGas, gasCap); gasCap != 0 && gas > gasCap {
		return flow.Refuse(flow.Unacceptable, intent.CodeGasCap, "it needs %d gas, and its cap is %d", gas, gasCap)
	}
	verdict.Gas = gas
	return err
}

// list describes the actions that the caller may call.
func (f *Flow) list(_ context.Context, r flow.Request) (client.ActionList, error) {
	list := client.ActionList{ChainID: f.Chain.ChainID(), Actions: []client.Action{}}
	for _, a := range f.Actions {
		if flow.Grants(r.Scopes, a.scope()) {
			list.Actions = append(list.Actions, f.describe(&a))
		}
	}
	return list, r.Query.Err()
}

func (o Options) describe(a *Action) client.Action {
	r := a.Recipe
	view := client.Action{Name: a.Name, Summary: r.Summary(), PrimaryType: r.Struct.Name, Signs: a.signs(), MaxPerHour: a.MaxPerHour, MaxGas: a.MaxGas, Fields: []client.ActionField{}}
	if !r.Coin {
		view.Contract = wire.Address(a.Contract)
	}
	if r.FixedSender {
		for _, sender := range o.sendersOf(a) {
			view.Senders = append(view.Senders, wire.Address(sender))
		}
	}
	for _, leaf := range recipe.Leaves(r.Message) {
		view.Fields = append(view.Fields, client.ActionField{
			Name: leaf.Path, Type: leaf.Type.String(), Unsigned: r.IsArg(leaf.Path), Filled: a.signs() && r.Fills(leaf.Path),
			Allow: a.Bounds.Describe(leaf.Path, leaf.Type), RecipeAllows: r.Bounds.Describe(leaf.Path, leaf.Type),
		})
	}
	return view
}
