package store_test

import (
	"context"
	"errors"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

// pairsInThreeBatches is enough for a copy to take several transactions.
const pairsInThreeBatches = 4200

// meddled runs a function at the end of each Update.
type meddled struct {
	store.Store
	meddle func(store.Tx) error
}

func (m meddled) Update(ctx context.Context, fn func(store.Tx) error) error {
	return m.Store.Update(ctx, func(tx store.Tx) error { return errors.Join(fn(tx), m.meddle(tx)) })
}

func wantIs(t *testing.T, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Fatalf("got %v, want %v", err, want)
	}
}

func TestCopyThereAndBackKeepsEverything(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		first, last := storetest.Open(t), storetest.Open(t)
		must(t, store.Claim(t.Context(), first, store.Identity{ChainID: 7}))
		fill(t, first, pairsInThreeBatches)
		update(t, first, func(tx store.Tx) { store.Set("test.set").Add(tx, []byte{0}) })

		there, err := store.Copy(t.Context(), db.Store, first)
		must(t, err)
		db.reopen()
		back, err := store.Copy(t.Context(), last, db)
		must(t, err)
		if there != back || there.Keys != 2*pairsInThreeBatches+3 || len(wholePairs(t, last)) != pairsInThreeBatches {
			t.Errorf("copied %+v there, and %+v back", there, back)
		}
		must(t, store.Admits(t.Context(), last, store.Identity{ChainID: 7}))
		wantError(t, store.Admits(t.Context(), last, store.Identity{ChainID: 8}), "belongs to chain 7")
	})
}

func TestCopyLeavesAStoreInUseAlone(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		must(t, store.Claim(t.Context(), db, store.Identity{ChainID: 7}))
		before := summary(t, db)
		_, err := store.Copy(t.Context(), db.Store, storetest.Open(t))
		wantIs(t, err, store.ErrNotEmpty)
		must(t, db.View(t.Context(), store.Whole))
		if after := summary(t, db); after != before {
			t.Errorf("%+v became %+v", before, after)
		}
	})
}

func TestInterruptedCopyIsRefusedUntilItIsRepeated(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		from, errBroken := storetest.Open(t), errors.New("broken")
		fill(t, from, pairsInThreeBatches)
		_, err := store.Copy(t.Context(), meddled{db, func(tx store.Tx) error {
			if tx.Get(right, store.Number(pairsInThreeBatches-1)) != nil {
				return errBroken
			}
			return nil
		}}, from)
		wantIs(t, err, errBroken)

		db.reopen()
		if len(stored(t, db, left)) == 0 {
			t.Fatal("the copy took a single transaction")
		}
		wantIs(t, store.Claim(t.Context(), db, store.Identity{}), store.ErrUnfinishedCopy)
		_, err = store.Copy(t.Context(), storetest.Open(t), db)
		wantIs(t, err, store.ErrUnfinishedCopy)

		smaller := storetest.Open(t)
		fill(t, smaller, 2)
		_, err = store.Copy(t.Context(), db.Store, smaller)
		must(t, err)
		must(t, db.View(t.Context(), store.Whole))
		if got := stored(t, db, left); len(got) != 2 {
			t.Errorf("the second copy has %d keys", len(got))
		}
	})
}

func TestCopyNoticesAnyDifference(t *testing.T) {
	key := store.Number(1)
	for name, spoil := range map[string]func(store.Tx){
		"lost key":      func(tx store.Tx) { tx.Delete(left, key) },
		"extra bucket":  func(tx store.Tx) { tx.Put("test.extra", key, nil) },
		"changed value": func(tx store.Tx) { tx.Put(left, key, filler(2)) },
		"moved boundary": func(tx store.Tx) {
			tx.Delete(left, key)
			tx.Put(left, store.Key(key, filler(1)[:1]), filler(1)[1:])
		},
	} {
		t.Run(name, func(t *testing.T) {
			from, to := storetest.Open(t), storetest.Open(t)
			fill(t, from, 3)
			_, err := store.Copy(t.Context(), meddled{to, func(tx store.Tx) error {
				if tx.Get(left, key) != nil {
					spoil(tx)
				}
				return nil
			}}, from)
			wantError(t, err, "differs from its source")
			wantIs(t, to.View(t.Context(), store.Whole), store.ErrUnfinishedCopy)
		})
	}
}
