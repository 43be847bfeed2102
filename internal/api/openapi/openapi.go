// Package openapi describes the daemon's routes in OpenAPI 3.1.
//
// Each YAML file here, and each flow's, is a part of the one document. The tests in
// internal/test/e2e/httpapi hold it against the daemon's real answers.
//
// The routes are written by hand. The schemas of their bodies, in schemas.gen.yaml, are generated
// from the package client: one from each struct with JSON tags, described by its comments. Two
// marks there say what Go's types cannot:
//
//   - "//openapi:request NAME" or "//openapi:answer NAME" ends a type's comment and names its
//     schema. A request refuses unknown members, and takes numbers and times in either spelling.
//   - A field's schema tag is a YAML mapping of JSON Schema keywords, without its braces. A bare
//     word in it is required, optional, nullable, or a shared schema such as UUID, which then
//     stands for the field's type or for that of its elements.
package openapi

//go:generate go test -count=1 -run=TestSchemasAreThoseOfTheClientsTypes . -update

import (
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/sigrelay/sigrelay/internal/flow/builtin"
	"github.com/sigrelay/sigrelay/internal/intent"
)

//go:embed *.yaml
var parts embed.FS

//go:embed anchors.yml
var anchors []byte

type object = map[string]any

// Document returns the description as JSON. Do not change the bytes.
var Document = sync.OnceValue(func() []byte {
	text, err := assemble()
	if err != nil {
		panic(fmt.Errorf("openapi: %w", err)) // the parts are compiled in
	}
	return text
})

func assemble() ([]byte, error) {
	names, err := fs.Glob(parts, "*.yaml")
	if err != nil {
		return nil, err
	}
	texts := map[string][]byte{}
	for _, name := range names {
		if texts[name], err = parts.ReadFile(name); err != nil {
			return nil, err
		}
	}
	var kinds []intent.Kind
	for _, f := range builtin.Flows {
		texts[f.Name], kinds = f.OpenAPI, append(kinds, f.Kinds...)
	}
	document := object{"components": object{"schemas": object{
		"Kind": object{"type": "string", "enum": kinds},
	}}}
	for name, text := range texts {
		if err := add(document, text); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return json.MarshalIndent(document, "", "  ")
}

func add(document object, text []byte) error {
	var part object
	if err := yaml.Unmarshal(slices.Concat(anchors, text), &part); err != nil {
		return err
	}
	delete(part, "x-shared")
	delete(part, "x-anchors") // a part's own abbreviations
	return merge(document, part)
}

func merge(into, from object) error {
	for name, value := range from {
		earlier, taken := into[name]
		if !taken {
			into[name] = value
			continue
		}
		ours, isObject := earlier.(object)
		theirs, alsoObject := value.(object)
		if !isObject || !alsoObject {
			return fmt.Errorf("%s is defined twice", name)
		}
		if err := merge(ours, theirs); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}
