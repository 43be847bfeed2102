package action

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// A field can hold 64 KiB, and a page a thousand intents.
const maxDetail, maxInSummary, maxSummary = 256, 42, 240

// summarize gives the fields as the contract takes them, since a recipe names no units. It leaves
// out those that are zero, as the ones filled in at signing are.
func (f *Flow) summarize(tx store.Tx, in *intent.Intent) intent.Summary {
	summary := intent.Summaryf("Run the action %s", in.Reference)
	j, err := f.jobOf(tx, in)
	if err != nil {
		return summary
	}
	var fields []string
	for i, member := range j.recipe.Message.Members {
		value := j.message.Items[i]
		if value.Equal(member.Type.Zero()) {
			continue
		}
		text := member.Type.Text(value)
		summary.Set(member.Name, shorten(text, maxDetail))
		fields = append(fields, member.Name+" "+shorten(text, maxInSummary))
	}
	if fields != nil {
		summary.Text = shorten(summary.Text+" with "+strings.Join(fields, ", "), maxSummary)
	}
	return summary
}

func shorten(text string, runes int) string {
	if utf8.RuneCountInString(text) <= runes {
		return text
	}
	return fmt.Sprintf("%.*s...", runes, text)
}
