package escrow

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/base/settings"
)

func limitsFrom(text string) (limits Limits, err error) {
	err = settings.Read("sigrelay.toml", text, func(root *settings.Table) { limits = readLimits(root) })
	return limits, err
}

func TestLimitsAreReadAsPaisa(t *testing.T) {
	for text, want := range map[string]Limits{
		``:                           {},
		`auto_release_up_to = ""`:    {},
		`auto_release_up_to = 0`:     {UpTo: big.NewInt(0)},
		`auto_release_up_to = 50000`: {UpTo: big.NewInt(5_000_000)},
		`auto_release_per_day = "₹1,00,000.50"`: {PerDay: big.NewInt(10_000_050)},
		`second_approval_above = 0.29`:          {SecondApprovalAbove: big.NewInt(29)},
		`rupees_per_token = ["80", 95.5]`:       {LowestPrice: big.NewInt(8000), HighestPrice: big.NewInt(9550)},
		`rupees_per_token = [83, 83]`:           {LowestPrice: big.NewInt(8300), HighestPrice: big.NewInt(8300)},
	} {
		if got, err := limitsFrom(text); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%s: got %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestUnclearLimitsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		`auto_release_up_to = 50.000`:     "at most two decimals",
		`auto_release_up_to = "1.234"`:    "at most two decimals",
		`auto_release_up_to = -1`:         "must be rupees",
		`auto_release_up_to = true`:       "must be rupees",
		`rupees_per_token = ["80", "x"]`:  "must be rupees",
		`rupees_per_token = ["95", "80"]`: "lowest price first",
		`rupees_per_token = ["80"]`:       "the lowest and the highest price",
	} {
		if _, err := limitsFrom(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v; want an error with %q", text, err, want)
		}
	}
}
