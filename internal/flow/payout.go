package flow

import (
	"cmp"
	"math/big"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
)

// StrangersGas is the default cap on a call that runs code of its caller's choosing, such as a smart wallet's.
const StrangersGas = 1_000_000

// CoinAttempt returns a payment of the chain's coin. Its receipt proves it, whatever the payee's code answers.
func CoinAttempt(to common.Address, wei *big.Int, maxGas uint64) *intent.Attempt {
	return &intent.Attempt{To: to, Value: wei, Answer: intent.AnswersOther, MaxGas: cmp.Or(maxGas, StrangersGas)}
}

// DaySum is what some amounts add up to in one UTC day.
type DaySum struct {
	Day string   `json:"day"`
	Sum *big.Int `json:"sum"`
}

// Plus adds an amount. Only a later day starts again from zero, so a clock that is set back frees nothing.
func (s DaySum) Plus(now time.Time, amount *big.Int) DaySum {
	if today := now.UTC().Format(time.DateOnly); today > s.Day {
		return DaySum{today, amount}
	}
	return DaySum{s.Day, new(big.Int).Add(s.Sum, amount)}
}
