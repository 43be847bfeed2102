package watch

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	progresses store.Table[progress] = "watch.progress" // by name

	// These four are by [eventKey].

	// queued holds the events that have been read and not yet dealt with.
	queued store.Table[Event] = "watch.queued"
	// announced holds those that were reported as confirmed, and not taken back.
	announced store.Table[Event] = "watch.announced"
	// unfinal indexes the announced events that have yet to be reported as final.
	unfinal store.Set = "watch.unfinal"
	// unverified indexes, in place of unfinal, those whose blocks were skipped before they were final.
	unverified store.Set = "watch.unverified"

	notices        store.Table[Notice] = "watch.notices"          // by cursor
	noticesByWatch store.Set           = "watch.notices_by_watch" // by [noticeKey]
	lastCursor     store.Cell[uint64]  = "watch.last_cursor"
	// prunedTo holds the newest cursor that retention has removed, by a watch's [prefix].
	// That of the empty name is for all watches together.
	prunedTo store.Table[uint64] = "watch.pruned_to"
	// forgotten marks, for good, the events that retention has removed, so that neither a
	// rewind nor a changed watch reports one again.
	forgotten store.Set = "watch.forgotten"
)

// Event is a decoded log.
type Event struct {
	// ID is the same in every notice of one log. A transaction that is mined again gives a new one.
	ID        string          `json:"id"`
	Watch     string          `json:"watch"`
	Contract  string          `json:"contract"`
	Name      string          `json:"event"`
	Args      json.RawMessage `json:"args"`
	Block     uint64          `json:"block"`
	BlockHash common.Hash     `json:"blockHash"`
	BlockTime uint64          `json:"blockTime"`
	TxHash    common.Hash     `json:"txHash"`
	TxIndex   uint            `json:"txIndex"`
	LogIndex  uint            `json:"logIndex"`
}

// Status is what a notice says of its event.
type Status string

// The statuses. Confirmed always comes first.
const (
	Confirmed Status = "confirmed"
	Final     Status = "final"
	Removed   Status = "removed"
)

func (s Status) webhook() string { return "event." + string(s) }

// Notice tells that an event has reached a status. It never changes.
type Notice struct {
	// Cursor counts the notices of all watches, from 1.
	Cursor uint64    `json:"cursor,string"`
	Status Status    `json:"status"`
	At     time.Time `json:"at"`
	// ChainID is filled in again as a notice is read, since earlier formats lack it.
	ChainID uint64 `json:"chainId"`
	Event
}

// prefix ends in a byte that no name has, so that no watch's keys start with another's.
func prefix(name string) []byte { return []byte(name + "\x00") }

func blockKey(name string, block uint64) []byte { return store.Key(prefix(name), store.Number(block)) }

// eventKey sorts a watch's events in chain order.
func eventKey(name string, block uint64, txIndex, logIndex uint) []byte {
	return store.Key(blockKey(name, block), store.Number(uint64(txIndex)), store.Number(uint64(logIndex)))
}

func (e Event) key() []byte { return eventKey(e.Watch, e.Block, e.TxIndex, e.LogIndex) }

// forgottenKey has enough of the block's hash to tell it from another at its height.
func (e Event) forgottenKey() []byte { return store.Key(e.key(), e.BlockHash[:8]) }

func noticeKey(name string, cursor uint64) []byte {
	return store.Key(prefix(name), store.Number(cursor))
}

// onward selects a watch's keys from one on.
func onward(name string, from []byte) store.Range {
	return store.Range{From: from, To: store.Prefix(prefix(name)).To}
}

// below selects a watch's events in the blocks before one.
func below(name string, block uint64) store.Range {
	return store.Range{From: prefix(name), To: blockKey(name, block)}
}

func dropQueued(tx store.Tx, name string, fromBlock uint64) {
	for key := range tx.Scan(store.Bucket(queued), onward(name, blockKey(name, fromBlock))) {
		queued.Delete(tx, key)
	}
}

func checkStore(tx store.Tx) (faults []error) {
	for _, index := range []store.Set{unfinal, unverified, untaken} {
		for key := range index.Scan(tx, store.Range{}) {
			if _, ok := announced.Get(tx, key); !ok {
				faults = append(faults, fmt.Errorf("watch: event %x awaits finality, but was never confirmed", key))
			}
		}
	}
	previous, _ := prunedTo.Get(tx, prefix(""))
	for _, n := range notices.Scan(tx, store.Range{}) {
		if n.Cursor != previous+1 {
			faults = append(faults, fmt.Errorf("watch: notice %d follows notice %d", n.Cursor, previous))
		}
		if previous = n.Cursor; !noticesByWatch.Has(tx, noticeKey(n.Watch, n.Cursor)) {
			faults = append(faults, fmt.Errorf("watch: notice %d is not in the index of %s", n.Cursor, n.Watch))
		}
	}
	if last, _ := lastCursor.Get(tx); last != previous {
		faults = append(faults, fmt.Errorf("watch: the notices end at %d, but %d were made", previous, last))
	}
	return faults
}
