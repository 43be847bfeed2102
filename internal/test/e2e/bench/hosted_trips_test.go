package bench

import (
	"slices"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

const (
	shortBlock = 2 * time.Second
	// The first sample also pays for what the daemon learns once, and is left out of the median.
	tripSamples = 6
)

func BenchmarkHostedRelease(b *testing.B) {
	w := hostedWorld(b, faultproxy.Profile{})
	trades := w.openTrades(tripSamples)
	w.Mine(confirmations)
	w.LaunchBinary()
	w.AwaitReady()
	w.mineEvery(shortBlock)
	var counts []int
	for i, trade := range trades {
		// Each notice meets a resting daemon, at another moment between two blocks.
		time.Sleep(2500*time.Millisecond + time.Duration(i)*270*time.Millisecond)
		began := time.Now()
		w.Await(w.pay(trade, i), intent.Mined)
		counts = append(counts, w.untilBroadcast(w.meter.since(began), began))
	}
	median := percentile(counts[1:], 50)
	judged("100 ms away: notice → release broadcast", "≤ 3", median <= 3, "%d round trips, of %v", median, counts)
}

func BenchmarkHostedCommit(b *testing.B) {
	w, subjects := hostedWorld(b, faultproxy.Profile{}), wallets(tripSamples)
	attestations := w.attestations(subjects, "KYB_PASS", 0)
	w.LaunchBinary()
	w.AwaitReady()
	w.mineEvery(shortBlock)
	var counts []int
	w.race(subjects, func() {
		for i, call := range attestations {
			began := time.Now()
			confirming := w.Send(devnet.Account(devnet.User3), call.To, call.Data).BlockNumber.Uint64() + confirmations
			await(b, "the commit", 50*time.Millisecond, func() bool { return landed(w.Rig) > i })
			all := w.meter.since(began)
			news := w.firstSight(all, confirming)
			// A request that was under way by then cannot have come of the news.
			after := all.where(func(t trip) bool { return t.from.After(news.to) })
			counts = append(counts, w.untilBroadcast(append(trace{news}, after...), news.from))
		}
	})
	median := percentile(counts[1:], 50)
	judged("100 ms away: last confirmation → commit broadcast", "≤ 4", median <= 4, "%d round trips, of %v", median, counts)
}

// untilBroadcast counts the sequential round trips up to the first transaction, that one included.
func (w *world) untilBroadcast(tr trace, zero time.Time) int {
	send := slices.IndexFunc(tr, trip.sends)
	if send < 0 {
		w.b.Fatal("no transaction was sent")
	}
	tr[:send+1].logRequests(w.b, "until the broadcast:", zero)
	return tr.roundTrips(tr[send].to)
}

func (w *world) firstSight(tr trace, block uint64) trip {
	showing := tr.showing(block, w.BlockHash(block))
	if len(showing) == 0 {
		w.b.Fatalf("no answer showed block %d", block)
	}
	return showing[0]
}
