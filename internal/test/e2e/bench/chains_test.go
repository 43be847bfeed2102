package bench

import (
	"strconv"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// BenchmarkIdleChains compares a daemon of one chain with one of ten more, all with 2 s blocks and default polling.
func BenchmarkIdleChains(b *testing.B) {
	const more, settle, period = 10, 6 * time.Second, 10 * time.Second
	r := rig.New(b, rig.Set("chain.poll_interval", ""))
	chains := []*rig.Rig{r}
	measure := func() (megabytes, percent float64) {
		r.LaunchBinary()
		defer r.Stop()
		for _, chain := range chains {
			chain.AwaitReady()
			chain.RPC(nil, "evm_setIntervalMining", 2)
		}
		time.Sleep(settle)
		before := cpuTime(b, r)
		time.Sleep(period)
		return metric(b, r, "process_resident_memory_bytes") / 1e6, 100 * (cpuTime(b, r) - before).Seconds() / period.Seconds()
	}
	memory, cpu := measure()
	for i := range more {
		chain := r.AddChain(testchain.Anvil(b, "--chain-id", strconv.Itoa(900+i)))
		chain.Set("chain.poll_interval", "")
		chains = append(chains, chain)
	}
	allMemory, allCPU := measure()
	memory, cpu = (allMemory-memory)/more, (allCPU-cpu)/more
	judged("each of ten idle chains", "< 10 MB and < 1% of a core", memory < 10 && cpu < 1, "%.1f MB and %.2f%%", memory, cpu)
}
