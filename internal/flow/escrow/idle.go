package escrow

import (
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

// pruneIdleTrades forgets up to limit open trades that nobody has told us about for
// IdleTradeRetention, and returns how many. Anyone can open one and never end it. Its risk
// stays, since the escrow's state, from which a later payment has it read, does not hold that.
func (f *Flow) pruneIdleTrades(tx store.Tx, limit int) (pruned int) {
	if f.IdleTradeRetention == 0 {
		return 0
	}
	final := watcher.PositionIn(tx).Final
	cutoff := time.Unix(int64(final.Time), 0).Add(-f.IdleTradeRetention)
	for key := range tradesByStatus.Scan(tx, store.Prefix([]byte{byte(uwu.Open)})) {
		t := tradeIn(tx, common.BytesToHash(key))
		if t == nil || pruned == limit || time.Unix(int64(t.Time), 0).After(cutoff) {
			break
		}
		if t.last().Block <= final.Number && t.idle(tx) {
			t.remove(tx)
			pruned++
		}
	}
	return pruned
}

// idle reports whether no payment or payer names the trade. A refusal outlives its payment's intent.
func (t *trade) idle(tx store.Tx) bool {
	return !intent.AnyAbout(tx, t.ID.Hex()) && !store.Set(payers).Has(tx, t.ID[:]) && !refusals.Any(tx, store.Prefix(t.ID[:]))
}
