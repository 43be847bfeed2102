package conformance

import (
	"encoding/json"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/accounts/abi"

	"github.com/sigrelay/sigrelay/bindings"
)

var ocxABIs = map[string]string{
	"SubjectRegistry":     bindings.SubjectRegistryMetaData.ABI,
	"AttestationRegistry": bindings.AttestationRegistryMetaData.ABI,
	"IssuerRegistry":      bindings.IssuerRegistryMetaData.ABI,
	"RiskOracle":          bindings.RiskOracleMetaData.ABI,
	"CreditRegistry":      bindings.CreditRegistryMetaData.ABI,
	"RiskEngineV2":        bindings.RiskEngineV2MetaData.ABI,
}

// entry is a constructor, function, event or error of an ABI.
type entry struct {
	Type, Name, StateMutability string
	Inputs, Outputs             []abi.ArgumentMarshaling
}

// String writes the entry as the reference list does, parameter names included.
func (e entry) String() string {
	text := strings.TrimSpace(e.Type+" "+e.Name) + parameters(e.Inputs)
	if e.StateMutability != "" && e.StateMutability != "nonpayable" {
		text += " " + e.StateMutability
	}
	if len(e.Outputs) > 0 {
		text += " returns " + parameters(e.Outputs)
	}
	return text
}

func parameters(list []abi.ArgumentMarshaling) string {
	texts := make([]string, len(list))
	for i, p := range list {
		text := p.Type
		if dimensions, isTuple := strings.CutPrefix(p.Type, "tuple"); isTuple {
			text = parameters(p.Components) + dimensions
		}
		if p.Indexed {
			text += " indexed"
		}
		texts[i] = strings.TrimSpace(text + " " + p.Name)
	}
	return "(" + strings.Join(texts, ", ") + ")"
}

// entriesOf returns a contract's entries by their text.
func entriesOf(t *testing.T, contract string) map[string]entry {
	t.Helper()
	var list []entry
	if err := json.Unmarshal([]byte(ocxABIs[contract]), &list); err != nil {
		t.Fatalf("the ABI of %s: %v", contract, err)
	}
	entries := make(map[string]entry)
	for _, e := range list {
		entries[e.String()] = e
	}
	return entries
}

func referenceInterface(t *testing.T) map[string][]string {
	t.Helper()
	reference := readVectors[map[string][]string](t, "ocx-interface.json")
	if len(reference) != len(ocxABIs) {
		t.Fatalf("the reference lists %d contracts, want %d", len(reference), len(ocxABIs))
	}
	return reference
}

func TestContractsOfferTheReferenceInterface(t *testing.T) {
	for contract, wanted := range referenceInterface(t) {
		entries := entriesOf(t, contract)
		for _, want := range wanted {
			if _, ok := entries[want]; !ok {
				t.Errorf("%s lacks %s", contract, want)
			}
		}
	}
}

// A call to a function that only our contracts have would pass every other test, and fail on the
// reference contracts.
func TestProgramCallsOnlyTheReferenceInterface(t *testing.T) {
	var forbidden []string
	for contract, listed := range referenceInterface(t) {
		additions := entriesOf(t, contract)
		maps.DeleteFunc(additions, func(text string, e entry) bool {
			return e.Type != "function" || slices.Contains(listed, text)
		})
		for _, e := range additions {
			forbidden = append(forbidden, "Pack"+abi.ToCamelCase(e.Name)+"(")
		}
	}
	for path, source := range programSources(t) {
		// An owner's commands ask first, and TestRotateOnContractsWithAFixedSigner runs them on contracts that say no.
		if strings.HasSuffix(path, "internal/cli/roles/owned.go") {
			continue
		}
		for _, call := range forbidden {
			if strings.Contains(source, call) {
				t.Errorf("%s uses %s), which is outside the reference interface", path, call)
			}
		}
	}
}

// programSources returns the Go files by path, without tests and the bindings themselves.
func programSources(t *testing.T) map[string]string {
	t.Helper()
	sources := make(map[string]string)
	err := filepath.WalkDir(moduleRoot, func(path string, file fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case file.IsDir() && slices.Contains([]string{".git", "bindings", "contracts"}, file.Name()):
			return filepath.SkipDir
		case !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go"):
			return nil
		}
		source, err := os.ReadFile(path)
		sources[path] = string(source)
		return err
	})
	if err != nil || len(sources) == 0 {
		t.Fatalf("found %d Go files: %v", len(sources), err)
	}
	return sources
}
