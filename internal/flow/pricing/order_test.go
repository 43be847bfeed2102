package pricing

import (
	"math/big"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

func TestAPortfolioRemembersItsNewestSignalAndSender(t *testing.T) {
	f := &Flow{Parts: flow.Parts{Ledger: intent.NewLedger(time.Now)}}
	f.Ledger.Observe(f.observe)
	portfolioID, sender := common.Hash{1}, common.Address{2}
	err := storetest.Open(t).Update(t.Context(), func(tx store.Tx) error {
		var ids [2]intent.ID
		for i, asOf := range []uint64{200, 100} {
			id, err := f.Publish(brics.Signal{PortfolioID: portfolioID, AsOf: asOf, RiskScore: big.NewInt(1)})(tx, intent.Origin{})
			if err != nil {
				return err
			}
			ids[i] = id
		}
		mined := portfolio{AsOf: 200, Mined: ids[0], Sender: sender}
		for _, step := range []struct {
			name   string
			signal int
			state  intent.State
			want   portfolio
			// from is the account that the second signal is bound to.
			from common.Address
		}{
			{"a signal that was never sent does not count", 0, intent.Held, portfolio{}, common.Address{}},
			{"a sent one does", 0, intent.Sent, portfolio{AsOf: 200}, common.Address{}},
			{"a mined one binds the next to its sender", 0, intent.Mined, mined, sender},
			{"a reorg forgets nothing", 0, intent.Queued, mined, sender},
			{"finality frees the sender", 0, intent.Final, portfolio{AsOf: 200}, common.Address{}},
			{"an older signal does not lower asOf", 1, intent.Sent, portfolio{AsOf: 200}, common.Address{}},
		} {
			in := intent.Get(tx, ids[step.signal])
			if step.state == intent.Sent {
				in.TxHash, in.AccountNonce.Sender = common.Hash{3}, sender
			}
			f.Ledger.Move(tx, in, step.state.Status())
			if got, from := portfolioIn(tx, portfolioID), intent.Get(tx, ids[1]).From; got != step.want || from != step.from {
				t.Errorf("%s: got %+v, next from %s; want %+v, next from %s", step.name, got, from, step.want, step.from)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
