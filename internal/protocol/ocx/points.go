package ocx

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
)

// KnownModel is the one scoring model whose points are known here.
var KnownModel = Label("RISK_V2_2026_02_15")

// Base names, among a score's points, those that every subject starts with.
const Base = "BASE"

// worth has what a reason may add to the score of a wallet and of a subject key. An issuer
// that is not trusted earns half the points or none, and the reason does not say which.
var worth = map[string][2][]int{
	Base:                {{520}, {480}},
	"SUBJECT_MODE":      {nil, {0}},
	"KYB_PASS":          {{120}, {150}},
	"DSCR_STRONG":       {{160}, {160}},
	"DSCR_MID":          {{90}, {90}},
	"DSCR_WEAK":         {{-120}, {-120}},
	"NOI_PRESENT":       {{60}, {80}},
	"SPONSOR_TRACK":     {{80}, {100}},
	"HAS_LIQUIDATIONS":  {{-250}},
	"UTIL_HIGH":         {{-120}},
	"UTIL_MID":          {{-60}},
	"UTIL_LOW":          {{40}},
	"REPAY_STALE":       {{-80}},
	"UNTRUSTED_KYB":     {{0, 60}, {0, 75}},
	"UNTRUSTED_DSCR":    {{0, 80, 45, -60}, {0, 80, 45, -60}},
	"UNTRUSTED_NOI":     {{0, 30}, {0, 40}},
	"UNTRUSTED_SPONSOR": {{0, 40}, {0, 50}},
}

// Points returns what [Base] and each reason add to a score of the [KnownModel]. It is nil
// unless they make up that score in exactly one way.
func Points(subject Subject, score uint16, reasons []common.Hash) map[string]int {
	names := []string{Base}
	for _, reason := range reasons {
		name := LabelName(reason)
		if slices.Contains(names, name) {
			return nil
		}
		names = append(names, name)
	}
	ways := waysToMake(int(score), names, subject.lane)
	if len(ways) != 1 {
		return nil
	}
	return ways[0]
}

func waysToMake(sum int, names []string, in lane) (ways []map[string]int) {
	if len(names) == 0 {
		if sum == 0 {
			return []map[string]int{{}}
		}
		return nil
	}
	for _, points := range worth[names[0]][in-walletLane] {
		for _, way := range waysToMake(sum-points, names[1:], in) {
			way[names[0]] = points
			ways = append(ways, way)
		}
	}
	return ways
}

// OfLoan reports whether a reason comes from the lender's records, and not from an attestation.
func OfLoan(reason common.Hash) bool {
	points, known := worth[LabelName(reason)]
	return known && points[keyLane-walletLane] == nil
}
