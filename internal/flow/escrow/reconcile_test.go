package escrow

import (
	"math/big"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
	"github.com/sigrelay/sigrelay/watcher"
)

// The flow's other timers are tested on a chain, in internal/test/e2e/uwu. This one
// needs a clock that the test can move.
func TestWaitingDoesNotCountUntilCaughtUp(t *testing.T) {
	db, now := storetest.Open(t), time.Now()
	parts := flow.Parts{Store: db, Alert: func(store.Tx, flow.Alert) {}, Ledger: intent.NewLedger(func() time.Time { return now }), Watcher: watcher.New(watcher.Options{Store: db})}
	p := reconciler{Flow: &Flow{Parts: parts, Options: Options{TradeWait: time.Minute}}}
	notice := uwu.Notice{TradeID: common.Hash{1}, INRAmount: big.NewInt(1)}
	id, err := store.Write(t.Context(), db, func(tx store.Tx) (intent.ID, error) {
		return p.admit(tx, KindPayment, request{Notice: notice}, intent.Origin{})
	})
	if err != nil {
		t.Fatal(err)
	}
	for range 120 {
		now = now.Add(time.Second)
		if _, err := p.countWaiting(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	in, err := store.Read(t.Context(), db, func(tx store.Tx) *intent.Intent { return intent.Get(tx, id) })
	if err != nil || in.State != intent.Waiting || in.Code != codeTradeUnseen {
		t.Errorf("the notice is %+v (%v); want it still waiting", in, err)
	}
}
