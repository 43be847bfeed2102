package recipe

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// signatureParts are the names that a call may use besides the message's fields.
var signatureParts = []string{"signature", "v", "r", "s", "signer", "digest"}

// Inputs are what fills a template's parameters.
type Inputs struct {
	Message solidity.Value
	// Signer is, for a plain call, the account that sent it.
	Signer    common.Address
	Digest    common.Hash
	Signature []byte
	// word is the place of the nonce's 256 bits in a bitmap.
	word *big.Int
}

// extras are the values that are not fields of the message. A field of the same name comes first.
var extras = map[string]struct {
	typ   string
	value func(Inputs) solidity.Value
}{
	"signature": {"bytes", func(in Inputs) solidity.Value { return solidity.Value{Bytes: in.Signature} }},
	"r":         {"bytes32", func(in Inputs) solidity.Value { return solidity.Value{Word: common.Hash(in.Signature[:32])} }},
	"s":         {"bytes32", func(in Inputs) solidity.Value { return solidity.Value{Word: common.Hash(in.Signature[32:64])} }},
	"v":         {"uint8", func(in Inputs) solidity.Value { return solidity.Value{Word: common.Hash{31: in.Signature[64]}} }},
	"signer":    {"address", func(in Inputs) solidity.Value { return solidity.AddressValue(in.Signer) }},
	"sender":    {"address", func(in Inputs) solidity.Value { return solidity.AddressValue(in.Signer) }},
	"word":      {"uint256", func(in Inputs) solidity.Value { return solidity.IntegerValue(in.word) }},
	"digest":    {"bytes32", func(in Inputs) solidity.Value { return solidity.Value{Word: in.Digest} }},
}

// source fills one parameter.
type source func(Inputs) solidity.Value

// Template is a function or an event whose parameters are filled by name.
type Template struct {
	solidity.Signature
	topic common.Hash // its hash, which is slow to make
	// sources has one for each parameter; nil for one of an event that may be anything.
	sources []source
	names   []string // those that were filled from
	results []string
	answer  int // which of a view's results is wanted
	// Unique is set for an event that holds the digest, so that no other message can cause it.
	Unique bool
}

func (t *Template) uses(name string) bool { return slices.Contains(t.names, name) }

// Selector returns the four bytes that start a call of the function.
func (t *Template) Selector() []byte { return t.topic[:4] }

// SplitsSignature reports whether a call takes v, r and s, and so only a signature of 65 bytes.
func (t *Template) SplitsSignature() bool { return t.uses("v") || t.uses("r") || t.uses("s") }

// template reads a function or, if results is not nil, an event. It is nil if the setting is absent or faulty.
func (p parser) template(s settings.Setting, results []string, allowed ...string) *Template {
	signature, ok := p.signature(s)
	if !ok {
		return nil
	}
	t := &Template{Signature: signature, topic: signature.Hash(), results: results, sources: make([]source, len(signature.Params))}
	for i, param := range t.Params {
		var err error
		switch isEvent := results != nil; {
		case isEvent && param.Constant == nil && (param.Name == "" || slices.Contains(results, param.Name)):
		case param.Indexed && (param.Type.Kind == solidity.Array || param.Type.Kind == solidity.Tuple):
			err = fmt.Errorf("cannot match %s, which is indexed and not a single value: remove its name", param.Name)
		default:
			if t.sources[i], err = p.sourceOf(t, param, allowed); err != nil && isEvent {
				err = fmt.Errorf("%w; if it may be anything, remove its name", err)
			}
		}
		if err != nil {
			s.Fail("%v", err)
			return nil
		}
	}
	return t
}

func (p parser) sourceOf(t *Template, param solidity.Param, allowed []string) (source, error) {
	f := fieldAt(p.Message, param.Name)
	switch {
	case param.Constant != nil:
		return func(Inputs) solidity.Value { return *param.Constant }, nil
	case f != nil:
		widens := f.Type.Kind == solidity.Uint && param.Type.Kind == solidity.Uint && f.Type.Size <= param.Type.Size
		if t.names = append(t.names, f.Path); !widens && !f.Type.Same(param.Type) {
			return nil, fmt.Errorf("has %s as a %s, but that field is a %s", param.Name, param.Type, f.Type)
		}
		p.fixConstants(param.Type, f.Type, f.Path)
		return func(in Inputs) solidity.Value { return f.In(in.Message) }, nil
	case param.Type.Kind == solidity.Tuple:
		return p.tupleOf(t, param.Type, allowed)
	case slices.Contains(allowed, param.Name):
		extra := extras[param.Name]
		if t.names = append(t.names, param.Name); extra.typ != param.Type.String() {
			return nil, fmt.Errorf("has %s as a %s, but it is a %s", param.Name, param.Type, extra.typ)
		}
		t.Unique, p.UsesSigner = t.Unique || param.Name == "digest", p.UsesSigner || param.Name == "signer"
		return extra.value, nil
	}
	return nil, fmt.Errorf("cannot fill %s %s: name it one of %s, or give it a value with =",
		param.Type, param.Name, strings.Join(slices.Concat(leafPaths(p.Message, ""), allowed), ", "))
}

// fixConstants bounds each field of a struct to the constant that a template gives it, at any depth.
func (p parser) fixConstants(given, own *solidity.Type, path string) {
	for i, member := range elementOf(given).Members {
		field := elementOf(own).Members[i]
		if member.Constant != nil {
			p.constants[path+"."+field.Name] = bound{oneOf: []solidity.Value{*member.Constant}}
		}
		p.fixConstants(member.Type, field.Type, path+"."+field.Name)
	}
}

func (p parser) tupleOf(t *Template, tuple *solidity.Type, allowed []string) (_ source, err error) {
	members := make([]source, len(tuple.Members))
	for i, member := range tuple.Members {
		if members[i], err = p.sourceOf(t, member, allowed); err != nil {
			return nil, err
		}
	}
	return func(in Inputs) solidity.Value { return solidity.Value{Items: fill(members, in)} }, nil
}

func fill(sources []source, in Inputs) []solidity.Value {
	values := make([]solidity.Value, len(sources))
	for i, source := range sources {
		if source != nil {
			values[i] = source(in)
		}
	}
	return values
}

// readAnswer chooses a view's only result, or the one named nonce.
func (t *Template) readAnswer(s settings.Setting, what string, kinds ...solidity.Kind) {
	if len(t.Returns) != 1 {
		t.answer = slices.IndexFunc(t.Returns, func(p solidity.Param) bool { return p.Name == "nonce" })
	}
	if t.answer < 0 || !slices.Contains(kinds, t.Returns[t.answer].Type.Kind) {
		s.Fail("must end in returns (...), with %s", what)
	}
}

// Calldata returns a call of the function.
func (t *Template) Calldata(in Inputs) ([]byte, error) {
	return t.Signature.Calldata(fill(t.sources, in))
}

// Answer decodes the wanted result of a view. A bool is 0 or 1.
func (t *Template) Answer(output []byte) (*big.Int, error) {
	values, err := solidity.Decode(t.Returns, output)
	if err != nil {
		return nil, err
	}
	return values[t.answer].Word.Big(), nil
}

// Effect identifies the event that a contract would emit for a message.
func (t *Template) Effect(contract common.Address, in Inputs) common.Hash {
	values := fill(t.sources, in)
	for i, param := range t.Params {
		if param.Indexed && !param.Type.IsWord() {
			values[i] = solidity.Value{Word: crypto.Keccak256Hash(values[i].Bytes)}
		}
	}
	return t.effectOf(contract, values)
}

// Match returns the effect that a log stands for and the results in it, if it is this event.
func (t *Template) Match(log *types.Log) (effect common.Hash, results map[string]string, ok bool) {
	values, ok := t.decode(log)
	if !ok {
		return effect, nil, false
	}
	results = map[string]string{}
	for i, param := range t.Params {
		switch {
		case !slices.Contains(t.results, param.Name):
		case param.Indexed && !param.Type.IsWord():
			results[param.Name] = values[i].Word.Hex()
		default:
			results[param.Name] = param.Type.Text(values[i])
		}
	}
	return t.effectOf(log.Address, values), results, true
}

// decode also reads an event of which another version of the contract indexes nothing, or everything. Its
// topic is the same, and its values keep their order.
func (t *Template) decode(log *types.Log) ([]solidity.Value, bool) {
	if !t.IsEvent(log) {
		return nil, false
	}
	values, ok := t.DecodeLog(log)
	if ok || slices.ContainsFunc(t.Params, func(p solidity.Param) bool { return !p.Type.IsWord() }) {
		return values, ok
	}
	other := solidity.Signature{Name: t.Name, Params: slices.Clone(t.Params)}
	for i := range other.Params {
		other.Params[i].Indexed = len(log.Topics) > 1
	}
	return other.DecodeLog(log)
}

func (t *Template) effectOf(contract common.Address, values []solidity.Value) common.Hash {
	parts := [][]byte{contract[:], t.topic[:]}
	for i, source := range t.sources {
		if source != nil {
			parts = append(parts, []byte{byte(i)}, hashOf(values[i]))
		}
	}
	return crypto.Keccak256Hash(parts...)
}

func hashOf(v solidity.Value) []byte {
	parts := [][]byte{v.Word[:], v.Bytes}
	for _, item := range v.Items {
		parts = append(parts, hashOf(item))
	}
	return crypto.Keccak256(parts...)
}
