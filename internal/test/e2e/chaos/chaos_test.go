// Package chaos runs the real binary under load and a seeded storm of faults,
// and then judges it by what is on the chain. `make chaos` runs a long storm.
package chaos

import (
	"flag"
	"math/rand/v2"
	"net"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var (
	seed        = flag.Uint64("seed", 1, "decides the load and the order of faults")
	intentCount = flag.Int("intents", 150, "how many intents to ask for")
	faultCount  = flag.Int("faults", 21, "how many faults to inject")
)

const (
	// blocksPerFault is shorter than many faults last, so they overlap.
	blocksPerFault = 4
	finalityDepth  = 24
)

// storm is one run. Only the test's goroutine steers the chain and the daemons.
type storm struct {
	*rig.Rig // the chain, and the first daemon
	t        *testing.T
	random   *rand.Rand
	daemons  []*rig.Rig
	load     *load
	// keeper is nil in a storm that has none.
	keeper *keeper
	// chains has the storm of each of the daemon's chains, the main one first.
	chains []*storm
	began  time.Time

	profile faultproxy.Profile
	// view is the chain as the profile shows it, with its hashes and fees.
	view      *testchain.Node
	blockTime time.Duration
	finality  string // in TOML

	block    int
	stalled  int
	undo     map[int][]func() // by block
	injected map[string]int
	// reorged holds the subjects that have lost an attestation or a commit to a reorg.
	reorged      map[ocx.Subject]bool
	scoresJudged int
	scoresUpTo   uint64
	// slowestTakeover is by cause. It is reported, and never judged: machines differ.
	slowestTakeover map[string]time.Duration
	// jumped is how far the chain's clock has been moved on.
	jumped time.Duration
}

func TestChaos(t *testing.T) {
	s := newStorm(t, faultproxy.Profile{}, *intentCount)
	s.addDaemon(s.Rig)
	s.run(slices.Concat(kills, chainFaults), *faultCount)
}

func newStorm(t *testing.T, profile faultproxy.Profile, intents int) *storm {
	t.Parallel()
	t.Logf("seed %d", *seed)
	s := stormOn(t, profile, rig.New(t, rig.On(testchain.Anvil(t, "--prune-history", "64"))))
	s.addKeeper()
	s.prepare(intents)
	return s
}

func (s *storm) prepare(intents int) {
	s.admitRival()
	s.load = planLoad(s, intents)
	s.Mine(finalityDepth) // so that no reorg takes a trade away
}

func stormOn(t *testing.T, profile faultproxy.Profile, r *rig.Rig) *storm {
	// The test's own view of the chain is under no provider's limits.
	unlimited, view := profile, faultproxy.Start(t, r.URL)
	unlimited.Limits = faultproxy.Limits{}
	view.Use(unlimited)
	s := &storm{
		Rig: r, t: t, random: rand.New(rand.NewPCG(*seed, 0)), began: time.Now(),
		profile: profile, view: testchain.Attach(t, view.URL, "", nil), blockTime: 80 * time.Millisecond, finality: strconv.Itoa(finalityDepth),
		undo: map[int][]func(){}, injected: map[string]int{}, reorged: map[ocx.Subject]bool{}, slowestTakeover: map[string]time.Duration{},
	}
	s.chains = []*storm{s}
	return s
}

// addDaemon gives a daemon a second endpoint, and an address that outlasts a kill.
func (s *storm) addDaemon(d *rig.Rig) {
	d.Set("api.listen", strconv.Quote(freeAddress(s.t)))
	s.configure(d)
	d.LaunchBinary()
	for _, chain := range s.chains {
		chain.load.urls = append(chain.load.urls, d.API)
	}
}

func (s *storm) configure(d *rig.Rig) {
	spare := faultproxy.Start(s.t, s.URL)
	spare.Use(s.profile)
	d.Proxy.Use(s.profile)
	d.Set("chain.rpc", rig.List(d.Proxy.URL, spare.URL))
	d.Set("chain.confirmations", "1")
	d.Set("chain.finality", s.finality)
	d.Set("chain.timeout", `"2s"`)
	d.Set("credit.max_commits_per_hour", "1000")
	if s.keeper != nil {
		d.SetTables(s.keeper.tables)
	}
	s.daemons = append(s.daemons, d)
}

func (s *storm) run(faults []fault, count int) {
	for _, chain := range s.chains {
		chain.load.start()
	}
	var deck []fault // Every kind comes up before any comes up again.
	for i := range count {
		if len(deck) == 0 {
			deck = append(deck, faults...)
			s.random.Shuffle(len(deck), func(i, j int) { deck[i], deck[j] = deck[j], deck[i] })
		}
		for _, chain := range s.chains {
			chain.load.allow((i + 1) * len(chain.load.requests) / count)
		}
		deck[0].inject(s)
		s.injected[deck[0].name]++
		deck = deck[1:]
		for range blocksPerFault {
			s.tick()
		}
	}
	for _, chain := range s.chains {
		chain.calm()
		chain.judge()
	}
}

// tick lets a block's time pass, ends the faults that are due, and mines unless the chain is stalled.
func (s *storm) tick() {
	time.Sleep(s.blockTime)
	for _, chain := range s.chains {
		chain.step()
	}
}

func (s *storm) step() {
	s.block++
	for _, undo := range s.undo[s.block] {
		undo()
	}
	delete(s.undo, s.block)
	if s.stalled > 0 {
		return
	}
	if err := s.profile.Mine(s.t.Context(), s.Eth.Client()); err != nil {
		s.t.Fatal(err)
	}
	if s.block%32 == 0 {
		s.judgeScores()
	}
}

// later runs undo after a few blocks' time.
func (s *storm) later(undo func()) {
	at := s.block + 1 + s.random.IntN(2*blocksPerFault)
	s.undo[at] = append(s.undo[at], undo)
}

// tickUntil keeps the chain going until a condition holds.
func (s *storm) tickUntil(what string, condition func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(5 * time.Minute); !condition(); s.tick() {
		if time.Now().After(deadline) {
			s.t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func freeAddress(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return listener.Addr().String()
}
