package settings

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"github.com/sigrelay/sigrelay/internal/base/secret"
)

var (
	// assignment matches the name on a line, and the first character of its value.
	assignment = regexp.MustCompile(`^\s*([a-z_.]+)\s*=\s*\[?\s*(.?)`)
	// quotation matches where the TOML parser repeats its input.
	quotation = regexp.MustCompile(`"[^"]{2,}"`)
)

// syntaxFault does not show the line at fault, which may hold a secret.
func syntaxFault(err error, text string) fault {
	var (
		f      fault
		line   string
		column int
	)
	if decodeErr, ok := errors.AsType[*toml.DecodeError](err); ok {
		lines := strings.Split(text, "\n")
		f.line, column = decodeErr.Position()
		line = lines[min(max(f.line, 1), len(lines))-1]
	}
	unquoted := false
	if match := assignment.FindStringSubmatch(line); match != nil {
		f.path, unquoted = match[1], match[2] != `"` && match[2] != "'"
	}
	found, _ := utf8.DecodeRuneInString(line[min(max(column-1, 0), len(line)):])

	message := secret.Redact(quotation.ReplaceAllString(strings.TrimPrefix(err.Error(), "toml: "), "the value"))
	switch {
	case found > unicode.MaxASCII && unicode.In(found, unicode.Zs, unicode.Cf):
		message = fmt.Sprintf("found %U, a special space that comes with pasted text; type the line again", found)
	case unicode.In(found, unicode.Pi, unicode.Pf):
		message = `found a curly quote; use straight quotes, "like this"`
	case strings.Contains(message, "already"):
		message += "; set it once"
	case strings.Contains(message, "escape"):
		message += "; put text with a backslash in single quotes"
	case unquoted:
		message += `; put text, addresses and durations in straight quotes, "like this"`
	}
	f.problem = "not valid TOML: " + message
	return f
}
