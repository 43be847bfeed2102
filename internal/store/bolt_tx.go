package store

import (
	"bytes"
	"fmt"
	"iter"
	"slices"

	bolt "go.etcd.io/bbolt"
)

// boltTx is one caller's share of a bbolt transaction.
type boltTx struct {
	raw      *bolt.Tx
	err      error
	undo     []undoEntry
	onCommit []func()
}

// undoEntry is what a key held before a write; a nil value means nothing.
type undoEntry struct {
	name       Bucket
	bucket     *bolt.Bucket
	key, value []byte
}

func newBoltTx(raw *bolt.Tx) *boltTx { return &boltTx{raw: raw} }

// run prefers the sticky error: fn's own may stem from a read that failed.
func (t *boltTx) run(fn func(Tx) error) error {
	err := fn(t)
	if t.err != nil {
		return t.err
	}
	return err
}

func (t *boltTx) rollBack() error {
	for _, p := range slices.Backward(t.undo) {
		if err := set(p.bucket, p.key, p.value); err != nil {
			return err
		}
	}
	return nil
}

func (t *boltTx) Fail(err error) {
	if t.err == nil {
		t.err = err
	}
}

func (t *boltTx) OnCommit(fn func()) { t.onCommit = append(t.onCommit, fn) }

func (t *boltTx) Get(bucket Bucket, key []byte) []byte {
	if b := t.raw.Bucket([]byte(bucket)); b != nil {
		return b.Get(key)
	}
	return nil
}

func (t *boltTx) Put(bucket Bucket, key, value []byte) {
	if value == nil {
		value = []byte{}
	}
	t.write(bucket, key, value)
}

func (t *boltTx) Delete(bucket Bucket, key []byte) { t.write(bucket, key, nil) }

func (t *boltTx) write(bucket Bucket, key, value []byte) {
	old := t.Get(bucket, key)
	if sameValue(old, value) {
		return
	}
	if size := len(bucket) + len(key); size > MaxKey {
		t.Fail(fmt.Errorf("store: write %s: the key and the bucket's name have %d bytes, and the limit is %d", bucket, size, MaxKey))
		return
	}
	b, err := t.raw.CreateBucketIfNotExists([]byte(bucket))
	if err == nil {
		err = set(b, key, value)
	}
	if err != nil {
		t.Fail(fmt.Errorf("store: write %s/%x: %w", bucket, key, err))
		return
	}
	t.undo = append(t.undo, undoEntry{bucket, b, bytes.Clone(key), old})
}

// sameValue tells an empty value from none.
func sameValue(a, b []byte) bool { return (a == nil) == (b == nil) && bytes.Equal(a, b) }

func set(b *bolt.Bucket, key, value []byte) error {
	if value == nil {
		return b.Delete(key)
	}
	return b.Put(key, value)
}

func (t *boltTx) Buckets() []Bucket {
	var buckets []Bucket
	names := t.raw.Cursor()
	for name, _ := names.First(); name != nil; name, _ = names.Next() {
		if key, _ := t.raw.Bucket(name).Cursor().First(); key != nil {
			buckets = append(buckets, Bucket(name))
		}
	}
	return buckets
}

func (t *boltTx) Scan(bucket Bucket, keys Range) iter.Seq2[[]byte, []byte] {
	return func(yield func(key, value []byte) bool) {
		b := t.raw.Bucket([]byte(bucket))
		if b == nil {
			return
		}
		walk := rangeCursor{cursor: b.Cursor(), reverse: keys.Reverse}
		key, value := walk.start(keys)
		for key != nil && keys.contains(key) && t.err == nil {
			writes := len(t.undo)
			if !yield(key, value) {
				return
			}
			if len(t.undo) == writes {
				key, value = walk.next(key)
			} else { // A write invalidates a bbolt cursor.
				key, value = walk.start(keys.after(key))
			}
		}
	}
}

// rangeCursor moves a bbolt cursor in one direction.
//
// Going backwards takes care, because deletions leave empty pages until the
// commit: Prev yields nil on each of them as if the bucket ended there, and
// Last never returns if all are empty. The lowest key marks the real end.
type rangeCursor struct {
	cursor  *bolt.Cursor
	reverse bool
	lowest  []byte
}

func (w *rangeCursor) start(keys Range) (key, value []byte) {
	if !w.reverse {
		return w.cursor.Seek(keys.From)
	}
	if w.lowest, _ = w.cursor.First(); w.lowest == nil {
		return nil, nil
	}
	if keys.To != nil {
		if above, _ := w.cursor.Seek(keys.To); above != nil {
			return w.next(above)
		}
	}
	return w.cursor.Last()
}

func (w *rangeCursor) next(current []byte) (key, value []byte) {
	if !w.reverse {
		return w.cursor.Next()
	}
	for key == nil && !bytes.Equal(current, w.lowest) {
		key, value = w.cursor.Prev()
	}
	return key, value
}

func (r Range) contains(key []byte) bool {
	return bytes.Compare(key, r.From) >= 0 && (r.To == nil || bytes.Compare(key, r.To) < 0)
}

// after returns what is left of the range once key has been visited.
func (r Range) after(key []byte) Range {
	if r.Reverse {
		r.To = key
	} else {
		r.From = Key(key, []byte{0})
	}
	return r
}
