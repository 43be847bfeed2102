package escrow

import (
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

func TestFormat5KeepsWhatEarlierClaimsMeant(t *testing.T) {
	c, escrow := newCounter(t), common.Address{7}
	open, forgotten, ruled := c.trade.ID, common.Hash{3}, common.Hash{4}
	spent, spelling, tail, otherBank := common.Hash{0xa1}, common.Hash{0xa2}, common.Hash{0xa3}, common.Hash{0xa4}
	c.write(func(tx store.Tx) {
		store.Adopt(tx, store.Identity{Contracts: map[string]common.Address{Contract.Setting: escrow}})
		store.Cell[watcher.Position]("watcher.state").Put(tx, watcher.Position{Head: chain.Block{Number: 9, Time: c.trade.Time}})
		put := func(utr common.Hash, u use) {
			u.INRAmount, u.Payee, u.PayeeAsGiven = c.trade.INRAmount, c.trade.PayeeHash, c.trade.PayeeHash
			evidence.Put(tx, useKey(utr, u.TradeID, u.Intent), u)
		}
		put(spent, use{TradeID: forgotten, ReleasedAt: 50})
		put(spelling, use{TradeID: open, Intent: intent.ID{1}, Conflict: true, Rejected: true})
		put(otherBank, use{TradeID: common.Hash{5}, Intent: intent.ID{2}})
		for _, alias := range []common.Hash{spelling, tail, otherBank} {
			aliases.Add(tx, store.Key(spent[:], alias[:]))
			aliases.Add(tx, store.Key(alias[:], spent[:]))
		}
		banks.Put(tx, spent[:], "EXMP")
		banks.Put(tx, otherBank[:], "OTHR")
		won := &trade{ID: ruled, Terms: c.trade.Terms}
		won.record(tx, change{Block: 1, Status: uwu.Open}, 10)
		won.record(tx, change{Block: 2, Status: uwu.Released, Ruled: true}, 20)
	})
	c.write(migrateTo5)
	c.write(func(tx store.Tx) {
		for utr, same := range map[common.Hash]bool{spelling: true, tail: false, otherBank: false} {
			if sameUTR(tx, utr, spent) != same {
				t.Errorf("%s is the spent reference: got %t", utr, !same)
			}
		}
		if !refusals.Any(tx, store.Prefix(open[:])) {
			t.Error("the rejection of a payment without a claim does not count")
		}
		if !refundBars.Any(tx, store.Prefix(open[:])) || refundBars.Any(tx, store.Prefix(forgotten[:])) {
			t.Error("a refund is not barred for just the trades that have a notice")
		}
		want := map[client.Hash]client.SaleCause{wire.Hash(forgotten): client.ByRelease, wire.Hash(ruled): client.ByRuling}
		for _, s := range (books{}).Sales(tx, intent.Period{}, nil) {
			if s.How != want[s.TradeID] || s.INRAmount != "100" || s.Escrow != wire.Address(escrow) {
				t.Errorf("the books have %+v", s)
			}
			delete(want, s.TradeID)
		}
		if len(want) > 0 {
			t.Errorf("the books lack %v", want)
		}
	})
}
