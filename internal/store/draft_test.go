package store_test

import (
	"slices"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
)

func TestDraftReachesItsOriginalOnlyByCommit(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		const index store.Set = "test.index"
		summary := func(s store.Store) store.Summary {
			got, err := store.Read(t.Context(), s, store.Summarize)
			must(t, err)
			return got
		}
		fill(t, db, 3)
		before := summary(db)
		draft, err := store.NewDraft(t.Context(), db, t.TempDir())
		must(t, err)
		defer draft.Close()
		update(t, draft, func(tx store.Tx) { store.Clear(tx, left); putPair(tx, 7); putPair(tx, 8) })
		update(t, draft, func(tx store.Tx) { tx.Delete(left, store.Number(7)); index.Add(tx, store.Number(1)) })
		if summary(db) != before {
			t.Fatal("the original changed before the commit")
		}
		must(t, draft.Commit(t.Context()))
		if got := stored(t, db, left); summary(db) != summary(draft) || !slices.Equal(got, []uint64{8}) {
			t.Errorf("the original differs from the draft, and has %v", got)
		}
	})
}
