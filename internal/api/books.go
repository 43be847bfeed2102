package api

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/base/units"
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

// Entry is a line of the books. It has an intent or an overhead.
type Entry struct {
	Date     time.Time    `json:"date"`
	Intent   *intent.View `json:"intent,omitempty"`
	Overhead *Overhead    `json:"overhead,omitempty"`
}

// Overhead is a fee that landed nothing.
type Overhead struct {
	Kind    intent.OverheadKind `json:"kind"`
	Summary string              `json:"summary"`
	intent.AccountNonce
	Intents []intent.ID `json:"intents,omitempty"`
	// The rest is absent if no receipt was found.
	TxHash common.Hash `json:"txHash,omitzero"`
	Block  uint64      `json:"block,omitempty"`
	Fee    string      `json:"fee,omitempty"`
}

func (s *server) export(w http.ResponseWriter, r *http.Request) error {
	query := readQuery(r)
	period, limit, kinds := flow.ReadPeriod(query), flow.ReadLimit(query), s.kinds()
	for _, kind := range intent.OverheadKinds {
		kinds = append(kinds, intent.Kind(kind))
	}
	kind := readKind(query, kinds)
	var after []byte
	if query.Has("after") {
		after = query.Bytes("after")
	}
	if err := query.Err(); err != nil {
		return err
	}
	page, err := store.Read(r.Context(), s.Store, func(tx store.Tx) ExportPage {
		page, entries := ExportPage{Entries: []Entry{}, Warnings: gapWarnings(intent.GapsIn(tx, period))}, intent.Entries(tx, period, after, limit)
		for _, e := range entries {
			switch {
			case e.Intent != nil && (kind == "" || kind == e.Intent.Kind):
				page.Entries = append(page.Entries, Entry{Date: e.Date, Intent: new(s.view(tx, e.Intent))})
			case e.Overhead != nil && (kind == "" || kind == intent.Kind(e.Overhead.Kind)):
				page.Entries = append(page.Entries, Entry{Date: e.Date, Overhead: overheadView(e.Overhead)})
			}
		}
		if len(entries) == limit {
			page.Next = hexutil.Encode(entries[limit-1].Key)
		}
		return page
	})
	return respond(w, page, err)
}

func overheadView(o *intent.Overhead) *Overhead {
	view := &Overhead{Kind: o.Kind, AccountNonce: o.AccountNonce, Intents: o.Intents}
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
	view.TxHash, view.Block, view.Fee = o.TxHash, o.Block, units.Format(o.Fee, units.CoinDecimals)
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

// Throughput is how many intents were mined in each step of a period that ends now.
type Throughput struct {
	Start       time.Time `json:"start"`
	StepSeconds int       `json:"stepSeconds"`
	Counts      []int     `json:"counts"`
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
	return respond(w, Throughput{start, int(p.step.Seconds()), counts}, err)
}
