// Package show writes results for people, as tables, and for scripts, as JSON.
//
// Nothing that it writes can move a terminal's cursor, change its colours or
// turn the text around: whatever is not visible is spelt out.
package show

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"
	"unicode/utf16"
)

// Text returns text as one line, with its control characters escaped.
func Text(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return out.String()
}

// Lines is [Text] for a message of several lines.
func Lines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = Text(line)
	}
	return strings.Join(lines, "\n")
}

// Time writes a time in UTC, and the zero time as nothing.
func Time(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format(time.RFC3339)
}

// Unix is [Time] for a chain's time.
func Unix(seconds uint64) string {
	const year10000 = 253402300800
	switch {
	case seconds == 0:
		return ""
	case seconds >= year10000:
		return strconv.FormatUint(seconds, 10)
	}
	return Time(time.Unix(int64(seconds), 0))
}

// JSON writes a value indented, on lines of its own.
func JSON[T any](w io.Writer, value T) error { return writeJSON(w, value, "  ") }

// JSONLine writes a value on one line.
func JSONLine[T any](w io.Writer, value T) error { return writeJSON(w, value, "") }

func writeJSON(w io.Writer, value any, indent string) error {
	var encoded, out bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	for _, r := range encoded.String() {
		if r == '\n' || unicode.IsGraphic(r) {
			out.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&out, `\u%04x`, unit)
		}
	}
	_, err := out.WriteTo(w)
	return err
}

// Page is text in aligned columns. The zero Page is empty and ready to use.
type Page struct{ text strings.Builder }

// Row adds a line of cells. Neighbouring rows line up, and an empty cell is a dash.
func (p *Page) Row(cells ...string) {
	for i, cell := range cells {
		if i > 0 {
			p.text.WriteByte('\t')
		}
		if cell == "" {
			cell = "-"
		}
		p.text.WriteString(Text(cell))
	}
	p.text.WriteByte('\n')
}

// Field adds a name and its value, unless the value is empty.
func (p *Page) Field(name, value string) {
	if value != "" {
		p.Row(name, value)
	}
}

// Linef adds a line that stands outside the columns.
func (p *Page) Linef(format string, args ...any) {
	p.text.WriteString(Text(fmt.Sprintf(format, args...)) + "\n")
}

// Gap adds an empty line, after which the columns start afresh.
func (p *Page) Gap() { p.text.WriteByte('\n') }

// Print writes the page.
func (p *Page) Print(w io.Writer) error {
	var out bytes.Buffer // A tabwriter writes each cell by itself.
	columns := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	fmt.Fprint(columns, p.text.String())
	if err := columns.Flush(); err != nil {
		return err
	}
	_, err := out.WriteTo(w)
	return err
}
