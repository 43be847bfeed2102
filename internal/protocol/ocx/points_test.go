package ocx

import (
	"maps"
	"math/big"
	"testing"

	"github.com/ethereum/go-ethereum/common"
)

func TestPointsAreGivenOnlyWhereTheyAddUp(t *testing.T) {
	wallet, deal := Wallet(common.Address{1}), Key(common.Hash{1})
	for _, c := range []struct {
		subject Subject
		score   uint16
		reasons []string
		want    map[string]int
	}{
		{wallet, 520, nil, map[string]int{Base: 520}},
		{wallet, 680, []string{"KYB_PASS", "DSCR_STRONG", "UTIL_HIGH"}, map[string]int{Base: 520, "KYB_PASS": 120, "DSCR_STRONG": 160, "UTIL_HIGH": -120}},
		{deal, 630, []string{"SUBJECT_MODE", "KYB_PASS"}, map[string]int{Base: 480, "SUBJECT_MODE": 0, "KYB_PASS": 150}},
		{wallet, 580, []string{"UNTRUSTED_KYB"}, map[string]int{Base: 520, "UNTRUSTED_KYB": 60}},
		{wallet, 520, []string{"UNTRUSTED_KYB", "UNTRUSTED_DSCR"}, nil},                         // 0 and 0, or 60 and -60
		{wallet, 0, []string{"DSCR_WEAK", "HAS_LIQUIDATIONS", "UTIL_HIGH", "REPAY_STALE"}, nil}, // clamped
		{wallet, 641, []string{"KYB_PASS"}, nil},
		{wallet, 520, []string{"MANUAL_REVIEW"}, nil},
		{wallet, 760, []string{"KYB_PASS", "KYB_PASS"}, nil},
	} {
		if got := Points(c.subject, c.score, hashLabels(c.reasons)); !maps.Equal(got, c.want) {
			t.Errorf("%d for %v: got %v; want %v", c.score, c.reasons, got, c.want)
		}
	}
}

func TestAmountsAreInTheirUnits(t *testing.T) {
	for _, c := range []struct {
		kind string
		data int64
		want string
	}{
		{"NOI_USD6", 250_000_000_000, "$250,000"}, {"NOI_USD6", 1_234_567_500_000, "$1,234,567.50"}, {"NOI_USD6", 1, "$0.000001"},
		{"DSCR_BPS", 13500, "a ratio of 1.35"}, {"KYB_PASS", 1, ""},
	} {
		if got := (Statement{Type: Label(c.kind), Data: common.BigToHash(big.NewInt(c.data))}).Amount(); got != c.want {
			t.Errorf("%s of %d is %q; want %q", c.kind, c.data, got, c.want)
		}
	}
}
