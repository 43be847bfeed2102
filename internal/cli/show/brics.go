package show

import (
	"strconv"

	"github.com/sigrelay/sigrelay/internal/protocol/brics"
)

// Score adds the BRICS model's view of an obligor.
func Score(p *Page, score brics.Score) {
	terms(p, score.Terms)
	p.Field("Probability of default", number(score.PDBps)+" bps")
	p.Field("Loss given default", number(score.LGDBps)+" bps")
	p.Field("Confidence", strconv.FormatFloat(score.Confidence, 'g', 4, 64))
}

// Quote adds a signed price.
func Quote(p *Page, quote brics.Quote) {
	terms(p, quote.Terms)
	p.Field("Notional", quote.Notional.String())
	p.Field("Fair spread", number(quote.FairSpreadBps)+" bps")
	p.Field("Correlation", number(quote.CorrelationBps)+" bps")
	p.Field("Risk score", quote.RiskScore.String())
	p.Field("Model hash", quote.ModelIDHash.Hex())
	p.Field("Features hash", quote.FeaturesHash.Hex())
	p.Field("Digest", quote.Digest.Hex())
	p.Field("Signer", quote.Signer)
	p.Field("Signature", quote.Raw.String())
	p.Field("On-chain signature", quote.Onchain.String())
}

func terms(p *Page, t brics.Terms) {
	p.Field("Obligor", t.ObligorID)
	p.Field("Tenor", number(t.TenorDays)+" days")
	p.Field("As of", Unix(t.AsOf))
}
