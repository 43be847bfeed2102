package store

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"slices"
)

// Draft is a private copy of a store. Work of many transactions, with network calls between
// them, can be done on it and then reach the original in one commit, or not at all.
type Draft struct {
	*Bolt
	original Store
	replica  *Replica
	// changed holds the keys that commits have written, by bucket.
	changed map[Bucket]map[string]bool
}

// NewDraft copies a store, which nothing else may change meanwhile. The copy takes its space in dir.
func NewDraft(ctx context.Context, original Store, dir string) (*Draft, error) {
	replica, err := NewReplica(dir)
	if err != nil {
		return nil, err
	}
	err = original.View(ctx, func(tx Tx) error {
		for batch := range Batches(content(tx)) {
			if err := errors.Join(ctx.Err(), replica.Apply(batch)); err != nil {
				return err
			}
		}
		return Whole(tx)
	})
	if err != nil {
		return nil, errors.Join(err, replica.Close())
	}
	d := &Draft{original: original, replica: replica, changed: map[Bucket]map[string]bool{}}
	d.Bolt = replica.Serve(d.note)
	return d, nil
}

func (d *Draft) note(changes []Change, publish func() error) error {
	for _, change := range changes {
		if d.changed[change.Bucket] == nil {
			d.changed[change.Bucket] = map[string]bool{}
		}
		d.changed[change.Bucket][string(change.Key)] = true
	}
	return publish()
}

// Commit makes the original equal to the draft, in one transaction. Call it once the work has ended.
func (d *Draft) Commit(ctx context.Context) error {
	var changes []Change
	err := d.View(ctx, func(tx Tx) error {
		for bucket, keys := range d.changed {
			// bbolt is slow to insert many keys out of order.
			for _, key := range slices.Sorted(maps.Keys(keys)) {
				changes = append(changes, Change{bucket, []byte(key), bytes.Clone(tx.Get(bucket, []byte(key)))})
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return d.original.Update(ctx, func(tx Tx) error {
		for _, change := range changes {
			if change.Value == nil {
				tx.Delete(change.Bucket, change.Key)
			} else {
				tx.Put(change.Bucket, change.Key, change.Value)
			}
		}
		return nil
	})
}

// Close frees the draft's space.
func (d *Draft) Close() error { return errors.Join(d.Bolt.Close(), d.replica.Close()) }
