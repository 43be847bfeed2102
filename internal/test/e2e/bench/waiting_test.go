package bench

import (
	"flag"
	"fmt"
	"math/big"
	"net/http"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

var (
	waitingIntents = flag.Int("waiting", 10_000, "intents that wait, and payments that are held")
	onlyWaits      = flag.String("waits", "", "measure only the ways of waiting whose name matches")
)

// wayToWait is one reason for which intents wait.
type wayToWait struct {
	name string
	// The oldest intent in the state shows the code.
	state intent.State
	code  intent.Code
	// settings apply from the start, and block runs after it. add makes the intents of some numbers.
	settings map[string]string
	block    func(*world)
	add      func(w *world, from, to int)
}

// Those that back off come first, to have settled by the time of the measure. A reservation is last, since it expires.
var waysToWait = []wayToWait{
	{name: "would revert", state: intent.Queued, code: intent.CodeWouldRevert, add: (*world).refreshProfiles,
		block: func(w *world) { w.refuseWrites(w.At.CreditRegistry) }},
	{name: "behind one that would revert", state: intent.Queued, code: intent.CodeWouldRevert,
		block: func(w *world) { w.refuseWrites(w.At.AttestationRegistry) },
		add: func(w *world, from, to int) {
			w.postEach(from, to, func(i int) (string, rig.Body) {
				return "/v1/attestations", rig.Body{"subject": rig.Wallet(0), "type": fmt.Sprint("TYPE_", i)}
			})
		}},
	{name: "none", add: func(*world, int, int) {}},
	{name: "held", state: intent.Held, code: "RISK_REVIEW", add: (*world).holdPayments, settings: map[string]string{"escrow.auto_release_below": "40"}},
	{name: "trade not seen", state: intent.Waiting, code: "TRADE_NOT_SEEN", settings: map[string]string{"escrow.trade_wait": `"1h"`},
		add: func(w *world, from, to int) {
			w.postEach(from, to, func(i int) (string, rig.Body) {
				return "/v1/payments", w.unknownTrade(i).Payment(fmt.Sprintf("%012d", i), 10)
			})
		}},
	{name: "rate per subject", state: intent.Waiting, code: "RATE_LIMITED", settings: map[string]string{"credit.max_commits_per_hour": "1"},
		add: func(w *world, from, to int) {
			w.makeStale(wallets(to)[from:], "KYB_PASS", 0)
			await(w.b, "the first commits", time.Second, func() bool { return landed(w.Rig) == to })
			w.makeStale(wallets(to)[from:], "SPONSOR_TRACK", 1)
		}},
	{name: "fee ceiling", state: intent.Queued, code: "FEE_CEILING", add: (*world).refreshProfiles,
		block: func(w *world) { w.SetBaseFee(big.NewInt(params.Ether)); w.Mine(1) }, settings: map[string]string{"relayer.max_fee_gwei": "1"}},
	{name: "daily budget", state: intent.Queued, code: "BUDGET_REACHED", add: (*world).refreshProfiles,
		settings: map[string]string{"relayer.max_spend_per_day": `"0.000000000000001"`}},
	{name: "unfunded senders", state: intent.Queued, code: "INSUFFICIENT_FUNDS", add: (*world).refreshProfiles,
		block: func(w *world) {
			w.SetBalance(devnet.Account(devnet.Sender1).Address(), new(big.Int))
			w.SetBalance(devnet.Account(devnet.Sender2).Address(), new(big.Int))
			w.Mine(1)
		}},
	{name: "paused", state: intent.Queued, code: "PAUSED", add: (*world).refreshProfiles,
		block: func(w *world) { w.Post("/v1/admin/pause", rig.Body{"reason": "a benchmark"}) }},
	{name: "reserved", state: intent.Waiting, code: "NONCE_RESERVED", settings: map[string]string{"credit.reserve_for": `"5m"`},
		add: func(w *world, from, to int) {
			w.postEach(from, to, func(i int) (string, rig.Body) { return fmt.Sprintf("/v1/profiles/%s/sign", rig.Wallet(i)), nil })
			w.refreshProfiles(from, to)
		}},
}

// BenchmarkWaiting gives each way of waiting a daemon and a chain of its own, and measures the processor
// time of all over the same minute. They poll at the default interval, and a block comes every 12 s.
func BenchmarkWaiting(b *testing.B) {
	for _, count := range []int{*waitingIntents / 10, *waitingIntents} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			wanted := regexp.MustCompile(*onlyWaits)
			ways := slices.DeleteFunc(slices.Clone(waysToWait), func(way wayToWait) bool { return !wanted.MatchString(way.name) })
			worlds, before := make([]*world, len(ways)), make([]time.Duration, len(ways))
			for i, way := range ways {
				worlds[i] = way.start(b, count)
			}
			idle := func() {
				for range 5 {
					for _, w := range worlds {
						w.Mine(1)
					}
					time.Sleep(12 * time.Second)
				}
			}
			idle() // for the last of the work, and for back-offs to grow
			began := time.Now()
			for i, w := range worlds {
				before[i] = cpuTime(b, w.Rig)
			}
			idle()
			for i, w := range worlds {
				share := 100 * (cpuTime(b, w.Rig) - before[i]).Seconds() / time.Since(began).Seconds()
				ways[i].verify(w, count)
				judged(fmt.Sprintf("idle with %d waiting: %s", count, ways[i].name), "< 1% of a core", share < 1, "%.2f%%", share)
			}
			for _, w := range worlds {
				retire(b, w.Rig)
			}
		})
	}
}

func (way wayToWait) start(b *testing.B, count int) *world {
	w := newWorld(b)
	w.Set("chain.poll_interval", "")
	for name, value := range way.settings {
		w.Set(name, value)
	}
	w.LaunchBinary()
	w.CatchUp()
	if way.block != nil {
		way.block(w)
	}
	way.add(w, 0, count)
	return w
}

// verify fails the benchmark unless all the intents still wait, and for this reason.
func (way wayToWait) verify(w *world, count int) {
	if way.state == "" {
		return
	}
	oldest := rig.Decode[api.IntentPage](w.Get("/v1/intents?limit=1&state="+string(way.state)), http.StatusOK).Intents
	if counts := w.Status().Counts; counts[way.state] != count || oldest[0].Code != way.code {
		w.b.Errorf("%s: the counts are %v, and the oldest is %+v", way.name, counts, oldest)
	}
}

func (w *world) refreshProfiles(from, to int) {
	w.postEach(from, to, func(i int) (string, rig.Body) { return fmt.Sprintf("/v1/profiles/%s/refresh", rig.Wallet(i)), nil })
}

// refuseWrites makes a contract revert on any call that is long enough to hold a signature.
func (w *world) refuseWrites(contract common.Address) {
	code, err := w.Eth.CodeAt(w.b.Context(), contract, nil)
	must(w.b, err)
	original := common.Address{0xc0, 0xde}
	w.SetCode(original, code)
	w.SetCode(contract, slices.Concat(
		common.FromHex("3660ff10602e57"),                                                          // if calldatasize > 255, jump to the end
		common.FromHex("365f5f375f5f365f73"), original[:], common.FromHex("5af4503d5f5f3e3d5ff3"), // return the original's answer
		common.FromHex("5b60045ffd"), // revert with four bytes
	))
	w.Mine(1)
}
