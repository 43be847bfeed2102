package store

import "iter"

// A batch ends when it reaches either of these.
const (
	batchBytes = 4 << 20
	batchKeys  = 10_000
)

// Change is what a key holds after a commit. A nil Value means nothing.
type Change struct {
	Bucket     Bucket
	Key, Value []byte
}

// Batches groups entries into transactions of a bounded size.
func Batches(entries iter.Seq[Change]) iter.Seq[[]Change] {
	return func(yield func([]Change) bool) {
		var batch []Change
		size := 0
		for entry := range entries {
			batch = append(batch, entry)
			if size += len(entry.Key) + len(entry.Value); size < batchBytes && len(batch) < batchKeys {
				continue
			}
			if !yield(batch) {
				return
			}
			batch, size = nil, 0
		}
		if len(batch) > 0 {
			yield(batch)
		}
	}
}
