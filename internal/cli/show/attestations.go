package show

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// Attestations lays out a list of the registry's attestations.
func Attestations(p *Page, list []client.RecordedAttestation) {
	if len(list) == 0 {
		p.Linef("No attestations.")
		return
	}
	p.Row("SUBJECT", "TYPE", "DATA", "STATUS", "EXPIRES", "BLOCK", "ISSUER", "ATTESTATION")
	for _, a := range list {
		status := string(a.Status)
		if a.ReplacedBy != "" {
			status += ", replaced"
		}
		p.Row(a.Subject, a.Type, dataWith(a.Data, a.Amount), status, cmp.Or(Unix(a.ExpiresAt), "never"), number(a.Block), checksummed(a.Issuer), string(a.ID))
	}
}

func dataWith(data, amount string) string {
	if amount == "" {
		return data
	}
	return data + " (" + amount + ")"
}

// Statement returns the cells for subject, type, data, expiry, data hash, URI and amount.
func Statement(s ocx.Statement, typeName string) []string {
	return []string{s.Subject.String(), typeName, s.DataText(), cmp.Or(Unix(s.ExpiresAt), "never"), hash(s.DataHash), s.URI, s.Amount()}
}

// History lays out a subject's commits.
func History(p *Page, page client.HistoryPage) {
	if len(page.History) == 0 {
		p.Linef("No commits.")
		return
	}
	p.Row("TIME", "SCORE", "TIER", "CAUSE", "REASONS", "TRANSACTION")
	for _, c := range page.History {
		var reasons []string
		for _, reason := range c.ReasonsGained {
			reasons = append(reasons, "gained "+withPoints(reason, c.Points))
		}
		for _, reason := range c.ReasonsLost {
			reasons = append(reasons, "lost "+withPoints(reason, c.Points))
		}
		p.Row(Unix(c.Time), scoreChange(c), number(c.RiskTier), c.Cause, strings.Join(reasons, ", "), string(c.TxHash))
	}
	More(p, page.Next)
}

func scoreChange(c client.Commit) string {
	if c.PreviousScore == nil || *c.PreviousScore == c.Score {
		return number(c.Score)
	}
	return fmt.Sprintf("%d to %d", *c.PreviousScore, c.Score)
}

func withPoints(reason string, points map[string]int) string {
	if worth := points[reason]; worth != 0 {
		return fmt.Sprintf("%s (%+d)", reason, worth)
	}
	return reason
}
