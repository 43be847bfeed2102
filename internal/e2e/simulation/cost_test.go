package simulation

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
)

const (
	// priceLimit is the relayer's multiple of the market's price, and one replacement's step.
	priceLimit = feeLimitMultiplier * 1.1
	// A price may rest on a raised tip for tipMemory, and on the fee history of historyBlocks.
	tipMemory     = 5 * time.Minute
	historyBlocks = 20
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

	// Of this episode: when each intent was in a paid revert, and how many
	// transactions reverted with nobody front-running them.
	revertedAt map[uint64][]time.Time
	avoidable  int

	mined, reverts, lastResorts int
	dearest                     float64
}

type signing struct {
	at time.Time
	// lastResort tells that the relayer's rules allowed a stuck oracle's tip, and reuse that they had lately.
	lastResort, reuse bool
}

func newCosts() costs {
	return costs{signings: map[common.Hash]signing{}, firstOffered: map[slot]time.Time{}, refused: map[slot]bool{}, revertedAt: map[uint64][]time.Time{}}
}

func (c *costs) noteOffer(tx *transaction, outcome refusal) {
	c.firstOffered[tx.slot] = cmp.Or(c.firstOffered[tx.slot], time.Now())
	c.refused[tx.slot] = c.refused[tx.slot] || outcome != accepted && outcome != alreadyKnown
}

// noteSigning allows the oracle's tip only after less was tried, and either was
// refused or waited in vain while no block showed anybody paying less.
func (n *node) noteSigning(tx *transaction) {
	n.mu.Lock()
	defer n.mu.Unlock()
	c := &n.costs
	offered, tried := c.firstOffered[tx.slot]
	cheaper := slices.ContainsFunc(n.blocks[len(n.blocks)-historyBlocks:], func(b *block) bool {
		tip := n.tipPaid(b, 50)
		return tip > 0 && tip < tx.tip
	})
	// The relayer may have asked the oracle a moment before it came unstuck.
	stuck := n.Oracle == stuckHigh || time.Since(n.faults[wildOracle].until) < resubmitAfter
	c.signings[tx.Hash()] = signing{
		at:         time.Now(),
		lastResort: stuck && (c.refused[tx.slot] || tried && time.Since(offered) >= resubmitAfter && !cheaper),
		reuse:      time.Since(c.lastResortAt) < n.priceMemory(),
	}
}

func (n *node) priceMemory() time.Duration { return tipMemory + historyBlocks*n.BlockTime }

// judgePrice compares what a transaction paid with the market in its block, and before it was signed.
func (n *node) judgePrice(r *receipt) {
	c, s := &n.costs, n.costs.signings[r.Hash()]
	c.mined++
	going := r.block.baseFee + r.block.tip
	for _, b := range slices.Backward(n.blocks) {
		if b.madeAt.Before(s.at.Add(-n.priceMemory())) || r.price <= going {
			break
		}
		if !b.madeAt.After(s.at) {
			going = max(going, b.baseFee+b.tip)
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

// countReverts counts a transaction in which any call failed, and checks that each intent backs off.
func (n *node) countReverts(x *execution) {
	c := &n.costs
	if len(x.effects) == len(x.tried) {
		return
	}
	c.reverts++
	if !x.frontRun {
		c.avoidable++
	}
	for _, serial := range x.tried {
		if slices.ContainsFunc(x.effects, func(e effect) bool { return e.serial == serial }) {
			continue
		}
		c.revertedAt[serial] = append(c.revertedAt[serial], time.Now())
		times := c.revertedAt[serial]
		// A reorg, or a version left with another sender, can add a revert that no back-off prevents.
		const unforeseen = 4
		if span := time.Since(times[0]); float64(len(times)) > 1+unforeseen+math.Log2(1+float64(span)/float64(firstBackoff)) {
			n.violation = cmp.Or(n.violation, fmt.Errorf("cost: serial %d was in %d paid reverts within %v", serial, len(times), span))
		}
	}
}

// earnedBackoff is the longest that an intent may now wait: about as long as it has been reverting.
func (n *node) earnedBackoff() (longest time.Duration) {
	n.mu.Lock()
	defer n.mu.Unlock()
	for _, times := range n.costs.revertedAt {
		longest = max(longest, times[len(times)-1].Sub(times[0])+firstBackoff)
	}
	return longest
}

// judgeReverts ends an episode. Without faults nothing may revert; with them, one
// transaction for each, and once all that can be in flight.
func (n *node) judgeReverts(e episode) error {
	n.mu.Lock()
	defer n.mu.Unlock()
	paid, allowed := n.costs.avoidable, len(e.faults)
	if allowed > 0 {
		allowed += n.Senders * maxInFlight
	}
	n.costs.avoidable = 0
	clear(n.costs.revertedAt)
	if paid > allowed {
		return fmt.Errorf("cost: %d paid reverts under %d faults", paid, len(e.faults))
	}
	return nil
}
