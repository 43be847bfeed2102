package watch

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/base/secret"
	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// maxIndexed is the topics of a log, less the one that names the event.
const maxIndexed = 3

var namePattern = regexp.MustCompile(`^[A-Za-z0-9][\w.-]{0,63}$`)

func readSettings(root *settings.Table, _ string) flow.Settings {
	var all watches
	for _, entry := range root.Tables("watches") {
		name := entry.Get("name").Required(`name = "deposits"`)
		contract := entry.Get("contract").Required(`contract = "0x…"`)
		w := &watch{name: name.Text(""), contract: check.Contract{Topic: contract.Path(), Address: contract.Address()}}
		if !namePattern.MatchString(w.name) {
			name.Fail(`must be up to 64 letters, digits, "-", "_" and ".", starting with a letter or a digit`)
		} else if all.named(w.name) != nil {
			name.Fail("an earlier watch has this name")
		}
		if from := entry.Get("from_block"); !from.Absent() {
			w.fromBlock = new(from.Integer(0, 0, math.MaxInt64))
		}
		event := entry.Get("event").Required(`event = "Transfer(address indexed from, address indexed to, uint256 value)"`)
		var err error
		if w.event, err = parseEvent(event.Text("")); err != nil {
			event.Fail("%s", secret.Redact(err.Error()))
		}
		where := entry.Table("where")
		for _, argument := range where.Names() {
			if setting := where.Get(argument); err == nil { // A faulty event has no arguments to compare with.
				w.where = append(w.where, readCondition(setting, w.event, argument))
			}
		}
		if err == nil {
			w.fingerprint, w.layout = fingerprintOf(w), layoutOf(w)
		}
		all = append(all, w)
	}
	return all
}

// parseEvent gives an unnamed argument its position as its name.
func parseEvent(text string) (solidity.Signature, error) {
	event, err := solidity.Structs{}.ParseSignature(text)
	if err != nil {
		return event, err
	}
	indexed := 0
	for i := range event.Params {
		param := &event.Params[i]
		if param.Name == "" {
			param.Name = strconv.Itoa(i)
		}
		if param.Indexed {
			indexed++
		}
		switch {
		case slices.Index(argumentNames(event), param.Name) != i:
			return event, fmt.Errorf("has two arguments named %s", param.Name)
		case param.Constant != nil:
			return event, fmt.Errorf("gives %s a value; put that in where", param.Name)
		case indexed > maxIndexed:
			return event, fmt.Errorf("has more than %d indexed arguments, which no event can have", maxIndexed)
		}
	}
	if event.Returns != nil {
		return event, errors.New("returns something, so it is a function and not an event")
	}
	return event, nil
}

func argumentNames(event solidity.Signature) (names []string) {
	for _, param := range event.Params {
		names = append(names, param.Name)
	}
	return names
}

func readCondition(s settings.Setting, event solidity.Signature, argument string) condition {
	c := condition{Argument: slices.Index(argumentNames(event), argument), values: map[scalar]bool{}}
	switch {
	case c.Argument < 0:
		s.Fail("is not an argument of %s; choose from %q", event.Name, argumentNames(event))
		return c
	case s.IsEmptyList():
		s.Fail("is empty, so nothing would match; list the values, or remove it to take any")
	}
	entries := s.List()
	if s.Absent() { // Empty text is a value here.
		entries = append(entries, s)
	}
	for _, entry := range entries {
		value := readValue(entry, event.Params[c.Argument])
		c.AnyOf, c.values[scalarOf(value)] = append(c.AnyOf, value), true
	}
	return c
}

// readValue returns a value as a log would hold it.
func readValue(s settings.Setting, param solidity.Param) solidity.Value {
	switch param.Type.Kind {
	case solidity.Array, solidity.Tuple:
		s.Fail("is an array or a tuple, which a watch cannot filter on")
	case solidity.Uint, solidity.Int, solidity.Bool:
	default:
		if !s.IsText() { // TOML reads a bare 0x1234 as 4660.
			s.Fail("must be a value of type %s, in quotes", param.Type)
		}
	}
	value, err := param.Type.FromText(s.Literal())
	if err != nil {
		s.Fail("%s", secret.Redact(err.Error()))
	}
	if isHashed(param) {
		return solidity.Value{Word: crypto.Keccak256Hash(value.Bytes)}
	}
	return value
}
