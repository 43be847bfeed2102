package show

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// Profile adds a subject's committed and evaluated profiles side by side, and the evidence.
func Profile(p *Page, e client.Profile) {
	p.Field("Subject", e.Subject)
	p.Field("Block", number(e.Block))
	p.Field("In sync", yesOrNo(e.InSync))
	p.Field("Tracked", yesOrNo(e.Tracked))
	p.Field("Pinned", yesOrNo(e.Pinned))
	p.Field("Held down", heldDown[e.Basis])
	p.Field("Engine error", e.EvaluateError)
	if e.Committed != nil {
		p.Field("Committed at", Unix(e.Committed.LastUpdated))
	}
	if c := e.LastChange; c != nil {
		p.Field("Last change", fmt.Sprintf("%s at %s: %s", scoreChange(*c), Unix(c.Time), c.Cause))
	}
	for _, a := range cmp.Or(e.Evaluated, new(client.ProfileValues)).Lapsed {
		p.Field("No longer counts", fmt.Sprintf("%s, %s at %s: %s", a.Type, a.Status, Unix(cmp.Or(a.RevokedAt, a.ExpiresAt)), a.ID))
	}

	p.Gap()
	p.Row(" ", "COMMITTED", "EVALUATED")
	committed, evaluated := profileColumn(e.Committed), profileColumn(e.Evaluated)
	names := []string{"Score", "Risk tier", "Confidence (bps)", "Model", "Evidence", "Reasons"}
	for i := range max(len(names), len(committed), len(evaluated)) {
		p.Row(cmp.Or(at(names, i), " "), at(committed, i), at(evaluated, i))
	}

	if e.Evaluated != nil && e.Evaluated.Points != nil {
		terms := []string{number(e.Evaluated.Points[ocx.Base]) + " to start with"}
		for _, reason := range e.Evaluated.Reasons {
			terms = append(terms, withPoints(reason, e.Evaluated.Points))
		}
		p.Gap()
		p.Field("Points", strings.Join(terms, ", "))
	}
	if e.Evaluated != nil && len(e.Evaluated.Evidence) > 0 {
		p.Gap()
		p.Row("EVIDENCE", "DATA", "EXPIRES", "ATTESTATION", "ISSUER", "URI", "AMOUNT")
		for _, piece := range e.Evaluated.Evidence {
			p.Row(piece.Type, piece.Data, cmp.Or(Unix(piece.ExpiresAt), "never"), string(piece.ID), checksummed(piece.Issuer), piece.URI, piece.Amount)
		}
	}
}

var heldDown = map[client.Basis]string{
	client.BasisUnstable:   "no score is stable, so it rests at the lowest",
	client.BasisStalePrice: "the lender's price is stale, so it does not rise",
}

// Profiles lays out a page of tracked subjects.
func Profiles(p *Page, page client.ProfilePage) {
	if len(page.Profiles) == 0 {
		p.Linef("No tracked subjects match.")
		return
	}
	p.Row("SUBJECT", "SCORE", "TIER", "COMMITTED", "PINNED", "BORROWER", "UNSTABLE")
	for _, row := range page.Profiles {
		score, tier := "-", "-"
		if row.LastUpdated != 0 {
			score, tier = number(row.Score), number(row.RiskTier)
		}
		p.Row(row.Subject, score, tier, cmp.Or(Unix(row.LastUpdated), "never"), yesOrNo(row.Pinned), yesOrNo(row.Borrower), yesOrNo(row.Unstable))
	}
	More(p, page.Next)
}

// Untracked confirms that a subject was forgotten.
func Untracked(p *Page, u client.Untracked) { p.Linef("%s is no longer tracked.", u.Subject) }

// profileColumn ends with the reasons, one to a row.
func profileColumn(view *client.ProfileValues) []string {
	if view == nil {
		return nil
	}
	const onlyHashed = "known only by hash"
	model, evidence, reasons := view.Model, number(len(view.Evidence)), view.Reasons
	if common.HexToHash(string(view.ModelID)) == (common.Hash{}) {
		model = ""
	}
	if view.Evidence == nil && !isOfNothing(view.EvidenceHash) {
		evidence = onlyHashed
	}
	if reasons == nil && !isOfNothing(view.ReasonsHash) {
		reasons = []string{onlyHashed}
	}
	return slices.Concat([]string{number(view.Score), number(view.RiskTier), number(view.ConfidenceBps), model, evidence}, reasons)
}

// isOfNothing knows the hash of an empty list, and the zero of a version 1 profile.
func isOfNothing(text client.Hash) bool {
	h := common.HexToHash(string(text))
	return h == common.Hash{} || h == ocx.HashList(nil)
}

func at(cells []string, i int) string {
	if i < len(cells) {
		return cells[i]
	}
	return ""
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
