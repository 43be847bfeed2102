package simulation

import (
	"context"
	"encoding/json"
	"log/slog"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"
	"github.com/ethereum/go-ethereum/params"
)

const (
	chainID                  = 31337
	blockGas                 = 30_000_000
	maxSenders, maxEndpoints = 2, 2
)

// node is the model: one chain, and the endpoints that serve it.
type node struct {
	traits
	log *slog.Logger
	// kill ends the daemon's process, which stays down for so long.
	kill func(down time.Duration)

	mu        sync.Mutex // guards the rest, and the endpoints
	endpoints []*endpoint
	faults    faultSet
	blocks    []*block               // canonical, by number
	byHash    map[common.Hash]*block // orphans too
	receipts  map[common.Hash]*receipt
	undone    map[effect]bool // by a reorg, at some time
	calls     int
	costs     costs
	violation error // the first
}

type block struct {
	number       uint64
	hash, parent common.Hash
	madeAt       time.Time // by the host's clock
	market
	state
	receipts []*receipt
	header   json.RawMessage // made when first asked for
}

// market is what a unit of gas costs everybody else in one block, in wei.
type market struct{ baseFee, tip uint64 }

type receipt struct {
	*transaction
	block           *block
	index, firstLog int
	gasUsed, price  uint64
	succeeded       bool
	effects         []effect
	failed          []effect
	frontRun        bool
}

func newNode(p plan, log *slog.Logger, kill func(time.Duration)) *node {
	n := &node{
		traits: p.traits, log: log, kill: kill, faults: faultSet{}, costs: newCosts(),
		byHash: map[common.Hash]*block{}, receipts: map[common.Hash]*receipt{}, undone: map[effect]bool{},
	}
	for i := range p.traits.Endpoints {
		n.endpoints = append(n.endpoints, newEndpoint(n, p.seed, i))
	}
	for age := time.Duration(n.FinalityDepth + 100); age >= 0; age-- {
		n.extend(time.Now().Add(-age*n.BlockTime), market{n.BaseFee, n.Tip})
	}
	return n
}

func (n *node) run(ctx context.Context) {
	for sleep(ctx, n.BlockTime) == nil {
		n.mu.Lock()
		if !n.faults.has(stall) {
			n.fill(n.extend(time.Now(), n.nextMarket()))
		}
		n.mu.Unlock()
	}
}

func (n *node) latest() *block { return n.blocks[len(n.blocks)-1] }

func (n *node) height() uint64 {
	n.mu.Lock()
	defer n.mu.Unlock()
	return n.latest().number
}

func (n *node) finalityTime() time.Duration { return time.Duration(n.FinalityDepth) * n.BlockTime }

func (n *node) timestamp(at time.Time) uint64 { return uint64(at.Add(-n.ClockBehind).Unix()) }

// nextMarket swings the base fee between half and twice its level, at EIP-1559's pace.
func (n *node) nextMarket() market {
	now, last := float64(time.Now().Unix()), n.latest().baseFee
	target := float64(n.BaseFee) * math.Pow(2, math.Sin(now/50)) * n.faults.factor(baseFeeSpike)
	tip := float64(n.Tip) * math.Pow(1.25, math.Sin(now/130))
	if !n.Empty {
		tip *= n.faults.factor(congestion)
	}
	return market{min(max(uint64(target), last-last/8), last+last/8), uint64(tip)}
}

// suggestedTip is the tip oracle's answer.
func (n *node) suggestedTip() uint64 {
	switch {
	case n.oracleIsStuck():
		return n.stuckTip()
	case n.Oracle == tooLow:
		return n.latest().tip / 15
	}
	return n.latest().tip
}

func (n *node) oracleIsStuck() bool { return n.Oracle == stuckHigh || n.faults.has(wildOracle) }

func (n *node) stuckTip() uint64 { return 200 * (n.BaseFee + n.Tip) }

// intrinsicGas includes the L1 gas, which a rollup takes out of the gas limit.
func (n *node) intrinsicGas(data []byte) uint64 {
	const envelopeBytes = 100
	return params.TxGas + uint64(float64(n.L1GasPerByte)*float64(len(data)+envelopeBytes)*n.faults.factor(l1GasJump))
}

// extend adds an empty block.
func (n *node) extend(at time.Time, m market) *block {
	b := &block{number: uint64(len(n.blocks)), hash: crypto.Keccak256Hash(words(uint64(len(n.byHash)))), madeAt: at, market: m}
	if b.number > 0 {
		b.parent, b.state = n.latest().hash, n.latest().state
	}
	n.blocks, n.byHash[b.hash] = append(n.blocks, b), b
	return b
}

// fill mines what the pools pass on, in each sender's nonce order.
func (n *node) fill(b *block) {
	room, logs := uint64(blockGas), 0
	for sender := range b.accountNonces {
		for {
			tx := n.bestOffer(slot{sender, b.accountNonces[sender]}, b.market)
			if tx == nil || tx.Gas() > room {
				break
			}
			r := n.execute(b, tx)
			r.index, r.firstLog = len(b.receipts), logs
			b.receipts, n.receipts[tx.Hash()] = append(b.receipts, r), r
			room, logs = room-r.gasUsed, logs+len(r.events())
		}
	}
}

func (n *node) bestOffer(s slot, m market) (best *transaction) {
	least := m.baseFee
	if !n.Empty {
		least += m.tip * 7 / 10 // others fill the block above this
	}
	for _, e := range n.endpoints {
		tx := e.pool[s]
		switch {
		case tx == nil || e.faults.has(withholding):
		case tx.Gas() < n.intrinsicGas(tx.Data()):
			delete(e.pool, s)
		case tx.priceAt(m.baseFee) >= least:
			best, least = tx, tx.priceAt(m.baseFee)
		}
	}
	return best
}

func (n *node) execute(b *block, tx *transaction) *receipt {
	x := execution{state: b.state, time: n.timestamp(b.madeAt), gas: tx.Gas() - n.intrinsicGas(tx.Data()), frontRun: n.faults.has(frontRunning)}
	_, ok := x.call(*tx.To(), tx.Data())
	b.state = x.state
	b.accountNonces[tx.sender]++
	for _, e := range n.endpoints {
		delete(e.pool, tx.slot)
	}
	r := &receipt{transaction: tx, block: b, gasUsed: tx.Gas() - x.gas, price: tx.priceAt(b.baseFee), succeeded: ok, effects: x.effects, frontRun: x.frontRun}
	for _, e := range x.tried {
		if !slices.Contains(x.effects, e) {
			r.failed = append(r.failed, e)
		}
	}
	if len(r.failed) > 0 {
		n.costs.reverted = append(n.costs.reverted, r)
	}
	n.log.Info("MINED", "block", b.number, "slot", tx.slot, "price", r.price, "market", b.market, "effects", r.effects, "failed", r.failed, "outOfGas", x.outOfGas)
	n.judgePrice(r)
	return r
}

// reorg replaces the newest blocks with empty ones. A node need not pool their transactions again.
func (n *node) reorg(depth int, repool bool) {
	keep := len(n.blocks) - depth
	orphans := n.blocks[keep:]
	n.blocks = n.blocks[:keep:keep]
	for _, b := range orphans {
		n.extend(b.madeAt, b.market)
		for _, r := range b.receipts {
			delete(n.receipts, r.Hash())
			n.costs.orphaned[r.Hash()] = true
			for _, e := range r.effects {
				n.undone[e] = true
			}
			if repool {
				n.endpoints[0].pool[r.slot] = r.transaction
			}
		}
	}
}

func sleep(ctx context.Context, d time.Duration) error {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-ctx.Done():
	case <-timer.C:
	}
	return ctx.Err()
}
