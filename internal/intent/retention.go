package intent

import (
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Prune deletes up to limit intents that finished before cutoff, and returns
// them. It spares one that a reorg could reopen, and one that keep asks for.
// An outcome that is kept has the intent's summary in it.
func Prune(tx store.Tx, cutoff time.Time, limit int, keep func(*Intent) bool, summarize Summarizer) []*Intent {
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
			remove(tx, in, summarize)
			pruned = append(pruned, in)
		}
	}
	return pruned
}

// PruneOverheads deletes up to limit overheads from before cutoff, and returns how many.
func PruneOverheads(tx store.Tx, cutoff time.Time, limit int) (pruned int) {
	for key := range store.Set(overheads).Scan(tx, Period{To: cutoff}.keys()) {
		recordPruned(tx, timeIn(key))
		overheads.Delete(tx, key)
		if pruned++; pruned == limit {
			break
		}
	}
	return pruned
}

func remove(tx store.Tx, in *Intent, summarize Summarizer) {
	recordPruned(tx, in.Date())
	if referenced.Has(tx, in.ID[:]) {
		outcomes.Put(tx, in.ID[:], in.View().With(summarize(tx, in)))
		referenced.Delete(tx, in.ID[:])
	}
	reindex(tx, in.stored, indexEntries{})
	intents.Delete(tx, in.ID[:])
	if block, settled := in.SettledAt(); settled {
		forgetBlock(tx, block)
	}
}
