package bench

import (
	"cmp"
	"context"
	"math/big"
	"os"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/keystore"
)

const (
	blockGas = 60_000_000 // Ethereum's
	// Seeding is not measured, so it uses blocks far larger than any chain's.
	seedingBlockGas = 1_500_000_000
	batchSize       = 64
	batchGas        = 16_000_000
	confirmations   = 2 // the daemon's default
)

// world is an Anvil with the contracts, and a meter in front of it.
type world struct {
	*rig.Rig
	b     *testing.B
	meter *meter
	// limits are those of the provider behind the meter, if there is one.
	limits faultproxy.Limits
	// dense is the attestations in each block that makes profiles stale.
	dense int
	// stock names the settings that are left at the daemon's defaults.
	stock []string
}

// newWorld starts an Anvil that keeps only recent state, as full nodes do.
func newWorld(b *testing.B) *world {
	return worldOn(b, testchain.Anvil(b, "--prune-history", "8", "--gas-limit", strconv.Itoa(blockGas)))
}

func worldOn(b *testing.B, node *testchain.Node) *world {
	w := &world{b: b, dense: *perBlock, Rig: rig.New(b, rig.On(node)), meter: startMeter(b, node.URL, false)}
	w.configure(w.Rig)
	return w
}

// configure keeps the defaults, but for what suits a node on the same machine.
func (w *world) configure(daemon *rig.Rig) {
	daemon.Set("chain.rpc", rig.List(w.meter.URL))
	daemon.Set("chain.poll_interval", strconv.Quote(pollEvery.String()))
	daemon.Set("chain.finality", `"finalized"`)
	daemon.Set("chain.timeout", `"2m"`) // Anvil answers nothing while it makes a large block.
	daemon.Set("relayer.resubmit_after", "")
	for _, name := range w.stock {
		daemon.Set(name, "")
	}
}

func (w *world) keepDefaults(settings ...string) {
	w.stock = settings
	w.configure(w.Rig)
}

// hostedWorld is what a user gets: default settings, and a metered provider 100 ms
// away. The profile says what chain that provider serves; the zero one is Anvil's.
func hostedWorld(b *testing.B, profile faultproxy.Profile) *world {
	w := newWorld(b)
	profile.Limits = faultproxy.Metered().Limits
	w.Proxy.Use(profile)
	w.limits, w.meter = profile.Limits, startMeter(b, w.Proxy.URL, true)
	w.keepDefaults("chain.poll_interval", "chain.confirmations", "chain.finality", "chain.timeout")
	return w
}

// newDaemon returns another daemon, with a store of its own.
func (w *world) newDaemon() *rig.Rig {
	daemon := rig.New(w.b, rig.On(w.Node), rig.Deployed(w.At))
	w.configure(daemon)
	return daemon
}

// retire stops a daemon and spares the rig its check of a large store.
func retire(b *testing.B, daemon *rig.Rig) {
	daemon.Stop()
	must(b, os.RemoveAll(daemon.DataDir()))
}

func wallets(count int) []ocx.Subject {
	list := make([]ocx.Subject, count)
	for i := range list {
		list[i] = rig.Wallet(i)
	}
	return list
}

// attestations returns the calls that give each wallet its nth attestation.
func (w *world) attestations(subjects []ocx.Subject, label string, nonce uint64) []chain.Call3 {
	domain, now, calls := w.Domain(w.At.AttestationRegistry), w.Head().Time, make([]chain.Call3, len(subjects))
	for i, subject := range subjects {
		claim := ocx.Claim{Statement: ocx.Statement{Subject: subject, Type: ocx.Label(label)}, IssuedAt: now, Nonce: nonce}
		signature := w.Sign(devnet.Account(devnet.Issuer), domain.Message(claim.Payload()))
		calls[i].Call = chain.Call{To: w.At.AttestationRegistry, Data: claim.Calldata(signature)}
	}
	return calls
}

// makeStale attests wallets behind the daemon's back.
func (w *world) makeStale(subjects []ocx.Subject, label string, nonce uint64) {
	seeder := devnet.Account(devnet.User3)
	w.SetAutomine(false)
	w.RPC(nil, "evm_setBlockGasLimit", hexutil.Uint64(seedingBlockGas))
	for block := range slices.Chunk(subjects, w.dense) {
		w.SetBaseFee(big.NewInt(params.GWei))
		var last *types.Transaction
		for _, last = range w.transactions(seeder, w.inBatches(w.attestations(block, label, nonce)), batchGas) {
			must(w.b, w.Eth.SendTransaction(context.Background(), last))
		}
		w.Mine(1)
		if receipt, err := w.Eth.TransactionReceipt(context.Background(), last.Hash()); err != nil || len(receipt.Logs) == 0 {
			w.b.Fatalf("seeding failed: %v", err)
		}
	}
	w.RPC(nil, "evm_setBlockGasLimit", hexutil.Uint64(blockGas))
	w.Mine(1)
	w.SetAutomine(true)
}

func (w *world) inBatches(calls []chain.Call3) (batches []chain.Call) {
	for batch := range slices.Chunk(calls, batchSize) {
		batches = append(batches, chain.Call{To: w.At.Multicall, Data: chain.PackAggregate3(batch)})
	}
	return batches
}

// transactions signs calls at a sender's next nonces.
func (w *world) transactions(from keystore.Signer, calls []chain.Call, gas uint64) []*types.Transaction {
	nonce, chainID, signed := w.Nonce(from.Address()), new(big.Int).SetUint64(w.ChainID), make([]*types.Transaction, len(calls))
	for i, call := range calls {
		var err error
		signed[i], err = from.SignTx(context.Background(), types.NewTx(&types.DynamicFeeTx{
			ChainID: chainID, Nonce: nonce + uint64(i), GasTipCap: big.NewInt(1), GasFeeCap: big.NewInt(500 * params.GWei),
			Gas: gas, To: &call.To, Data: call.Data,
		}), chainID)
		must(w.b, err)
	}
	return signed
}

// result is what one contestant took to commit a backlog.
type result struct {
	took         time.Duration
	trace        trace
	gas, commits uint64
	blocks       uint64
	// The first and the last block with a commit.
	first, last uint64
	// cpu is the daemon's own processor time.
	cpu time.Duration
	// firstSend is how long after its launch it sent a transaction.
	firstSend time.Duration
}

func (r result) gasPerCommit() float64   { return float64(r.gas) / float64(r.commits) }
func (r result) callsPerCommit() float64 { return float64(r.trace.calls()) / float64(r.commits) }

// race times a contestant, and holds it to having committed each profile once.
func (w *world) race(subjects []ocx.Subject, contestant func()) result {
	first, began := w.Head().Number.Uint64()+1, time.Now()
	contestant()
	r := result{took: time.Since(began), trace: w.meter.since(began)}
	for number, head := first, w.Head().Number.Uint64(); number <= head; number++ {
		var receipts []struct {
			GasUsed hexutil.Uint64
			Logs    []struct{ Address common.Address }
		}
		w.RPC(&receipts, "eth_getBlockReceipts", hexutil.Uint64(number))
		for _, receipt := range receipts {
			r.gas += uint64(receipt.GasUsed)
			for _, log := range receipt.Logs {
				if log.Address == w.At.CreditRegistry {
					r.commits++
					r.first, r.last = cmp.Or(r.first, number), number
				}
			}
		}
		r.blocks++
	}
	if r.commits != uint64(len(subjects)) {
		w.b.Fatalf("%d commits for %d stale profiles", r.commits, len(subjects))
	}
	for i := 0; i < len(subjects); i += max(1, len(subjects)/50) {
		if w.Committed(subjects[i]) != w.Evaluated(subjects[i]) {
			w.b.Fatalf("the profile of %s is not the engine's", subjects[i])
		}
	}
	return r
}

// undone runs fn and then puts the chain back as it was.
func (w *world) undone(fn func()) {
	before := w.Snapshot()
	fn()
	w.DropPool()
	w.Revert(before)
	w.Mine(1)
}

// metric reads a figure without labels from a daemon's /metrics.
func metric(b *testing.B, daemon *rig.Rig, name string) float64 {
	found := regexp.MustCompile(`(?m)^` + name + ` (\S+)$`).FindSubmatch(daemon.Get("/metrics").Body)
	if found == nil {
		b.Fatalf("the daemon has no metric %s", name)
	}
	value, err := strconv.ParseFloat(string(found[1]), 64)
	must(b, err)
	return value
}
