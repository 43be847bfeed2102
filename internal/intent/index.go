package intent

import (
	"bytes"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	intents = store.Table[Intent]("intent.intents")
	counts  = store.Table[int]("intent.counts")
	// finalBlock is the newest block whose intents were made final.
	finalBlock = store.Cell[uint64]("intent.final")
)

// Every index key ends with the intent's id.
const (
	byState       = store.Set("intent.by-state")
	urgentByState = store.Set("intent.urgent")    // state; open ones only
	byTopic       = store.Set("intent.by-topic")  // subject, trade or reference
	byLane        = store.Set("intent.by-lane")   // queued and sent only
	sentLanes     = store.Set("intent.sent")      // lane
	byEffect      = store.Set("intent.by-effect") // one key for each attempt
	byBlock       = store.Set("intent.by-block")  // the block that caused the status
	queue         = store.Set("intent.queue")     // sender, class, retry time
)

var indexes = []store.Set{byState, urgentByState, byTopic, byLane, sentLanes, byEffect, byBlock, queue}

// indexEntries is what the store holds for an intent besides its record.
type indexEntries struct {
	status  Status
	urgent  bool
	reviews int
	keys    []indexKey
}

type indexKey struct {
	index store.Set
	key   []byte
	value []byte
}

func (e indexEntries) has(want indexKey) bool {
	return slices.ContainsFunc(e.keys, func(k indexKey) bool {
		return k.index == want.index && bytes.Equal(k.key, want.key)
	})
}

func indexEntriesOf(in *Intent) indexEntries {
	e := indexEntries{status: in.Status, reviews: len(in.Reviews)}
	add := func(index store.Set, prefix []byte) {
		e.keys = append(e.keys, indexKey{index: index, key: store.Key(prefix, in.ID[:]), value: []byte{}})
	}
	add(byState, terminated(in.State))
	if e.urgent = in.Urgent && in.State.Open(); e.urgent {
		add(urgentByState, terminated(in.State))
	}
	if in.Reference != "" {
		add(byTopic, terminated(referenceTopic(in.Reference)))
	}
	if in.Subject != "" {
		add(byTopic, terminated(in.Subject))
	}
	if in.ObjectID != (common.Hash{}) {
		add(byTopic, terminated(in.ObjectID.Hex()))
	}
	if in.State.InLane() {
		add(byLane, terminated(in.Lane))
	}
	if in.State == Sent {
		add(sentLanes, terminated(in.Lane))
	}
	if in.State == Queued {
		add(queue, queuePrefix(in.From, in.queueClass(), in.RetryAt))
		// With the lane at hand, a scan passes over a busy lane without decoding its intents.
		e.keys[len(e.keys)-1].value = []byte(in.Lane)
	}
	if block, ok := in.SettledAt(); ok {
		add(byBlock, store.Number(block))
	}
	for _, attempt := range in.Attempts {
		if attempt.Effect != (common.Hash{}) {
			add(byEffect, attempt.Effect[:])
		}
	}
	return e
}

// reindex writes only the keys that differ.
func reindex(tx store.Tx, before, after indexEntries) {
	for _, k := range before.keys {
		if !after.has(k) {
			k.index.Delete(tx, k.key)
		}
	}
	for _, k := range after.keys {
		if !before.has(k) {
			tx.Put(store.Bucket(k.index), k.key, k.value)
		}
	}
	if before.status.State != after.status.State {
		before.count(tx, -1)
		after.count(tx, +1)
	}
}

func (e indexEntries) count(tx store.Tx, change int) {
	if e.status.State != "" {
		recount(tx, []byte(e.status.State), change)
	}
	if e.urgent {
		recount(tx, urgentKey(e.status.State), change)
	}
}

func recount(tx store.Tx, key []byte, change int) {
	n, _ := counts.Get(tx, key)
	counts.Put(tx, key, n+change)
}

func urgentKey(state State) []byte { return []byte("urgent/" + state) }

func referenceTopic(reference string) string { return "reference/" + reference }

// Migrations add the indexes that older formats lack.
var Migrations = store.Migrations{1: indexUrgent}

func indexUrgent(tx store.Tx) {
	for _, state := range States {
		if !state.Open() {
			continue
		}
		for in := range InState(tx, state) {
			if in.Urgent {
				urgentByState.Add(tx, store.Key(terminated(state), in.ID[:]))
				recount(tx, urgentKey(state), +1)
			}
		}
	}
}

// terminated keeps one name from being a prefix of another.
func terminated[S ~string](name S) []byte { return append([]byte(name), 0) }

func idIn(key []byte) ID { return ID(key[len(key)-len(ID{}):]) }
