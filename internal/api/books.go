package api

import (
	"bytes"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// ExportPage is one page of the books. It may be empty without being the last.
type ExportPage struct {
	Entries []Entry `json:"entries"`
	// Warnings say what the period lacks.
	Warnings []string `json:"warnings,omitempty"`
	Next     string   `json:"next"`
}

// Entry is a line of the books. It has an intent, an overhead, a sale, or an intent and its sale.
type Entry struct {
	ChainID  uint64           `json:"chainId"`
	Date     time.Time        `json:"date"`
	Intent   *intent.View     `json:"intent,omitempty"`
	Overhead *client.Overhead `json:"overhead,omitempty"`
	Sale     *client.Sale     `json:"sale,omitempty"`
}

func (s *server) export(w http.ResponseWriter, r *http.Request) error {
	query := readQuery(r)
	period, limit, kinds := flow.ReadPeriod(query), flow.ReadLimit(query), s.kinds()
	for _, kind := range intent.OverheadKinds {
		kinds = append(kinds, intent.Kind(kind))
	}
	kind := readKind(query, append(kinds, flow.KindSale))
	// Older clients expect every entry to have an intent or an overhead.
	withSales := query.Has("sales") && query.Bool("sales") || kind == flow.KindSale
	var after []byte
	if query.Has("after") {
		after = query.Bytes("after")
	}
	if err := query.Err(); err != nil {
		return err
	}
	page, err := store.Read(r.Context(), s.Store, func(tx store.Tx) ExportPage {
		page := ExportPage{Entries: []Entry{}, Warnings: gapWarnings(intent.GapsIn(tx, period))}
		lines := s.intentLines(tx, period, after, limit)
		for _, f := range s.Flows {
			if f.Books != nil && withSales {
				lines = append(lines, saleLines(tx, f.Books, period, after, limit)...)
				page.Warnings = append(page.Warnings, f.Books.Warnings(tx, period)...)
			}
		}
		slices.SortFunc(lines, func(a, b line) int { return bytes.Compare(a.key, b.key) })
		if len(lines) >= limit {
			lines, page.Next = lines[:limit], hexutil.Encode(lines[limit-1].key)
		}
		for _, l := range lines {
			if l.kind != "" && (kind == "" || kind == l.kind) {
				l.ChainID = s.Chain.ChainID()
				page.Entries = append(page.Entries, l.Entry)
			}
		}
		return page
	})
	return respond(w, page, err)
}

// line is an entry at its place in the books. One without a kind only counts towards the page's limit.
type line struct {
	Entry
	key  []byte
	kind intent.Kind
}

func (s *server) intentLines(tx store.Tx, period intent.Period, after []byte, limit int) (lines []line) {
	for _, e := range intent.Entries(tx, period, after, limit) {
		l := line{Entry: Entry{Date: e.Date}, key: e.Key}
		if e.Intent == nil {
			l.kind, l.Overhead = intent.Kind(e.Overhead.Kind), overheadView(e.Overhead)
		} else {
			l.kind, l.Intent = e.Intent.Kind, new(s.view(tx, e.Intent))
			if f := s.Flows.Of(e.Intent); f.Description != nil && f.Books != nil {
				l.Sale = f.Books.SaleOf(tx, e.Intent)
			}
		}
		lines = append(lines, l)
	}
	return lines
}

func saleLines(tx store.Tx, books flow.Books, period intent.Period, after []byte, limit int) (lines []line) {
	for key, sale := range books.Sales(tx, period, after) {
		l := line{key: key}
		id, _ := uuid.Parse(sale.IntentID) // No intent has the zero id.
		if in := intent.Get(tx, id); in == nil || books.SaleOf(tx, in) == nil {
			l.kind, l.Entry = flow.KindSale, Entry{Date: sale.Date, Sale: &sale}
		}
		if lines = append(lines, l); len(lines) == limit {
			break
		}
	}
	return lines
}

func overheadView(o *intent.Overhead) *client.Overhead {
	view := &client.Overhead{Kind: string(o.Kind), Sender: wire.Address(o.Sender), Nonce: o.Nonce, Intents: wire.List(o.Intents, intent.ID.String)}
	switch o.Kind {
	case intent.Unknown:
		view.Summary = fmt.Sprintf("Nonce %d of %s was spent by a transaction whose receipt was not found, so its fee is not known", o.Nonce, o.Sender)
		return view
	case intent.Filler:
		view.Summary = fmt.Sprintf("Use up nonce %d of %s, which had nothing left to send", o.Nonce, o.Sender)
	case intent.Revert:
		if view.Summary = fmt.Sprintf("Paid for without landing intent %s", o.Intents[0]); len(o.Intents) > 1 {
			view.Summary += fmt.Sprintf(" and %d more", len(o.Intents)-1)
		}
	}
	view.TxHash, view.Block, view.Fee = wire.Optional(o.TxHash, wire.Hash), o.Block, units.Format(o.Fee, units.CoinDecimals)
	return view
}

func gapWarnings(gaps intent.Gaps) (warnings []string) {
	if !gaps.PrunedUntil.IsZero() {
		warnings = append(warnings, fmt.Sprintf("rows dated up to %s were pruned, so this export is incomplete; raise store.retention to keep more",
			gaps.PrunedUntil.Format(time.RFC3339)))
	}
	if !gaps.UnbookedUntil.IsZero() {
		warnings = append(warnings, fmt.Sprintf("the release that ran until %s recorded neither fees nor which rows it removed, so this export is incomplete before then",
			gaps.UnbookedUntil.Format(time.RFC3339)))
	}
	return warnings
}

type chartPeriod struct {
	name  string
	step  time.Duration
	steps int
}

var chartPeriods = []chartPeriod{{"hour", time.Minute, 60}, {"day", 30 * time.Minute, 48}, {"month", 24 * time.Hour, 30}}

func (s *server) showThroughput(w http.ResponseWriter, r *http.Request) error {
	query, name := readQuery(r), "day"
	if query.Has("period") {
		name = strings.ToLower(query.String("period"))
	}
	i := slices.IndexFunc(chartPeriods, func(p chartPeriod) bool { return p.name == name })
	if i < 0 {
		query.Fail("period", "must be hour, day or month")
	}
	if err := query.Err(); err != nil {
		return err
	}
	p := chartPeriods[i]
	start := s.Ledger.Now().Truncate(p.step).Add(-p.step * time.Duration(p.steps-1))
	counts, err := store.Read(r.Context(), s.Store, func(tx store.Tx) []int { return intent.Throughput(tx, start, p.step, p.steps) })
	return respond(w, client.Throughput{Start: start, StepSeconds: int(p.step.Seconds()), Counts: counts}, err)
}
