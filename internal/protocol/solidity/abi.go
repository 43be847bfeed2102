package solidity

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/ethereum/go-ethereum/accounts/abi"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
)

// Encode returns the ABI encoding of one value for each parameter.
func Encode(params []Param, values []Value) ([]byte, error) {
	arguments, err := argumentsOf(params)
	if err != nil {
		return nil, err
	}
	native := make([]any, len(params))
	for i, argument := range arguments {
		if !params[i].Type.holds(values[i]) { // The library would cut it short, silently.
			return nil, fmt.Errorf("value %d does not fit in %s", i+1, params[i].Type.withArticle())
		}
		holder := reflect.New(argument.Type.GetType()).Elem()
		params[i].Type.store(holder, values[i])
		native[i] = holder.Interface()
	}
	return arguments.Pack(native...)
}

// Decode is the reverse of [Encode]. Data after the last value is ignored.
func Decode(params []Param, data []byte) ([]Value, error) {
	arguments, err := argumentsOf(params)
	if err != nil {
		return nil, err
	}
	if inflates(params, data) {
		return nil, errors.New("the data does not fit " + spellAll(params))
	}
	native, err := arguments.UnpackValues(data)
	values := make([]Value, len(native))
	for i, value := range native {
		values[i] = params[i].Type.load(reflect.ValueOf(value))
	}
	// The library checks only the integers that Go has a type for, and its error quotes all the data.
	if err != nil || !(&Type{Kind: Tuple, Members: params}).holds(Value{Items: values}) {
		return nil, errors.New("the data does not fit " + spellAll(params))
	}
	return values, nil
}

// Calldata returns a call of the function.
func (s Signature) Calldata(values []Value) ([]byte, error) {
	data, err := Encode(s.Params, values)
	return append(s.Hash().Bytes()[:4], data...), err
}

// DecodeLog returns a log's values, one for each parameter, if it is this event. An indexed
// parameter that is not one word is in the log only as a hash, which is its value's Word.
func (s Signature) DecodeLog(log *types.Log) (values []Value, ok bool) {
	inData := slices.DeleteFunc(slices.Clone(s.Params), func(p Param) bool { return p.Indexed })
	if len(log.Topics) != 1+len(s.Params)-len(inData) || log.Topics[0] != s.Hash() {
		return nil, false
	}
	data, err := Decode(inData, log.Data)
	if err != nil {
		return nil, false
	}
	topics := log.Topics[1:]
	for _, p := range s.Params {
		if p.Indexed {
			if p.Type.IsWord() && !p.Type.holds(Value{Word: topics[0]}) {
				return nil, false
			}
			values, topics = append(values, Value{Word: topics[0]}), topics[1:]
		} else {
			values, data = append(values, data[0]), data[1:]
		}
	}
	return values, true
}

// ErrorsABI returns a JSON ABI that has the signatures as custom errors.
func ErrorsABI(signatures []Signature) string {
	type entry struct {
		Type   string                   `json:"type"`
		Name   string                   `json:"name"`
		Inputs []abi.ArgumentMarshaling `json:"inputs"`
	}
	entries := make([]entry, len(signatures))
	for i, s := range signatures {
		entries[i] = entry{"error", s.Name, marshalings(s.Params)}
	}
	text, _ := json.Marshal(entries) // Strings always encode.
	return string(text)
}

// knownArguments holds the library's form of each list of types, which is slow to make. Only configs add to it.
var knownArguments sync.Map

func argumentsOf(params []Param) (arguments abi.Arguments, err error) {
	spelling := spellAll(params)
	if known, ok := knownArguments.Load(spelling); ok {
		arguments, _ = known.(abi.Arguments)
		return arguments, nil
	}
	arguments = make(abi.Arguments, len(params))
	for i, m := range marshalings(params) {
		if arguments[i].Type, err = abi.NewType(m.Type, "", m.Components); err != nil {
			return nil, err
		}
	}
	knownArguments.Store(spelling, arguments)
	return arguments, nil
}

// marshalings names members by position, since the library makes Go fields of the names.
func marshalings(params []Param) []abi.ArgumentMarshaling {
	list := make([]abi.ArgumentMarshaling, len(params))
	for i, p := range params {
		base := p.Type
		for base.Kind == Array {
			base = base.Elem
		}
		list[i] = abi.ArgumentMarshaling{Name: "m" + strconv.Itoa(i), Type: p.Type.spell(false)}
		if base.Kind == Tuple {
			list[i].Type, list[i].Components = "tuple"+strings.TrimPrefix(list[i].Type, base.spell(false)), marshalings(base.Members)
		}
	}
	return list
}

// store puts a value in the Go type that the library uses for t.
func (t *Type) store(into reflect.Value, v Value) {
	switch t.Kind {
	case Uint, Int:
		if n := t.Integer(v); into.CanUint() {
			into.SetUint(n.Uint64())
		} else if into.CanInt() {
			into.SetInt(n.Int64())
		} else {
			into.Set(reflect.ValueOf(n))
		}
	case Address:
		into.Set(reflect.ValueOf(v.Address()))
	case Bool:
		into.SetBool(v.Word != common.Hash{})
	case FixedBytes:
		reflect.Copy(into, reflect.ValueOf(v.Word[:]))
	case Bytes:
		into.SetBytes(v.Bytes)
	case String:
		into.SetString(string(v.Bytes))
	case Array:
		if t.Size == 0 {
			into.Set(reflect.MakeSlice(into.Type(), len(v.Items), len(v.Items)))
		}
		for i, item := range v.Items {
			t.Elem.store(into.Index(i), item)
		}
	case Tuple:
		for i, member := range t.Members {
			member.Type.store(into.Field(i), v.Items[i])
		}
	}
}

// load is the reverse of store.
func (t *Type) load(from reflect.Value) (v Value) {
	switch t.Kind {
	case Uint, Int:
		if from.CanUint() {
			return IntegerValue(new(big.Int).SetUint64(from.Uint()))
		} else if from.CanInt() {
			return IntegerValue(big.NewInt(from.Int()))
		}
		n, _ := reflect.TypeAssert[*big.Int](from)
		return IntegerValue(n)
	case Address:
		reflect.Copy(reflect.ValueOf(v.Word[common.HashLength-common.AddressLength:]), from)
	case Bool:
		if from.Bool() {
			return IntegerValue(common.Big1)
		}
	case FixedBytes:
		reflect.Copy(reflect.ValueOf(v.Word[:]), from)
	case Bytes:
		v.Bytes = from.Bytes()
	case String:
		v.Bytes = []byte(from.String())
	case Array:
		for i := range from.Len() {
			v.Items = append(v.Items, t.Elem.load(from.Index(i)))
		}
	case Tuple:
		for i, member := range t.Members {
			v.Items = append(v.Items, member.Type.load(from.Field(i)))
		}
	}
	return v
}
