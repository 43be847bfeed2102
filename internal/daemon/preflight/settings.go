package preflight

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/config"
)

// profileLife is the age past which lenders are advised to refuse a profile.
const profileLife = 7 * 24 * time.Hour

// checkSettings finds values that are valid, but cannot do what they seem meant for.
func (c *checker) checkSettings(context.Context) {
	credit := c.config.Credit
	switch beat := credit.Heartbeat; {
	case beat > profileLife:
		c.fault(Warning, "credit.heartbeat", "it is over 7 days, and lenders refuse a profile that old", `set it to "144h"`)
	case beat > 0 && beat*time.Duration((credit.MaxCommitsPerHour+1)/2) < time.Hour:
		c.fault(Warning, "credit.heartbeat", fmt.Sprintf("renewals get half of credit.max_commits_per_hour, too few for one every %s", beat),
			"lengthen it, or raise credit.max_commits_per_hour")
	}
	if credit.PublicSigner && len(c.config.API.CORSOrigins) == 0 {
		c.fault(Warning, "api.cors_origins", "it is empty, so no page of another origin can call the public signer", "list your web app's origin")
	}
	reviewers := 0
	for _, token := range c.config.API.Tokens {
		if slices.ContainsFunc(token.Scopes, func(s config.Scope) bool { return s.Includes(config.ScopeReview) }) {
			reviewers++
		}
	}
	if c.config.Escrow.Limits.SecondApprovalAbove != nil && c.escrow().address != none && reviewers < 2 {
		c.fault(Warning, "escrow.second_approval_above", "fewer than two tokens can review, so a larger payment cannot be approved",
			"add an [[api.tokens]] entry with the review scope for each reviewer")
	}
}
