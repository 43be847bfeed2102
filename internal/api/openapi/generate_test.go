package openapi

import (
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
)

var update = flag.Bool("update", false, "write "+generatedFile+" anew")

const generatedFile = "schemas.gen.yaml"

func TestSchemasAreThoseOfTheClientsTypes(t *testing.T) {
	want := readClient(t).generate()
	if *update {
		if err := os.WriteFile(generatedFile, []byte(want), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(generatedFile)
	if err != nil || string(got) != want {
		t.Errorf("%s does not match the types in client: run `go generate ./internal/api/openapi` or `make generate`", generatedFile)
	}
}

// source is the package client, read as text because reflection sees neither comments nor constants.
type source struct {
	t     *testing.T
	types map[string]declaration
	// constants has each string constant's value by its name, and enums the values of each type.
	constants map[string]string
	enums     map[string][]string
	// usedEnums are those that a schema refers to.
	usedEnums map[string]bool
}

type declaration struct {
	ast.Expr
	schema, doc string
	request     bool
}

var directive = regexp.MustCompile(`^//openapi:(request|answer) (\w+)$`)

func readClient(t *testing.T) *source {
	s := &source{t: t, types: map[string]declaration{}, constants: map[string]string{}, enums: map[string][]string{}, usedEnums: map[string]bool{}}
	names, _ := filepath.Glob("../../../client/*.go") // Only a malformed pattern fails.
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.GenDecl); ok {
				s.declare(decl)
			}
		}
	}
	return s
}

func (s *source) declare(decl *ast.GenDecl) {
	for _, spec := range decl.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			d := declaration{Expr: spec.Type, schema: spec.Name.Name, doc: decl.Doc.Text()}
			for _, line := range cmp.Or(decl.Doc, new(ast.CommentGroup)).List {
				if found := directive.FindStringSubmatch(line.Text); found != nil {
					d.request, d.schema = found[1] == "request", found[2]
				}
			}
			d.doc = strings.Replace(d.doc, spec.Name.Name, d.schema, 1)
			s.types[spec.Name.Name] = d
		case *ast.ValueSpec:
			if decl.Tok == token.CONST && spec.Type != nil {
				of, value := types.ExprString(spec.Type), strings.Trim(types.ExprString(spec.Values[0]), `"`)
				s.constants[spec.Names[0].Name], s.enums[of] = value, append(s.enums[of], value)
			}
		}
	}
}

// generate returns the schemas, with a line for each member.
func (s *source) generate() string {
	var out strings.Builder
	out.WriteString("# Code generated from the package client by go generate. DO NOT EDIT.\ncomponents:\n  schemas:\n")
	line := func(depth int, name string, value any) {
		text, _ := json.Marshal(value) // It is made of strings and of what YAML gave.
		fmt.Fprintf(&out, "%*s%s: %s\n", 2*depth, "", name, text)
	}
	for _, name := range slices.Sorted(maps.Keys(s.types)) {
		d := s.types[name]
		members := s.membersOf(d)
		if len(members) == 0 || !token.IsExported(d.schema) {
			continue
		}
		fmt.Fprintf(&out, "    %s:\n      type: object\n", d.schema)
		line(3, "description", s.reword(d.doc, members))
		if d.request {
			line(3, "additionalProperties", false)
		}
		required := []string{}
		out.WriteString("      properties:\n")
		for _, m := range members {
			line(4, m.name, m.schema)
			if m.required {
				required = append(required, m.name)
			}
		}
		line(3, "required", required)
	}
	for _, name := range slices.Sorted(maps.Keys(s.usedEnums)) {
		line(2, name, object{"type": "string", "enum": s.enums[name], "description": s.reword(s.types[name].doc, nil)})
	}
	return out.String()
}

type member struct {
	goName, name, doc string
	schema            object
	required          bool
}

// membersOf returns the fields of a struct that have a name in JSON, with those of the structs that it embeds.
func (s *source) membersOf(d declaration) (members []member) {
	structure, ok := d.Expr.(*ast.StructType)
	if !ok || !token.IsExported(d.schema) {
		return nil
	}
	var above string
	for _, field := range structure.Fields.List {
		if field.Names == nil {
			name, optional := strings.CutPrefix(types.ExprString(field.Type), "*")
			for _, m := range s.membersOf(s.types[name]) {
				m.required = m.required && !optional
				members = append(members, m)
			}
		} else if m := s.memberOf(field, d.request); m.name != "" && m.name != "-" {
			// One comment may speak of several fields.
			above = cmp.Or(field.Doc.Text(), above)
			if field.Doc != nil || slices.Contains(word.FindAllString(above, -1), m.goName) {
				m.doc = above
			}
			m.doc = cmp.Or(field.Comment.Text(), m.doc)
			members = append(members, m)
		}
	}
	for _, m := range members {
		if !m.required {
			m.doc = strings.ReplaceAll(m.doc, "empty", "missing") // What is empty in Go is left out of the JSON.
		}
		if m.doc != "" {
			m.schema["description"] = s.reword(m.doc, members)
		}
	}
	return members
}

func (s *source) memberOf(field *ast.Field, request bool) member {
	tag := reflect.StructTag(strings.Trim(cmp.Or(field.Tag, new(ast.BasicLit)).Value, "`"))
	name, options, _ := strings.Cut(tag.Get("json"), ",")
	m := member{goName: field.Names[0].Name, name: name, required: !strings.Contains(options, "omit")}
	if name == "" || name == "-" {
		return m
	}
	var keywords object
	if err := yaml.Unmarshal([]byte("{"+tag.Get("schema")+"}"), &keywords); err != nil {
		s.t.Fatalf("the schema tag of %s: %v", m.goName, err)
	}
	var shared string
	var nullable bool
	for key, value := range keywords {
		switch {
		case value != nil:
			continue
		case key == "required", key == "optional":
			m.required = key == "required"
		case key == "nullable":
			nullable = true
		default:
			shared = key
		}
		delete(keywords, key)
	}
	m.schema = object{}
	if keywords["type"] == nil {
		m.schema = s.schemaOf(field.Type, shared, request)
	}
	maps.Copy(m.schema, keywords)
	if nullable {
		m.schema = orNull(m.schema)
	}
	return m
}

func orNull(schema object) object {
	if schema["type"] == nil {
		return object{"oneOf": []object{schema, {"type": "null"}}}
	}
	schema["type"] = []any{schema["type"], "null"}
	return schema
}

// The shared schemas of Go's numbers and times. A request may spell each in two ways.
var (
	inRequests = map[string]string{"int": "WholeNumber", "uint": "WholeNumber", "uint64": "WholeNumber", "time.Time": "Time"}
	inAnswers  = map[string]string{"int": "Count", "uint": "Count", "uint64": "Count", "time.Time": "Timestamp"}
)

// schemaOf describes a Go type. A shared schema, if one is named, stands for the type or its elements.
func (s *source) schemaOf(goType ast.Expr, shared string, request bool) object {
	switch goType := goType.(type) {
	case *ast.StarExpr:
		return s.schemaOf(goType.X, shared, request)
	case *ast.ArrayType:
		return object{"type": "array", "items": s.schemaOf(goType.Elt, shared, request)}
	case *ast.MapType:
		if shared == "" {
			schema := object{"type": "object", "additionalProperties": s.schemaOf(goType.Value, "", request)}
			if types.ExprString(goType.Key) != "string" {
				schema["propertyNames"] = s.schemaOf(goType.Key, "", request)
			}
			return schema
		}
	}
	name := types.ExprString(goType)
	switch {
	case shared != "":
		name = shared
	case name == "string":
		return object{"type": "string"}
	case name == "bool":
		return object{"type": "boolean"}
	case name == "json.RawMessage":
		return object{}
	case request && inRequests[name] != "":
		name = inRequests[name]
	case inAnswers[name] != "":
		name = inAnswers[name]
	case s.enums[name] != nil:
		s.usedEnums[name] = true
	default:
		name = cmp.Or(s.types[name].schema, name)
	}
	return object{"$ref": "#/components/schemas/" + name}
}

var word = regexp.MustCompile(`\[[\w.]+\]|\w+`)

// reword turns a Go comment into a description, with the names that a reader of the JSON knows.
func (s *source) reword(comment string, members []member) string {
	return word.ReplaceAllStringFunc(strings.Join(strings.Fields(comment), " "), func(w string) string {
		if i := slices.IndexFunc(members, func(m member) bool { return m.goName == w }); i >= 0 {
			return "`" + members[i].name + "`"
		}
		link, isLink := strings.CutPrefix(strings.TrimSuffix(w, "]"), "[")
		if _, name, isMember := strings.Cut(link, "."); isMember {
			return "`" + strings.ToLower(name[:1]) + name[1:] + "`"
		}
		if isLink {
			return "`" + cmp.Or(s.constants[link], s.types[link].schema, link) + "`"
		}
		if w == "nil" {
			return "missing"
		}
		return w
	})
}
