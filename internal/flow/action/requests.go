package action

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
	"github.com/sigrelay/sigrelay/internal/store"
)

// create checks a request for an action.
func (f *Flow) create(ctx context.Context, r flow.Request) (flow.Accept, error) {
	a, j, draft, err := f.readRequest(r)
	var v vetted
	if err == nil && j.broughtSignature() {
		v, err = f.vet(ctx, j, draft.Lane)
	}
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		if j.broughtSignature() {
			if earlier := j.repeated(tx, draft, v.attempt); earlier != nil { // A repeat costs nothing.
				return earlier.ID, nil
			}
		}
		if v.fault.State != "" {
			return intent.ID{}, flow.RefuseAs(v.fault)
		}
		in, err := f.accept(tx, a, j, draft, origin)
		if err != nil {
			return intent.ID{}, err
		}
		if v.attempt != nil { // Its effect is then seen whoever submits it.
			in.Attempts = []intent.Attempt{*v.attempt}
			f.Ledger.Save(tx, in)
		}
		return in.ID, nil
	}, err
}

// accept stores a request, within the action's rate and daily sums.
func (f *Flow) accept(tx store.Tx, a *Action, j job, draft intent.Draft, origin intent.Origin) (*intent.Intent, error) {
	if err := f.withinRate(tx, a); err != nil {
		return nil, err
	}
	f.countRequest(tx, a)
	if _, known := recipes.Get(tx, j.Recipe[:]); !known {
		recipes.Put(tx, j.Recipe[:], a.Recipe.Text)
	}
	status := f.dailyFault(tx, a, j)
	if status.State == "" {
		status = intent.Queued.Status()
		f.addToDay(tx, a, j)
	}
	draft.Request = intent.Encode(tx, j.request)
	return f.Ledger.Create(tx, draft, origin, status), nil
}

func (f *Flow) readRequest(r flow.Request) (a *Action, j job, draft intent.Draft, err error) {
	if a = f.Named(r.Path("name")); a == nil {
		return a, j, draft, flow.Refuse(flow.NotFound, codeNoAction, "the daemon has no action named %s; if you have just added it, run `sigrelay reload`", field.Quote(r.Path("name")))
	}
	j, draft, err = f.read(a, r.Body)
	return a, j, draft, err
}

func (o Options) read(a *Action, body canon.Object) (j job, draft intent.Draft, err error) {
	r := a.Recipe
	j = job{recipe: r, request: request{
		Action: a.Name, Contract: a.Contract, Recipe: crypto.Keccak256Hash([]byte(r.Text)), Domain: a.Domain, MaxGas: a.MaxGas,
	}}
	// A message may hold more calldata than a field may.
	rest := body
	for _, name := range partsOf(r) {
		rest = rest.Without(name)
	}
	fields := field.From(rest)
	for _, name := range partsOf(r) {
		fields.Has(name)
	}
	externalID := field.ReadOwnID(fields, "externalId")
	if r.Signed && (fields.Has("signature") || !a.signs()) {
		j.readSignature(fields)
	} else if a.Key != nil {
		j.Signer = a.Key.Address()
	}
	if err := fields.Err(); err != nil {
		return j, draft, err
	}
	if err := j.readMessage(a, body); err != nil {
		return j, draft, err
	}
	j.Message = canon.UTF8.Encode(r.Message.ToJSON(j.message))
	draft, err = j.draft(a)
	draft.ExternalID = externalID
	return j, draft, cmp.Or(o.checkAllowed(a, j), j.checkSize(), err)
}

// partsOf names the members of a request that hold a recipe's fields.
func partsOf(r *recipe.Recipe) []string {
	switch {
	case !r.Signed:
		return []string{"args"}
	case len(r.Args.Members) > 0:
		return []string{"message", "args"}
	}
	return []string{"message"}
}

// nameOf spells a field as a request has it.
func nameOf(r *recipe.Recipe, path string) string {
	if r.IsArg(path) {
		return "args." + path
	}
	return "message." + path
}

func (j job) checkSize() error {
	if j.recipe.Coin {
		return nil
	}
	signature := make([]byte, max(len(j.Signature), crypto.SignatureLength))
	call, err := cmp.Or(j.recipe.WalletCall, &j.recipe.Call).Calldata(recipe.Inputs{Message: j.message, Signature: signature})
	if len(call) > flow.MaxCalldata {
		return field.Errorf(partsOf(j.recipe)[0], "makes a call of %d bytes, and the limit is %d", len(call), flow.MaxCalldata)
	}
	return err
}

func (j *job) readSignature(fields *field.Object) {
	r := j.recipe
	// Only a contract can judge one of another length: a smart wallet, or a Safe with several owners.
	j.Signature = fields.Bytes("signature")
	size, onlyKeys := len(expand(j.Signature)), r.Call.SplitsSignature() && r.WalletCall == nil
	if _, wrapped := unwrap(j.Signature); size == 0 || !r.NamesSigner() && size < crypto.SignatureLength || onlyKeys && !wrapped && size != crypto.SignatureLength {
		fields.Fail("signature", "must be %d bytes: r, s and v", crypto.SignatureLength)
	}
	if r.Signer == nil && r.UsesSigner {
		j.Signer = field.Read(fields, "signer", field.ParseAddress)
	}
}

// readMessage fills in what the bounds fix, our account where it is the sender and, if we sign, the signer and a nonce of our own choosing.
func (j *job) readMessage(a *Action, body canon.Object) error {
	r, ours := j.recipe, map[string]bool{}
	if !j.broughtSignature() {
		for _, f := range r.Filled() {
			ours[f.Path] = true
		}
	}
	absent := func(path string) (solidity.Value, bool) {
		if ours[path] {
			delete(ours, path)
			return solidity.Value{}, true
		}
		if r.Sender != nil && path == r.Sender.Path && a.Key != nil {
			return solidity.AddressValue(a.Key.Address()), true
		}
		if fixed, ok := a.Bounds.Fixed(path); ok {
			return fixed, true
		}
		return r.Bounds.Fixed(path)
	}
	for _, name := range partsOf(r) {
		part, given := a.Parts()[name], body[name]
		if !body.Has(name) {
			given = canon.Object{}
		}
		value, err := part.FromJSON(name, given, absent)
		if j.message.Items = append(j.message.Items, value.Items...); err != nil {
			return err
		}
	}
	switch {
	case r.Signer == nil:
	case j.broughtSignature():
		j.Signer = r.Signer.In(j.message).Address()
	case r.Signer.In(j.message).Address() == j.Signer:
		delete(ours, r.Signer.Path)
	}
	if len(ours) > 0 {
		return field.Errorf(nameOf(r, slices.Min(slices.Collect(maps.Keys(ours)))), "is filled in by the daemon: leave it out, or bring a signature")
	}
	if j.message = r.Signer.With(j.message, j.Signer.Big()); !j.broughtSignature() && !r.Sequential {
		j.drawNonce()
	}
	return nil
}

// drawNonce chooses the nonce that every signature keeps, so that only one of them can land.
func (j *job) drawNonce() {
	j.message = j.recipe.Nonce.With(j.message, crypto.Keccak256Hash([]byte(rand.Text())).Big())
}

// checkBounds says why a field that the caller gave is not allowed.
func (j job) checkBounds(bounds recipe.Bounds) error {
	return j.eachGiven(func(path string, t *solidity.Type, v solidity.Value) error { return bounds.Check(path, t, v) })
}

// eachGiven checks each field that the daemon does not fill in. The error starts with the field's name.
func (j job) eachGiven(check func(path string, t *solidity.Type, v solidity.Value) error) error {
	return recipe.EachLeaf(j.recipe.Message, j.message, "", func(path string, t *solidity.Type, v solidity.Value) error {
		if !j.broughtSignature() && j.recipe.Fills(path) {
			return nil
		}
		if err := check(path, t, v); err != nil {
			return fmt.Errorf("%s %w", nameOf(j.recipe, path), err)
		}
		return nil
	})
}

func (o Options) checkAllowed(a *Action, j job) error {
	r := j.recipe
	misdirected := j.eachGiven(func(path string, t *solidity.Type, v solidity.Value) error {
		switch setting, taken := o.reserved[v.Address()]; {
		case t.Kind != solidity.Address:
		case taken && (slices.Contains(r.Powers, path) || slices.Contains(r.UnsignedArgs(), path)):
			return fmt.Errorf("is %s, and an action may not reach a built-in flow's contract", setting)
		case r.Coin && (v.Address() == j.Signer || v.Address() == common.Address{}):
			return errors.New("must be another account than the action's own, and not zero")
		case r.Sender != nil && path == r.Sender.Path && !slices.Contains(o.sendersOf(a), v.Address()):
			return fmt.Errorf("must be the account that sends the call: one of %v", o.sendersOf(a))
		}
		return nil
	})
	if err := cmp.Or(misdirected, j.checkBounds(a.Bounds), j.checkBounds(r.Bounds)); err != nil {
		return flow.Refuse(flow.Unacceptable, codeNotAllowed, "%v", err)
	}
	return nil
}

func (j job) draft(a *Action) (intent.Draft, error) {
	r, draft := j.recipe, intent.Draft{Kind: Kind, Subject: cmp.Or(j.Signer, j.Contract).Hex(), Reference: j.Action, Isolated: true}
	if r.Sender != nil {
		draft.From = r.Sender.In(j.message).Address()
	} else if a.keySends() {
		draft.From = a.Key.Address()
	}
	if j.broughtSignature() {
		draft.Fingerprint = intent.FingerprintOf(j.Contract[:], j.Signer[:], j.Message)
	}
	shared, err := []byte(rand.Text()), error(nil) // With no nonce, a call waits for no other.
	if r.Nonce != nil {
		shared, err = j.nonceCall()
	}
	if r.Bitmap { // The view is the same for 256 nonces.
		shared = append(shared, r.Nonce.In(j.message).Word[31])
	}
	draft.Lane = intent.Lane(fmt.Sprintf("action/%x", crypto.Keccak256(j.Contract[:], shared)[:20]))
	return draft, err
}
