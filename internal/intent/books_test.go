package intent

import (
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

var april = time.Date(2027, 4, 1, 0, 0, 0, 0, time.UTC)

// at moves the ledger's clock to so many hours into April.
func at(l *Ledger, hours int) {
	l.now = func() time.Time { return april.Add(time.Duration(hours) * time.Hour) }
}

func carry(tx store.Tx, l *Ledger, hash common.Hash, intents ...*Intent) {
	for _, in := range intents {
		in.SetTx(hash)
		sendOff(tx, l, in, 0)
	}
}

// booked returns the fee of each entry, by the intent's lane or the overhead's kind.
func booked(tx store.Tx, period Period) (fees []string) {
	var after []byte
	for {
		page := Entries(tx, period, after, 2)
		if len(page) == 0 {
			return fees
		}
		for _, e := range page {
			if after = e.Key; e.Intent != nil {
				fees = append(fees, string(e.Intent.Lane)+" "+e.Intent.Fee.String())
			} else {
				fees = append(fees, string(e.Overhead.Kind)+" "+e.Overhead.Fee.String())
			}
		}
	}
}

func wantBooked(t *testing.T, tx store.Tx, period Period, want ...string) {
	t.Helper()
	if got := booked(tx, period); !slices.Equal(got, want) {
		t.Errorf("the books have %q; want %q", got, want)
	}
}

func TestAFeeIsSplitAmongTheIntentsOfTheVersionThatWasMined(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		at(l, 0)
		a, b, failed, late := create(tx, l, "a", Queued), create(tx, l, "b", Queued), create(tx, l, "failed", Queued), create(tx, l, "late", Queued)
		first, second := common.Hash{1}, common.Hash{2}
		carry(tx, l, first, a, b, failed)
		carry(tx, l, second, a, failed, late)
		at(l, 1)
		l.Land(tx, a, Landing{Evidence: ReceiptEvidence(7, common.Hash{7}, first)})
		l.Land(tx, b, Landing{Evidence: ReceiptEvidence(7, common.Hash{7}, first)})
		at(l, 2)
		booking := l.Book(tx, Expense{TxHash: first, Block: 7, Fee: big.NewInt(101)})
		at(l, 3)
		l.Book(tx, Expense{TxHash: common.Hash{3}, Block: 8, Fee: big.NewInt(21)})
		l.Book(tx, Expense{TxHash: common.Hash{4}, Block: 8})
		wantBooked(t, tx, Period{}, "failed <nil>", "late <nil>", "a 34", "b 34", "revert 33", "filler 21", "unknown <nil>")
		wantBooked(t, tx, Period{april.Add(time.Hour), april.Add(3 * time.Hour)}, "a 34", "b 34", "revert 33")
		if got := Throughput(tx, april, time.Hour, 3); !slices.Equal(got, []int{0, 2, 0}) {
			t.Errorf("the throughput is %v", got)
		}

		Unbook(tx, booking)
		l.Unwind(tx, 6, func(*Intent) bool { return true })
		wantBooked(t, tx, Period{}, "a <nil>", "b <nil>", "failed <nil>", "late <nil>", "filler 21", "unknown <nil>")
		if got := Throughput(tx, april, time.Hour, 3); !slices.Equal(got, []int{0, 0, 0}) {
			t.Errorf("after a reorg, the throughput is %v", got)
		}
	})
}

func TestARewindMovesNoFeeToAnotherDay(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		at(l, 0)
		in, landing := create(tx, l, "a", Queued), Landing{Evidence: ReceiptEvidence(7, common.Hash{7}, common.Hash{1})}
		carry(tx, l, landing.Evidence.txHash, in)
		at(l, 25)
		l.Land(tx, in, landing)
		l.Book(tx, Expense{TxHash: landing.Evidence.txHash, Fee: big.NewInt(5)})
		at(l, 100)
		l.Unwind(tx, 0, func(*Intent) bool { return false })
		l.Land(tx, Get(tx, in.ID), landing)
		wantBooked(t, tx, Period{april.Add(day), april.Add(2 * day)}, "a 5")
	})
}

func TestOnlyAPeriodThatLostEntriesIsSaidToBePruned(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		at(l, 30)
		create(tx, l, "a", Rejected)
		at(l, 50)
		l.Book(tx, Expense{TxHash: common.Hash{1}, Fee: big.NewInt(1)})
		at(l, 80)
		create(tx, l, "kept", Rejected)
		l.Book(tx, Expense{TxHash: common.Hash{0xff}, Fee: big.NewInt(2)})
		Prune(tx, april.Add(3*day), 10, func(*Intent) bool { return false }, summarizeKind)
		PruneOverheads(tx, april.Add(3*day), 10)
		wantBooked(t, tx, Period{}, "kept <nil>", "filler 2")
		for days, want := range []bool{false, true, true, false} {
			from := april.AddDate(0, 0, days)
			if pruned := !GapsIn(tx, Period{from, from.Add(day)}).PrunedUntil.IsZero(); pruned != want {
				t.Errorf("pruned on %s: %t", from, pruned)
			}
		}
	})
}

func TestAPeriodSelectsByTheClockEvenIfThatSteppedBack(t *testing.T) {
	inLedger(t, func(tx store.Tx, l *Ledger) {
		var ids []ID
		for _, hours := range []int{1, 30, 900, 31, 47, 48, 2} {
			at(l, hours)
			ids = append(ids, create(tx, l, "a", Held).ID)
		}
		second := Period{april.Add(day), april.Add(2 * day)}
		for name, c := range map[string]struct {
			filter Filter
			want   []int
		}{
			"a day":          {Filter{Period: second}, []int{1, 3, 4}},
			"its next page":  {Filter{Period: second, State: Held, After: ids[1]}, []int{3, 4}},
			"newest first":   {Filter{Period: second, Topic: "a", Newest: true, After: ids[4]}, []int{3, 1}},
			"past its end":   {Filter{Period: second, After: ids[6]}, nil},
			"from an hour":   {Filter{Period: Period{From: april.Add(47 * time.Hour)}}, []int{2, 4, 5}},
			"up to a day":    {Filter{Period: Period{To: second.From}}, []int{0, 6}},
			"an empty month": {Filter{Period: Period{To: april}}, nil},
		} {
			var got []int
			for in := range Matching(tx, c.filter) {
				got = append(got, slices.Index(ids, in.ID))
			}
			if !slices.Equal(got, c.want) {
				t.Errorf("%s has %v; want %v", name, got, c.want)
			}
		}
	})
}
