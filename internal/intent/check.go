package intent

import (
	"fmt"
	"slices"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Check returns every way in which the intents and their indexes disagree.
func Check(tx store.Tx) []error {
	var faults []error
	tally, urgent := map[State]int{}, map[State]int{}
	for in := range Matching(tx, Filter{}) {
		if tally[in.State]++; in.stored.urgent && store.HasFormat(tx, 2) {
			urgent[in.State]++
		}
		faults = append(faults, checkIntent(tx, in)...)
	}
	for _, state := range States {
		if counted := Count(tx, state); counted != tally[state] {
			faults = append(faults, fmt.Errorf("%d intents are %s, but the count says %d", tally[state], state, counted))
		}
		if counted := CountUrgent(tx, state); counted != urgent[state] {
			faults = append(faults, fmt.Errorf("%d urgent intents are %s, but the count says %d", urgent[state], state, counted))
		}
	}
	for _, index := range indexes {
		for key := range index.Scan(tx, store.Range{}) {
			if in := Get(tx, idIn(key)); in == nil || !in.stored.has(indexKey{index: index, key: key}) {
				faults = append(faults, fmt.Errorf("%s has a stray key for intent %s", index, idIn(key)))
			}
		}
	}
	for key := range heldByDeadline.Scan(tx, store.Range{}) {
		if !IsIn(tx, idIn(key), Held) {
			faults = append(faults, fmt.Errorf("%s has a stray key for intent %s", heldByDeadline, idIn(key)))
		}
	}
	for _, record := range idempotencyKeys.Scan(tx, store.Range{}) {
		if _, ok := Lookup(tx, record.Intent); !ok {
			faults = append(faults, fmt.Errorf("an idempotency key names intent %s, which is missing", record.Intent))
		}
	}
	return faults
}

func checkIntent(tx store.Tx, in *Intent) []error {
	var faults []error
	fault := func(format string, args ...any) {
		faults = append(faults, fmt.Errorf("intent %s %s", in.ID, fmt.Sprintf(format, args...)))
	}
	if !slices.Contains(States, in.State) {
		fault("has the unknown state %q", in.State)
	}
	if in.State == Sent && !in.Signed() {
		fault("is sent without an attempt")
	}
	if _, settled := in.SettledAt(); in.State.Landed() && !settled {
		fault("is %s without a block", in.State)
	}
	if in.State == Held && store.HasFormat(tx, addedIn[heldByDeadline]) && !heldByDeadline.Has(tx, heldKey(tx, in.ObjectID, in.ID)) {
		fault("is missing from %s", heldByDeadline)
	}
	for _, k := range in.stored.keys {
		if !k.index.Has(tx, k.key) && store.HasFormat(tx, addedIn[k.index]) {
			fault("is missing from %s", k.index)
		}
	}
	return faults
}
