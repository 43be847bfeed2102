package intent

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/crc32"
	"slices"
	"strings"
	"time"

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
	byKind        = store.Set("intent.by-kind")        // see [kindPrefix]
	urgentByState = store.Set("intent.urgent")         // state; open ones only
	byTopic       = store.Set("intent.by-topic")       // subject, trade, reference or fingerprint
	byName        = store.Set("intent.by-name")        // in lower case: an external id, or a reference that has capitals
	byLane        = store.Set("intent.by-lane")        // queued and sent only
	sentLanes     = store.Set("intent.sent")           // lane
	byEffect      = store.Set("intent.by-effect")      // one key for each attempt
	byBlock       = store.Set("intent.by-block")       // the block that caused the status; see [blockKey]
	queue         = store.Set("intent.queue")          // sender, class, retry time
	byDate        = store.Set("intent.by-date")        // see [Intent.Date]
	byTransaction = store.Set("intent.by-transaction") // see [txPrefix]
)

var indexes = []store.Set{byState, byKind, urgentByState, byTopic, byName, byLane, sentLanes, byEffect, byBlock, queue, byDate, byTransaction}

// indexEntries is what the store holds for an intent besides its record.
type indexEntries struct {
	id      ID
	object  common.Hash
	status  Status
	urgent  bool
	reviews int
	retryAt time.Time
	// mined is the minute in which it landed, or zero.
	mined time.Time
	keys  []indexKey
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
	e := indexEntries{id: in.ID, object: in.ObjectID, status: in.Status, reviews: len(in.Reviews), retryAt: in.RetryAt}
	add := func(index store.Set, prefix []byte) {
		e.keys = append(e.keys, indexKey{index: index, key: store.Key(prefix, in.ID[:]), value: []byte{}})
	}
	add(byState, terminated(in.State))
	add(byKind, kindPrefix(in.Kind, in.State))
	if e.urgent = in.Urgent && in.State.Open(); e.urgent {
		add(urgentByState, terminated(in.State))
	}
	if in.Reference != "" {
		add(byTopic, terminated(referenceTopic(in.Reference)))
	}
	if name := strings.ToLower(cmp.Or(in.ExternalID, in.Reference)); name != in.Reference || in.ExternalID != "" {
		add(byName, terminated(name))
	}
	if in.Fingerprint != "" {
		add(byTopic, terminated(in.Fingerprint))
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
		add(byBlock, blockKey(block, in.LogIndex))
	}
	if add(byDate, timeKey(in.Date())); in.State.Landed() {
		e.mined = in.Date().Truncate(time.Minute)
	}
	for _, hash := range append([]common.Hash{in.TxHash}, in.EarlierTxs...) {
		if hash != (common.Hash{}) {
			add(byTransaction, txPrefix(hash))
		}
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
	if before.status.State == Held {
		heldByDeadline.Delete(tx, heldKey(tx, before.object, before.id))
	}
	if after.status.State == Held {
		heldByDeadline.Add(tx, heldKey(tx, after.object, after.id))
	}
	if before.status.State != after.status.State {
		before.count(tx, -1)
		after.count(tx, +1)
	}
	if !before.mined.Equal(after.mined) {
		countMined(tx, before.mined, -1)
		countMined(tx, after.mined, +1)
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

// kindPrefix is short, since every intent has one for good. The records tell apart any that it confuses.
func kindPrefix(kind Kind, state State) []byte {
	return binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE([]byte(string(kind)+"/"+string(state))))
}

// txPrefix is enough of a hash to find its intents, whose records have the rest.
func txPrefix(hash common.Hash) []byte { return hash[:8] }

func referenceTopic(reference string) string { return "reference/" + reference }

// terminated keeps one name from being a prefix of another.
func terminated[S ~string](name S) []byte { return append([]byte(name), 0) }

func idIn(key []byte) ID { return ID(key[len(key)-len(ID{}):]) }

// blockKey has the log too if one proves the intent, so that no other intent can take it.
func blockKey(block uint64, logIndex *uint) []byte {
	if logIndex == nil {
		return store.Number(block)
	}
	return store.Key(store.Number(block), store.Number(uint64(*logIndex)))
}
