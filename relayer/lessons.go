package relayer

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
)

const (
	// lessonLasts is how long a raised tip is used again, and a simulation's gas figure trusted.
	lessonLasts = 5 * time.Minute
	// batchDoubling is how fast a batch that had to be halved grows back with time alone.
	batchDoubling = 2 * time.Minute
	// mostPassesToDouble is the most full batches that have to be mined for it to double sooner.
	mostPassesToDouble = 256
	// historyLasts is how long the tips of recent blocks are used before they are read again.
	historyLasts = 15 * time.Second
	// historyRetry is how long a node that did not tell them is left alone.
	historyRetry = time.Minute
	// ownTipsKept is more raised tips than the recent blocks can hold.
	ownTipsKept = 512
	// leastWitnesses is how many blocks it takes to lift the going tip, so that one stranger cannot.
	leastWitnesses = 3
)

// lessons is what the senders have learnt of the chain. Only a mined transaction
// teaches a tip. Every lesson fades, and a restart forgets all but ownTips.
type lessons struct {
	mu sync.Mutex

	tip      *big.Int
	tipAt    time.Time
	verified map[intent.Kind]agreement

	// calls is the size that a batch was cut to, and passes counts those of at least that size mined since.
	calls                  int
	callsAt                time.Time
	passes, passesToDouble int
	// bytes is the size of the largest transaction mined since the cut.
	bytes int
	// unanswered is the size of a batch whose simulation got no answer, or 0.
	unanswered int

	history    []*big.Int
	historyDue time.Time
	historyOf  chain.Block
	ownTips    []ownTip
}

// learnFrom takes note of what it took to get a transaction mined.
func (l *lessons) learnFrom(mined *entry, now time.Time) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if mined.Raised {
		l.tip, l.tipAt = mined.Price.tip(), now
	}
	switch calls := len(mined.Intents); {
	case mined.Halved && calls > 0:
		l.shrink(calls, now)
	case calls >= l.calls:
		l.passes++
	}
	l.bytes = max(l.bytes, len(mined.Raw))
}

// mayBeTooLarge reports whether a batch has lately had to be cut, and nothing of this size has been mined since.
func (l *lessons) mayBeTooLarge(e *entry, now time.Time) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return now.Sub(l.callsAt) < lessonLasts && len(e.Intents) > 1 && len(e.Raw) > l.bytes
}

// shrink sets the size of a batch. It grows back more slowly each time that growing was wrong.
func (l *lessons) shrink(calls int, now time.Time) {
	switch {
	case now.Sub(l.callsAt) > lessonLasts:
		l.passesToDouble = 1
	case l.passes >= l.passesToDouble:
		l.passesToDouble = min(4*l.passesToDouble, mostPassesToDouble)
	}
	l.calls, l.callsAt, l.passes, l.bytes = calls, now, 0, 0
}

// simulated halves the batches when a second simulation goes unanswered, although the
// node answered the round's other calls. Some gateways drop the connection at a large body.
func (l *lessons) simulated(calls int, err error, now time.Time) {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch {
	case err == nil && calls >= l.unanswered:
		l.unanswered = 0
	case calls == 1, !errors.Is(err, chain.ErrUnavailable), chain.Classify(err) == chain.ClassRate:
	case l.unanswered == 0:
		l.unanswered = calls
	default:
		l.unanswered = 0
		l.shrink(calls/2, now)
	}
}

// mostCalls returns the size of a batch, which is at most the configured one.
func (l *lessons) mostCalls(configured int, now time.Time) int {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.calls == 0 {
		return configured
	}
	doublings := max(0, int(now.Sub(l.callsAt)/batchDoubling)) + l.passes/l.passesToDouble
	return min(configured, l.calls<<min(doublings, 20))
}

// agreement is a time when the node's estimate was near the simulated gas, and by how much it was higher.
type agreement struct {
	at           time.Time
	extra, bytes uint64
}

func agrees(work, extra uint64) bool { return extra <= work/4+10_000 }

// trustsSimulation reports whether a kind's simulated gas has lately agreed with the
// node's estimate. What a lone call hid may be L1 gas, which grows with a batch's bytes.
func (l *lessons) trustsSimulation(kind intent.Kind, work, bytes uint64, now time.Time) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	last := l.verified[kind]
	return now.Sub(last.at) < lessonLasts && agrees(work, last.extra*bytes/max(last.bytes, 1))
}

func (l *lessons) trustSimulation(kind intent.Kind, seen agreement) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.verified == nil {
		l.verified = map[intent.Kind]agreement{}
	}
	l.verified[kind] = seen
}

func (l *lessons) doubtSimulation() {
	l.mu.Lock()
	defer l.mu.Unlock()
	clear(l.verified)
}

// readHistory reads the recent blocks' tips, if those at hand are old. Sending can
// do without them, so after a failure the old ones stay.
func (l *lessons) readHistory(ctx context.Context, node *chain.Client, head chain.Block, now time.Time) {
	l.mu.Lock()
	fresh := head == l.historyOf || now.Before(l.historyDue)
	l.mu.Unlock()
	if fresh {
		return
	}
	tips, err := node.RecentTips(ctx, head)
	l.mu.Lock()
	defer l.mu.Unlock()
	if err == nil {
		l.history, l.historyDue, l.historyOf = l.asOffered(tips), now.Add(historyLasts), head
	} else if ctx.Err() == nil {
		l.historyDue = now.Add(historyRetry)
	}
}

// asOffered restores the tips of our own transactions that reached their cap, for which a block shows less.
func (l *lessons) asOffered(history []chain.PaidTip) []*big.Int {
	tips := make([]*big.Int, len(history))
	for i, paid := range history {
		tips[i] = paid.Tip
		if at := slices.IndexFunc(l.ownTips, func(own ownTip) bool { return own.Cap.Cmp(paid.Price) == 0 }); at >= 0 {
			tips[i] = l.ownTips[at].Tip
		}
	}
	return tips
}

// ownTip is a tip that we have offered above the market, and the going tip before that.
type ownTip struct {
	Tip    *big.Int `json:"tip"`
	Cap    *big.Int `json:"cap"`
	Before *big.Int `json:"before"`
}

// raisedTips outlasts a restart, as do the blocks and the node's oracle that show those tips.
const raisedTips = store.Cell[[]ownTip]("relayer.raisedTips")

// offered keeps a tip above the market from passing for the market's once it is in
// a block. On a quiet chain each raise would otherwise start from the last. It
// returns all such tips if this is one, for the store.
func (l *lessons) offered(p price, m market) []ownTip {
	tip := p.tip()
	l.mu.Lock()
	defer l.mu.Unlock()
	if tip.Cmp(m.going) <= 0 {
		return nil
	}
	if !slices.ContainsFunc(l.ownTips, func(own ownTip) bool { return own.Tip.Cmp(tip) == 0 && own.Cap.Cmp(p.Cap) == 0 }) {
		own := ownTip{tip, p.Cap, m.going}
		if tip.Cmp(m.suggested) == 0 { // The node said it first, so it is no echo.
			own.Before = tip
		}
		l.ownTips = append(l.ownTips[max(0, len(l.ownTips)+1-ownTipsKept):], own)
	}
	return l.ownTips
}

// beforeRaise returns the going tip from before we offered this one, or nil if we have not.
func (l *lessons) beforeRaise(tip *big.Int) *big.Int {
	for _, own := range l.ownTips {
		if own.Tip.Cmp(tip) == 0 {
			return own.Before
		}
	}
	return nil
}

// market returns the market, in which a new transaction starts at a tip that has lately been needed.
func (l *lessons) market(next chain.NextBlock, limits feeLimits, now time.Time) market {
	l.mu.Lock()
	defer l.mu.Unlock()
	suggested := suggestionIn(next)
	// geth suggests what recent blocks paid, and on a quiet chain that is our own raise.
	if before := l.beforeRaise(suggested); before != nil {
		next.Tip, next.GasPrice = before, before
	}
	paid := slices.DeleteFunc(slices.Clone(l.history), func(tip *big.Int) bool { return l.beforeRaise(tip) != nil })
	if len(paid) < leastWitnesses {
		unwitnessed := smaller(suggestionIn(next), big.NewInt(usualTip))
		paid = slices.DeleteFunc(paid, func(tip *big.Int) bool { return tip.Cmp(unwitnessed) > 0 })
	}
	m := newMarket(next, paid, limits)
	m.suggested = suggested // still the last resort
	// Our own transactions say nothing of the market, but they too show that less than the suggestion will do.
	m.witnessed = m.witnessed || slices.ContainsFunc(l.history, func(tip *big.Int) bool { return bump(tip).Cmp(suggested) < 0 })
	if now.Sub(l.tipAt) < lessonLasts {
		m.tip = larger(m.tip, smaller(l.tip, m.mostTip()))
	}
	return m
}
