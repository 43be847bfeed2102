package brics

import (
	"encoding/json"
	"errors"
	"maps"
	"math"
	"regexp"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

const (
	// DefaultModelID names the model in a signal unless the request does.
	DefaultModelID = "baseline-v0"
	// MaxAhead is how many seconds a served request's asOf may lie ahead.
	MaxAhead = 300

	maxTenorDays  = 36_500
	maxTextLength = 256
)

// DefaultPortfolioID is a signal's portfolio unless the request names one.
var DefaultPortfolioID = common.HexToHash("0x1111111111111111111111111111111111111111111111111111111111111111")

// Purpose says which fields a request needs.
type Purpose uint8

// A request for a price has a notional, and may name a model and a portfolio.
const (
	ForScore Purpose = iota
	ForPrice
)

// Terms are the fields of a request that every answer repeats.
type Terms struct {
	ObligorID string `json:"obligorId"`
	TenorDays uint64 `json:"tenorDays"`
	AsOf      uint64 `json:"asOf"`
}

// Request is a checked request for a score or a price.
type Request struct {
	Terms
	Features Features

	// Notional is only repeated in the answer: no formula uses it.
	Notional    json.Number
	ModelID     string
	PortfolioID common.Hash

	// Warnings name what the request gives and the model ignores.
	Warnings []string
}

// ParseRequest reads a JSON body. It ignores unknown fields, as the protocol's
// services do. The error is a *field.Error.
func ParseRequest(body []byte, purpose Purpose) (Request, error) {
	object, err := canon.ParseObject(body)
	if err != nil {
		return Request{}, field.Errorf(field.Body, "cannot be read: %v", err)
	}
	return ReadRequest(object, purpose)
}

// ReadRequest is [ParseRequest] for a body that has been parsed.
func ReadRequest(object canon.Object, purpose Purpose) (Request, error) {
	for _, name := range slices.Sorted(maps.Keys(object)) {
		if len(name) > field.MaxString || hasLongString(object[name]) {
			return Request{}, field.Errorf(field.Body, "has too long a string in %s: the limit is %d bytes", field.Quote(name), field.MaxString)
		}
	}
	return readRequest(object, purpose)
}

// RefuseUnknown names a field that a request for a price does not have. Features may have any name.
func RefuseUnknown(object canon.Object) error {
	names := canon.Object{}
	for name := range object {
		names[name] = canon.String("")
	}
	fields := field.From(names)
	for _, name := range []string{"obligorId", "tenorDays", "asOf", "notional", "modelId", "portfolioId", "features"} {
		fields.Has(name)
	}
	return fields.Err()
}

func hasLongString(value canon.Value) bool {
	switch value := value.(type) {
	case canon.String:
		return len(value) > field.MaxString
	case canon.Array:
		return slices.ContainsFunc(value, hasLongString)
	case canon.Object:
		for name, member := range value {
			if len(name) > field.MaxString || hasLongString(member) {
				return true
			}
		}
	}
	return false
}

// RequestFromText reads the same fields from flags, where "features" is JSON
// text and an empty value is absent.
func RequestFromText(flags map[string]string, purpose Purpose) (Request, error) {
	object := canon.Object{}
	for name, text := range flags {
		if text != "" {
			object[name] = canon.String(text)
		}
	}
	if text, given := object.Text("features"); given {
		features, err := canon.Parse([]byte(text))
		if err != nil {
			return Request{}, field.Errorf("features", "cannot be read: %v", err)
		}
		object["features"] = features
	}
	return readRequest(object, purpose)
}

// CheckAsOf refuses a request from the future. A registry keeps only the
// newest signal, so one signed far ahead would be a lasting danger.
func (r Request) CheckAsOf(now time.Time) error {
	if r.AsOf > uint64(max(now.Unix(), 0))+MaxAhead {
		return field.Errorf("asOf", "is more than %d seconds ahead of the clock; give the present time in Unix seconds", MaxAhead)
	}
	return nil
}

func readRequest(object canon.Object, purpose Purpose) (Request, error) {
	in := &reader{object: object}
	r := Request{
		Terms: Terms{
			ObligorID: in.name("obligorId"),
			TenorDays: scalar(in, "tenorDays", parseTenor),
			AsOf:      scalar(in, "asOf", parseAsOf),
		},
		ModelID:     DefaultModelID,
		PortfolioID: DefaultPortfolioID,
	}
	if purpose == ForPrice {
		r.Notional = scalar(in, "notional", parseNotional)
		if object.Has("modelId") {
			r.ModelID = in.name("modelId")
		}
		if object.Has("portfolioId") {
			r.PortfolioID = scalar(in, "portfolioId", field.ParseHash)
		}
	}
	if in.err != nil {
		return Request{}, in.err
	}
	var err error
	if r.Features, err = readFeatures(object["features"]); err != nil {
		return Request{}, err
	}
	r.Warnings = warningsOf(object, purpose)
	return r, nil
}

// reader keeps the first fault. A field.Object will not do here: it refuses
// unknown fields, and cannot give the features back for hashing.
type reader struct {
	object canon.Object
	err    *field.Error
}

func (in *reader) fail(name, problem string) {
	if !in.object.Has(name) {
		problem = "is required"
	}
	if in.err == nil {
		in.err = &field.Error{Field: name, Problem: problem}
	}
}

// name reads text exactly as given, since it is hashed.
func (in *reader) name(name string) string {
	text, _ := in.object.Text(name)
	if field.Trim(text) == "" || len(text) > maxTextLength {
		in.fail(name, "must be a string of 1 to 256 bytes")
	}
	return text
}

func scalar[T any](in *reader, name string, parse func(string) (T, error)) T {
	text, isString := in.object.Text(name)
	if number, isNumber := in.object[name].(canon.Number); isNumber {
		text = string(number)
	} else if !isString {
		in.fail(name, "must be a number or a string")
	}
	value, err := parse(field.Trim(text))
	if err != nil {
		in.fail(name, err.Error())
	}
	return value
}

func parseTenor(text string) (uint64, error) {
	days, err := field.ParseUint(text, maxTenorDays)
	if err == nil && days == 0 {
		err = errors.New("must be at least 1")
	}
	return days, err
}

// parseAsOf takes any uint64, as the protocol does, and times written out.
func parseAsOf(text string) (uint64, error) {
	if seconds, err := field.ParseUint(text, math.MaxUint64); err == nil {
		return seconds, nil
	}
	return field.ParseTime(text)
}

var amountPattern = regexp.MustCompile(`^(0|[1-9][0-9]{0,77})(\.[0-9]{1,78})?([eE][+-]?[0-9]{1,2})?$`)

func parseNotional(text string) (json.Number, error) {
	if amountPattern.MatchString(text) {
		return json.Number(text), nil
	}
	amount, err := field.ParseUint256(text) // It may have grouped digits.
	if err != nil {
		return "", field.Refuse(text, "is not an amount of zero or more, such as 1000000")
	}
	return json.Number(amount.String()), nil
}
