package action

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// separatorViews are the usual ways in which a contract without eip712Domain() shows its domain's hash.
var separatorViews = []string{"DOMAIN_SEPARATOR()", "domainSeparator()", "getDomainSeparator()"}

// Check implements [flow.Instance].
func (o Options) Check(ctx context.Context, c *check.Checker) {
	for _, a := range o.Actions {
		if a.Recipe.Coin {
			continue
		}
		at := check.Contract{Topic: a.topic + ".contract", Kind: "the contract of the action's recipe", Address: a.Contract}
		code := c.Code(ctx, at, "correct the address")
		if code == nil {
			continue
		}
		a.checkRecipe(c)
		if !a.checkVersion(ctx, c) {
			continue
		}
		c.Holds(at, code, a.Recipe.Call.Selector(), "the recipe's function "+a.Recipe.Call.Name)
		for _, event := range a.Recipe.Events() {
			if a.Recipe.Emitter == nil {
				c.Holds(at, code, event.Hash().Bytes(), "the recipe's event "+event.Name)
			}
		}
		if a.Recipe.Signed {
			a.checkDomain(ctx, c)
			a.checkViews(ctx, c, at)
		}
	}
}

// checkRecipe warns of a weak proof, and of a bound that bounds little. A built-in recipe has the best proof that its contract allows.
func (a Action) checkRecipe(c *check.Checker) {
	r, topic := a.Recipe, a.topic+".recipe"
	const addEvent = "add the events that carry the digest, or all the fields, to proof.event"
	switch unbound := r.Unbound(); {
	case r.Implied:
		c.Fault(check.Warning, topic, "the recipe names no proof, and a token can return false without reverting; ERC-20's "+r.Proof.Name+" event is demanded instead",
			`name it in the recipe, as in proof.event = "Transfer(address indexed sender, address indexed to, uint256 amount)"`)
	case r.Proof == nil && r.Signed:
		c.Fault(check.Warning, topic, "the proof is weak: with no event, a call that somebody else submits is held for a person", addEvent)
	case r.Proof == nil && r.ReturnsBool:
		c.Fault(check.Warning, topic, "the proof is weak: no receipt shows that the call returned false, so it may be held for a person", "name the event of a success in proof.event")
	case !r.OwnTxOnly() && len(unbound) > 0 && !r.IsBuiltIn():
		c.Fault(check.Warning, topic, fmt.Sprintf("the proof is weak: its events do not carry %s, so a call that another contract submits is held for a person",
			strings.Join(unbound, ", ")), addEvent)
	}
	for _, path := range recipe.OpenBelow(r.Message, a.Bounds, r.Bounds) {
		c.Fault(check.Warning, a.topic+".allow", path+" is a signed number with only a max, so it may be any negative amount", "add a min, as in { min = 0, max = 1000 }")
	}
}

// checkVersion reports whether the recipe fits the contract, as far as that tells its version.
func (a Action) checkVersion(ctx context.Context, c *check.Checker) bool {
	if len(a.Recipe.Versions) == 0 {
		return true
	}
	for _, view := range []string{"VERSION()", "version()"} {
		version, ok := check.Try(ctx, c, a.Contract, crypto.Keccak256([]byte(view))[:4], recipe.UnpackVersion)
		if ok && !a.Recipe.Fits(version) {
			c.Fault(check.Warning, a.topic+".recipe", fmt.Sprintf("the contract has version %s, and the recipe fits only %s, so every call would fail",
				field.Quote(version), strings.Join(a.Recipe.Versions, " and ")), "copy the recipe with `sigrelay recipes show`, and give it the types, domain and call of that version")
			return false
		}
	}
	return true
}

func (a Action) checkDomain(ctx context.Context, c *check.Checker) {
	topic := a.topic + ".domain"
	const fix = `give the action the contract's own, as in domain = { name = "USD Coin", version = "2" }`
	hashOf := func(d recipe.Domain) common.Hash { return d.At(c.Chain.ChainID(), a.Contract).Hash() }
	theirs, stated := check.Try(ctx, c, a.Contract, recipe.DomainCall, recipe.UnpackDomain)
	separator, known := hashOf(theirs), stated
	for _, view := range separatorViews {
		if hash, ok := check.Try(ctx, c, a.Contract, crypto.Keccak256([]byte(view))[:4], check.UnpackWord); ok {
			separator, known = hash, true
			break
		}
	}
	switch ours := cmp.Or(a.Domain, &theirs); {
	case a.Domain == nil && !stated:
		c.Fault(check.Fatal, topic, "the recipe gives no domain, and the contract has no eip712Domain() to ask", fix)
	case !known:
		c.Pass(topic, "the contract does not show its domain, so the first simulation will be its test")
	case hashOf(*ours) != separator && stated && hashOf(theirs) == separator:
		c.Fault(check.Fatal, topic, "the contract has another domain, so it would refuse every signature",
			"remove domain from the recipe and the action: the contract tells its own")
	case hashOf(*ours) != separator:
		c.Fault(check.Fatal, topic, "the contract has another domain, so it would refuse every signature", fix)
	default:
		c.Pass(topic, "it is the contract's")
	}
}

// checkViews asks about a message of zeros from the action's key.
func (a Action) checkViews(ctx context.Context, c *check.Checker, at check.Contract) {
	r, in := a.Recipe, recipe.Inputs{Message: a.Recipe.Message.Zero()}
	if a.Key != nil {
		in.Signer, in.Message = a.Key.Address(), r.Signer.With(in.Message, a.Key.Address().Big())
	}
	if r.Nonce != nil {
		call, err := r.NonceCall(in)
		if _, ok := check.Try(ctx, c, a.Contract, call, r.NonceView.Answer); err == nil && ok {
			c.Pass(at.Topic, "it answers %s", r.NonceView.Name)
		} else {
			c.Fault(check.Fatal, at.Topic, fmt.Sprintf("the contract at %s does not answer %s as the recipe says", a.Contract, r.NonceView.Name), "correct the address or the recipe")
		}
	}
	if r.Trusts == nil || a.Key == nil {
		return
	}
	call, err := r.Trusts.Calldata(in)
	switch answer, ok := check.Try(ctx, c, a.Contract, call, r.Trusts.Answer); {
	case err != nil, !ok:
		c.Pass(a.topic+".key", "the contract does not answer %s, so the first simulation will be the key's test", r.Trusts.Name)
	case answer.Cmp(common.Big1) == 0, answer.Cmp(in.Signer.Big()) == 0:
		c.Pass(a.topic+".key", "the contract trusts %s", in.Signer)
	default:
		c.Fault(check.Fatal, a.topic+".key", fmt.Sprintf("the contract's %s does not accept %s", r.Trusts.Name, in.Signer), "use a key that it trusts, or have it trust this one")
	}
}
