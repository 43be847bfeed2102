// Package settings reads a TOML file one named value at a time.
//
// Readers record a fault and carry on, so that [Read] reports every fault at
// once, each with its line and its fix. A name that no reader asked for is a
// fault too. No error quotes a value, which could be a secret.
package settings

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/sigrelay/sigrelay/internal/base/secret"
)

// document is a TOML file being read. It collects faults instead of stopping
// at the first.
type document struct {
	file   string
	root   *Table
	tables []*Table       // all that were asked for
	lines  map[string]int // by path, such as "api.tokens[1].name"
	faults []fault
	failed map[string]bool // the paths of the faults
}

type fault struct {
	line    int // 0: the setting is not in the file
	path    string
	problem string
}

// Table is a TOML table that remembers which names were asked of it.
type Table struct {
	doc    *document
	path   string
	values map[string]any
	known  []string
	// inherited names the tables that come from parent.
	inherited []string
	parent    *Table
}

// Read gives read the top table of a file's text, and returns the faults found.
func Read(file, text string, read func(root *Table)) error {
	doc, err := parseDocument(file, text)
	if err != nil {
		return err
	}
	read(doc.root)
	return doc.err()
}

// Asked returns the path of every setting that has been asked for, in any table of the file.
func (t *Table) Asked() (paths []string) {
	for _, table := range t.doc.tables {
		for _, name := range table.known {
			paths = append(paths, join(table.path, name))
		}
	}
	return paths
}

func parseDocument(file, text string) (*document, error) {
	doc := &document{file: file, failed: map[string]bool{}}
	var values map[string]any
	if err := toml.Unmarshal([]byte(text), &values); err != nil {
		return nil, doc.describe(syntaxFault(err, text))
	}
	doc.lines = indexLines([]byte(text))
	doc.root = doc.newTable("", values)
	return doc, nil
}

// newTable returns the same table for a path each time, so that several readers can share one.
func (d *document) newTable(path string, values map[string]any) *Table {
	if i := slices.IndexFunc(d.tables, func(t *Table) bool { return t.path == path }); i >= 0 {
		return d.tables[i]
	}
	t := &Table{doc: d, path: path, values: values}
	d.tables = append(d.tables, t)
	return t
}

// fail records the first fault of a setting, at its line or else its table's.
func (d *document) fail(path, problem string) {
	if d.failed[path] {
		return
	}
	d.failed[path] = true
	near := path
	for d.lines[near] == 0 && near != "" {
		near = near[:max(0, strings.LastIndexAny(near, ".["))]
	}
	d.faults = append(d.faults, fault{line: d.lines[near], path: path, problem: problem})
}

// err returns every fault, unknown settings included, one a line.
func (d *document) err() error {
	for _, t := range d.tables {
		for _, name := range slices.Sorted(maps.Keys(t.values)) {
			if !slices.Contains(t.known, name) {
				d.fail(join(t.path, name), "unknown setting; "+t.suggest(name))
			}
		}
	}
	slices.SortStableFunc(d.faults, func(a, b fault) int { return cmp.Compare(a.line, b.line) })
	var errs []error
	for _, f := range d.faults {
		errs = append(errs, d.describe(f))
	}
	return errors.Join(errs...)
}

func (d *document) describe(f fault) error {
	place := d.file
	if f.line > 0 {
		place += fmt.Sprintf(", line %d", f.line)
	}
	if f.path != "" {
		place += ": " + secret.Redact(f.path)
	}
	return fmt.Errorf("%s: %s", place, f.problem)
}

// Get returns a setting, which may be absent.
func (t *Table) Get(name string) Setting {
	t.known = append(t.known, name)
	return Setting{doc: t.doc, path: join(t.path, name), value: t.values[name]}
}

// Names returns the names that the file sets in a table, sorted.
func (t *Table) Names() []string { return slices.Sorted(maps.Keys(t.values)) }

// Table returns a table within t; an empty one if the file has none.
func (t *Table) Table(name string) *Table {
	if slices.Contains(t.inherited, name) {
		return t.parent.Table(name)
	}
	s := t.Get(name)
	values, ok := s.value.(map[string]any)
	if !ok && s.value != nil {
		s.Fail("must be a table, headed [%s]", s.path)
	}
	return t.doc.newTable(s.path, values)
}

// Tables returns the entries of an array of tables.
func (t *Table) Tables(name string) []*Table {
	s := t.Get(name)
	entries, ok := s.value.([]any)
	var tables []*Table
	for i, entry := range entries {
		values, isTable := entry.(map[string]any)
		if ok = ok && isTable; ok {
			tables = append(tables, t.doc.newTable(Indexed(s.path, i), values))
		}
	}
	if !ok && s.value != nil {
		s.Fail("each entry must be a table, headed [[%s]]", s.path)
	}
	return tables
}

func join(path, name string) string {
	if path == "" {
		return name
	}
	return path + "." + name
}

// Indexed is the path of entry i of a list. People count from 1.
func Indexed(path string, i int) string { return fmt.Sprintf("%s[%d]", path, i+1) }

// SkipRest keeps quiet about a table's other names, once a fault has made them unreadable.
func (t *Table) SkipRest() { t.known = slices.AppendSeq(t.known, maps.Keys(t.values)) }

// Inherit has [Table.Table] take some names from another file's table. Setting one here is a fault, with that problem.
func (t *Table) Inherit(parent *Table, problem string, names ...string) {
	for _, name := range names {
		if s := t.Get(name); s.value != nil {
			s.Fail("%s", problem)
		}
	}
	t.parent, t.inherited = parent, names
}
