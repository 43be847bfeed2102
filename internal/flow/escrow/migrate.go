package escrow

import (
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// migrate works out what format 1 did not record. A claim that it
// stored under another spelling needs nothing: [learnAliases] finds it.
func migrate(tx store.Tx) {
	for _, t := range trades.Scan(tx, store.Range{}) {
		t.index(tx, tradesByStatus.Add)
	}
	for _, u := range evidence.Scan(tx, store.Range{}) {
		if u.Rejected && !u.Freed {
			refusals.Add(tx, store.Key(u.TradeID[:], u.Intent[:]))
		}
		in := intent.Get(tx, u.Intent)
		if in == nil {
			continue
		}
		switch p := paymentOf(tx, in); {
		case p.State == intent.Cancelled && !p.wrongTrade(tradeIn(tx, u.TradeID)):
			refusals.Add(tx, p.tradeKey())
		case p.Signed() && len(p.Reviews) == 0:
			countAutoRelease(tx, p.LastAttempt().SignedAt/secondsPerDay, p.INRAmount)
		}
	}
}
