package show

import (
	"cmp"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// Profile adds a subject's committed and evaluated profiles side by side, and the evidence.
func Profile(p *Page, e credit.Explanation) {
	p.Field("Subject", e.Subject.String())
	p.Field("Block", number(e.Block))
	p.Field("In sync", yesOrNo(e.InSync))
	p.Field("Tracked", yesOrNo(e.Tracked))
	p.Field("Pinned", yesOrNo(e.Pinned))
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
			p.Row(piece.Type, piece.Data, cmp.Or(Unix(piece.ExpiresAt), "never"), piece.ID.Hex(), piece.Issuer.Hex(), piece.URI)
		}
	}
}

// profileColumn ends with the reasons, one to a row.
func profileColumn(view *credit.ProfileView) []string {
	if view == nil {
		return nil
	}
	const onlyHashed = "known only by hash"
	model, evidence, reasons := view.Model, number(len(view.Evidence)), view.Reasons
	if hash(view.ModelID) == "" {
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
func isOfNothing(h common.Hash) bool { return h == common.Hash{} || h == ocx.HashList(nil) }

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
