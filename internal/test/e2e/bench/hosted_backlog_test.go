package bench

import (
	"context"
	"fmt"
	"math/big"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum"
	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func hostedBacklog(b *testing.B, size int, kind contracts) (*world, []ocx.Subject) {
	w, subjects := hostedWorld(b, faultproxy.Profile{}), wallets(size)
	w.use(kind)
	w.makeStale(subjects, "KYB_PASS", 0)
	w.Mine(confirmations)
	return w, subjects
}

// BenchmarkHostedBacklog mines transactions as they come, so that block gas does not set the rate.
func BenchmarkHostedBacklog(b *testing.B) {
	onBothKinds(b, func(b *testing.B, kind contracts) {
		w, subjects := hostedBacklog(b, *smallBacklog, kind)
		var floor result
		w.undone(func() { floor = w.floor(subjects, kind) })
		ours := w.untilOnChain(subjects)
		retire(b, w.Rig)
		compare(b, func(what string) string {
			return fmt.Sprintf("100 ms away, %d profiles, %s contracts: %s", len(subjects), kind.name, what)
		}, floor, ours)
		name := fmt.Sprintf("25 calls a second, %d profiles, %s contracts: ", len(subjects), kind.name)
		judged(name+"calls", "≤ 250", ours.trace.calls() <= 250, "%d", ours.trace.calls())
		judged(name+"launch → first send", "≤ 3 s", ours.firstSend <= 3*time.Second, "%.1f s", ours.firstSend.Seconds())
	})
}

// untilOnChain stops a new daemon's clock when the last commit is mined, since the floor
// waits for no confirmations either. Its calls count until it has seen them all.
func (w *world) untilOnChain(subjects []ocx.Subject) result {
	rig.Binary(w.b)
	awaitFreshQuota(time.Now())
	var took time.Duration
	began := time.Now()
	r := w.race(subjects, func() {
		defer launch(w.b, w.Rig)()
		commits, height, lastBlock := 0, w.height(), began
		await(w.b, "the backlog", 25*time.Millisecond, func() bool {
			if head := w.height(); head > height {
				if lastBlock = time.Now(); commits < len(subjects) {
					commits, took = commits+w.commitsIn(height+1, head), lastBlock.Sub(began)
				}
				height = head
			} else if time.Since(lastBlock) > shortBlock {
				w.Mine(1) // Confirmations come with no transaction too.
			}
			return commits >= len(subjects) && landed(w.Rig) >= len(subjects)
		})
	})
	r.trace.logRequests(w.b, "from the launch on:", began)
	r.firstSend = r.trace.where(trip.sends)[0].from.Sub(began)
	r.took, r.cpu = took, cpuTime(w.b, w.Rig)
	return r
}

func (w *world) commitsIn(from, to uint64) int {
	logs, err := w.Eth.FilterLogs(context.Background(), ethereum.FilterQuery{
		FromBlock: new(big.Int).SetUint64(from), ToBlock: new(big.Int).SetUint64(to), Addresses: []common.Address{w.At.CreditRegistry},
	})
	must(w.b, err)
	return len(logs)
}

func BenchmarkHostedFullBlocks(b *testing.B) {
	const size, gasLimit = 1000, 30_000_000
	onBothKinds(b, func(b *testing.B, kind contracts) {
		w, subjects := hostedBacklog(b, size, kind)
		w.RPC(nil, "evm_setBlockGasLimit", hexutil.Uint64(gasLimit))
		w.Mine(1)
		rig.Binary(b)
		w.mineEvery(shortBlock)
		r := w.fromStart(w.Rig, subjects)
		retire(b, w.Rig)
		r.trace.logCalls(b, "sigrelay")
		var each []int
		for number := r.first; number <= r.last; number++ {
			each = append(each, w.commitsIn(number, number))
		}
		fewest := int((r.gas + gasLimit - 1) / gasLimit)
		judged(fmt.Sprintf("100 ms away, %d first commits, %s contracts: 2 s blocks of 30 million", size, kind.name),
			"one more than their gas fills", len(each) <= fewest+1, "%d, where their gas fills %d: %v", len(each), fewest, each)
	})
}
