package simulation

import "time"

type faultKind string

const (
	// Of one endpoint.
	outage      faultKind = "outage"
	lostReplies faultKind = "lost replies"
	stuckHead   faultKind = "stuck head"
	throttling  faultKind = "throttling"
	swallowing  faultKind = "swallowing"  // it returns a hash and pools nothing
	withholding faultKind = "withholding" // its pool passes nothing on
	fullPool    faultKind = "full pool"
	tipRefusal  faultKind = "tip refusal" // it finds every tip too low
	droppedPool faultKind = "dropped pool"

	// Of the chain.
	reorg        faultKind = "reorg"
	stall        faultKind = "stall"
	baseFeeSpike faultKind = "base fee spike"
	congestion   faultKind = "congestion" // others pay higher tips
	wildOracle   faultKind = "wild oracle"
	l1GasJump    faultKind = "L1 gas jump"
	frontRunning faultKind = "front-running" // calls pass in simulation and revert in blocks

	// Of the daemon.
	crash       faultKind = "crash"
	crashAtSend faultKind = "crash at a send"
)

var faultKinds = []faultKind{
	outage, lostReplies, stuckHead, throttling, swallowing, withholding, fullPool, tipRefusal, droppedPool,
	reorg, reorg, stall, baseFeeSpike, congestion, wildOracle, l1GasJump, frontRunning, crash, crashAtSend,
}

type fault struct {
	kind      faultKind
	at, lasts time.Duration // from the start of its episode
	endpoint  int
	size      float64 // a factor, or a reorg's depth
	variant   int     // chooses among the forms of its kind

	until time.Time
}

// faultSet holds, of each kind, the injected fault that ends last.
type faultSet map[faultKind]fault

func (s faultSet) add(f fault) {
	if f.until = time.Now().Add(f.lasts); f.until.After(s[f.kind].until) {
		s[f.kind] = f
	}
}

func (s faultSet) has(kind faultKind) bool { return time.Now().Before(s[kind].until) }

// factor is a fault's size while it lasts, and otherwise 1.
func (s faultSet) factor(kind faultKind) float64 {
	if s.has(kind) {
		return s[kind].size
	}
	return 1
}

func (n *node) inject(f fault) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.log.Info("FAULT", "kind", f.kind, "lasts", f.lasts, "endpoint", f.endpoint, "size", f.size, "variant", f.variant)
	e := n.endpoints[f.endpoint]
	switch f.kind {
	case reorg:
		n.reorg(int(f.size), f.variant%2 == 0)
	case droppedPool:
		clear(e.pool)
	case crash:
		n.kill(f.lasts)
	case stuckHead:
		e.stuckAt = e.head().number
		e.faults.add(f)
	case outage, lostReplies, throttling, swallowing, withholding, fullPool, tipRefusal:
		e.faults.add(f)
	default:
		n.faults.add(f)
	}
}
