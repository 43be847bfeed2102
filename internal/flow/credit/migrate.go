package credit

import (
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

// migrate gives each pin its values, which format 1 holds only as intents.
func migrate(tx store.Tx) {
	for _, record := range subjects.Scan(tx, store.Range{}) {
		if !record.Pinned {
			continue
		}
		for in := range intent.Matching(tx, intent.Filter{Topic: record.Subject.String(), Kind: KindSet, Newest: true}) {
			if in.State.Landed() || in.Code == intent.CodeNothingToDo {
				values := intent.DecodeIn[request](tx, in).Profile
				record.Values = &values
				record.save(tx)
				break
			}
		}
	}
}
