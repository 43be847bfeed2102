package simulation

import (
	"bytes"
	"cmp"
	"context"
	"iter"
	"maps"
	"slices"
	"sync"

	"github.com/sigrelay/sigrelay/internal/store"
)

// memory is a store that outlives the daemon's crashes and never touches a disk.
type memory struct {
	mu      sync.Mutex
	buckets map[store.Bucket][]pair // sorted by key
}

type pair struct{ key, value []byte }

// memoryTx writes in place, and keeps what it needs to roll back.
type memoryTx struct {
	*memory
	err      error
	undo     []store.Change
	onCommit []func()
}

func (m *memory) View(ctx context.Context, fn func(store.Tx) error) error {
	_, err := m.transact(ctx, fn)
	return err
}

func (m *memory) Update(ctx context.Context, fn func(store.Tx) error) error {
	onCommit, err := m.transact(ctx, fn)
	for _, hook := range onCommit {
		hook()
	}
	return err
}

func (m *memory) transact(ctx context.Context, fn func(store.Tx) error) (onCommit []func(), err error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if ctx.Err() != nil { // a killed process writes nothing more
		return nil, ctx.Err()
	}
	tx := &memoryTx{memory: m}
	if tx.Fail(fn(tx)); tx.err == nil {
		return tx.onCommit, nil
	}
	for _, before := range slices.Backward(tx.undo) {
		m.set(before)
	}
	return nil, tx.err
}

func find(pairs []pair, key []byte) (int, bool) {
	return slices.BinarySearchFunc(pairs, key, func(p pair, key []byte) int { return bytes.Compare(p.key, key) })
}

// set makes a change, and returns the one that undoes it.
func (m *memory) set(c store.Change) store.Change {
	pairs, undo := m.buckets[c.Bucket], store.Change{Bucket: c.Bucket, Key: c.Key}
	i, found := find(pairs, c.Key)
	switch {
	case found && c.Value != nil:
		undo.Value, pairs[i].value = pairs[i].value, c.Value
	case found:
		undo.Value = pairs[i].value
		m.buckets[c.Bucket] = slices.Delete(pairs, i, i+1)
	case c.Value != nil:
		m.buckets[c.Bucket] = slices.Insert(pairs, i, pair{c.Key, c.Value})
	}
	return undo
}

func (t *memoryTx) Get(bucket store.Bucket, key []byte) []byte {
	if i, found := find(t.buckets[bucket], key); found {
		return t.buckets[bucket][i].value
	}
	return nil
}

func (t *memoryTx) Put(bucket store.Bucket, key, value []byte) {
	t.undo = append(t.undo, t.set(store.Change{Bucket: bucket, Key: bytes.Clone(key), Value: append([]byte{}, value...)}))
}

func (t *memoryTx) Delete(bucket store.Bucket, key []byte) {
	t.undo = append(t.undo, t.set(store.Change{Bucket: bucket, Key: bytes.Clone(key)}))
}

// Scan seeks again after each write of its loop, which may have moved the pairs.
func (t *memoryTx) Scan(bucket store.Bucket, keys store.Range) iter.Seq2[[]byte, []byte] {
	return func(yield func([]byte, []byte) bool) {
		for rest, pairs := keys, t.within(bucket, keys); len(pairs) > 0; {
			next, writes := pairs[0], len(t.undo)
			if rest.Reverse {
				next, pairs = pairs[len(pairs)-1], pairs[:len(pairs)-1]
			} else {
				pairs = pairs[1:]
			}
			switch {
			case !yield(next.key, next.value):
				return
			case len(t.undo) == writes:
				continue
			case rest.Reverse:
				rest.To = next.key
			default:
				rest.From = store.Key(next.key, []byte{0})
			}
			pairs = t.within(bucket, rest)
		}
	}
}

func (m *memory) within(bucket store.Bucket, keys store.Range) []pair {
	pairs := m.buckets[bucket]
	from, _ := find(pairs, keys.From)
	if keys.To != nil {
		to, _ := find(pairs, keys.To)
		return pairs[min(from, to):to]
	}
	return pairs[from:]
}

func (t *memoryTx) Buckets() []store.Bucket {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(t.buckets)), func(b store.Bucket) bool { return len(t.buckets[b]) == 0 })
}

func (t *memoryTx) Fail(err error) { t.err = cmp.Or(t.err, err) }

func (t *memoryTx) OnCommit(fn func()) { t.onCommit = append(t.onCommit, fn) }

func newMemory() *memory { return &memory{buckets: map[store.Bucket][]pair{}} }
