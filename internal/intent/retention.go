package intent

import (
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Prune deletes up to limit intents that finished before cutoff, and returns
// them. It spares one that a reorg could reopen, and one that keep asks for.
func Prune(tx store.Tx, cutoff time.Time, limit int, keep func(*Intent) bool) []*Intent {
	final, _ := finalBlock.Get(tx)
	var pruned []*Intent
	for _, state := range []State{Final, Superseded, Rejected, Cancelled} {
		for in := range InState(tx, state) {
			if len(pruned) == limit || !in.CreatedAt.Before(cutoff) {
				break
			}
			if block, _ := in.SettledAt(); block > final || !in.UpdatedAt.Before(cutoff) || keep(in) {
				continue
			}
			remove(tx, in)
			pruned = append(pruned, in)
		}
	}
	return pruned
}

func remove(tx store.Tx, in *Intent) {
	if referenced.Has(tx, in.ID[:]) {
		outcomes.Put(tx, in.ID[:], in.View())
		referenced.Delete(tx, in.ID[:])
	}
	reindex(tx, in.stored, indexEntries{})
	intents.Delete(tx, in.ID[:])
}
