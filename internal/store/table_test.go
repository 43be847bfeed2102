package store_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
)

func TestRangesSelectByLeadingNumber(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		const last = math.MaxUint64
		cases := map[string]struct {
			keys store.Range
			want []uint64
		}{
			"above":          {store.Above(255), []uint64{256, last}},
			"above the last": {store.Above(last), nil},
			"up to":          {store.UpTo(255), []uint64{0, 255}},
			"up to the last": {store.UpTo(last), []uint64{0, 255, 256, last}},
			"prefix":         {store.Prefix(store.Number(255)), []uint64{255}},
			"last prefix":    {store.Prefix(store.Number(last)), []uint64{last}},
		}
		update(t, db, func(tx store.Tx) {
			for _, n := range []uint64{0, 255, 256, last} {
				store.Set(left).Add(tx, store.Key(store.Number(n), []byte("suffix")))
			}
			for name, c := range cases {
				forwards := numbersIn(tx, left, c.keys)
				c.keys.Reverse = true
				backwards := numbersIn(tx, left, c.keys)
				slices.Reverse(backwards)
				if !slices.Equal(forwards, c.want) || !slices.Equal(backwards, c.want) || store.Set(left).Any(tx, c.keys) != (c.want != nil) {
					t.Errorf("%s: got %v and, in reverse, %v; want %v", name, forwards, backwards, c.want)
				}
			}
		})
	})
}

func TestPrefixesComeOnceAndEndAtTheLastPossibleOne(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		update(t, db, func(tx store.Tx) {
			for _, key := range []string{"aa1", "aa2", "ab", "a\xff1", "b\x001", "\xff\xff1", "\xff\xff2"} {
				store.Set(left).Add(tx, []byte(key))
			}
			var got []string
			for prefix := range store.Set(left).Prefixes(tx, 2) {
				got = append(got, string(prefix))
			}
			if want := []string{"aa", "ab", "a\xff", "b\x00", "\xff\xff"}; !slices.Equal(got, want) {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	})
}

func TestTypedBucketsSurviveARestart(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		const (
			names   store.Table[string] = "test.names"
			counter store.Cell[int]     = "test.counter"
			members store.Set           = "test.members"
		)
		key := store.Number(1)
		update(t, db, func(tx store.Tx) {
			names.Put(tx, key, "one")
			counter.Put(tx, 7)
			members.Add(tx, key)
		})
		db.reopen()

		update(t, db, func(tx store.Tx) {
			name, _ := names.Get(tx, key)
			count, _ := counter.Get(tx)
			if name != "one" || count != 7 || !members.Has(tx, key) {
				t.Errorf("got %q, %d, member: %t", name, count, members.Has(tx, key))
			}
			names.Delete(tx, key)
			members.Delete(tx, key)
			if _, ok := names.Get(tx, key); ok || members.Has(tx, key) {
				t.Error("deleted keys are still there")
			}
		})
	})
}

func TestFailedOperationFailsTheTransaction(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		update(t, db, func(tx store.Tx) { tx.Put(left, []byte{0xab}, []byte("{")) })
		for want, operation := range map[string]func(store.Tx){
			"damaged record test.left/ab": func(tx store.Tx) { store.Table[int](left).Get(tx, []byte{0xab}) },
			"encode test.left/01":         func(tx store.Tx) { store.Table[float64](left).Put(tx, []byte{1}, math.NaN()) },
			"the limit is 2048":           func(tx store.Tx) { tx.Put(left, make([]byte, store.MaxKey), []byte{1}) },
			"key required":                func(tx store.Tx) { tx.Put(left, nil, []byte{1}) },
		} {
			result, err := store.Write(t.Context(), db, func(tx store.Tx) (int, error) {
				operation(tx)
				tx.Put(right, store.Number(1), nil)
				return 1, nil
			})
			if result != 0 || err == nil || !strings.Contains(err.Error(), want) || stored(t, db, right) != nil {
				t.Errorf("Write = %d, %v, leaving %v; want only an error with %q", result, err, stored(t, db, right), want)
			}
		}
	})
}
