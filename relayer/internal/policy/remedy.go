package policy

import (
	"cmp"

	"github.com/sigrelay/sigrelay/relayer/internal/gas"
)

// remedy is one thing to change about a transaction that the node refuses. Nodes word their errors
// differently, so the remedies run in order whatever it says: a known error only chooses the first.
type remedy int

const (
	resend remedy = iota
	shrink
	rebuild
	bump
	halve
	bumpHalved // Size and price may both have been wrong.
	recheck    // The refusals may have ended by themselves, and the next remedy is costly.
	lastResort
	void // If the node takes a self-transfer, the fault was the call's.
	handOver
	rest
)

func firstRemedy(answer Answer) remedy {
	return map[Answer]remedy{TooCheap: bump, TooLarge: halve, NoFunds: handOver}[answer]
}

// remedy takes the next remedy that can change something.
func (d *decision) remedy() Action {
	if d.repeat && d.fresh {
		d.next--
	}
	for {
		r := d.next
		d.next, d.repeat = r+1, r == shrink || r == bump || r == halve || r == bumpHalved || r == void
		if action, applies := d.try(r); applies {
			return action
		}
	}
}

func (d *decision) try(r remedy) (_ Action, applies bool) {
	tx, q := d.tx, d.quote
	// A lost reply is no reason for the last resort.
	hasLastResort := q.LastResort.Cmp(q.MaxTip) > 0 && d.answer != NoReply
	switch r {
	case resend:
		return d.broadcast(NoLimit), !tx.Outdated && !q.Underpriced(tx.Price)
	case shrink:
		proven := cmp.Or(tx.ProvenCalls, tx.Calls)
		if tx.ProvenCalls == 0 && q.Competitive(tx.Price) { // The price is not the likely fault.
			proven = 1
		}
		return d.replace(change{calls: max(tx.Calls/2, proven)}), tx.Calls > proven
	case rebuild:
		return d.replace(change{}), true
	case bump, bumpHalved:
		tip, _ := q.Bump(tx.Price)
		return d.replace(change{tip: tip}), tip != nil && tx.Price.Bid().Cmp(q.Ceiling) < 0
	case halve:
		return d.replace(change{calls: tx.Calls / 2}), tx.Calls > 1
	case recheck:
		return d.replace(change{}), hasLastResort
	case lastResort:
		return d.replace(change{tip: q.LastResort}), hasLastResort
	case void:
		if tx.SelfTransfer {
			return d.replace(change{void: true, tip: q.MaxTip}), tx.Calls > 0 && q.MaxTip.Cmp(gas.Outbid(tx.Price.Bid())) >= 0
		}
		return d.replace(change{void: true}), true
	case handOver:
		return Action{Kind: HandOver}, tx.Movable
	}
	d.next, d.rest, d.triedTip = rebuild, stuckLooks, gas.Max(q.MaxTip, q.LastResort)
	return d.replace(change{}), true
}
