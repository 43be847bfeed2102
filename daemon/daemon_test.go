package daemon

import (
	"context"
	"encoding/json"
	"log/slog"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
	"github.com/sigrelay/sigrelay/relayer"
)

var contracts = []common.Address{{1}}

// testFlow takes a log's data for its effect.
func testFlow(name string) Flow {
	return Flow{
		Name: name, Addresses: contracts,
		Check:   func(json.RawMessage) (string, error) { return "", nil },
		Prepare: func(context.Context, Round) (Call, error) { return Call{To: contracts[0], Data: []byte{1}}, nil },
		Effect:  func(log types.Log) common.Hash { return common.BytesToHash(log.Data) },
	}
}

// testParts have a real store, and a client that is never asked to reach its node.
func testParts(t *testing.T) flow.Parts {
	t.Helper()
	client, err := chain.New(chain.Options{ChainID: 1, Endpoints: []string{"http://127.0.0.1:0"}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(client.Close)
	return flow.Parts{
		Chain: client, Store: storetest.Open(t), Ledger: intent.NewLedger(time.Now), Relayer: new(relayer.Relayer),
		Log: slog.New(slog.DiscardHandler), Alert: func(store.Tx, flow.Alert) {},
	}
}

func update(t *testing.T, parts flow.Parts, fn func(store.Tx) error) {
	t.Helper()
	if err := parts.Store.Update(t.Context(), fn); err != nil {
		t.Fatal(err)
	}
}

func TestRunNamesWhatIsWrongWithItsOptions(t *testing.T) {
	without := func(remove func(*Flow)) Options {
		f := testFlow("a")
		remove(&f)
		return Options{Flows: []Flow{f}}
	}
	handler := Handler{Name: "a", Addresses: contracts, Handle: func(*Tx, types.Log) error { return nil }}
	for _, c := range []struct {
		options Options
		want    string
	}{
		{Options{Flows: []Flow{testFlow("")}}, `flow "": a name is`},
		{Options{Flows: []Flow{testFlow("a/{b}")}}, `flow "a/{b}": a name is`},
		{Options{Flows: []Flow{testFlow(strings.Repeat("a", 33))}}, "a name is"},
		{Options{Flows: []Flow{testFlow("a"), testFlow("a")}}, `flow "a": the name is used twice`},
		{Options{Handlers: []Handler{handler, handler}}, `handler "a": the name is used twice`},
		{without(func(f *Flow) { f.Check = nil }), "needs Check and Prepare"},
		{without(func(f *Flow) { f.Prepare = nil }), "needs Check and Prepare"},
		{without(func(f *Flow) { f.Effect = nil }), "both or neither"},
		{without(func(f *Flow) { f.Addresses = nil }), "both or neither"},
		{Options{Handlers: []Handler{{Name: "a", Handle: handler.Handle}}}, "needs Addresses and Handle"},
		{Options{Handlers: []Handler{{Name: "a", Addresses: contracts}}}, "needs Addresses and Handle"},
		{Options{Flows: []Flow{testFlow("a")}, Handlers: []Handler{handler}}, "missing.toml"},
	} {
		if err := Run(t.Context(), "missing.toml", c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v; want %q", err, c.want)
		}
	}
}

// Another module could not name such a type.
func TestNoExportedSignatureHasAnInternalType(t *testing.T) {
	seen := map[reflect.Type]bool{}
	var visit func(reflect.Type)
	visit = func(typ reflect.Type) {
		if strings.Contains(typ.PkgPath(), "sigrelay/internal/") {
			t.Errorf("%s is reachable", typ)
		}
		if seen[typ] {
			return
		}
		seen[typ] = true
		for method := range typ.Methods() {
			visit(method.Type)
		}
		switch typ.Kind() {
		case reflect.Pointer, reflect.Slice, reflect.Map:
			visit(typ.Elem())
		case reflect.Struct:
			for field := range typ.Fields() {
				if field.IsExported() {
					visit(field.Type)
				}
			}
		case reflect.Func:
			for in := range typ.Ins() {
				visit(in)
			}
			for out := range typ.Outs() {
				visit(out)
			}
		}
	}
	if visit(reflect.TypeOf(Run)); !seen[reflect.TypeFor[Call]()] || !seen[reflect.TypeFor[Tx]()] {
		t.Error("the walk does not reach every type")
	}
}
