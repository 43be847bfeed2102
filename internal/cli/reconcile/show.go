package reconcile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sigrelay/sigrelay/internal/cli/show"
	"github.com/sigrelay/sigrelay/internal/cli/statement"
)

var (
	sources = map[Source]string{
		FromFlags:        "from --from and --to",
		FromHeading:      "from the lines above the header",
		FromTransactions: "from the first and last transactions",
	}
	creditHeadings = []string{"LINE", "DATE", "AMOUNT", "UTR"}
)

// Show lays a result out, with what needs attention last, where it stays on the screen.
func Show(p *show.Page, r Result) {
	p.Linef("Statement of %s to %s in Indian time (%s)", statement.Day(r.Period.From), statement.Day(r.Period.To), sources[r.Period.Source])
	trade := r.tradeNames()
	var parts []Match
	for _, m := range r.Matched {
		for _, c := range m.Credits {
			parts = append(parts, Match{Payment: m.Payment, Credit: c})
		}
	}
	section(p, "Matched: trades whose credits reach their price", parts, slices.Concat(creditHeadings, []string{"TRADE"}), func(m Match) []string {
		return append(m.Credit.cells(), trade(m.Payment))
	})
	section(p, "Unclaimed: credits that match no report", r.Unclaimed, creditHeadings, Credit.cells)
	section(p, "Unreleased: credits that were reported, but released nothing", r.Unreleased, slices.Concat(creditHeadings, []string{"STATE", "INTENT"}), func(m Match) []string {
		return append(m.Credit.cells(), string(m.State), m.IntentID)
	})
	section(p, "Missing: trades whose credits do not reach their price", r.Missing, []string{"DATE", "AMOUNT", "UTR ENDS", "REFERENCE", "TRADE", "WHY"}, func(m Missing) []string {
		return []string{m.Date, show.Rupees(m.INRAmount), m.UTRLast4, m.Reference, trade(m.Payment), m.Reason}
	})
	p.Gap()
	p.Linef("%d matched, %d missing, %d unreleased, %d unclaimed", len(r.Matched), len(r.Missing), len(r.Unreleased), len(r.Unclaimed))
}

// tradeNames names a trade's chain too, if the trades are of several.
func (r Result) tradeNames() func(Payment) string {
	chains := map[uint64]bool{}
	for _, m := range r.Matched {
		chains[m.ChainID] = true
	}
	for _, m := range r.Missing {
		chains[m.ChainID] = true
	}
	return func(p Payment) string {
		if len(chains) > 1 {
			return fmt.Sprintf("%s on chain %d", p.TradeID, p.ChainID)
		}
		return string(p.TradeID)
	}
}

func section[T any](p *show.Page, title string, items []T, headings []string, cells func(T) []string) {
	if len(items) == 0 {
		return
	}
	p.Gap()
	p.Linef("%s", title)
	p.Row(headings...)
	for _, item := range items {
		p.Row(cells(item)...)
	}
}

func (c Credit) cells() []string {
	utr := cmp.Or(c.UTR, strings.Join(c.PossibleUTRs, " or "), "none found")
	if c.Ambiguous {
		utr += " (ambiguous)"
	}
	return []string{strconv.Itoa(c.Line), c.Date, show.Rupees(c.INRAmount), utr}
}
