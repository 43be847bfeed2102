package credit

import (
	"fmt"
	"slices"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
)

func summarize(tx store.Tx, in *intent.Intent) intent.Summary {
	if in.Kind != KindCommit {
		r := intent.DecodeIn[request](tx, in)
		if in.Kind == KindRelay {
			return intent.Summaryf("Commit %s, as signed elsewhere", ratingInWords(r.Rating()))
		}
		return intent.Summaryf("Set the credit profile to %s", ratingInWords(r.Rating()))
	}
	if score, landed := in.Result["score"]; landed {
		return intent.Summaryf("Update the credit profile to score %s and risk tier %s", score, in.Result["riskTier"])
	}
	// The values are chosen at signing. If that was done twice with different ones, either may land.
	last, signed := ocx.RatingInCalldata(in.LastAttempt().Data)
	if signed && !slices.ContainsFunc(in.Attempts, func(a intent.Attempt) bool { rating, _ := ocx.RatingInCalldata(a.Data); return rating != last }) {
		return intent.Summaryf("Update the credit profile to %s", ratingInWords(last))
	}
	return intent.Summaryf("Update the credit profile")
}

func ratingInWords(r ocx.Rating) string {
	return fmt.Sprintf("score %d and risk tier %d", r.Score, r.RiskTier)
}
