package show

import (
	"fmt"

	"github.com/sigrelay/sigrelay/client"
)

// PauseResult adds what a pause or a resume did.
func PauseResult(p *Page, result client.PauseResult) {
	switch {
	case result.Paused && result.Changed:
		p.Linef("The daemon is paused. It accepts requests, and sends only protective disputes until `sigrelay resume`.")
	case result.Pause != nil:
		p.Linef("The daemon was already %s", paused(*result.Pause))
	case result.Changed:
		p.Linef("The daemon has resumed.")
	default:
		p.Linef("The daemon was not paused.")
	}
}

func paused(pause client.Pause) string {
	return fmt.Sprintf("paused by %s at %s: %s", pause.By, Time(pause.At), pause.Reason)
}

// Pauses adds a table with a row for each pause and each resume.
func Pauses(p *Page, list client.PauseList) {
	if len(list.Pauses) == 0 {
		p.Linef("The daemon has never been paused.")
		return
	}
	p.Row("AT", "ACTION", "BY", "REASON")
	for _, pause := range list.Pauses {
		if p.Row(Time(pause.At), "pause", pause.By, pause.Reason); pause.ResumedBy != "" {
			p.Row(Time(pause.ResumedAt), "resume", pause.ResumedBy, pause.ResumeReason)
		}
	}
}
