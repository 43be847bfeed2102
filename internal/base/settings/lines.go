package settings

import (
	"slices"

	"github.com/pelletier/go-toml/v2/unstable"
)

// lineIndex finds the line of each setting, which the TOML decoder does not keep.
type lineIndex struct {
	parser  unstable.Parser
	lines   map[string]int
	entries map[string]int // how many times each [[table]] has come so far
	// newlines are offsets in the text. The parser would count them from the start for each value.
	newlines []int
}

// indexLines maps the path of everything in a valid document to its first line.
func indexLines(text []byte) map[string]int {
	index := lineIndex{lines: map[string]int{}, entries: map[string]int{}}
	for offset, c := range text {
		if c == '\n' {
			index.newlines = append(index.newlines, offset)
		}
	}
	index.parser.Reset(text)
	for current := ""; index.parser.NextExpression(); {
		if node := index.parser.Expression(); node.Kind == unstable.KeyValue {
			index.value(index.key(current, node), node.Value())
		} else {
			current = index.key("", node)
		}
	}
	return index.lines
}

// key records each part of a dotted key, and returns the path that it leads to.
func (x *lineIndex) key(path string, node *unstable.Node) string {
	for parts := node.Key(); parts.Next(); {
		path = join(path, string(parts.Node().Data))
		x.record(path, parts.Node())
		if node.Kind == unstable.ArrayTable && parts.IsLast() {
			x.entries[path]++
		}
		if count := x.entries[path]; count > 0 {
			path = Indexed(path, count-1)
			x.record(path, parts.Node())
		}
	}
	return path
}

func (x *lineIndex) value(path string, node *unstable.Node) {
	for i, children := 0, node.Children(); children.Next(); i++ {
		if child := children.Node(); node.Kind == unstable.InlineTable {
			x.value(x.key(path, child), child.Value())
		} else {
			x.record(Indexed(path, i), child)
			x.value(Indexed(path, i), child)
		}
	}
}

func (x *lineIndex) record(path string, node *unstable.Node) {
	if x.lines[path] == 0 && node.Raw.Length > 0 {
		before, _ := slices.BinarySearch(x.newlines, int(node.Raw.Offset))
		x.lines[path] = before + 1
	}
}
