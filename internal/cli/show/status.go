package show

import (
	"fmt"
	"strings"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/intent"
)

// Daemon adds the daemon at a glance.
func Daemon(p *Page, status client.Status) {
	state := "ready"
	if !status.Ready {
		state = "not ready: " + status.Problem
	}
	if status.Pause != nil && status.Ready {
		state = paused(*status.Pause)
	} else if status.Pause != nil {
		state += "; and " + paused(*status.Pause)
	}
	spent := status.Spend.Spent
	if status.Spend.Budget != "" {
		spent += " of " + status.Spend.Budget
	}
	p.Field("State", state)
	p.Field("Version", status.Version)
	p.Field("Chain", number(status.ChainID))
	p.Field("Blocks", fmt.Sprintf("head %d, cursor %d, final %d", status.Head, status.Cursor, status.Final))
	p.Field("Reorgs", number(status.Reorgs))
	if reverts := status.Reverts; reverts.Total > 0 {
		p.Field("Paid reverts", number(reverts.Total)+"; the last: "+reverts.Last)
	}
	p.Field("Spent today", spent)
	p.Field("Intents", Counts(status.Counts))

	p.Gap()
	p.Row("ENDPOINT", "STATE", "HEAD", "ERROR")
	for _, endpoint := range status.Endpoints {
		state := endpoint.State
		if endpoint.Active {
			state += ", in use"
		}
		p.Row(endpoint.URL, state, number(endpoint.Head), endpoint.Error)
	}
	p.Gap()
	p.Row("SENDER", "BALANCE", "NONCE", "IN FLIGHT", "NOTE")
	for _, sender := range status.Senders {
		p.Row(checksummed(sender.Address), sender.Balance, number(sender.Nonce), number(sender.InFlight), senderNote(sender))
	}
	if len(status.Alerts) > 0 {
		p.Gap()
		p.Row("ALERT", "ABOUT", "MESSAGE")
	}
	for _, raised := range status.Alerts {
		p.Row(strings.TrimPrefix(raised.Event, "alert."), raised.About, raised.Message)
	}
	if len(status.FailingSubjects) > 0 {
		p.Gap()
		p.Row("FAILING SUBJECT", "ERROR")
	}
	for _, failure := range status.FailingSubjects {
		p.Row(failure.Subject, failure.Error)
	}
	if status.Counts[client.Held] > 0 {
		p.Gap()
		p.Linef("Intents are held for a person: see `sigrelay intents list --state held`.")
	}
}

func senderNote(sender client.Sender) string {
	var notes []string
	if !sender.Pooled {
		notes = append(notes, "a role's key")
	}
	if sender.LowBalance {
		notes = append(notes, "low balance")
	}
	if sender.Code != "" {
		notes = append(notes, withCause("stopped", sender.Code, sender.Reason))
	}
	return strings.Join(notes, "; ")
}

// Counts lists how many intents are in each state, in the order of their life.
func Counts(counts map[client.State]int) string {
	var parts []string
	for _, state := range intent.States {
		if count := counts[client.State(state)]; count > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", count, state))
		}
	}
	if parts == nil {
		return "none"
	}
	return strings.Join(parts, ", ")
}

// Chains lays out a daemon's chains.
func Chains(p *Page, list client.ChainList) {
	p.Row("CHAIN", "MAIN", "READY", "PAUSED", "HELD", "PROBLEM")
	for _, chain := range list.Chains {
		p.Row(number(chain.ID), yesOrNo(chain.Main), yesOrNo(chain.Ready), yesOrNo(chain.Paused), number(chain.Held), chain.Problem)
	}
}
