package scores

import (
	"math"
	"strconv"
	"testing"
)

func FuzzRiskOf(f *testing.F) {
	for _, score := range []string{"0.07", "1e-05", "1.0000000000000000001", "-0", ".5", "0.5abc", "1e-999"} {
		f.Add(score)
	}
	f.Fuzz(func(t *testing.T, score string) {
		risk, problem := riskOf(score)
		if problem != "" {
			return
		}
		// A float comes close, which is enough to catch a wrong reading.
		if near, err := strconv.ParseFloat(score, 64); err != nil || risk > 100 || math.Abs(float64(risk)-100*near-0.5) > 0.5001 {
			t.Fatalf("the risk is %d for a score of about %v (%v)", risk, near, err)
		}
	})
}
