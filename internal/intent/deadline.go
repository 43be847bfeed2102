package intent

import (
	"iter"
	"math"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// NoDeadline sorts after every deadline.
const NoDeadline = math.MaxUint64

const (
	deadlines      = store.Table[uint64]("intent.deadlines") // by object
	heldByDeadline = store.Set("intent.held")
)

// SetDeadline records the chain time by which the intents about an object need their decisions.
func SetDeadline(tx store.Tx, object common.Hash, deadline uint64) {
	for id := range store.Join(tx, store.Range{}, byTopic.Under(terminated(object.Hex())), byState.Under(terminated(Held))) {
		if in := Get(tx, ID(id)); in != nil && in.ObjectID == object { // A subject may be spelt like an object.
			heldByDeadline.Delete(tx, heldKey(tx, object, in.ID))
			heldByDeadline.Add(tx, store.Key(store.Number(deadline), id))
		}
	}
	if deadline == NoDeadline {
		deadlines.Delete(tx, object[:])
	} else {
		deadlines.Put(tx, object[:], deadline)
	}
}

// DeadlineOf returns what [SetDeadline] recorded, or [NoDeadline].
func DeadlineOf(tx store.Tx, object common.Hash) uint64 {
	if deadline, ok := deadlines.Get(tx, object[:]); ok {
		return deadline
	}
	return NoDeadline
}

// HeldByDeadline yields the held intents past a place, if one is given: the most pressing first, and equals oldest first.
func HeldByDeadline(tx store.Tx, after []byte) iter.Seq[*Intent] {
	return indexed(tx, heldByDeadline, store.Range{}.Past(after))
}

// PlaceAmongHeld returns what [HeldByDeadline] sorts by.
func (in *Intent) PlaceAmongHeld(tx store.Tx) []byte { return heldKey(tx, in.ObjectID, in.ID) }

func heldKey(tx store.Tx, object common.Hash, id ID) []byte {
	return store.Key(store.Number(DeadlineOf(tx, object)), id[:])
}
