package show

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sigrelay/sigrelay/client"
)

// Events lays out a page of events.
func Events(p *Page, page client.EventPage) {
	if len(page.Events) == 0 {
		p.Linef("There are no events.")
		return
	}
	p.Row("CURSOR", "STATUS", "WATCH", "BLOCK", "TRANSACTION", "EVENT")
	for _, event := range page.Events {
		Event(p, event)
	}
	if page.Next != "" {
		p.Linef("There are more: add --after %s", page.Next)
	}
}

// Event adds one row. Values stay JSON, so that a contract's text cannot pass for another argument.
func Event(p *Page, event client.Event) {
	var args []string
	for _, name := range slices.Sorted(maps.Keys(event.Args)) {
		args = append(args, name+"="+plainJSON(event.Args[name]))
	}
	p.Row(event.Cursor, string(event.Status), event.Watch, strconv.FormatUint(event.Block, 10), string(event.TxHash),
		event.Name+"("+strings.Join(args, ", ")+")")
}

// plainJSON drops the escapes that are only for HTML's sake.
func plainJSON(raw json.RawMessage) string {
	var (
		value any
		text  strings.Builder
	)
	if json.Unmarshal(raw, &value) != nil || JSONLine(&text, value) != nil {
		return string(raw)
	}
	return strings.TrimSuffix(text.String(), "\n")
}
