package configedit

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// apply returns text with one setting replaced, or added at the end of its table.
func apply(text string, s Setting) (string, error) {
	var (
		parser unstable.Parser
		within string // the current table's name and a dot; empty before the first
		last   = -1   // an offset on the last line of the setting's table
		name   = s.Name
		wanted = strings.TrimPrefix(s.Table+"."+s.Name, ".")
	)
	parser.Reset([]byte(text))
	for parser.NextExpression() {
		node := parser.Expression()
		key, keyEnd := keyOf(node)
		if node.Kind != unstable.KeyValue {
			if within = key + "."; key == s.Table {
				last = keyEnd
			}
			continue
		}
		end := int(node.Raw.Offset + node.Raw.Length)
		switch path := within + key; {
		case path == s.Table:
			return "", fmt.Errorf("%s is written on one line; give it a [%[1]s] heading, with a setting on each line", s.Table)
		case path == wanted && s.IfUnset:
			return text, nil
		case path == wanted:
			start := end - len(strings.TrimLeft(text[keyEnd:end], " \t="))
			return text[:start] + s.Value + text[end:], nil
		case within == s.Table+".":
			last = end
		case within == "" && strings.HasPrefix(key, s.Table+"."):
			last, name = end, s.Table+"."+s.Name
		}
	}
	if parser.Error() != nil { // It may quote a secret.
		return "", errors.New("not valid TOML")
	}

	if !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	line := name + " = " + s.Value + "\n"
	if s.Table == "" {
		return line + "\n" + text, nil
	}
	if last < 0 {
		return text + "\n[" + s.Table + "]\n" + line, nil
	}
	next := last + strings.IndexByte(text[last:], '\n') + 1
	return text[:next] + line + text[next:], nil
}

// keyOf returns the dotted key of a heading or a setting, and the offset after it.
func keyOf(node *unstable.Node) (key string, end int) {
	var parts []string
	for each := node.Key(); each.Next(); {
		part := each.Node()
		parts, end = append(parts, string(part.Data)), int(part.Raw.Offset+part.Raw.Length)
	}
	return strings.Join(parts, "."), end
}
