package bench

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func (w *world) mineEvery(interval time.Duration) {
	w.SetAutomine(false)
	w.RPC(nil, "evm_setIntervalMining", int(interval.Seconds()))
}

func (w *world) height() uint64 {
	number, err := w.Eth.BlockNumber(context.Background())
	must(w.b, err)
	return number
}

func (w *world) openTrades(count int) (trades []rig.Trade) {
	w.FundSeller()
	for range count {
		trades = append(trades, w.OpenTrade(24*time.Hour))
	}
	return trades
}

func (w *world) pay(trade rig.Trade, number int) intent.ID {
	return w.Create("/v1/payments", trade.Payment(fmt.Sprintf("%012d", number), 10)).ID
}

func BenchmarkNextBlock(b *testing.B) {
	const samples = 100
	w, subjects := newWorld(b), wallets(samples)
	attestations := w.attestations(subjects, "KYB_PASS", 0)
	w.LaunchBinary()
	w.AwaitReady()
	w.mineEvery(time.Second)
	for _, call := range attestations {
		before := w.height()
		w.Submit(devnet.Account(devnet.User3), call.To, call.Data)
		await(b, "a block", 20*time.Millisecond, func() bool { return w.height() > before })
	}
	w.AwaitInSync(subjects...)

	attestedIn, prompt := map[ocx.Subject]uint64{}, 0
	for _, log := range w.Logs(w.At.AttestationRegistry) {
		if attested, ok := ocx.AttestedFromLog(&log); ok {
			attestedIn[attested.Subject] = log.BlockNumber
		}
	}
	for _, log := range w.Logs(w.At.CreditRegistry) {
		if commit, ok := ocx.CommitFromLog(&log); ok && log.BlockNumber == attestedIn[commit.Subject]+1 {
			prompt++
		}
	}
	judged("attestation mined → profile mined", "≥ 99% in the next block", prompt*100 >= samples*99, "%d of %d in the next block", prompt, samples)
}

// BenchmarkRelease starts its clock before the request, so storing the payment counts too.
func BenchmarkRelease(b *testing.B) {
	w := newWorld(b)
	trades := w.openTrades(300)
	w.LaunchBinary()
	w.CatchUp()
	var releases, roundTrips []time.Duration
	for i, trade := range trades {
		began := time.Now()
		id := w.pay(trade, i)
		releases = append(releases, (<-w.meter.sent).Sub(began))
		w.Await(id, intent.Mined)

		began = time.Now()
		w.height()
		roundTrips = append(roundTrips, time.Since(began))
	}
	p99 := percentile(releases, 99)
	judged("payment posted → release broadcast", "p99 ≤ 50 ms", p99 <= 50*time.Millisecond, "p50 %s, p99 %s", ms(percentile(releases, 50)), ms(p99))
	noted("a bare RPC round trip", "p50 %s, p99 %s", ms(percentile(roundTrips, 50)), ms(percentile(roundTrips, 99)))
}

func BenchmarkReleaseBehindBacklog(b *testing.B) {
	w := newWorld(b)
	trades := w.openTrades(10)
	w.makeStale(wallets(*largeBacklog), "KYB_PASS", 0)
	w.mineEvery(time.Second)
	w.LaunchBinary()
	await(b, "the backlog to be under way", 50*time.Millisecond, func() bool { return landed(w.Rig) > 0 })
	first := w.height() + 1
	var waits []uint64
	for i, trade := range trades {
		before := w.height()
		release := w.Await(w.pay(trade, i), intent.Mined)
		if release.TxHash == (common.Hash{}) || w.Status().Counts[intent.Queued] == 0 {
			b.Fatal("the backlog ran out before the payments did")
		}
		waits = append(waits, release.Block-before)
	}
	last := w.height()
	retire(b, w.Rig)
	var used, blocks uint64
	for number := first; number < last; number++ {
		header, err := w.Eth.HeaderByNumber(context.Background(), new(big.Int).SetUint64(number))
		must(b, err)
		used, blocks = used+header.GasUsed, blocks+1
	}
	noted("1 s blocks during that backlog", "%.0f%% full, over %d blocks", 100*float64(used)/float64(blocks*blockGas), blocks)
	judged(fmt.Sprintf("a release behind %d profiles", *largeBacklog), "within 2 blocks", slices.Max(waits) <= 2, "mined after %v blocks", waits)
}

// BenchmarkReleaseDuringFinality pays while a whole backlog becomes final at
// once, as on a rollup, whose finalized block jumps by minutes.
func BenchmarkReleaseDuringFinality(b *testing.B) {
	w, subjects := newWorld(b), wallets(*largeBacklog)
	trades := w.openTrades(20)
	w.makeStale(subjects, "KYB_PASS", 0)
	w.Set("chain.finality", "1000000")
	w.fromStart(w.Rig, subjects)
	w.Stop()
	<-w.meter.sent

	w.Set("chain.finality", "0")
	w.LaunchBinary()
	var releases []time.Duration
	for i := 0; i == 0 || i < len(trades) && w.Status().Counts[intent.Final] < len(subjects); i++ {
		began := time.Now()
		id := w.pay(trades[i], i)
		releases = append(releases, (<-w.meter.sent).Sub(began))
		w.Await(id, intent.Mined)
	}
	await(b, "the backlog to be final", 25*time.Millisecond, func() bool { return w.Status().Counts[intent.Mined] == 0 })
	retire(b, w.Rig)
	noted(fmt.Sprintf("a release while %d intents become final", len(subjects)), "slowest of %d: %s", len(releases), ms(slices.Max(releases)))
}
