package bench

import (
	"cmp"
	"fmt"
	"math/big"
	"net/http"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/setup/keyfile"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
)

// cpuOf returns the daemon's processor time during some work.
func (w *world) cpuOf(work func()) time.Duration {
	before := cpuTime(w.b, w.Rig)
	work()
	return cpuTime(w.b, w.Rig) - before
}

func timeOf(work func()) time.Duration {
	began := time.Now()
	work()
	return time.Since(began)
}

func (w *world) reload() {
	w.WriteConfig()
	rig.Decode[rig.Body](w.Post("/v1/admin/reload", nil), http.StatusOK)
}

// BenchmarkStartUp gives every role a key file at the default cost, written as `init` does.
func BenchmarkStartUp(b *testing.B) {
	const password = "a long enough password"
	w, first := newWorld(b), ""
	refs, lock := []string{}, keyfile.Lock{Password: func() (string, error) { return password, nil }}
	var one time.Duration
	for i, account := range []int{devnet.Sender1, devnet.Issuer, devnet.Oracle, devnet.Payments, devnet.Pricing} {
		path := filepath.Join(w.Dir, fmt.Sprint("key", i, ".json"))
		first = cmp.Or(first, path)
		lock.Beside = []string{first}
		one += timeOf(func() {
			_, err := keyfile.Import(path, func() (string, error) { return devnet.PrivateKeyHex(account), nil }, lock)
			must(b, err)
		})
		refs = append(refs, "keystore:"+path)
	}
	w.Set("keys.password", strconv.Quote("file:"+w.WriteFile("password", password)))
	w.Set("keys.senders", rig.List(refs[0]))
	for i, role := range []string{"issuer", "oracle", "payments", "pricing"} {
		w.Set("keys."+role, strconv.Quote(refs[1+i]))
	}
	rig.Binary(b)
	ready := timeOf(func() { w.LaunchBinary(); w.AwaitReady() })
	judged("launch → ready, with five key files", "≤ 2 x one run of scrypt", ready <= 2*one, "%.2f s, where one run takes %.2f s", ready.Seconds(), one.Seconds())
	reload := w.cpuOf(w.reload)
	judged("processor time for a reload with those", "far less than one run", reload < one/2, "%s", ms(reload))
}

func BenchmarkLongLane(b *testing.B) {
	const parts, each = 5, 100
	w, signer := newWorld(b), devnet.Account(devnet.User1)
	forwarder, deadline := makers.Forwarder(b, w.Node, common.Address{}), w.Head().Time+3600
	rig.Append(fmt.Sprintf("[[actions]]\nname = \"forward\"\nrecipe = \"erc2771\"\ncontract = %q\nallow = { to = [%q] }\n", forwarder.Address, forwarder.Target))(w.Rig)
	w.LaunchBinary()
	w.AwaitReady()
	w.Post("/v1/admin/pause", rig.Body{"reason": "a long lane"})
	var costs []time.Duration
	for part := range int64(parts) {
		costs = append(costs, w.cpuOf(func() {
			for n := part * each; n < (part+1)*each; n++ {
				signed := forwarder.Sign(signer, makers.Terms{Signer: signer.Address(), Number: n, Nonce: big.NewInt(n), Deadline: deadline})
				w.Create("/v1/actions/forward", rig.Body{"message": signed.Message, "signature": signed.Signature})
			}
		})/each)
	}
	judged("processor time to accept one signer's 500th queued request", "as for the first", costs[parts-1] <= costs[0]*3/2, "%s; the first %s", ms(costs[parts-1]), ms(costs[0]))
}

// BenchmarkLists asks for pages that hold little or nothing, of a store and of one ten times its size.
func BenchmarkLists(b *testing.B) {
	const small, times = 300, 200
	w := newWorld(b)
	w.Set("escrow.auto_release_below", "40")
	w.LaunchBinary()
	paths := []string{"/v1/intents?kind=signal", "/v1/reviews?limit=1", "/v1/trades?buyer=" + common.Address{1}.Hex()}
	costs, made := map[string][]time.Duration{}, 0
	for _, size := range []int{small, 10 * small} {
		w.holdPayments(made, size)
		made = size
		await(b, "the holds", time.Second, func() bool { return w.Status().Counts[intent.Held] == size })
		for _, path := range paths {
			costs[path] = append(costs[path], w.cpuOf(func() {
				for range times {
					rig.Decode[rig.Body](w.Get(path), http.StatusOK)
				}
			})/times)
		}
	}
	for _, path := range paths {
		name, _, _ := strings.Cut(path, "=")
		judged("processor time for a page of "+name, "the same", costs[path][1] <= 2*costs[path][0], "%s among %d held payments, %s among %d", ms(costs[path][0]), small, ms(costs[path][1]), 10*small)
	}
}

// BenchmarkWatches has each watch want an address of its own, to which no transfer goes.
func BenchmarkWatches(b *testing.B) {
	const transfers, listed = 2000, 40_000
	w := newWorld(b)
	address := func(n int) common.Address { return common.BigToAddress(big.NewInt(int64(1 + n))) }
	watch := func(name string, count int, more string) {
		var all []string
		for i := range count {
			all = append(all, rig.Watch(fmt.Sprint(name, i), w.At.Token, rig.TransferEvent, fmt.Sprintf("where = { to = %q }", address(i)), more))
		}
		w.SetWatches(all...)
		w.reload()
	}
	transfer := func() {
		mint := chain.Call3{Call: chain.Call{To: w.At.Token, Data: bindings.NewTestToken().PackMint(common.Address{1}, common.Big1)}}
		calls := make([]chain.Call3, transfers)
		for i := range calls {
			calls[i] = mint
		}
		w.sendAll(w.transactions(payer, w.inBatches(calls), batchGas))
		w.CatchUp()
	}
	w.LaunchBinary()
	w.AwaitReady()
	watch("one", 1, "")
	one := w.cpuOf(transfer)
	watch("many", 100, "")
	many := w.cpuOf(transfer)
	judged(fmt.Sprintf("processor time for %d unwanted logs, with 100 watches", transfers), "≤ 3 x one watch", many <= 3*one, "%s; %s with one", ms(many), ms(one))

	w.meter = startMeter(b, w.URL, true)
	w.configure(w.Rig)
	began := time.Now()
	watch("late", 20, "from_block = 0")
	await(b, "the history", 50*time.Millisecond, func() bool { return strings.Count(w.Log(), "has read its earlier blocks") >= 20 })
	fetched := w.meter.since(began).sum(func(t trip) int { return strings.Count(string(t.answer), `"logIndex"`) })
	judged(fmt.Sprintf("logs that 20 new watches fetch of a history of %d", 2*transfers), "each at most once", fetched <= 2*transfers, "%d", fetched)

	addresses := make([]string, listed)
	for i := range addresses {
		addresses[i] = address(i).Hex()
	}
	w.SetWatches(rig.Watch("long", w.At.Token, rig.TransferEvent, "where = { to = "+rig.List(addresses...)+" }"))
	reload := w.cpuOf(w.reload)
	judged(fmt.Sprintf("processor time for a reload with %d addresses in a where", listed), "< 1 s", reload < time.Second, "%s", ms(reload))
}
