package conformance

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
)

const moduleRoot = "../../.."

// readVectors refuses unknown fields, so that no part of a vector goes unchecked.
func readVectors[T any](t *testing.T, name string) (vectors T) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(moduleRoot, "testdata", "vectors", name))
	if err != nil {
		t.Fatal(err)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&vectors); err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return vectors
}
