package store

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"iter"
)

// copyingCell is set from a copy's first write until it has been verified.
const copyingCell Cell[bool] = "store.copying"

var (
	// ErrNotEmpty means that the destination of a copy holds data.
	ErrNotEmpty = errors.New("the destination is not empty")
	// ErrUnfinishedCopy means that a store holds only part of its data.
	ErrUnfinishedCopy = errors.New("the database holds an unfinished copy; run `sigrelay db copy` again")
)

// Replicated is a Store whose View reads a local copy.
type Replicated interface {
	Store
	// ViewOriginal is View on what the database itself holds. It is slow.
	ViewOriginal(ctx context.Context, fn func(Tx) error) error
}

// Summary describes a store's content. Equal content gives equal summaries.
type Summary struct {
	Keys, Bytes int64
	Digest      [sha256.Size]byte
}

// Summarize reads everything in tx.
func Summarize(tx Tx) Summary {
	var summary Summary
	digest := sha256.New()
	for entry := range content(tx) {
		summary.Keys++
		summary.Bytes += int64(len(entry.Key) + len(entry.Value))
		for _, part := range [][]byte{[]byte(entry.Bucket), entry.Key, entry.Value} {
			digest.Write(Number(uint64(len(part))))
			digest.Write(part)
		}
	}
	digest.Sum(summary.Digest[:0])
	return summary
}

// Whole returns [ErrUnfinishedCopy] for what an interrupted [Copy] left.
func Whole(tx Tx) error {
	if copying, _ := copyingCell.Get(tx); copying {
		return ErrUnfinishedCopy
	}
	return nil
}

// Copy writes a snapshot of from into to, reads it back and compares. The
// destination must be empty, or hold an unfinished copy, which is replaced.
// Until the comparison has passed, [Whole] and [Claim] refuse the destination.
func Copy(ctx context.Context, to, from Store) (Summary, error) {
	var want Summary
	err := from.View(ctx, func(source Tx) error {
		if err := Whole(source); err != nil {
			return fmt.Errorf("the source: %w", err)
		}
		if err := beginCopy(ctx, to); err != nil {
			return err
		}
		want = Summarize(source)
		return copyContent(ctx, to, source)
	})
	if err == nil {
		err = finishCopy(ctx, to, want)
	}
	if err != nil {
		return Summary{}, fmt.Errorf("copy the store: %w", err)
	}
	return want, nil
}

// beginCopy leaves nothing in the destination but copyingCell.
func beginCopy(ctx context.Context, to Store) error {
	for {
		emptied, err := Write(ctx, to, func(tx Tx) (bool, error) {
			if Whole(tx) == nil && len(tx.Buckets()) > 0 {
				return false, ErrNotEmpty
			}
			copyingCell.Put(tx, true)
			for batch := range Batches(content(tx)) {
				for _, entry := range batch {
					tx.Delete(entry.Bucket, entry.Key)
				}
				return false, nil
			}
			return true, nil
		})
		if emptied || err != nil {
			return err
		}
	}
}

func copyContent(ctx context.Context, to Store, source Tx) error {
	for batch := range Batches(content(source)) {
		err := to.Update(ctx, func(tx Tx) error {
			for _, entry := range batch {
				tx.Put(entry.Bucket, entry.Key, entry.Value)
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func finishCopy(ctx context.Context, to Store, want Summary) error {
	view := to.View
	if replicated, ok := to.(Replicated); ok {
		view = replicated.ViewOriginal
	}
	err := view(ctx, func(tx Tx) error {
		if got := Summarize(tx); got != want {
			return fmt.Errorf("the copy differs from its source: it has %d keys with digest %x, and should have %d with digest %x", got.Keys, got.Digest, want.Keys, want.Digest)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return to.Update(ctx, func(tx Tx) error {
		tx.Delete(Bucket(copyingCell), cellKey)
		return nil
	})
}

// content yields every entry in order, except copyingCell.
func content(tx Tx) iter.Seq[Change] {
	return func(yield func(Change) bool) {
		for _, bucket := range tx.Buckets() {
			if bucket == Bucket(copyingCell) {
				continue
			}
			for key, value := range tx.Scan(bucket, Range{}) {
				if !yield(Change{bucket, key, value}) {
					return
				}
			}
		}
	}
}
