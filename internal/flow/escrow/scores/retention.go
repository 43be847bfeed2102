package scores

import (
	"context"
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

// pruneBatch is how many scores one transaction looks at.
const pruneBatch = 500

// Prune forgets the scores that were last submitted before cutoff. It reads them all, since an
// index by time would cost every submission a write, even where scores are kept for good.
func (s *Service) Prune(ctx context.Context, cutoff time.Time) error {
	for from := []byte{}; from != nil; {
		var old [][]byte
		err := s.options.Store.View(ctx, func(tx store.Tx) error {
			old, from = findOld(tx, from, cutoff)
			return nil
		})
		if err == nil && len(old) > 0 {
			err = s.options.Store.Update(ctx, func(tx store.Tx) error {
				for _, key := range old {
					if stored, _ := records.Get(tx, key); stored.IngestedAt < cutoff.Unix() { // or it has just come again
						records.Delete(tx, key)
					}
				}
				return nil
			})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// findOld looks at one batch, and returns where the next starts: nil after the last.
func findOld(tx store.Tx, from []byte, cutoff time.Time) (old [][]byte, next []byte) {
	seen := 0
	for key, stored := range records.Scan(tx, store.Range{From: from}) {
		if seen++; seen > pruneBatch {
			return old, store.Key(key)
		}
		if stored.IngestedAt < cutoff.Unix() {
			old = append(old, store.Key(key))
		}
	}
	return old, nil
}
