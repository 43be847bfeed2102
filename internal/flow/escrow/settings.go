package escrow

import (
	"math/big"
	"strings"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

func configure(root *settings.Table, _ string) flow.Settings {
	t := root.Table("escrow")
	return Options{
		AutoReleaseBelow:   uint8(t.Get("auto_release_below").Integer(30, 0, 100)),
		TradeWait:          t.Get("trade_wait").Duration(10 * time.Minute),
		IdleTradeRetention: t.Get("idle_trade_retention").Duration(0),
		Limits:             readLimits(t),
	}
}

func readLimits(t *settings.Table) Limits {
	limits := Limits{
		UpTo: readRupees(t.Get("auto_release_up_to")), PerDay: readRupees(t.Get("auto_release_per_day")),
		SecondApprovalAbove: readRupees(t.Get("second_approval_above")),
	}
	band := t.Get("rupees_per_token")
	switch prices := band.List(); len(prices) {
	case 0:
	case 2:
		limits.LowestPrice, limits.HighestPrice = readRupees(prices[0]), readRupees(prices[1])
		if limits.LowestPrice != nil && limits.HighestPrice != nil && limits.LowestPrice.Cmp(limits.HighestPrice) > 0 {
			band.Fail("must have the lowest price first")
		}
	default:
		band.Fail(`must be the lowest and the highest price of one token, such as ["80", "95"]`)
	}
	return limits
}

// readRupees returns paisa, or nil if the setting is absent.
func readRupees(s settings.Setting) *big.Int {
	if s.Absent() {
		return nil
	}
	paisa, err := uwu.ParseRupees(s.Numeral())
	// 50.000 may be fifty thousand.
	if err != nil || s.IsFloat() && !strings.Contains(s.Numeral(), ".") {
		s.Fail(`must be rupees with at most two decimals, such as "50000" or "₹1,00,000.50"`)
	}
	return paisa
}
