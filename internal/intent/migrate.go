package intent

import (
	"bytes"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/store"
)

// Migrations add the indexes and records that older formats lack.
var Migrations = store.Migrations{1: indexUrgent, 3: indexDatesAndTransactions, 4: recordNonces}

// addedIn holds the format that brought each later index.
var addedIn = map[store.Set]uint64{urgentByState: 2, byDate: 4, byTransaction: 4}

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

func indexDatesAndTransactions(tx store.Tx) {
	store.Clear(tx, store.Bucket(minedByMinute)) // An earlier step may have saved some intents.
	keys := map[store.Set][][]byte{}
	for in := range Matching(tx, Filter{}) {
		recordDay(tx, in)
		countMined(tx, in.stored.mined, +1)
		for _, k := range in.stored.keys {
			if k.index == byDate || k.index == byTransaction {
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
	if store.Claimed(tx) {
		unbookedUntil.Put(tx, time.Now().UTC())
	}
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
