package relayer

import (
	"math"
	"math/big"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
	"github.com/sigrelay/sigrelay/relayer/internal/gas"
)

func TestTheBudgetCountsEachNonceOnceOnItsUTCDay(t *testing.T) {
	now := time.Date(2030, 1, 2, 1, 0, 0, 0, time.FixedZone("east", 2*60*60)) // still January 1 in UTC
	r := &Relayer{opts: Options{MaxSpendPerDay: big.NewInt(100), Ledger: intent.NewLedger(func() time.Time { return now })}}
	var first, second entry
	err := storetest.Open(t).Update(t.Context(), func(tx store.Tx) error {
		for _, c := range []struct {
			name         string
			e            *entry
			day          string
			amount, left int64
		}{
			{"a transaction is sent", &first, "2030-01-01", 60, 40},
			{"another overdraws the day", &second, "2030-01-01", 50, -10},
			{"the first is mined for less", &first, "2030-01-01", 20, 30},
			{"it is settled again after a reorg", &first, "2030-01-01", 20, 30},
			{"the second moves to the next day", &second, "2030-01-02", 55, 80},
		} {
			setCharge(tx, c.e, charge{Day: c.day, Amount: big.NewInt(c.amount)})
			if left := r.budgetLeft(tx); left.Int64() != c.left {
				t.Errorf("%s: %s is left; want %d", c.name, left, c.left)
			}
		}
		if now = now.Add(time.Hour); r.budgetLeft(tx).Int64() != 45 {
			t.Errorf("at midnight UTC %s is left; want 45", r.budgetLeft(tx))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestTheSpendLimitIsTheLowerOfBalanceAndBudget(t *testing.T) {
	relayer := &Relayer{opts: Options{MaxSpendPerDay: big.NewInt(5000)}}
	r := &round{builder: builder{Relayer: relayer}, onChain: chain.Account{Balance: big.NewInt(1000)}, pending: []*entry{
		{AccountNonce: intent.AccountNonce{Nonce: 0}, Price: gas.Price{Cap: big.NewInt(10)}, Gas: 30},
		{AccountNonce: intent.AccountNonce{Nonce: 1}, Price: gas.Price{Cap: big.NewInt(10)}, Gas: 80},
	}}
	for name, c := range map[string]struct {
		nonce  uint64
		feeCap int64
		budget *big.Int
		gas    uint64
		code   intent.Code
	}{
		"the first nonce has the whole balance": {0, 10, nil, 100, codeNoFunds},
		"lower nonces are paid first":           {1, 10, nil, 70, codeNoFunds},
		"lower nonces take it all":              {2, 10, nil, 0, codeNoFunds},
		"a smaller budget, rounded down":        {0, 10, big.NewInt(259), 25, codeBudgetReached},
		"a larger budget":                       {0, 10, big.NewInt(2000), 100, codeNoFunds},
		"an overdrawn budget":                   {0, 10, big.NewInt(-1), 0, codeBudgetReached},
		"free gas":                              {0, 0, nil, math.MaxUint64, codeNoFunds},
	} {
		if got := r.affordable(c.nonce, gas.Price{Cap: big.NewInt(c.feeCap)}, c.budget); got.gas != c.gas || got.blocker.code != c.code {
			t.Errorf("%s: got %d gas and %s; want %d and %s", name, got.gas, got.blocker.code, c.gas, c.code)
		}
	}
}
