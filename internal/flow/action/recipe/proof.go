package recipe

import (
	"maps"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// Binding is how much of a message its events carry, and so what else it takes to prove the call.
type Binding int

// The bindings.
const (
	// Weak events could come from another message. They need the call itself beside them.
	Weak Binding = iota
	// ByContent events carry all but the nonce and the times, so an equal request has equal ones.
	ByContent
	// ByMessage events carry the digest, or all but the times. They are proof by themselves.
	ByMessage
)

// UnsignedArgs lists the fields that a signed call's signature does not cover.
func (r *Recipe) UnsignedArgs() []string {
	if !r.Signed {
		return nil
	}
	return leafPaths(r.Args, "")
}

// Events returns all that a successful call emits, in order.
func (r *Recipe) Events() []*Template {
	if r.Proof == nil {
		return nil
	}
	return append([]*Template{r.Proof}, r.Further...)
}

func (r *Recipe) carries(path string) bool {
	return slices.ContainsFunc(r.Events(), func(t *Template) bool {
		return slices.ContainsFunc(t.names, func(name string) bool { return path == name || strings.HasPrefix(path, name+".") })
	})
}

// Unbound lists the parts of a message that could differ in another with the same events, but for its nonce and times.
func (r *Recipe) Unbound() []string {
	if slices.ContainsFunc(r.Events(), func(t *Template) bool { return t.Unique }) {
		return slices.DeleteFunc(r.UnsignedArgs(), r.carries)
	}
	parts := leafPaths(r.Message, "")
	if r.Signer == nil && r.UsesSigner {
		parts = append(parts, "signer")
	}
	return slices.DeleteFunc(parts, func(path string) bool {
		isSigner := r.Signer != nil && path == r.Signer.Path
		return r.carries(path) || isSigner && r.carries("signer") ||
			slices.ContainsFunc([]*Field{r.Nonce, r.Starts, r.SignedAt, r.Expires}, func(f *Field) bool { return f != nil && f.Path == path })
	})
}

func (r *Recipe) binding() Binding {
	switch {
	case r.Proof == nil, r.Nonce == nil, len(r.Unbound()) > 0:
		return Weak
	case r.carries(r.Nonce.Path), slices.ContainsFunc(r.Events(), func(t *Template) bool { return t.Unique }):
		return ByMessage
	}
	return ByContent
}

// Follow reports whether the recipe's further events come after its first, which is logs[0], and returns all the
// results. The logs are one contract's in one transaction. With adjacent no other may lie between, so that they
// cannot be parts of two calls.
func (r *Recipe) Follow(contract common.Address, in Inputs, logs []*types.Log, adjacent bool) (results map[string]string, ok bool) {
	_, results, _ = r.Proof.Match(logs[0])
	for _, event := range r.Further {
		want, found := event.Effect(contract, in), false
		for logs = logs[1:]; len(logs) > 0; logs = logs[1:] {
			effect, more, _ := event.Match(logs[0])
			if found = effect == want; found || adjacent {
				maps.Copy(results, more)
				break
			}
		}
		if !found {
			return nil, false
		}
	}
	return results, true
}

// IsEvent reports whether a log is of the type of an event, for whatever message.
func (t *Template) IsEvent(log *types.Log) bool {
	return t != nil && len(log.Topics) > 0 && log.Topics[0] == t.topic
}

// readProof reads the events, whose parameters may have the allowed names besides the message's.
func (p parser) readProof(t *settings.Table, allowed ...string) {
	event, failure, result := t.Get("event"), t.Get("failure"), t.Get("result")
	results := []string{}
	for _, entry := range result.List() {
		results = append(results, entry.Text(""))
	}
	var events []*Template
	for _, entry := range event.List() {
		if template := p.template(entry, results, allowed...); template != nil {
			events = append(events, template)
		}
	}
	p.Failure = p.template(failure, []string{}, allowed...)
	if event.IsEmptyList() {
		event.Fail("names no event; remove it")
	} else if event.Absent() && (!failure.Absent() || !result.Absent()) {
		event.Required(`event = "Done(address indexed from, uint256 nonce)"`)
	}
	if len(events) == 0 {
		return
	}
	p.Proof, p.Further = events[0], events[1:]
	for _, name := range results {
		named := func(param solidity.Param) bool { return param.Name == name }
		if !slices.ContainsFunc(events, func(t *Template) bool { return slices.ContainsFunc(t.Params, named) }) {
			result.Fail("names %s, which is not a parameter of the event", field.Quote(name))
		}
	}
}

// erc20Events holds the event that the standard demands of each function. A function with two
// parameters acts for its sender.
var erc20Events = map[string]string{
	"transfer(address,uint256)":             "Transfer",
	"transferFrom(address,address,uint256)": "Transfer",
	"approve(address,uint256)":              "Approval",
}

// implyERC20 gives a plain call of a token the proof that its recipe leaves out, since a token may return false and not revert.
func (p parser) implyERC20() {
	for function, event := range erc20Events {
		if p.Call.Hash() != crypto.Keccak256Hash([]byte(function)) || len(p.Call.Returns) > 0 && !p.ReturnsBool {
			continue
		}
		if strings.HasPrefix(function, "transfer(") {
			p.Pays = p.Call.sources[1]
		}
		if p.ReturnsBool = true; p.Proof != nil {
			return
		}
		signature, _ := p.structs.ParseSignature(event + "(address indexed, address indexed, uint256)")
		sources := append([]source{extras["sender"].value}, p.Call.sources...)
		p.Proof, p.Implied = &Template{Signature: signature, topic: signature.Hash(), sources: sources[len(sources)-3:]}, true
	}
}
