package action

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
	"github.com/sigrelay/sigrelay/internal/store"
)

// accepted holds, by action and number, when each of the last hour's requests came, in Unix seconds.
const accepted = store.Table[int64]("action.accepted")

// create checks a request for an action.
func (f *Flow) create(ctx context.Context, r flow.Request) (flow.Accept, error) {
	a := f.named(r.Path("name"))
	if a == nil {
		return nil, flow.Refuse(flow.NotFound, codeNoAction, "the daemon has no action named %s; if you have just added it, run `sigrelay reload`", field.Quote(r.Path("name")))
	}
	j, err := f.read(a, r.Body)
	if err != nil {
		return nil, err
	}
	draft, err := j.draft()
	if err != nil {
		return nil, err
	}
	var create flow.Accept = func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		draft.Request = intent.Encode(tx, j.request)
		return f.Ledger.Create(tx, draft, origin, intent.Queued.Status()).ID, nil
	}
	if j.broughtSignature() {
		if create, err = f.relay(ctx, j, draft); err != nil {
			return nil, err
		}
	}
	return func(tx store.Tx, origin intent.Origin) (intent.ID, error) {
		if _, known := recipes.Get(tx, j.Recipe[:]); !known {
			recipes.Put(tx, j.Recipe[:], a.Recipe.Text)
		}
		before := intent.Count(tx, intent.Queued)
		id, err := create(tx, origin)
		if err != nil || intent.Count(tx, intent.Queued) == before { // A repeat costs nothing.
			return id, err
		}
		return id, f.countRequest(tx, a)
	}, nil
}

func (f *Flow) read(a *Action, body canon.Object) (j job, err error) {
	r, name := a.Recipe, "message"
	if !r.Signed {
		name = "args"
	}
	j = job{recipe: r, request: request{
		Action: a.Name, Contract: a.Contract, Recipe: crypto.Keccak256Hash([]byte(r.Text)), Domain: a.Domain, MaxGas: a.MaxGas,
	}}
	fields := field.From(body.Without(name)) // A message may hold more calldata than a field may.
	if fields.Has(name); r.Signed && (fields.Has("signature") || a.Key == nil) {
		j.readSignature(fields)
	} else if a.Key != nil {
		j.Signer = a.Key.Address()
	}
	if err := fields.Err(); err != nil {
		return j, err
	}
	given := body[name]
	if !body.Has(name) {
		given = canon.Object{}
	}
	if err := j.readMessage(a, name, given); err != nil {
		return j, err
	}
	j.Message = canon.UTF8.Encode(r.Message.ToJSON(j.message))
	return j, cmp.Or(f.checkAllowed(a, j, name), j.checkSize(name))
}

func (j job) checkSize(name string) error {
	signature := make([]byte, max(len(j.Signature), crypto.SignatureLength))
	call, err := j.recipe.Call.Calldata(recipe.Inputs{Message: j.message, Signature: signature})
	if len(call) > flow.MaxCalldata {
		return field.Errorf(name, "makes a call of %d bytes, and the limit is %d", len(call), flow.MaxCalldata)
	}
	return err
}

func (j *job) readSignature(fields *field.Object) {
	r := j.recipe
	// Only the contract can judge a longer one, such as several owners' of a Safe.
	j.Signature = fields.Bytes("signature")
	if size := len(j.Signature); size < crypto.SignatureLength || size > crypto.SignatureLength && (r.Signer != nil || r.UsesSigner || r.Call.SplitsSignature()) {
		fields.Fail("signature", "must be %d bytes: r, s and v", crypto.SignatureLength)
	}
	if r.Signer == nil && r.UsesSigner {
		j.Signer = field.Read(fields, "signer", field.ParseAddress)
	}
}

// readMessage fills in what the bounds fix and, if we sign, the signer and a nonce of our own choosing.
func (j *job) readMessage(a *Action, name string, given canon.Value) (err error) {
	r, ours := j.recipe, map[string]bool{}
	if !j.broughtSignature() {
		for _, f := range r.Filled() {
			ours[f.Path] = true
		}
	}
	j.message, err = r.Message.FromJSON(name, given, func(path string) (solidity.Value, bool) {
		if ours[path] {
			delete(ours, path)
			return solidity.Value{}, true
		}
		if fixed, ok := a.Bounds.Fixed(path); ok {
			return fixed, true
		}
		return r.Bounds.Fixed(path)
	})
	switch {
	case err != nil:
		return err
	case r.Signer == nil:
	case j.broughtSignature():
		j.Signer = r.Signer.In(j.message).Address()
	case r.Signer.In(j.message).Address() == j.Signer:
		delete(ours, r.Signer.Path)
	}
	if len(ours) > 0 {
		return field.Errorf(name+"."+slices.Min(slices.Collect(maps.Keys(ours))), "is filled in by the daemon: leave it out, or bring a signature")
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

// eachGiven checks each field that the daemon does not fill in. The error starts with the field's path.
func (j job) eachGiven(check func(path string, t *solidity.Type, v solidity.Value) error) error {
	return recipe.EachLeaf(j.recipe.Message, j.message, "", func(path string, t *solidity.Type, v solidity.Value) error {
		if !j.broughtSignature() && slices.ContainsFunc(j.recipe.Filled(), func(f *recipe.Field) bool { return f.Path == path }) {
			return nil
		}
		if err := check(path, t, v); err != nil {
			return fmt.Errorf("%s %w", path, err)
		}
		return nil
	})
}

func (f *Flow) checkAllowed(a *Action, j job, name string) error {
	reserved := j.eachGiven(func(path string, t *solidity.Type, v solidity.Value) error {
		if setting, taken := f.reserved[v.Address()]; taken && t.Kind == solidity.Address && slices.Contains(j.recipe.Powers, path) {
			return fmt.Errorf("is %s, and an action may not reach a built-in flow's contract", setting)
		}
		return nil
	})
	if err := cmp.Or(reserved, j.checkBounds(a.Bounds), j.checkBounds(j.recipe.Bounds)); err != nil {
		return flow.Refuse(flow.Unacceptable, codeNotAllowed, "%s.%v", name, err)
	}
	return nil
}

func (j job) draft() (intent.Draft, error) {
	draft := intent.Draft{Kind: Kind, Subject: cmp.Or(j.Signer, j.Contract).Hex(), Reference: j.Action, Isolated: true}
	if !j.recipe.Signed {
		draft.From = j.Signer
	}
	shared, err := []byte(rand.Text()), error(nil) // With no nonce, a call waits for no other.
	if j.recipe.Nonce != nil {
		shared, err = j.nonceCall()
	}
	draft.Lane = intent.Lane(fmt.Sprintf("action/%x", crypto.Keccak256(j.Contract[:], shared)[:20]))
	return draft, err
}

// redateRequests dates to now the requests that an earlier run counted before the clock was set
// back. They still count, but for an hour at most.
func (f *Flow) redateRequests(tx store.Tx) {
	now := f.clock.Now(f.Ledger.Now).Unix()
	for key, at := range accepted.Scan(tx, store.Range{}) {
		if at > now {
			accepted.Put(tx, key, now)
		}
	}
}

// countRequest refuses one request too many, and so undoes its transaction.
func (f *Flow) countRequest(tx store.Tx, a *Action) error {
	if a.MaxPerHour == 0 {
		return nil
	}
	now, prefix := f.clock.Now(f.Ledger.Now), []byte(a.Name+"\x00")
	all, newest := store.Prefix(prefix), store.Prefix(prefix)
	newest.Reverse = true
	var next uint64
	for key := range accepted.Scan(tx, newest) {
		next = store.LastNumber(key) + 1
		break
	}
	for key, at := range accepted.Scan(tx, all) {
		wait := time.Unix(at, 0).Add(time.Hour).Sub(now)
		if wait <= 0 {
			accepted.Delete(tx, key)
			continue
		}
		if next-store.LastNumber(key) >= uint64(a.MaxPerHour) {
			return &flow.Refusal{
				Kind: flow.TooOften, Code: codeRateLimited, RetryAfter: wait + time.Second,
				Message: fmt.Sprintf("the action %s has had its max_per_hour of %d requests", a.Name, a.MaxPerHour),
			}
		}
		break
	}
	accepted.Put(tx, store.Key(prefix, store.Number(next)), now.Unix())
	return nil
}
