package intent

import (
	"bytes"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Migrations add the indexes and records that older formats lack.
var Migrations = store.Migrations{1: indexUrgent, 3: indexDatesAndTransactions, 4: recordNonces, 5: indexLists}

// addedIn holds the format that brought each later index.
var addedIn = map[store.Set]uint64{urgentByState: 2, byDate: 4, byTransaction: 4, byKind: 6, byName: 6, heldByDeadline: 6}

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

// fill adds every intent to indexes that are new, and shows it to visit.
func fill(tx store.Tx, visit func(*Intent), added ...store.Set) {
	keys := map[store.Set][][]byte{}
	for in := range Matching(tx, Filter{}) {
		visit(in)
		for _, k := range in.stored.keys {
			if slices.Contains(added, k.index) {
				keys[k.index] = append(keys[k.index], k.key)
			}
		}
	}
	for index, keys := range keys {
		slices.SortFunc(keys, bytes.Compare) // In one transaction, bbolt takes quadratic time for keys out of order.
		for _, key := range keys {
			index.Add(tx, key)
		}
	}
}

func indexDatesAndTransactions(tx store.Tx) {
	store.Clear(tx, store.Bucket(minedByMinute)) // An earlier step may have saved some intents.
	fill(tx, func(in *Intent) { countMined(tx, in.stored.mined, +1) }, byDate, byTransaction)
	if store.Claimed(tx) {
		unbookedUntil.Put(tx, time.Now().UTC())
	}
}

func indexLists(tx store.Tx) {
	fill(tx, func(in *Intent) {
		if recordDay(tx, in); in.State == Held {
			heldByDeadline.Add(tx, heldKey(tx, in.ObjectID, in.ID))
		}
	}, byKind, byName)
}

// recordNonces finds the last nonce of each account among the intents and the fees.
func recordNonces(tx store.Tx) {
	next := map[common.Address]uint64{}
	note := func(used AccountNonce) { next[used.Sender] = max(next[used.Sender], used.Nonce+1) }
	for in := range Matching(tx, Filter{}) {
		note(in.AccountNonce)
	}
	for _, overhead := range overheads.Scan(tx, store.Range{}) {
		note(overhead.AccountNonce)
	}
	delete(next, common.Address{})
	for account, nonce := range next {
		RaiseNextNonce(tx, account, nonce)
	}
}
