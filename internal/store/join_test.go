package store_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
)

func TestAJoinYieldsWhatEveryTermHas(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		const index = store.Set(left)
		random := rand.New(rand.NewPCG(1, 1))
		update(t, db, func(tx store.Tx) {
			for prefix, oneIn := range []int{1, 2, 2, 3, 20} {
				for name := range 250 {
					if random.IntN(oneIn) == 0 {
						index.Add(tx, []byte{byte(prefix), byte(name)})
					}
				}
			}
			for range 200 {
				terms := make([]store.Term, 1+random.IntN(3))
				for i := range terms {
					terms[i] = store.Term{Index: index, Prefixes: [][]byte{{byte(random.IntN(6))}, {byte(random.IntN(6))}}[:1+random.IntN(2)]}
				}
				from, to := random.IntN(100), 100+random.IntN(155)
				names := store.Range{From: []byte{byte(from)}, To: []byte{byte(to)}, Reverse: random.IntN(2) == 0}
				var want []byte
				for name := byte(from); name < byte(to); name++ {
					lacks := func(term store.Term) bool {
						return !slices.ContainsFunc(term.Prefixes, func(prefix []byte) bool { return index.Has(tx, store.Key(prefix, []byte{name})) })
					}
					if !slices.ContainsFunc(terms, lacks) {
						want = append(want, name)
					}
				}
				if names.Reverse {
					slices.Reverse(want)
				}
				if got := bytes.Join(slices.Collect(store.Join(tx, names, terms...)), nil); !bytes.Equal(got, want) {
					t.Errorf("%v in %+v: got %v; want %v", terms, names, got, want)
				}
			}
		})
	})
}
