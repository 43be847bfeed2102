package simulation

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/params"
)

// plan is all that a seed decides.
type plan struct {
	seed     uint64
	traits   traits
	episodes []episode
}

// traits last for a whole run. A limit of zero is no limit.
type traits struct {
	BlockTime     time.Duration
	FinalityDepth uint64
	FinalityTag   bool // the daemon asks for "finalized" instead of counting blocks
	// ClockBehind is how far the chain's clock is behind the host's.
	ClockBehind     time.Duration
	PendingIsLatest bool

	// BaseFee and Tip are the levels, in wei, around which the market moves.
	BaseFee, Tip, MinTip uint64
	// Empty chains have no other users, so their fee history shows only our own tips.
	Empty        bool
	Oracle       oracle
	L1GasPerByte uint64
	MaxTxBytes   int
	MaxTxGas     uint64

	Senders   int
	Endpoints []provider
}

// provider holds the traits of one endpoint.
type provider struct {
	Latency                  time.Duration // of a round trip
	CallsPerSecond, MaxBatch int
	MaxLogRange              uint64
	MaxLogs                  int // a longer answer is cut, with no error
	NoBlockHash, NoSimulate  bool
}

// oracle says how the node's suggested tip relates to what blocks pay.
type oracle string

const (
	honest    oracle = "honest"
	tooLow    oracle = "too low"
	stuckHigh oracle = "stuck high"
)

// episode is a spell of load and faults, after which everything must settle.
type episode struct {
	length time.Duration
	bursts []burst
	faults []fault
}

// burst is intents that arrive together, one for each entry of lanes.
type burst struct {
	at    time.Duration
	lanes []lane
}

type dice struct{ *rand.Rand }

func (d dice) chance(p float64) bool { return d.Float64() < p }

// between gives each order of magnitude the same chance.
func between[N ~int | ~int64 | ~uint64 | ~float64](d dice, least, most N) N {
	return N(float64(least) * math.Pow(float64(most)/float64(least), d.Float64()))
}

// sometimes leaves most traits off, so that one does not always hide another.
func sometimes[T any](d dice, value T) (none T) {
	if d.chance(0.3) {
		return value
	}
	return none
}

func oneOf[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

func newPlan(seed uint64) plan {
	d := dice{rand.New(rand.NewPCG(seed, 0))}
	p := plan{seed: seed, traits: newTraits(d)}
	// The first episode has no faults, so it shows what the traits alone cost.
	p.episodes = []episode{{length: 20 * time.Second, bursts: newBursts(d, 12, 20*time.Second)}}
	for range 5 {
		p.episodes = append(p.episodes, newStorm(d, len(p.traits.Endpoints)))
	}
	if d.chance(0.25) {
		p.episodes = append(p.episodes, newLongFault(d, len(p.traits.Endpoints)))
	}
	return p
}

func newTraits(d dice) traits {
	t := traits{
		BlockTime:    oneOf(d, 250*time.Millisecond, time.Second, 2*time.Second, 2*time.Second, 5*time.Second, 12*time.Second),
		FinalityTag:  d.chance(0.5),
		ClockBehind:  sometimes(d, between(d, 20*time.Second, 10*time.Minute)).Round(time.Second),
		BaseFee:      between[uint64](d, params.GWei/100, 10*params.GWei),
		Empty:        d.chance(0.3),
		Oracle:       oneOf(d, honest, honest, tooLow, stuckHigh),
		L1GasPerByte: sometimes(d, between[uint64](d, 20, 400)),
		MaxTxBytes:   sometimes(d, between(d, 2_000, 20_000)),
		MaxTxGas:     sometimes(d, between[uint64](d, 1_000_000, 5_000_000)),
		Senders:      1 + d.IntN(maxSenders),
	}
	t.FinalityDepth = max(8, uint64(between(d, 10*time.Second, time.Minute)/t.BlockTime))
	t.PendingIsLatest = t.ClockBehind > 0 || d.chance(0.3)
	t.Tip = t.BaseFee / between[uint64](d, 1, 50)
	// A tip far above the base fee can be found only if blocks or the oracle show it.
	if d.chance(0.15) && (!t.Empty || t.Oracle == honest) {
		t.BaseFee, t.Tip = t.BaseFee/50, t.BaseFee
	}
	if t.Oracle == tooLow || d.chance(0.3) {
		t.MinTip = t.Tip * 3 / 4
	}
	for range 1 + d.IntN(maxEndpoints) {
		t.Endpoints = append(t.Endpoints, provider{
			Latency:        oneOf[time.Duration](d, 2, 20, 100, 100, 250) * time.Millisecond,
			CallsPerSecond: sometimes(d, between(d, 20, 200)),
			MaxBatch:       sometimes(d, between(d, 2, 50)),
			MaxLogRange:    sometimes(d, between[uint64](d, 5, 500)),
			MaxLogs:        sometimes(d, between(d, 20, 200)),
			NoBlockHash:    sometimes(d, true),
			NoSimulate:     sometimes(d, true),
		})
	}
	return t
}

func newBursts(d dice, count int, length time.Duration) []burst {
	bursts := make([]burst, count)
	for i := range bursts {
		bursts[i].at = time.Duration(d.Int64N(int64(length)))
		for range between(d, 1, 100) {
			bursts[i].lanes = append(bursts[i].lanes, lane(d.IntN(int(firstUrgent))))
		}
		switch d.IntN(4) {
		case 0:
			bursts[i].lanes[0] = firstUrgent + lane(d.IntN(int(firstDirect-firstUrgent)))
		case 1:
			bursts[i].lanes[0] = firstDirect + lane(d.IntN(int(laneCount-firstDirect)))
		}
	}
	slices.SortFunc(bursts, func(a, b burst) int { return cmp.Compare(a.at, b.at) })
	return bursts
}

// newStorm draws on a few kinds of fault only: with all of them at once, little would be sent.
func newStorm(d dice, endpoints int) episode {
	e := episode{length: between(d, time.Minute, 2*time.Minute)}
	e.bursts = newBursts(d, 12, e.length)
	kinds := make([]faultKind, 2+d.IntN(6))
	for i := range kinds {
		kinds[i] = oneOf(d, faultKinds...)
	}
	for range 10 + d.IntN(40) {
		at := time.Duration(d.Int64N(int64(e.length)))
		e.faults = append(e.faults, fault{
			kind: oneOf(d, kinds...), at: at, lasts: min(between(d, time.Second/2, 45*time.Second), e.length-at),
			endpoint: d.IntN(endpoints), size: between(d, 2.0, 8.0), variant: d.IntN(12),
		})
	}
	slices.SortFunc(e.faults, func(a, b fault) int { return cmp.Compare(a.at, b.at) })
	return e
}

// newLongFault gives a price time to ratchet up, and the chain time to run away.
func newLongFault(d dice, endpoints int) episode {
	e := episode{length: between(d, 15*time.Minute, 45*time.Minute), bursts: newBursts(d, 3, time.Minute)}
	f := fault{kind: oneOf(d, withholding, withholding, tipRefusal, outage, frontRunning), lasts: e.length, size: 8, variant: d.IntN(12)}
	for f.endpoint = range endpoints {
		e.faults = append(e.faults, f)
	}
	return e
}
