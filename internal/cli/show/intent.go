package show

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
)

// Intent adds all that is known of one intent.
func Intent(p *Page, view client.Intent) {
	p.Field("Intent", view.ID)
	p.Field("Kind", view.Kind)
	p.Field("Asks", view.Summary)
	p.Field("State", string(view.State))
	p.Field("Code", view.Code)
	p.Field("Reason", view.Reason)
	p.Field("Subject", view.Subject)
	p.Field("Trade", string(view.TradeID))
	p.Field("Reference", view.Reference)
	p.Field("External id", view.ExternalID)
	p.Field("Cause", view.Cause)
	p.Field("Paid at", paidAt(view))
	p.Field("Attestation", view.Result["attestationId"])
	for _, name := range slices.Sorted(maps.Keys(view.Result)) {
		if view.Kind == "action" {
			p.Field(name, view.Result[name])
		}
	}
	p.Field("Transaction", string(view.TxHash))
	if view.Block != 0 {
		p.Field("Block", number(view.Block))
	}
	p.Field("Block hash", string(view.BlockHash))
	if view.LogIndex != nil {
		p.Field("Log", number(uint64(*view.LogIndex)))
	}
	p.Field("Fee", view.Fee)
	if view.Reverts != 0 {
		p.Field("Paid reverts", number(view.Reverts))
	}
	if view.ChainID != 0 {
		p.Field("Chain", number(view.ChainID))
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
		if review.Total != "" {
			action += ", total " + Rupees(review.Total)
		}
		p.Row(Time(review.At), action, review.By, review.Reason)
	}
}

// Intents adds a table with a row for each intent.
func Intents(p *Page, views []client.Intent) {
	if len(views) == 0 {
		p.Linef("No intents.")
		return
	}
	p.Row("ID", "KIND", "STATE", "CODE", "UPDATED", "SUBJECT OR TRADE", "FEE", "ASKS")
	for _, view := range views {
		asks := view.Summary
		if view.TradeID != "" && view.Reference != "" {
			asks += ", reference " + view.Reference
		}
		p.Row(view.ID, view.Kind, string(view.State), view.Code, Time(view.UpdatedAt), cmp.Or(view.Subject, string(view.TradeID)), view.Fee, asks)
	}
}

func paidAt(view client.Intent) string {
	if at, err := time.Parse(time.RFC3339, view.Details["paidAt"]); err == nil {
		return Time(at)
	}
	return ""
}

// Found adds what a search has found.
func Found(p *Page, result client.SearchResult) {
	if Intents(p, result.Intents); len(result.Intents) == 0 && result.TradeID == "" {
		p.Linef("A search needs the whole UTR, reference or id, not a part of it.")
	}
	if result.More {
		p.Linef("There are older ones too: see `sigrelay intents list`.")
	}
	if result.TradeID != "" {
		p.Linef("For the trade, run `sigrelay trade show %s`.", result.TradeID)
	}
}

// More says how to go on with a list that has a next page.
func More(p *Page, next string) {
	if next != "" {
		p.Linef("There are more: add --after %s, or --limit 0.", next)
	}
}

// Status says in a line where an intent stands, and why.
func Status(view client.Intent) string {
	return withCause(string(view.State), view.Code, view.Reason)
}

func withCause(text, code, reason string) string {
	if code != "" {
		text += " (" + code + ")"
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

// checksummed spells an address as EIP-55 does.
func checksummed(a client.Address) string { return common.HexToAddress(string(a)).Hex() }

func number[N uint8 | uint16 | uint64 | int](n N) string { return strconv.FormatUint(uint64(n), 10) }
