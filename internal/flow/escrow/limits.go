package escrow

import (
	"math/big"

	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// Limits bound what is released without a person, and so what a stolen token can
// take. Amounts are in paisa, and nil is no limit.
type Limits struct {
	UpTo, PerDay *big.Int
	// LowestPrice and HighestPrice are of one whole token. Set both or neither.
	LowestPrice, HighestPrice *big.Int
	SecondApprovalAbove       *big.Int
}

func exceeds(amount, limit *big.Int) bool { return limit != nil && amount.Cmp(limit) > 0 }

const secondsPerDay = 24 * 60 * 60

// autoReleased holds, by UTC day, the paisa that were signed for with no approval.
const autoReleased = store.Table[*big.Int]("escrow.unasked")

// latestTime goes by the latest of our clock and every chain's, since a development chain's may run ahead.
func (f *Flow) latestTime(tx store.Tx) uint64 {
	latest := uint64(f.Ledger.Now().Unix())
	for chain := range store.EveryChain(tx) {
		latest = max(latest, watcher.PositionIn(chain).Head.Time)
	}
	return latest
}

// today is the same on every chain. It runs ahead of our clock only if all of theirs do, so that no chain can lift
// another's limit. Once a day has begun it stays, or a clock that is set back over midnight
// would open the last day's limit again.
func (f *Flow) today(tx store.Tx) uint64 {
	earliest := watcher.PositionIn(tx).Head.Time
	for chain := range store.EveryChain(tx) {
		earliest = min(earliest, watcher.PositionIn(chain).Head.Time)
	}
	day := max(uint64(f.Ledger.Now().Unix()), earliest) / secondsPerDay
	if autoReleasedOn(tx, day+1).Sign() > 0 {
		return day + 1
	}
	return day
}

func autoReleasedOn(tx store.Tx, day uint64) *big.Int {
	if total, ok := autoReleased.Get(tx, store.Number(day)); ok {
		return total
	}
	return new(big.Int)
}

func countAutoRelease(tx store.Tx, day uint64, paisa *big.Int) {
	total := autoReleasedOn(tx, day)
	autoReleased.Put(tx, store.Number(day), total.Add(total, paisa))
}

// inBand compares paisa * 10^decimals / units with the band, without dividing.
func (l Limits) inBand(terms uwu.Terms, decimals int) bool {
	scaled := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(decimals)), nil)
	scaled.Mul(scaled, terms.INRAmount)
	at := func(price *big.Int) *big.Int { return new(big.Int).Mul(price, terms.USDAmount) }
	return decimals >= 0 && scaled.Cmp(at(l.LowestPrice)) >= 0 && scaled.Cmp(at(l.HighestPrice)) <= 0
}
