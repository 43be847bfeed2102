package httpapi

import (
	"encoding"
	"encoding/json"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/flow/watch"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// The daemon answers with the client's own types, except where an answer holds a record that it also stores or
// exports in another package. A healthy daemon leaves out many of their members, so its answers alone cannot
// show that the two agree.
func TestTheClientsTypesHaveEveryMember(t *testing.T) {
	for _, pair := range [][2]any{
		{api.Status{}, client.Status{}}, {api.Created{}, client.Accepted{}}, {api.Problem{}, client.Error{}},
		{api.IntentPage{}, client.IntentPage{}}, {api.SearchResult{}, client.SearchResult{}}, {api.ExportPage{}, client.ExportPage{}},
		{api.AlertPage{}, client.AlertPage{}}, {api.PauseResult{}, client.PauseResult{}}, {api.PauseList{}, client.PauseList{}},
		{reviewQueue{}, client.ReviewQueue{}}, {escrow.TradePage{}, client.TradePage{}}, {watch.Page{}, client.EventPage{}},
	} {
		if want, got := membersOf(reflect.TypeOf(pair[0]), ""), membersOf(reflect.TypeOf(pair[1]), ""); !slices.Equal(got, want) {
			t.Errorf("%T has\n%q\nbut %T has\n%q", pair[1], got, pair[0], want)
		}
	}
}

// membersOf lists the paths in a type's JSON, in order, each with the type of its value. An optional one has a "?".
func membersOf(t reflect.Type, path string) (paths []string) {
	switch kind := t.Kind(); {
	case kind == reflect.Pointer:
		return membersOf(t.Elem(), path)
	case t == reflect.TypeFor[json.RawMessage](), t == reflect.TypeFor[map[string]json.RawMessage]():
		return []string{path + " object"}
	case kind == reflect.String, t.Implements(reflect.TypeFor[encoding.TextMarshaler]()):
		return []string{path + " string"}
	case kind == reflect.Slice:
		return membersOf(t.Elem(), path+"[]")
	case kind == reflect.Map:
		return membersOf(t.Elem(), path+"{}")
	case kind >= reflect.Int && kind <= reflect.Uint64:
		return []string{path + " integer"}
	case kind != reflect.Struct:
		return []string{path + " " + kind.String()}
	}
	for field := range t.Fields() {
		name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
		if strings.Contains(options, "omit") {
			name += "?"
		}
		switch {
		case field.Anonymous:
			paths = append(paths, membersOf(field.Type, path)...)
		case strings.Contains(options, "string"):
			paths = append(paths, path+"."+name+" string")
		case name != "-":
			paths = append(paths, membersOf(field.Type, path+"."+name)...)
		}
	}
	return paths
}

// The daemon relays these payloads, but no answer holds one.
func TestTheClientSpellsAttestationsAsTheDaemonDoes(t *testing.T) {
	claim := func(subject ocx.Subject) eip712.Struct {
		return ocx.Claim{Statement: ocx.Statement{Subject: subject, URI: "ipfs://a", ExpiresAt: 2}, IssuedAt: 1}.Payload()
	}
	for name, payload := range map[string]eip712.Struct{
		"Attestation": claim(rig.Wallet(1)), "SubjectAttestation": claim(rig.Deal(1)),
		"UwuAttestation": uwu.Attestation{INRAmount: big.NewInt(1), USDAmount: big.NewInt(2), Rail: "UPI", Timestamp: 3, RiskScore: 4}.Payload(),
	} {
		wire := recorder{t: t, last: must(json.Marshal(credit.Signed{Type: name, Payload: payload, Signature: []byte{1}}))}
		var signed client.Signed
		wire.same(&signed, json.Unmarshal(wire.last, &signed))
	}
}
