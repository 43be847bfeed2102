package openapi

import (
	"encoding/json"
	"strings"
	"testing"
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
