// Package store keeps all of sigrelay's state in ordered key-value buckets.
//
// A [Store] runs transactions, a [Tx] reads and writes buckets, and a [Table]
// gives one bucket a Go type. Each package owns its buckets.
//
// When Update returns nil, its writes are on disk. When it returns an error or
// panics, none of them happened, unless the disk or the database failed in the
// commit itself: then all of them may have. Its function runs at most once, on
// the caller's goroutine. Writers take turns, so a function must never wait on
// the network or start another transaction.
//
// Errors inside a transaction are sticky, like a bufio.Scanner's: a failed
// operation yields a zero value, and View or Update returns the error.
package store

import (
	"context"
	"errors"
	"iter"
)

// MaxKey is the most bytes in a key and its bucket's name together. It is what
// every implementation can index.
const MaxKey = 2048

// ErrUnavailable means that this instance does not lead, or cannot reach its
// database. Asking again, later or of another instance, may succeed.
var ErrUnavailable = errors.New("the store is unavailable")

// Bucket names an ordered set of keys, as "package.content".
type Bucket string

// Store runs transactions. It is safe for concurrent use.
type Store interface {
	// View runs fn on a consistent snapshot.
	View(ctx context.Context, fn func(Tx) error) error
	// Update runs fn and makes its writes durable, all or none.
	Update(ctx context.Context, fn func(Tx) error) error
}

// Tx is one transaction. It, and the slices it returns, are valid only until
// the function it was given to returns.
type Tx interface {
	// Get returns nil for a missing key.
	Get(bucket Bucket, key []byte) []byte
	// Put keeps key and value until the commit; do not change them.
	Put(bucket Bucket, key, value []byte)
	Delete(bucket Bucket, key []byte)
	// Scan yields the entries in a range. The loop may write to any bucket.
	Scan(bucket Bucket, keys Range) iter.Seq2[[]byte, []byte]
	// Buckets lists the buckets that hold a key, in order.
	Buckets() []Bucket
	// Fail makes the transaction end with err, unless it has failed already.
	Fail(err error)
	// OnCommit runs fn once the writes are durable, before Update returns.
	// In View it does nothing.
	OnCommit(fn func())
}

// Read returns what fn finds in a snapshot.
func Read[T any](ctx context.Context, s Store, fn func(Tx) T) (T, error) {
	var found T
	err := s.View(ctx, func(tx Tx) error {
		found = fn(tx)
		return nil
	})
	return found, err
}

// Write runs fn in Update and returns its result once that is durable.
func Write[T any](ctx context.Context, s Store, fn func(Tx) (T, error)) (T, error) {
	var result T
	err := s.Update(ctx, func(tx Tx) (err error) {
		result, err = fn(tx)
		return err
	})
	if err != nil {
		var none T
		return none, err
	}
	return result, nil
}
