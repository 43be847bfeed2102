package bench

import (
	"encoding/json"
	"fmt"
	"math/big"
	"net/http"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
)

const inBlocks, smallBlockGas = 1000, 30_000_000

func (w *world) useShortBlocks() {
	w.keepDefaults("chain.poll_interval")
	w.RPC(nil, "evm_setBlockGasLimit", hexutil.Uint64(smallBlockGas))
	w.Mine(confirmations)
	rig.Binary(w.b)
	w.mineEvery(shortBlock)
}

// BenchmarkCallsPerCommit counts from the launch.
func BenchmarkCallsPerCommit(b *testing.B) {
	w, subjects := newWorld(b), wallets(inBlocks)
	w.makeStale(subjects, "KYB_PASS", 0)
	w.useShortBlocks()
	r := w.fromStart(w.Rig, subjects)
	retire(b, w.Rig)
	r.trace.logCalls(b, "sigrelay")
	judged(fmt.Sprintf("%d commits in 2 s blocks: calls for each", inBlocks), "≤ 0.2; the aim is 0.16", r.callsPerCommit() <= 0.2, "%.3f", r.callsPerCommit())
}

// BenchmarkCallsPerPayment has 64 callers post ERC-3009 authorisations to a running daemon.
func BenchmarkCallsPerPayment(b *testing.B) {
	b.Run("posting", func(b *testing.B) { callsPerPayment(b, "posted at once", false, 0.2) })
	b.Run("waiting", func(b *testing.B) { callsPerPayment(b, "each awaited by its caller", true, 0.6) })
}

func callsPerPayment(b *testing.B, how string, waits bool, target float64) {
	w, payer := newWorld(b), devnet.Account(devnet.User1)
	token, deadline := makers.Authorization(b, w.Node, payer.Address()), w.Head().Time+3600
	bodies := make([][]byte, inBlocks)
	for i := range bodies {
		signed := token.Sign(payer, makers.Terms{Signer: payer.Address(), Number: 1, Nonce: big.NewInt(int64(i)), Deadline: deadline})
		bodies[i] = rig.Body{"message": signed.Message, "signature": signed.Signature}.JSON()
	}
	rig.Append(fmt.Sprintf("[[actions]]\nname = \"pay\"\nrecipe = \"erc3009\"\ncontract = %q\nallow = { to = [%q] }\n", token.Address, makers.Party))(w.Rig)
	w.useShortBlocks()
	done := launch(b, w.Rig)
	w.AwaitReady()
	began := time.Now()
	w.postAll("/v1/actions/pay", bodies, waits)
	done()
	calls := w.meter.since(began)
	retire(b, w.Rig)
	if paid := len(token.Effects()); paid != inBlocks {
		b.Fatalf("%d transfers for %d authorisations", paid, inBlocks)
	}
	calls.logCalls(b, "sigrelay")
	each := float64(calls.calls()) / inBlocks
	judged(fmt.Sprintf("%d ERC-3009 payments in 2 s blocks, %s: calls for each", inBlocks, how), fmt.Sprint("≤ ", target), each <= target, "%.3f", each)
}

// postAll posts over 64 connections, and returns once all are mined. A caller that waits posts again only when its last is.
func (w *world) postAll(path string, bodies [][]byte, waits bool) {
	var callers errgroup.Group
	callers.SetLimit(batchSize)
	for _, body := range bodies {
		callers.Go(func() error {
			answer, err := w.Request(http.MethodPost, path, body)
			if err == nil && answer.Status != http.StatusAccepted {
				err = fmt.Errorf("%d %s", answer.Status, answer.Body)
			}
			for view := (intent.View{}); waits && err == nil; {
				if err = json.Unmarshal(answer.Body, &view); err != nil || !view.State.Open() {
					break
				}
				time.Sleep(100 * time.Millisecond)
				answer, err = w.Request(http.MethodGet, "/v1/intents/"+view.ID.String(), nil)
			}
			return err
		})
	}
	must(w.b, callers.Wait())
	await(w.b, "the requests", 25*time.Millisecond, func() bool { return landed(w.Rig) >= len(bodies) })
}
