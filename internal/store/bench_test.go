package store_test

import (
	"crypto/sha256"
	"fmt"
	"sync"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
)

// record has the size and the indexes of an intent.
type record struct {
	State    string
	Attempts []string
}

const (
	records  store.Table[record] = "bench.records"
	receipts store.Table[string] = "bench.receipts"
	counts   store.Table[int]    = "bench.counts"
	byState  store.Set           = "bench.state"
	byLane   store.Set           = "bench.lane"
	byEffect store.Set           = "bench.effect"
)

var recordStates = []string{"queued", "sent", "mined", "final"}

// advance moves a record into a state, with the writes that the ledger makes.
func advance(tx store.Tx, n uint64, state string) {
	id := store.Number(n)
	scattered := sha256.Sum256(id)
	r, known := records.Get(tx, id)
	if known {
		byState.Delete(tx, store.Key([]byte(r.State), id))
	}
	switch r.State = state; state {
	case "queued":
		r.Attempts = []string{fmt.Sprintf("%0500x", scattered)}
		byLane.Add(tx, store.Key(scattered[:], id))
	case "sent":
		r.Attempts = append(r.Attempts, fmt.Sprintf("%0300x", scattered))
		byEffect.Add(tx, store.Key(scattered[:], id))
	case "mined":
		byLane.Delete(tx, store.Key(scattered[:], id))
	}
	records.Put(tx, id, r)
	byState.Add(tx, store.Key([]byte(state), id))
	receipts.Put(tx, store.Key(id, []byte(state)), r.Attempts[0])
	count, _ := counts.Get(tx, []byte(state))
	counts.Put(tx, []byte(state), count+1)
}

// drain takes count records through every state, a relayer's batch at a time.
func drain(b *testing.B, db store.Store, first, count uint64) {
	const batch = 200
	for from := first; from < first+count; from += batch {
		for _, state := range recordStates {
			update(b, db, func(tx store.Tx) {
				for n := from; n < from+batch; n++ {
					byState.Any(tx, store.Prefix([]byte(state)))
					advance(tx, n, state)
				}
			})
		}
	}
}

func benchmarkEach(b *testing.B, run func(*testing.B, *subject)) {
	for _, implementation := range implementations {
		b.Run(implementation.name, func(b *testing.B) { run(b, implementation.open(b)) })
	}
}

// BenchmarkBacklog is the store's share of relaying 20,000 intents.
func BenchmarkBacklog(b *testing.B) {
	const backlog = 20_000
	benchmarkEach(b, func(b *testing.B, db *subject) {
		for first := uint64(0); b.Loop(); first += backlog {
			drain(b, db, first, backlog)
		}
		b.ReportMetric(float64(b.N*backlog)/b.Elapsed().Seconds(), "intents/s")
	})
}

// BenchmarkRequests accepts 2,000 intents from concurrent clients, one an Update.
func BenchmarkRequests(b *testing.B) {
	const clients, each = 40, 50
	benchmarkEach(b, func(b *testing.B, db *subject) {
		for first := uint64(0); b.Loop(); first += clients * each {
			var running sync.WaitGroup
			for client := range uint64(clients) {
				running.Go(func() {
					for n := range uint64(each) {
						if err := db.Update(b.Context(), func(tx store.Tx) error { advance(tx, first+client*each+n, "queued"); return nil }); err != nil {
							b.Error(err)
						}
					}
				})
			}
			running.Wait()
		}
		b.ReportMetric(float64(b.N*clients*each)/b.Elapsed().Seconds(), "intents/s")
	})
}

// BenchmarkColdStart is how fast a new process reads a PostgreSQL deployment.
func BenchmarkColdStart(b *testing.B) {
	db := postgresSubject(b)
	drain(b, db, 0, 20_000)
	size := summary(b, db)
	b.SetBytes(size.Bytes)
	for b.Loop() {
		db.reopen()
	}
	b.ReportMetric(float64(size.Keys)*float64(b.N)/b.Elapsed().Seconds(), "keys/s")
}
