package intent

import (
	"bytes"
	"fmt"
	"iter"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Get returns an intent, or nil if there is none.
func Get(tx store.Tx, id ID) *Intent {
	in, ok := intents.Get(tx, id[:])
	if !ok {
		return nil
	}
	in.stored = indexEntriesOf(&in)
	return &in
}

// Unchanged returns a copy of an intent from an earlier transaction, or nil if it
// has been saved since. It decodes nothing, which most of a backlog's time would go to.
func Unchanged(tx store.Tx, before *Intent) *Intent {
	if !bytes.HasPrefix(tx.Get(store.Bucket(intents), before.ID[:]), fmt.Appendf(nil, `{"revision":%d,`, before.Revision)) {
		return nil
	}
	in := *before
	in.Attempts, in.Reviews, in.UndoLog = slices.Clone(in.Attempts), slices.Clone(in.Reviews), slices.Clone(in.UndoLog)
	return &in
}

// IsIn reports whether an intent is in a state, without reading it.
func IsIn(tx store.Tx, id ID, state State) bool {
	return byState.Has(tx, store.Key(terminated(state), id[:]))
}

// Count returns how many intents are in a state.
func Count(tx store.Tx, state State) int {
	n, _ := counts.Get(tx, []byte(state))
	return n
}

// InState yields the intents in a state, oldest first.
func InState(tx store.Tx, state State) iter.Seq[*Intent] {
	return indexed(tx, byState, store.Prefix(terminated(state)))
}

// CountUrgent is [Count] for the urgent intents of an open state.
func CountUrgent(tx store.Tx, state State) int {
	n, _ := counts.Get(tx, urgentKey(state))
	return n
}

// UrgentInState is [InState] for the urgent intents of an open state.
func UrgentInState(tx store.Tx, state State) iter.Seq[*Intent] {
	return indexed(tx, urgentByState, store.Prefix(terminated(state)))
}

// InLane yields a lane's queued and sent intents, oldest first.
func InLane(tx store.Tx, lane Lane) iter.Seq[*Intent] {
	return indexed(tx, byLane, store.Prefix(terminated(lane)))
}

// AnySent reports whether a lane is in a live transaction.
func AnySent(tx store.Tx, lane Lane) bool { return sentLanes.Any(tx, store.Prefix(terminated(lane))) }

// About yields the intents of a subject or trade that came after the given
// one, oldest first. The zero ID gives them all.
func About(tx store.Tx, topic string, after ID) iter.Seq[*Intent] {
	return indexed(tx, byTopic, following(terminated(topic), after))
}

// AnyAbout reports whether a subject or trade has an intent.
func AnyAbout(tx store.Tx, topic string) bool {
	return byTopic.Any(tx, store.Prefix(terminated(topic)))
}

// SettledAbove yields the intents whose status was caused by a later block than this.
func SettledAbove(tx store.Tx, block uint64) iter.Seq[*Intent] {
	return indexed(tx, byBlock, store.Above(block))
}

// WithEffect yields the intents that an effect would prove.
func WithEffect(tx store.Tx, effect common.Hash) iter.Seq[*Intent] {
	return indexed(tx, byEffect, store.Prefix(effect[:]))
}

// Filter selects intents. Zero fields select all.
type Filter struct {
	State            State
	Kind             Kind
	Topic, Reference string
	// After is the last intent of the page before, in either order.
	After  ID
	Newest bool
}

// Matching yields the intents that pass a filter, oldest first unless it asks for the newest.
func Matching(tx store.Tx, filter Filter) iter.Seq[*Intent] {
	rest := following
	if filter.Newest {
		rest = preceding
	}
	candidates := indexed(tx, store.Set(intents), rest(nil, filter.After))
	switch {
	case filter.Topic != "":
		candidates = indexed(tx, byTopic, rest(terminated(filter.Topic), filter.After))
	case filter.Reference != "":
		candidates = indexed(tx, byTopic, rest(terminated(referenceTopic(filter.Reference)), filter.After))
	case filter.State != "":
		candidates = indexed(tx, byState, rest(terminated(filter.State), filter.After))
	}
	return func(yield func(*Intent) bool) {
		for in := range candidates {
			passes := (filter.State == "" || in.State == filter.State) && (filter.Kind == "" || in.Kind == filter.Kind) &&
				(filter.Reference == "" || in.Reference == filter.Reference)
			if passes && !yield(in) {
				return
			}
		}
	}
}

// following selects the keys under prefix whose id is greater than after.
func following(prefix []byte, after ID) store.Range {
	return store.Range{From: store.Key(prefix, after[:], []byte{0}), To: store.Prefix(prefix).To}
}

// preceding selects, backwards, the keys under prefix whose id is less than
// before. The zero ID gives them all.
func preceding(prefix []byte, before ID) store.Range {
	keys := store.Prefix(prefix)
	if keys.Reverse = true; before != (ID{}) {
		keys.To = store.Key(prefix, before[:])
	}
	return keys
}

func indexed(tx store.Tx, index store.Set, keys store.Range) iter.Seq[*Intent] {
	return func(yield func(*Intent) bool) {
		for key := range index.Scan(tx, keys) {
			in := Get(tx, idIn(key))
			if in == nil {
				tx.Fail(fmt.Errorf("intent: %s names %s, which is missing; run `sigrelay db check`", index, idIn(key)))
				return
			}
			if !yield(in) {
				return
			}
		}
	}
}
