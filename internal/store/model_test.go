package store_test

import (
	"bytes"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
)

// modelKeys and the size of the values make a tree of several levels.
const modelKeys = 300

// model plays random operations on a bucket and on a map, and compares them.
type model struct {
	*testing.T
	random *rand.Rand
	want   map[uint64][]byte
}

func TestStoreBehavesLikeASortedMap(t *testing.T) {
	errAbort := errors.New("abort")
	t.Parallel()
	for seed := range 6 {
		t.Run("seed "+strconv.Itoa(seed), func(t *testing.T) {
			conform(t, func(t *testing.T, db *subject) {
				m := &model{T: t, random: rand.New(rand.NewPCG(uint64(seed), 0)), want: map[uint64][]byte{}}
				for round := range 40 {
					before, outcome := maps.Clone(m.want), error(nil)
					if m.random.IntN(4) == 0 {
						outcome = errAbort
					}
					err := db.Update(t.Context(), func(tx store.Tx) error {
						for range 12 {
							m.act(tx)
						}
						return outcome
					})
					if !errors.Is(err, outcome) {
						t.Fatalf("Update = %v, want %v", err, outcome)
					}
					if err != nil {
						m.want = before
					}
					if round%16 == 15 {
						db.reopen()
					}
					must(t, db.View(t.Context(), func(tx store.Tx) error {
						m.scan(tx, 0, modelKeys, func() {})
						return nil
					}))
				}
			})
		})
	}
}

func (m *model) act(tx store.Tx) {
	a, b := m.key(), m.key()
	from, to := min(a, b), max(a, b)
	switch m.random.IntN(5) {
	case 0:
		for n := from; n < to; n++ {
			m.put(tx, n)
		}
	case 1:
		for n := from; n < to; n++ {
			m.delete(tx, n)
		}
	case 2:
		got := tx.Get(left, store.Number(a))
		if want, ok := m.want[a]; ok != (got != nil) || !bytes.Equal(got, want) {
			m.Fatalf("Get(%d) = %x, want %x (present: %t)", a, got, want, ok)
		}
	case 3:
		m.scan(tx, from, to, func() {})
	case 4:
		m.scan(tx, from, to, func() {
			m.delete(tx, m.key())
			m.put(tx, m.key())
		})
	}
}

func (m *model) key() uint64 { return m.random.Uint64N(modelKeys) }

func (m *model) put(tx store.Tx, n uint64) {
	m.want[n] = filler(m.random.Uint64())[:m.random.IntN(3)*500]
	tx.Put(left, store.Number(n), m.want[n])
}

func (m *model) delete(tx store.Tx, n uint64) {
	delete(m.want, n)
	tx.Delete(left, store.Number(n))
}

// scan expects each entry to be the next one in the bucket as it is by then.
func (m *model) scan(tx store.Tx, from, to uint64, between func()) {
	keys := store.Range{From: store.Number(from), To: store.Number(to), Reverse: m.random.IntN(2) == 0}
	if m.random.IntN(3) == 0 {
		keys.To, to = nil, modelKeys
	}
	var ahead []uint64
	for n := from; n < to; n++ {
		ahead = append(ahead, n)
	}
	if keys.Reverse {
		slices.Reverse(ahead)
	}
	present := func(n uint64) bool { return m.want[n] != nil }
	for key, value := range tx.Scan(left, keys) {
		next := slices.IndexFunc(ahead, present)
		if next < 0 || ahead[next] != store.FirstNumber(key) || !bytes.Equal(value, m.want[ahead[next]]) {
			m.Fatalf("scan of %+v yields a wrong entry at %x", keys, key)
		}
		ahead = ahead[next+1:]
		between()
	}
	if next := slices.IndexFunc(ahead, present); next >= 0 {
		m.Fatalf("scan of %+v ends before %d", keys, ahead[next])
	}
}

func TestReverseScanCrossesEmptiedPages(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		fill(t, db, 100)
		update(t, db, func(tx store.Tx) {
			for n := range uint64(98) {
				tx.Delete(left, store.Number(n+1))
			}
			if got := numbersIn(tx, left, store.Range{Reverse: true}); !slices.Equal(got, []uint64{99, 0}) {
				t.Errorf("with the middle deleted, got %v", got)
			}
			tx.Delete(left, store.Number(0))
			tx.Delete(left, store.Number(99))
			if got := numbersIn(tx, left, store.Range{Reverse: true}); got != nil {
				t.Errorf("with everything deleted, got %v", got)
			}
		})
	})
}
