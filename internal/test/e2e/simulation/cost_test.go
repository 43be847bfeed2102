package simulation

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/params"
)

const (
	// priceLimit is the relayer's multiple of the market's price, and one replacement's step.
	priceLimit = feeLimitMultiplier * 1.1
	// A price may rest on a raised tip for tipMemory, and on the fee history of historyBlocks.
	tipMemory     = 5 * time.Minute
	historyBlocks = 20
	// assumedTip stands in for the going tip where nothing shows it.
	assumedTip = params.GWei
	// firstBackoff doubles with each paid revert of an intent.
	firstBackoff = 2 * time.Second
)

// costs is what the judge of cost remembers.
type costs struct {
	signings map[common.Hash]signing
	// firstOffered is when each nonce first reached a node, and refused tells that one refused it.
	firstOffered map[slot]time.Time
	refused      map[slot]bool
	lastResortAt time.Time

	// reverted holds this episode's transactions in which any call failed.
	reverted []*receipt
	// orphaned transactions were mined once. A reorg can bring back any number, expired by then.
	orphaned map[common.Hash]bool

	// newest is the last version signed for each nonce, and offered holds those that reached a node.
	newest    map[slot]*transaction
	offered   map[common.Hash]bool
	decisions decisions

	mined, reverts, lastResorts int
	dearest                     float64
}

type signing struct {
	at time.Time
	// blind tells that neither blocks nor the oracle have lately shown the going tip.
	blind bool
	// lastResort tells that the relayer's rules allowed a stuck oracle's tip, and reuse that they had lately.
	lastResort, reuse bool
}

func newCosts() costs {
	return costs{
		signings: map[common.Hash]signing{}, firstOffered: map[slot]time.Time{}, refused: map[slot]bool{}, orphaned: map[common.Hash]bool{},
		newest: map[slot]*transaction{}, offered: map[common.Hash]bool{},
	}
}

func (c *costs) noteOffer(tx *transaction, outcome refusal) {
	c.decisions[sameVersion] += int(bit(c.offered[tx.Hash()]))
	c.offered[tx.Hash()] = true
	c.firstOffered[tx.slot] = cmp.Or(c.firstOffered[tx.slot], time.Now())
	c.refused[tx.slot] = c.refused[tx.slot] || outcome != accepted && outcome != alreadyKnown
}

// noteSigning allows the oracle's tip only after less was tried, and either was
// refused or waited in vain while no block showed anybody paying less.
func (n *node) noteSigning(tx *transaction) {
	n.mu.Lock()
	defer n.mu.Unlock()
	c := &n.costs
	c.decisions[replacing(c.newest[tx.slot], tx)]++
	c.newest[tx.slot] = tx
	offered, tried := c.firstOffered[tx.slot]
	cheaper := slices.ContainsFunc(n.blocks[len(n.blocks)-historyBlocks:], func(b *block) bool {
		tip := n.tipPaid(b, 50)
		// The relayer reads the history only now and then, so it may not have seen our latest block.
		return tip > 0 && tip < tx.tip*10/11 && (!n.Empty || time.Since(b.madeAt) > resubmitAfter)
	})
	stuckWithin := func(d time.Duration) bool { return n.Oracle == stuckHigh || time.Since(n.faults[wildOracle].until) < d }
	c.signings[tx.Hash()] = signing{
		at:         time.Now(),
		blind:      n.Empty && stuckWithin(n.priceMemory()),
		lastResort: stuckWithin(resubmitAfter) && (c.refused[tx.slot] || tried && time.Since(offered) >= resubmitAfter && !cheaper),
		reuse:      time.Since(c.lastResortAt) < n.priceMemory(),
	}
}

func (n *node) priceMemory() time.Duration { return tipMemory + historyBlocks*n.BlockTime }

// judgePrice compares what a transaction paid with the market in its block, and before it was signed.
func (n *node) judgePrice(r *receipt) {
	c, s := &n.costs, n.costs.signings[r.Hash()]
	c.mined++
	priceIn := func(b *block) uint64 { return b.baseFee + max(b.tip, bit(s.blind)*assumedTip) }
	going := priceIn(r.block)
	for _, b := range slices.Backward(n.blocks) {
		if b.madeAt.Before(s.at.Add(-n.priceMemory())) || r.price <= going {
			break
		}
		if !b.madeAt.After(s.at) {
			going = max(going, priceIn(b))
		}
	}
	switch multiple := float64(r.price) / float64(going); {
	case multiple <= priceLimit:
		c.dearest = max(c.dearest, multiple)
	case (s.lastResort || s.reuse) && float64(r.price) <= 1.1*float64(n.stuckTip())+priceLimit*float64(going):
		c.lastResorts++
		if s.lastResort {
			c.lastResortAt = time.Now()
		}
	default:
		n.violation = cmp.Or(n.violation, fmt.Errorf("cost: %+v paid %.1f times the market's price in block %d", r.slot, multiple, r.block.number))
	}
}

// revertTimes returns when each intent was in one of these transactions, and failed.
func revertTimes(reverted []*receipt) map[effect][]time.Time {
	times := map[effect][]time.Time{}
	for _, r := range reverted {
		for _, e := range r.failed {
			times[e] = append(times[e], r.block.madeAt)
		}
	}
	return times
}

// earnedBackoff is the longest that an intent may now wait: about as long as it has been reverting.
func (n *node) earnedBackoff() (longest time.Duration) {
	n.mu.Lock()
	defer n.mu.Unlock()
	for _, times := range revertTimes(n.costs.reverted) {
		longest = max(longest, times[len(times)-1].Sub(times[0])+firstBackoff)
	}
	// A call with no contract nonce goes again only when its revert is final.
	if slices.ContainsFunc(n.costs.reverted, func(r *receipt) bool { return r.failed[0].lane >= firstDirect }) {
		longest = max(longest, n.finalityTime())
	}
	return longest
}

// judgeReverts ends an episode. What a reorg removed was not paid for.
func (n *node) judgeReverts(e episode) error {
	n.mu.Lock()
	defer n.mu.Unlock()
	paid := slices.DeleteFunc(n.costs.reverted, func(r *receipt) bool { return n.receipts[r.Hash()] != r })
	n.costs.reverted, n.costs.reverts = nil, n.costs.reverts+len(paid)
	for failed, times := range revertTimes(paid) {
		// No back-off stops a version that a reorg brings back, or that was left with another sender.
		const unforeseen = 4
		span := times[len(times)-1].Sub(times[0])
		allowed := 1 + unforeseen + math.Log2(1+float64(span)/float64(firstBackoff))
		if failed.lane.urgent() { // it never waits longer than a minute
			allowed += span.Minutes()
		}
		if float64(len(times)) > allowed {
			return fmt.Errorf("cost: %+v was in %d paid reverts within %v", failed, len(times), span)
		}
	}
	// Without faults nothing may revert. With them, one transaction for each, and once all that is in flight.
	allowed := len(e.faults)
	if allowed > 0 {
		allowed += n.Senders * maxInFlight
	}
	unavoidable := func(r *receipt) bool { return r.frontRun || n.costs.orphaned[r.Hash()] }
	if avoidable := len(slices.DeleteFunc(paid, unavoidable)); avoidable > allowed {
		return fmt.Errorf("cost: %d paid reverts under %d faults", avoidable, len(e.faults))
	}
	return nil
}
