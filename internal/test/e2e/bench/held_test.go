package bench

import (
	"fmt"
	"math/big"
	"net/http"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const (
	tradeLife = 12 * time.Hour
	// reviewedRisk needs a person, and is below the escrow's threshold.
	reviewedRisk = 60
)

// BenchmarkHeld times small writes while the daemon does each thing that concerns all held payments.
func BenchmarkHeld(b *testing.B) {
	w := worldOn(b, testchain.Anvil(b, "--gas-limit", strconv.Itoa(blockGas))) // One that prunes its history makes no reorg.
	w.Set("escrow.auto_release_below", "40")
	w.LaunchBinary()
	w.holdPayments(0, *waitingIntents)
	await(b, "the holds", time.Second, func() bool { return w.Status().Counts[intent.Held] == *waitingIntents })
	w.SetAutomine(false)
	w.RPC(nil, "evm_setIntervalMining", 2)

	probes := 0
	measure := func(during string, window time.Duration, cause func()) {
		cause()
		var waits []time.Duration
		for end := time.Now().Add(window); time.Now().Before(end); time.Sleep(20 * time.Millisecond) {
			probes++
			began := time.Now()
			w.Create("/v1/payments", w.unknownTrade(probes).Payment(fmt.Sprintf("9%011d", probes), 10))
			waits = append(waits, time.Since(began))
		}
		slowest := slices.Max(waits)
		judged(fmt.Sprintf("a write beside %d held payments: %s", *waitingIntents, during), "≤ 100 ms", slowest <= 100*time.Millisecond,
			"p50 %s, slowest of %d: %s", ms(percentile(waits, 50)), len(waits), ms(slowest))
	}
	measure("70 s of blocks", 70*time.Second, func() {})
	measure("a reorg", 10*time.Second, func() {
		w.RPC(nil, "evm_setIntervalMining", 0)
		w.Mine(2)
		w.CatchUp()
		number := w.height()
		before := w.BlockHash(number)
		if w.Reorg(2); w.BlockHash(number) == before {
			b.Fatal("the node made no reorg")
		}
		w.RPC(nil, "evm_setIntervalMining", 2)
	})
	if status := w.Status(); status.Reorgs == 0 {
		b.Fatalf("the daemon saw no reorg: it is at block %d, and the node at %d. %s", status.Cursor, w.height(), status.Problem)
	}
	measure("a new risk threshold", 10*time.Second, func() {
		w.Submit(devnet.Account(devnet.Admin), w.At.Escrow, bindings.NewUwuEscrow().PackSetRiskThreshold(reviewedRisk))
	})
	measure("a restart", 10*time.Second, func() { w.Stop(); w.LaunchBinary() })
	measure("all reach their deadline", 20*time.Second, func() { w.JumpTime(tradeLife) })
	retire(b, w.Rig)
}

// holdPayments opens trades, and reports a risky payment for each.
func (w *world) holdPayments(from, to int) {
	w.FundSeller()
	trades, calls := make([]rig.Trade, to-from), make([]chain.Call, to-from)
	for i := range trades {
		trades[i], calls[i].Data = w.PlanTrade(tradeLife)
		calls[i].To = w.At.Escrow
	}
	w.SetAutomine(false)
	w.RPC(nil, "evm_setBlockGasLimit", hexutil.Uint64(seedingBlockGas))
	for block := range slices.Chunk(calls, 500) {
		for _, tx := range w.transactions(devnet.Account(rig.Seller), block, 400_000) {
			must(w.b, w.Eth.SendTransaction(w.b.Context(), tx))
		}
		w.Mine(1)
	}
	w.RPC(nil, "evm_setBlockGasLimit", hexutil.Uint64(blockGas))
	w.SetAutomine(true)
	w.CatchUp()
	w.postEach(from, to, func(i int) (string, rig.Body) {
		return "/v1/payments", trades[i-from].Payment(fmt.Sprintf("%012d", i), reviewedRisk)
	})
}

// unknownTrade returns a trade that is not on the chain.
func (*world) unknownTrade(number int) (trade rig.Trade) {
	big.NewInt(int64(number + 1)).FillBytes(trade.ID[:])
	trade.INRAmount = big.NewInt(830_000)
	return trade
}

// postEach posts a request for each number, several at a time.
func (w *world) postEach(from, to int, request func(int) (path string, body rig.Body)) {
	var group errgroup.Group
	group.SetLimit(8)
	for i := from; i < to; i++ {
		group.Go(func() error {
			path, body := request(i)
			answer, err := w.Request(http.MethodPost, path, body.JSON())
			if err == nil && answer.Status >= http.StatusMultipleChoices {
				return fmt.Errorf("POST %s: %d %s", path, answer.Status, answer.Body)
			}
			return err
		})
	}
	must(w.b, group.Wait())
}
