package show

import (
	"cmp"
	"strconv"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
)

// Intent adds all that is known of one intent.
func Intent(p *Page, view intent.View) {
	p.Field("Intent", view.ID.String())
	p.Field("Kind", string(view.Kind))
	p.Field("State", string(view.State))
	p.Field("Code", string(view.Code))
	p.Field("Reason", view.Reason)
	p.Field("Subject", view.Subject)
	p.Field("Trade", hash(view.ObjectID))
	p.Field("Reference", view.Reference)
	p.Field("Attestation", hash(view.Result.Hash("attestationId")))
	p.Field("Transaction", hash(view.TxHash))
	if view.Block != 0 {
		p.Field("Block", number(view.Block))
	}
	if view.Reverts != 0 {
		p.Field("Paid reverts", number(view.Reverts))
	}
	p.Field("Trace", view.TraceID)
	p.Field("Envelope's trace", view.EnvelopeTraceID)
	p.Field("Created", Time(view.CreatedAt))
	p.Field("Updated", Time(view.UpdatedAt))
	if len(view.Reviews) > 0 {
		p.Gap()
		p.Row("REVIEWED", "ACTION", "BY", "REASON")
	}
	for _, review := range view.Reviews {
		action := string(review.Action)
		if review.Resign {
			action += ", sign again"
		}
		p.Row(Time(review.At), action, review.By, review.Reason)
	}
}

// Intents adds a table with a row for each intent.
func Intents(p *Page, views []intent.View) {
	if len(views) == 0 {
		p.Linef("No intents.")
		return
	}
	p.Row("ID", "KIND", "STATE", "CODE", "UPDATED", "SUBJECT OR TRADE")
	for _, view := range views {
		p.Row(view.ID.String(), string(view.Kind), string(view.State), string(view.Code), Time(view.UpdatedAt), cmp.Or(view.Subject, hash(view.ObjectID)))
	}
}

// More says how to go on with a list that has a next page.
func More(p *Page, next string) {
	if next != "" {
		p.Linef("There are more: add --after %s, or --limit 0.", next)
	}
}

// Status says in a line where an intent stands, and why.
func Status(status intent.Status) string {
	return withCause(string(status.State), status.Code, status.Reason)
}

func withCause(text string, code intent.Code, reason string) string {
	if code != "" {
		text += " (" + string(code) + ")"
	}
	if reason != "" {
		text += ": " + reason
	}
	return text
}

func hash(h common.Hash) string {
	if h == (common.Hash{}) {
		return ""
	}
	return h.Hex()
}

func number[N uint8 | uint16 | uint64 | int](n N) string { return strconv.FormatUint(uint64(n), 10) }
