// Package export writes the daemon's books as CSV or JSON, a page at a time.
package export

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
)

// Pages is what [client.Client.Export] returns.
type Pages = iter.Seq2[client.ExportPage, error]

// CSV writes a header and the rows, and returns the daemon's warnings.
func CSV(out io.Writer, pages Pages) (warnings []string, err error) {
	w := csv.NewWriter(out)
	if warnings, err = eachRow(pages, func() error { return w.Write(columns) }, func(r row) error { return w.Write(r.cells()) }); err != nil {
		return nil, err
	}
	w.Flush()
	return warnings, w.Error()
}

// JSON writes {"rows": […], "warnings": […]} with a row on each line, and returns the warnings too.
func JSON(out io.Writer, pages Pages) (warnings []string, err error) {
	w, separator := bufio.NewWriter(out), ""
	warnings, err = eachRow(pages, func() error { _, err := w.WriteString(`{"rows":[`); return err }, func(r row) error {
		text, err := json.Marshal(r)
		if err == nil {
			_, err = fmt.Fprintf(w, "%s\n%s", separator, text)
		}
		separator = ","
		return err
	})
	if err != nil {
		return nil, err
	}
	text, _ := json.Marshal(append([]string{}, warnings...)) // Strings always encode.
	fmt.Fprintf(w, "\n],\"warnings\":%s}\n", text)           // Flush reports a failure.
	return warnings, w.Flush()
}

// eachRow begins only once the daemon has answered, so that a refused request writes nothing.
//
// An open intent that is mined between two pages comes again, under its new date. So open ones wait
// for the last page; relayer.max_queue bounds how many there are.
func eachRow(pages Pages, begin func() error, write func(row) error) (warnings []string, _ error) {
	open, begun := map[string]row{}, false
	for page, err := range pages {
		if err != nil && begun {
			err = fmt.Errorf("the export stopped part of the way, so discard what it wrote: %w", err)
		} else if err == nil && !begun {
			begun, err = true, begin()
		}
		if err != nil {
			return nil, err
		}
		for _, entry := range page.Entries {
			r := rowOf(entry)
			delete(open, r.ID)
			if page.Next != "" && intent.State(r.State).Open() {
				open[r.ID] = r
			} else if err := write(r); err != nil {
				return nil, err
			}
		}
		warnings = page.Warnings
	}
	for _, id := range slices.Sorted(maps.Keys(open)) {
		if err := write(open[id]); err != nil {
			return nil, err
		}
	}
	return warnings, nil
}
