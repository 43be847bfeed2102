package store_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	left  store.Bucket = "test.left"
	right store.Bucket = "test.right"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t testing.TB, dir string) *store.Bolt {
	t.Helper()
	db, err := store.OpenBolt(dir)
	must(t, err)
	t.Cleanup(func() { must(t, db.Close()) })
	return db
}

func update(t testing.TB, db store.Store, fn func(store.Tx)) {
	t.Helper()
	must(t, db.Update(t.Context(), func(tx store.Tx) error {
		fn(tx)
		return nil
	}))
}

func numbersIn(tx store.Tx, bucket store.Bucket, keys store.Range) []uint64 {
	var numbers []uint64
	for key := range tx.Scan(bucket, keys) {
		numbers = append(numbers, store.FirstNumber(key))
	}
	return numbers
}

func stored(t *testing.T, db store.Store, bucket store.Bucket) []uint64 {
	t.Helper()
	numbers, err := store.Read(t.Context(), db, func(tx store.Tx) []uint64 { return numbersIn(tx, bucket, store.Range{}) })
	must(t, err)
	return numbers
}

// filler is a value of which few fit a page.
func filler(n uint64) []byte { return bytes.Repeat(store.Number(n), 128) }

// putPair writes to two buckets, so that half a transaction would show.
func putPair(tx store.Tx, n uint64) {
	tx.Put(left, store.Number(n), filler(n))
	tx.Put(right, store.Number(n), filler(n))
}

func fill(t *testing.T, db store.Store, count uint64) {
	t.Helper()
	update(t, db, func(tx store.Tx) {
		for n := range count {
			putPair(tx, n)
		}
	})
}

// wholePairs checks the file and every pair, and returns their numbers.
func wholePairs(t *testing.T, db *store.Bolt) []uint64 {
	t.Helper()
	must(t, db.Check(t.Context()))
	must(t, db.View(t.Context(), func(tx store.Tx) error {
		for one, other := range map[store.Bucket]store.Bucket{left: right, right: left} {
			for key, value := range tx.Scan(one, store.Range{}) {
				if n := store.FirstNumber(key); !bytes.Equal(value, filler(n)) || !bytes.Equal(value, tx.Get(other, key)) {
					return fmt.Errorf("pair %d is torn", n)
				}
			}
		}
		return nil
	}))
	return stored(t, db, left)
}
