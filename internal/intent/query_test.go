package intent_test

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// countingTx counts the records that are read.
type countingTx struct {
	store.Tx
	records int
}

func (c *countingTx) Get(bucket store.Bucket, key []byte) []byte {
	if bucket == "intent.intents" {
		c.records++
	}
	return c.Tx.Get(bucket, key)
}

func idsOf(intents iter.Seq[*intent.Intent]) (ids []intent.ID) {
	for in := range intents {
		ids = append(ids, in.ID)
	}
	return ids
}

func inNewStore(t *testing.T, test func(*countingTx)) {
	db, err := store.OpenBolt(t.TempDir())
	if err == nil {
		defer db.Close()
		err = store.Migrate(t.Context(), db, intent.Migrations)
	}
	if err == nil {
		err = db.Update(t.Context(), func(tx store.Tx) error { test(&countingTx{Tx: tx}); return nil })
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestAFilterReadsOnlyTheIntentsThatPass(t *testing.T) {
	random, now := rand.New(rand.NewPCG(1, 1)), time.Now()
	ledger, began := intent.NewLedger(func() time.Time { return now }), now
	kinds, states := []intent.Kind{"", "a", "b", "c"}, []intent.State{"", intent.Held, intent.Queued, intent.Rejected}
	inNewStore(t, func(tx *countingTx) {
		var all []*intent.Intent
		for range 300 {
			now = now.Add(time.Duration(random.IntN(60)-20) * time.Minute) // The clock steps both ways.
			draft := intent.Draft{Kind: kinds[1+random.IntN(3)], Subject: fmt.Sprint(random.IntN(3))}
			all = append(all, ledger.Create(tx, draft, intent.Origin{}, intent.Queued.Status()))
			ledger.Move(tx, all[random.IntN(len(all))], states[1+random.IntN(3)].Status())
		}
		for range 300 {
			f := intent.Filter{Kind: kinds[random.IntN(4)], State: states[random.IntN(4)], Topic: []string{"", "1"}[random.IntN(2)], Newest: random.IntN(2) == 0}
			if random.IntN(2) == 0 {
				f.Period.From = began.Add(time.Duration(random.IntN(3000)) * time.Minute)
				f.Period.To = f.Period.From.Add(time.Duration(random.IntN(2000)) * time.Minute)
			}
			want := idsOf(slices.Values(slices.DeleteFunc(slices.Clone(all), func(in *intent.Intent) bool {
				return f.Kind != "" && in.Kind != f.Kind || f.State != "" && in.State != f.State || f.Topic != "" && in.Subject != f.Topic || !f.Period.Contains(in.CreatedAt)
			})))
			if f.Newest {
				slices.Reverse(want)
			}
			if len(want) > 0 && random.IntN(2) == 0 {
				f.After, want = want[0], want[1:]
			}
			tx.records = 0
			if got := idsOf(intent.Matching(tx, f)); !slices.Equal(got, want) || f.Period == (intent.Period{}) && tx.records != len(want) {
				t.Fatalf("%+v: read %d records, and found %d of %d", f, tx.records, len(got), len(want))
			}
		}
	})
}

func TestAPeriodReadsLittleOfItsDay(t *testing.T) {
	ledger := intent.NewLedger(time.Now)
	inNewStore(t, func(tx *countingTx) {
		for range 200 {
			ledger.Create(tx, intent.Draft{Kind: "a"}, intent.Origin{}, intent.Held.Status())
		}
		tx.records = 0
		if got := idsOf(intent.Matching(tx, intent.Filter{Period: intent.Period{From: time.Now().Add(time.Minute)}})); len(got)+tx.records > 0 {
			t.Errorf("read %d records, and found %d", tx.records, len(got))
		}
	})
}

func TestHeldIntentsComeByDeadlineWheneverThatIsLearnt(t *testing.T) {
	ledger := intent.NewLedger(time.Now)
	inNewStore(t, func(tx *countingTx) {
		hold := func(object byte) *intent.Intent {
			return ledger.Create(tx, intent.Draft{Kind: "a", ObjectID: common.Hash{object}}, intent.Origin{}, intent.Held.Status())
		}
		intent.SetDeadline(tx, common.Hash{1}, 20)
		intent.SetDeadline(tx, common.Hash{3}, 5)
		none, early, late, forgotten, decided := hold(0), hold(1), hold(2), hold(3), hold(2)
		intent.SetDeadline(tx, common.Hash{2}, 10)
		intent.SetDeadline(tx, common.Hash{3}, intent.NoDeadline)
		ledger.Move(tx, decided, intent.Rejected.Status())
		if got, want := idsOf(intent.HeldByDeadline(tx, nil)), []intent.ID{late.ID, early.ID, none.ID, forgotten.ID}; !slices.Equal(got, want) {
			t.Errorf("got %v; want %v", got, want)
		}
		if faults := intent.Check(tx); len(faults) > 0 {
			t.Error(faults)
		}
	})
}

func TestARepeatIsFoundWithoutReadingItsLane(t *testing.T) {
	ledger := intent.NewLedger(time.Now)
	inNewStore(t, func(tx *countingTx) {
		draft := intent.Draft{Kind: "a", Lane: "lane"}
		want := []intent.ID{{}, ledger.Create(tx, draft, intent.Origin{}, intent.Queued.Status()).ID} // It is from an older format.
		for n := range byte(100) {
			draft.Fingerprint = intent.FingerprintOf([]byte{n})
			want[0] = ledger.Create(tx, draft, intent.Origin{}, intent.Queued.Status()).ID
		}
		tx.records = 0
		got := idsOf(intent.Repeats(tx, draft, intent.InLane(tx, draft.Lane)))
		if count := intent.CountInLane(tx, draft.Lane, 500); !slices.Equal(got, want) || count != 101 || tx.records > 3 {
			t.Errorf("found %v among %d, and read %d records; want %v", got, count, tx.records, want)
		}
	})
}
