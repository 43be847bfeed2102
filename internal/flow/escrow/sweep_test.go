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

const crowdDeadline = 1000

// crowd is a flow with many open payments: half are held, and half wait for their trade.
type crowd struct {
	*reconciler
	t  *testing.T
	db *storetest.Counted
}

func newCrowd(t *testing.T, payments int) crowd {
	db := &storetest.Counted{Store: storetest.Open(t)}
	parts := flow.Parts{Store: db, Alert: func(store.Tx, flow.Alert) {}, Ledger: intent.NewLedger(time.Now), Watcher: watcher.New(watcher.Options{Store: db})}
	c := crowd{&reconciler{Flow: &Flow{Parts: parts, Options: Options{TradeWait: time.Minute}}}, t, db}
	c.Ledger.Observe(c.watchWaits)
	c.write(func(tx store.Tx) {
		for i := range payments {
			id := common.BigToHash(big.NewInt(int64(i + 1)))
			if i%2 == 0 {
				(&trade{ID: id, Terms: uwu.Terms{INRAmount: big.NewInt(2), Deadline: crowdDeadline}}).record(tx, change{Status: uwu.Open}, 0)
			}
			if _, err := c.admit(tx, KindPayment, request{Notice: uwu.Notice{TradeID: id, EvidenceHash: id, INRAmount: big.NewInt(1)}}, intent.Origin{}); err != nil {
				tx.Fail(err)
			}
		}
		if held, waiting := intent.Count(tx, intent.Held), intent.Count(tx, intent.Waiting); held != payments/2 || waiting != held {
			t.Errorf("%d payments are held and %d wait; want half of %d each", held, waiting, payments)
		}
	})
	return c
}

func (c crowd) write(fn func(store.Tx)) {
	c.t.Helper()
	if err := c.db.Update(c.t.Context(), func(tx store.Tx) error { fn(tx); return nil }); err != nil {
		c.t.Fatal(err)
	}
}

func (c crowd) count() (more bool) {
	c.t.Helper()
	more, err := c.countWaiting(c.t.Context())
	if err != nil {
		c.t.Fatal(err)
	}
	return more
}

func TestNoStepGrowsWithTheOpenPayments(t *testing.T) {
	few, many := newCrowd(t, 4*tradesPerWrite), newCrowd(t, 8*tradesPerWrite)
	few.count()
	many.count()
	for _, step := range []struct {
		name string
		run  func(crowd)
	}{
		{"waiting", func(c crowd) { c.count() }},
		{"a reorg", func(c crowd) { c.write(func(tx store.Tx) { _ = c.Unwind(tx, 0) }) }},
		{"every wait is overdue", func(c crowd) { c.waits.advance(c.TradeWait, c.TradeWait); c.count() }},
		{"every deadline has come", func(c crowd) { c.write(func(tx store.Tx) { c.fireTimers(tx, crowdDeadline) }) }},
	} {
		if less, more := few.db.Records(func() { step.run(few) }), many.db.Records(func() { step.run(many) }); more != less {
			t.Errorf("%s: %d records, and %d with twice the payments", step.name, less, more)
		}
	}
	for many.count() {
	}
	many.write(func(tx store.Tx) {
		if waiting := intent.Count(tx, intent.Waiting); waiting != 0 {
			t.Errorf("%d overdue payments still wait", waiting)
		}
	})
}

func TestASweepReachesEveryTradeAfterANewThreshold(t *testing.T) {
	const total = 2*tradesPerPage + 1
	newCrowd(t, 0).write(func(tx store.Tx) {
		for i := range total {
			active.Add(tx, common.BigToHash(big.NewInt(int64(i))).Bytes())
		}
		_, s, _ := sweep{}.nextPage(tx, time.Now())
		learnThreshold(tx, defaultThreshold+1, 1)
		read := map[common.Hash]bool{}
		for due := true; due; {
			var page []common.Hash
			if page, s, due = s.nextPage(tx, time.Now()); len(page) > tradesPerPage {
				t.Errorf("a page has %d trades", len(page))
			}
			for _, id := range page {
				read[id] = true
			}
		}
		if len(read) != total {
			t.Errorf("it rested after %d of %d trades", len(read), total)
		}
	})
}
