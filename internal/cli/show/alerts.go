package show

import (
	"fmt"
	"strings"

	"github.com/sigrelay/sigrelay/client"
)

// Alerts adds a table with a row for each alert.
func Alerts(p *Page, page client.AlertPage) {
	if len(page.Alerts) == 0 {
		p.Linef("No alerts.")
		return
	}
	p.Row("ID", "RAISED", "CHAIN", "ALERT", "CLOSES", "MESSAGE")
	for _, a := range page.Alerts {
		closes, message := "by itself", a.Message
		if a.Intent != nil {
			message += " (intent " + a.Intent.ID + ")"
		}
		if a.Acknowledgeable {
			closes = "when acknowledged"
		} else if by := a.Acknowledged; by != nil {
			closes, message = "closed", fmt.Sprintf("%s. Acknowledged by %s: %s", message, by.By, by.Reason)
		}
		p.Row(a.ID, Time(a.At), number(a.ChainID), strings.TrimPrefix(a.Event, "alert."), closes, message)
	}
	if page.Next != "" {
		p.Linef("There are more: add --after %s", page.Next)
	}
}
