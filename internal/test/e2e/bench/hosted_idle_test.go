package bench

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/rpc"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func BenchmarkHostedIdle(b *testing.B) {
	const blocks = 4
	tr, sight := hostedWorld(b, faultproxy.Profile{}).idle(12*time.Second, 5, blocks, func() {})
	calls := float64(tr.calls()) / blocks
	judged("100 ms away: idle calls for each 12 s block", "≤ 5", calls <= 5, "%.2f", calls)
	noted("100 ms away: 12 s block mined → seen", "%s", sight)
}

// noiseCode emits two logs, whose three topics come of the block's number:
// twice (NUMBER NUMBER NUMBER PUSH1 32 PUSH0 LOG3).
const noiseCode = "0x43434360205fa3" + "43434360205fa3"

// BenchmarkHostedBusy has real blocks of strangers' transactions, and a profile that fills their blooms.
func BenchmarkHostedBusy(b *testing.B) {
	const blocks, strangers = 20, 250
	w, noise := hostedWorld(b, faultproxy.Base()), common.Address{0: 1}
	w.SetCode(noise, common.FromHex(noiseCode))
	calls := slices.Repeat([]chain.Call{{To: noise}}, strangers)
	tr, sight := w.idle(shortBlock, 10, blocks, func() {
		for _, tx := range w.transactions(devnet.Account(devnet.User3), calls, 30_000) {
			must(b, w.Eth.SendTransaction(context.Background(), tx))
		}
	})
	if logs := len(w.Logs(noise)); logs < 2*strangers*blocks {
		b.Fatalf("the strangers made only %d logs", logs)
	}
	node, err := rpc.Dial(w.Proxy.URL)
	must(b, err)
	defer node.Close()
	var header json.RawMessage
	must(b, node.Call(&header, "eth_getBlockByNumber", "latest", false))

	name := fmt.Sprintf("100 ms away, 2 s blocks of %d strangers: ", strangers)
	each, besides := float64(tr.calls())/blocks, tr.sum(func(t trip) int { return len(t.answer) })/blocks-len(header)
	judged(name+"idle calls a block", "≤ 3.5", each <= 3.5, "%.2f", each)
	judged(name+"answers a block", "≤ 10 kB besides one header", besides <= 10_000, "%.1f kB besides a header of %.1f kB", float64(besides)/1000, float64(len(header))/1000)
	noted(name+"mined → seen", "%s", sight)
}

// idle gives a daemon with nothing to do some regular blocks to learn their pace, and then more.
// It returns the requests made during those, and says how late the blocks were seen.
func (w *world) idle(interval time.Duration, warmUp, blocks int, fill func()) (tr trace, sight string) {
	w.LaunchBinary()
	w.AwaitReady()
	w.SetAutomine(false)
	first, ticker := w.height()+uint64(warmUp), time.NewTicker(interval)
	defer ticker.Stop()
	// The stretch ends as one more block is mined, so that it is of whole intervals.
	var mined []time.Time
	for range warmUp + blocks {
		fill()
		<-ticker.C
		w.Mine(1)
		mined = append(mined, time.Now())
	}
	mined = mined[warmUp-1:]
	tr = w.meter.since(mined[0])
	tr.logRequests(w.b, "from the first block on:", mined[0])
	tr.logCalls(w.b, fmt.Sprintf("%d blocks", blocks))

	w.CatchUp()
	var delays []time.Duration
	all := w.meter.since(mined[0].Add(-interval))
	for i, at := range mined[:blocks] {
		delays = append(delays, w.firstSight(all, first+uint64(i)).to.Sub(at))
	}
	return tr, fmt.Sprintf("median %s, worst %s", ms(percentile(delays, 50)), ms(slices.Max(delays)))
}
