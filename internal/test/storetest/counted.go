package storetest

import (
	"context"
	"iter"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Counted is a store that counts the work done on it. It is for one goroutine.
type Counted struct {
	store.Store
	records int
}

// Records returns how many records fn reads and writes.
func (c *Counted) Records(fn func()) int {
	before := c.records
	fn()
	return c.records - before
}

// View implements [store.Store].
func (c *Counted) View(ctx context.Context, fn func(store.Tx) error) error {
	return c.Store.View(ctx, func(tx store.Tx) error { return fn(countedTx{tx, &c.records}) })
}

// Update implements [store.Store].
func (c *Counted) Update(ctx context.Context, fn func(store.Tx) error) error {
	return c.Store.Update(ctx, func(tx store.Tx) error { return fn(countedTx{tx, &c.records}) })
}

type countedTx struct {
	store.Tx
	records *int
}

func (t countedTx) Get(bucket store.Bucket, key []byte) []byte {
	*t.records++
	return t.Tx.Get(bucket, key)
}

func (t countedTx) Put(bucket store.Bucket, key, value []byte) {
	*t.records++
	t.Tx.Put(bucket, key, value)
}

func (t countedTx) Delete(bucket store.Bucket, key []byte) {
	*t.records++
	t.Tx.Delete(bucket, key)
}

func (t countedTx) Scan(bucket store.Bucket, keys store.Range) iter.Seq2[[]byte, []byte] {
	return func(yield func(key, value []byte) bool) {
		for key, value := range t.Tx.Scan(bucket, keys) {
			if *t.records++; !yield(key, value) {
				return
			}
		}
	}
}
