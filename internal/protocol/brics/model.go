package brics

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/ethereum/go-ethereum/crypto"
)

// Every product below is wrapped in float64(), which stops the compiler from
// fusing it with a sum. A fused result can differ from Python's in its last
// bit, and so, after rounding, in the digest.

// Score is the model's view of an obligor, and the answer of /v1/score.
type Score struct {
	Terms
	PDBps      uint16   `json:"pdBps"`
	LGDBps     uint16   `json:"lgdBps"`
	Confidence float64  `json:"scoreConfidence"`
	Warnings   []string `json:"warnings,omitempty"`
}

// Score returns the probability of default, the loss given default, and the
// confidence in both.
func (r Request) Score() Score {
	f := r.Features
	pd := float64(50*f.size) + float64(80*f.leverage) + float64(40*f.volatility) +
		float64(30*f.fxExposure) + float64(20*f.countryRisk)
	lgd := 4500 + float64(10*f.industryStress) - float64(5*f.collateralQuality)
	confidence := 0.50 + float64(0.05*f.dataQuality) - float64(0.03*f.modelShift)
	return Score{
		Terms:      r.Terms,
		PDBps:      basisPoints(pd, 5, 3000),
		LGDBps:     basisPoints(lgd, 2000, 9000),
		Confidence: min(max(confidence, 0.30), 0.95),
		Warnings:   r.Warnings,
	}
}

// Model prices requests. The zero Model adds no jitter to the spread.
type Model struct {
	// Seed, unless empty, gives each request a jitter from -5 to 5 bps.
	Seed string
	// JitterBps, if set, is the jitter of every request.
	JitterBps *int
}

// ModelFromEnv reads SEED and MODEL_JITTER_BPS_OVERRIDE with lookup, which is
// os.LookupEnv or like it. An unset SEED is "42"; an empty one stays empty.
func ModelFromEnv(lookup func(name string) (string, bool)) (Model, error) {
	model := Model{Seed: "42"}
	if seed, set := lookup("SEED"); set {
		model.Seed = seed
	}
	override, _ := lookup("MODEL_JITTER_BPS_OVERRIDE")
	if override = strings.TrimSpace(override); override != "" {
		jitter, err := strconv.Atoi(override)
		if err != nil {
			return Model{}, fmt.Errorf("MODEL_JITTER_BPS_OVERRIDE is %q: give a whole number of basis points, or unset it", override)
		}
		model.JitterBps = &jitter
	}
	return model, nil
}

// Signal prices a request.
func (m Model) Signal(r Request) Signal {
	score := r.Score()
	pd := float64(score.PDBps)
	expectedLoss := float64(pd*float64(score.LGDBps)) / 10_000
	liquidity := (5 + float64(0.02*float64(r.TenorDays))) + float64(m.jitter(r))
	riskPremium := float64(0.6 * math.Sqrt(pd))
	correlation := 15 + float64(2.5*r.Features.volatility) + float64(1.5*r.Features.countryRisk)
	return Signal{
		PortfolioID:    r.PortfolioID,
		AsOf:           r.AsOf,
		RiskScore:      big.NewInt(int64(roundHalfUp(expectedLoss))),
		CorrelationBps: basisPoints(float64(correlation*100), 1000, 9000),
		SpreadBps:      basisPoints(expectedLoss+liquidity+riskPremium, 25, 3000),
		ModelIDHash:    crypto.Keccak256Hash([]byte(r.ModelID)),
		FeaturesHash:   r.Features.Hash,
	}
}

func (m Model) jitter(r Request) int {
	switch {
	case m.JitterBps != nil:
		return *m.JitterBps
	case m.Seed == "":
		return 0
	}
	hash := crypto.Keccak256(fmt.Appendf(nil, "%s:%d:%d:%s", r.ObligorID, r.TenorDays, r.AsOf, m.Seed))
	return int(binary.BigEndian.Uint16(hash[len(hash)-2:]))%11 - 5
}

func roundHalfUp(x float64) float64 { return math.Trunc(x + 0.5) }

func basisPoints(x, lowest, highest float64) uint16 {
	return uint16(min(max(roundHalfUp(x), lowest), highest))
}
