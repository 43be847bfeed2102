package api

import (
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// warningsOf says where an accepted body probably means something else than it
// does. It goes by the body alone, so a repeated request gets the same warnings.
func warningsOf(pattern string, body []byte) []string {
	switch pattern {
	case attestationsRoute:
		if fields, err := field.Parse(body); err == nil {
			return ocx.StatementWarnings(fields)
		}
	case signalsRoute:
		if request, err := brics.ParseRequest(body, brics.ForPrice); err == nil {
			return request.Warnings
		}
	}
	return nil
}
