package show

import "github.com/sigrelay/sigrelay/client"

// Triggers adds a table with a row for each trigger, and then why any waits or has skipped something.
func Triggers(p *Page, list client.TriggerList) {
	if len(list.Triggers) == 0 {
		p.Linef("No triggers.")
		return
	}
	p.Row("NAME", "STARTED BY", "ACTION", "FIRED", "WAITING", "SKIPPED", "LAST RUN", "NEXT RUN")
	for _, t := range list.Triggers {
		p.Row(t.Name, t.Source, t.Action, number(t.Fired), number(t.Waiting), number(t.Skipped), Time(t.LastRun), Time(t.NextRun))
	}
	for _, t := range list.Triggers {
		if t.Waits != "" {
			p.Linef("%s waits: %s", t.Name, t.Waits)
		}
		if t.LastSkip != "" {
			p.Linef("%s last skipped %s", t.Name, t.LastSkip)
		}
	}
}
