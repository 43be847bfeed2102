package show

import (
	"cmp"
	"slices"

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

	p.Gap()
	p.Row(" ", "COMMITTED", "EVALUATED")
	committed, evaluated := profileColumn(e.Committed), profileColumn(e.Evaluated)
	names := []string{"Score", "Risk tier", "Confidence (bps)", "Model", "Evidence", "Reasons"}
	for i := range max(len(names), len(committed), len(evaluated)) {
		p.Row(cmp.Or(at(names, i), " "), at(committed, i), at(evaluated, i))
	}

	if e.Evaluated != nil && len(e.Evaluated.Evidence) > 0 {
		p.Gap()
		p.Row("EVIDENCE", "DATA", "EXPIRES", "ATTESTATION", "ISSUER", "URI")
		for _, piece := range e.Evaluated.Evidence {
			p.Row(piece.Type, piece.Data, cmp.Or(Unix(piece.ExpiresAt), "never"), string(piece.ID), checksummed(piece.Issuer), piece.URI)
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
		p.Linef("No tracked subjects.")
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

// Statement returns the cells for subject, type, data, expiry, data hash and URI.
func Statement(s ocx.Statement) []string {
	data := s.Data.Hex()
	if n := s.Data.Big(); n.BitLen() <= 128 {
		data = n.String()
	}
	return []string{s.Subject.String(), ocx.LabelName(s.Type), data, cmp.Or(Unix(s.ExpiresAt), "never"), hash(s.DataHash), s.URI}
}
