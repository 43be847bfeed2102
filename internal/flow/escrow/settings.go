package escrow

import (
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/settings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

func configure(root *settings.Table, _ string) flow.Settings {
	t := root.Table("escrow")
	return Options{
		AutoReleaseBelow:   uint8(t.Get("auto_release_below").Integer(30, 0, 100)),
		AutoReleaseParts:   t.Get("auto_release_parts").Boolean(),
		TradeWait:          t.Get("trade_wait").Duration(10 * time.Minute),
		IdleTradeRetention: t.Get("idle_trade_retention").Duration(0),
		RequireBankCredit:  t.Get("require_bank_credit").Boolean(),
		BankWait:           t.Get("bank_wait").Duration(15 * time.Minute),
		RefundAfter:        t.Get("refund_after").Duration(0),
		Limits:             readLimits(t),
		ScoreRetention:     root.Table("store").Get("score_retention").Duration(0),
		Payees:             payeesByToken(root.Table("api")),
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

func payeesByToken(api *settings.Table) (payees map[string][]common.Hash) {
	for _, token := range api.Tables("tokens") {
		var scopes []flow.Scope
		for _, entry := range token.Get("scopes").List() {
			scopes = append(scopes, flow.Scope(entry.Word()))
		}
		if hashes := readPayees(token.Get("payees"), scopes); hashes != nil {
			if payees == nil {
				payees = map[string][]common.Hash{}
			}
			payees[token.Get("name").Text("")] = hashes
		}
	}
	return payees
}

// allowsPayee reports whether a request's caller may speak for a bank account.
func (o Options) allowsPayee(token string, payee common.Hash) bool {
	only, limited := o.Payees[token]
	return !limited || slices.Contains(only, payee)
}

// readPayees reads the VPAs that a token is limited to, and returns their hashes.
func readPayees(s settings.Setting, scopes []flow.Scope) (hashes []common.Hash) {
	for _, entry := range s.List() {
		hash, err := uwu.ParseVPA(entry.Text(""))
		if err != nil {
			entry.Fail("%v", err)
		}
		hashes = append(hashes, hash)
	}
	switch {
	case !s.IsSet():
	case len(hashes) == 0:
		s.Fail("is empty: name the accounts, or remove it to allow all")
	case !slices.Contains(scopes, scopeBank):
		s.Fail("limits only the bank scope, which this token does not name")
	}
	return hashes
}
