package intent

import (
	"bytes"
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Get returns an intent, or nil if there is none.
func Get(tx store.Tx, id ID) *Intent {
	in, ok := intents.Get(tx, id[:])
	if !ok {
		return nil
	}
	in.readBlockHash(tx)
	in.stored, in.chainID = indexEntriesOf(&in), store.ChainID(tx)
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

// CountInLane counts a lane's queued and sent intents, up to most, without reading them.
func CountInLane(tx store.Tx, lane Lane, most uint64) (count uint64) {
	for range byLane.Scan(tx, store.Prefix(terminated(lane))) {
		if count == most {
			break
		}
		count++
	}
	return count
}

// AnySent reports whether a lane is in a live transaction.
func AnySent(tx store.Tx, lane Lane) bool { return sentLanes.Any(tx, store.Prefix(terminated(lane))) }

// About yields the intents of a subject or trade that came after the given
// one, oldest first. The zero ID gives them all.
func About(tx store.Tx, topic string, after ID) iter.Seq[*Intent] {
	return Matching(tx, Filter{Topic: topic, After: after})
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
	State                        State
	Kind                         Kind
	Topic, Reference, ExternalID string
	// Name is, in any letter case, an external id or a reference that has capitals.
	Name string
	// TxHash is a transaction that landed the intent, or that carried it and did not.
	TxHash common.Hash
	// Period is when it was accepted.
	Period Period
	// After is the last intent of the page before, in either order.
	After  ID
	Newest bool
}

func (f Filter) passes(in *Intent) bool {
	return (f.State == "" || in.State == f.State) && (f.Kind == "" || in.Kind == f.Kind) &&
		(f.Reference == "" || in.Reference == f.Reference) && (f.ExternalID == "" || in.ExternalID == f.ExternalID) &&
		f.Period.Contains(in.CreatedAt) &&
		(f.TxHash == common.Hash{} || in.CarriedBy(f.TxHash))
}

// terms returns the indexes that narrow the search.
func (f Filter) terms(tx store.Tx) (terms []store.Term) {
	if f.Topic != "" {
		terms = append(terms, byTopic.Under(terminated(f.Topic)))
	}
	if f.TxHash != (common.Hash{}) {
		terms = append(terms, byTransaction.Under(txPrefix(f.TxHash)))
	}
	if f.Reference != "" {
		terms = append(terms, byTopic.Under(terminated(referenceTopic(f.Reference))))
	}
	if name := cmp.Or(f.Name, f.ExternalID); name != "" {
		terms = append(terms, byName.Under(terminated(strings.ToLower(name))))
	}
	switch {
	case f.Kind != "" && store.HasFormat(tx, addedIn[byKind]):
		kind := store.Term{Index: byKind}
		for _, state := range States {
			if f.State == "" || f.State == state {
				kind.Prefixes = append(kind.Prefixes, kindPrefix(f.Kind, state))
			}
		}
		return append(terms, kind)
	case f.State != "":
		return append(terms, byState.Under(terminated(f.State)))
	case terms == nil:
		return []store.Term{store.Set(intents).Under(nil)}
	}
	return terms
}

// Matching yields the intents that pass a filter, oldest first unless it asks for the newest.
func Matching(tx store.Tx, filter Filter) iter.Seq[*Intent] {
	ids := idsOf(tx, filter.Period)
	keys := store.Range{From: ids.First[:], To: store.Key(ids.Last[:], []byte{0}), Reverse: filter.Newest}
	if filter.After != (ID{}) {
		keys = keys.Past(filter.After[:])
	}
	return func(yield func(*Intent) bool) {
		for in := range named(tx, "an index", store.Join(tx, keys, filter.terms(tx)...)) {
			if filter.passes(in) && !yield(in) {
				return
			}
		}
	}
}

func indexed(tx store.Tx, index store.Set, keys store.Range) iter.Seq[*Intent] {
	return named(tx, string(index), index.Scan(tx, keys))
}

// named yields the intents whose ids end the keys.
func named(tx store.Tx, source string, keys iter.Seq[[]byte]) iter.Seq[*Intent] {
	return func(yield func(*Intent) bool) {
		for key := range keys {
			in := Get(tx, idIn(key))
			if in == nil {
				tx.Fail(fmt.Errorf("intent: %s names %s, which is missing; run `sigrelay db check`", source, idIn(key)))
				return
			}
			if !yield(in) {
				return
			}
		}
	}
}

// CountOpen returns how many intents are not done with.
func CountOpen(tx store.Tx) int {
	return Count(tx, Waiting) + Count(tx, Held) + Count(tx, Queued) + Count(tx, Sent)
}
