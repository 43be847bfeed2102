package verify

import (
	"maps"
	"slices"

	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// fields are values under the names that a recipe gives them. A struct's members are named
// by their paths, such as "details.amount".
type fields map[string]solidity.Value

// flatten adds a struct's values, and notes the structs within it by their paths.
func (f fields) flatten(prefix string, t *solidity.Type, value solidity.Value, structs map[string]*solidity.Type) {
	for i, member := range t.Members {
		if path := prefix + member.Name; member.Type.Kind == solidity.Tuple {
			structs[path] = member.Type
			f.flatten(path+".", member.Type, value.Items[i], structs)
		} else {
			f[path] = value.Items[i]
		}
	}
}

// agree reports whether two sets have the same value under each name that both have.
func (f fields) agree(other fields) bool {
	for name, value := range f {
		if theirs, ok := other[name]; ok && !value.Equal(theirs) {
			return false
		}
	}
	return true
}

// within returns the fields whose names the other set has too.
func (f fields) within(other fields) fields {
	both := maps.Clone(f)
	maps.DeleteFunc(both, func(name string, _ solidity.Value) bool { _, ok := other[name]; return !ok })
	return both
}

// reader names the values of a recipe's calls and events.
type reader struct {
	structs map[string]*solidity.Type
	// known has the values behind the hashes that stand for indexed text.
	known fields
}

// call returns what calldata says, if it is for that function and has its constants.
func (r reader) call(function solidity.Signature, data []byte) (fields, bool) {
	values, ok := arguments(function, data)
	said := fields{}
	return said, ok && r.name(said, function.Params, values)
}

// event is [reader.call] for a log.
func (r reader) event(event solidity.Signature, log *types.Log) (fields, bool) {
	values, ok := event.DecodeLog(log)
	// Another version of the contract may index all of the event's words, or none.
	if !ok && len(log.Topics) > 0 && log.Topics[0] == event.Hash() && (len(log.Topics) == 1 || len(log.Data) == 0) &&
		!slices.ContainsFunc(event.Params, func(p solidity.Param) bool { return !p.Type.IsWord() }) {
		unindexed := slices.Clone(event.Params)
		for i := range unindexed {
			unindexed[i].Indexed = false
		}
		var err error
		values, err = solidity.Decode(unindexed, wordsOf(log))
		ok = err == nil
	}
	for i, value := range values {
		if param := event.Params[i]; param.Indexed && !param.Type.IsWord() {
			text := r.known[param.Name]
			if param.Constant != nil {
				text = *param.Constant
			}
			if crypto.Keccak256Hash(text.Bytes) == value.Word {
				values[i] = text
			}
		}
	}
	said := fields{}
	return said, ok && r.name(said, event.Params, values)
}

func (r reader) name(said fields, params []solidity.Param, values []solidity.Value) bool {
	for i, param := range params {
		own, ok := fields{}, true
		switch value := values[i]; {
		case param.Constant != nil:
			ok = param.Constant.Equal(value)
		case param.Type.Kind != solidity.Tuple || param.Indexed:
			own[param.Name] = value
		default:
			ok = r.name(own, r.members(param), value.Items)
		}
		delete(own, "")
		if !ok || !own.agree(said) {
			return false
		}
		maps.Copy(said, own)
	}
	return true
}

// members names the members of a struct by their paths if it is a field. Otherwise each is a field itself.
func (r reader) members(param solidity.Param) []solidity.Param {
	field, members := r.structs[param.Name], slices.Clone(param.Type.Members)
	for i := 0; field != nil && i < len(members); i++ {
		if len(field.Members) == len(members) { // The recipe may call them something else here.
			members[i].Name = field.Members[i].Name
		}
		members[i].Name = param.Name + "." + members[i].Name
	}
	return members
}

// wordsOf returns an event's topics, but for its name, and then its data.
func wordsOf(log *types.Log) (words []byte) {
	for _, topic := range log.Topics[1:] {
		words = append(words, topic[:]...)
	}
	return append(words, log.Data...)
}
