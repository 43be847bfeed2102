package webhook

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/sigrelay/sigrelay/client"
)

// longestWords is in runes. Escaped, they leave room for a link in the shortest message.
const longestWords = 400

// told is an alert's message, read back from the queue.
type told struct {
	Type Event        `json:"type"`
	Data client.Alert `json:"data"`
}

func (t told) title() string {
	title := strings.ReplaceAll(strings.TrimPrefix(t.Data.Event, "alert."), "_", " ")
	if t.Type == AlertResolved {
		return "resolved " + title
	}
	return title
}

// urgency sorts the lowest first.
func (t told) urgency() int {
	if t.Type == AlertResolved {
		return 3
	}
	return slices.Index([]client.Severity{client.SeverityGrave, client.SeverityWarning, client.SeverityRoutine}, t.Data.Severity)
}

var longHash = regexp.MustCompile(`\b(0x[0-9a-f]{4})[0-9a-f]{56}([0-9a-f]{4})\b`)

func (t told) words() string {
	a, title := t.Data, t.title()
	words := fmt.Sprintf("%s%s, on chain %d: ", strings.ToUpper(title[:1]), title[1:], a.ChainID)
	if in := a.Intent; in != nil && in.State == client.Held && a.Message == in.Code+": "+in.Reason {
		if a.Deadline != 0 && a.Deadline < 1<<37 { // A contract takes deadlines that no calendar reaches.
			words += "decide by " + time.Unix(int64(a.Deadline), 0).UTC().Format("2 Jan 15:04 MST") + ". "
		}
		a.Message = strings.TrimPrefix(a.Summary+". It waits because "+in.Reason, ". ")
	}
	if words += longHash.ReplaceAllString(a.Message, "$1…$2"); a.Intent != nil && a.Intent.TradeID != "" && a.Intent.Reference != "" {
		words += " (reference " + a.Intent.Reference + ")"
	}
	if runes := []rune(words); len(runes) > longestWords {
		return string(runes[:longestWords]) + "…"
	}
	return words + "."
}

// page returns the fragment of the console's page for the alert.
func (t told) page() string {
	switch a := t.Data; {
	case a.Intent != nil:
		return fmt.Sprintf("@%d/intents/%s", a.ChainID, a.Intent.ID)
	case longHash.FindString(a.About) == a.About && a.About != "" && a.Severity != client.SeverityWarning:
		return fmt.Sprintf("@%d/trades/%s", a.ChainID, a.About)
	}
	return "/alerts"
}

func (r Receiver) link(page string) string {
	if r.console == "" {
		return ""
	}
	return " " + r.console + "/#" + page
}

// tell returns one text for some messages: a sentence for each or, if those do not fit, a count and the most pressing.
func (r Receiver) tell(batch []numberedMessage) string {
	s, counts := services[r.format], map[string]int{}
	var alerts []told
	for _, m := range batch {
		var t told
		if _, body := m.parts(); json.Unmarshal(body, &t) == nil && t.Data.Event != "" { // Others were queued under another format.
			alerts, counts[t.title()] = append(alerts, t), counts[t.title()]+1
		}
	}
	var lines []string
	if len(alerts) > 1 {
		var kinds []string
		for _, title := range slices.Sorted(maps.Keys(counts)) {
			kinds = append(kinds, fmt.Sprintf("%d %s", counts[title], title))
		}
		lines = append(lines, fmt.Sprintf("%d alerts: %s.", len(alerts), strings.Join(kinds, ", ")))
	}
	slices.SortStableFunc(alerts, func(a, b told) int {
		return cmp.Or(cmp.Compare(a.urgency(), b.urgency()), cmp.Compare(a.Data.Deadline-1, b.Data.Deadline-1)) // None wraps round, and is last.
	})
	for i, t := range alerts {
		line, rest := s.asText(t.words())+r.link(t.page()), fmt.Sprintf("And %d more.%s", len(alerts)-i, r.link("/alerts"))
		if len(strings.Join(lines, "\n"))+len(line)+len(rest)+2 > s.longest {
			return strings.Join(append(lines, rest), "\n")
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}
