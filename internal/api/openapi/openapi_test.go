package openapi

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
)

func TestEveryOperationStatesItsSecurity(t *testing.T) {
	var document struct {
		Paths      map[string]object
		Components struct{ SecuritySchemes object }
	}
	if err := json.Unmarshal(Document(), &document); err != nil || len(document.Paths) == 0 {
		t.Fatalf("read %d paths: %v", len(document.Paths), err)
	}
	for path, item := range document.Paths {
		for _, method := range strings.Fields("get put post delete options head patch trace") {
			operation, ok := item[method].(object)
			if !ok {
				continue
			}
			ways, stated := operation["security"].([]any)
			if !stated {
				t.Errorf("%s %s states no security; an open route says `security: []`", method, path)
			}
			for _, way := range ways {
				for scheme := range way.(object) {
					if document.Components.SecuritySchemes[scheme] == nil {
						t.Errorf("%s %s names the unknown scheme %s", method, path, scheme)
					}
				}
			}
		}
	}
}

// An unused schema is a type of the client's that no route takes or gives.
func TestEverySchemaIsDefinedAndUsed(t *testing.T) {
	var document struct{ Components struct{ Schemas object } }
	if err := json.Unmarshal(Document(), &document); err != nil {
		t.Fatal(err)
	}
	used := map[string]bool{"TradeTerms": true} // It is only embedded.
	for _, ref := range regexp.MustCompile(`"#/components/schemas/([^"]*)"`).FindAllStringSubmatch(string(Document()), -1) {
		used[ref[1]] = true
		if document.Components.Schemas[ref[1]] == nil {
			t.Errorf("the schema %s is used, but not defined", ref[1])
		}
	}
	for name := range document.Components.Schemas {
		if !used[name] {
			t.Errorf("the schema %s is defined, but not used", name)
		}
	}
}

func TestTheClientKnowsEveryState(t *testing.T) {
	if got, want := fmt.Sprint(readClient(t).enums["State"]), fmt.Sprint(intent.States); got != want {
		t.Errorf("the client has the states %s; the daemon has %s", got, want)
	}
}
