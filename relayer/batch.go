package relayer

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
)

// batch is the intents that share one transaction, grouped by lane.
type batch []laneRun

// batchesOf packs runs into Multicall3 batches of up to most calls. A call that cannot be
// batched gets a transaction of its own, and what follows it in its lane waits for a later
// one.
func batchesOf(runs []laneRun, multicall common.Address, most int) []batch {
	var singles []batch
	var shared, isolated packer
	for _, run := range runs {
		firstDirect := slices.IndexFunc(run, isUnbatchable)
		if firstDirect == 0 || multicall == (common.Address{}) {
			singles = append(singles, batch{run[:1]})
			continue
		}
		if firstDirect > 0 {
			run = run[:firstDirect]
		}
		if run[0].Isolated {
			isolated.add(run, most)
		} else {
			shared.add(run, most)
		}
	}
	return slices.Concat(shared.batches, isolated.batches, singles)
}

// packer fills batches in turn.
type packer struct {
	batches []batch
	room    int
}

func (p *packer) add(run laneRun, most int) {
	if len(run) > p.room {
		p.batches, p.room = append(p.batches, nil), most
	}
	last := &p.batches[len(p.batches)-1]
	*last, p.room = append(*last, run), p.room-len(run)
}

// isBound reports whether a call, once sent, must stay with its sender: it depends on
// msg.sender, or only its own receipt can prove it.
func isBound(in *intent.Intent) bool { return in.From != (common.Address{}) || in.ProvedByReceipt() }

// isUnbatchable reports whether a call cannot go through Multicall3. An isolated one goes alone
// after a revert, which a neighbour's contract may have caused by burning the batch's gas. So does one
// that the node has refused, or it would take new neighbours down with it at each try.
func isUnbatchable(in *intent.Intent) bool {
	return isBound(in) || in.LastAttempt().MaxGas != 0 || in.Isolated && in.Reverts > 0 || in.Voided > 0
}

func (b batch) intents() []*intent.Intent { return slices.Concat(b...) }

func (b batch) single() bool { return len(b) == 1 && len(b[0]) == 1 }

// split halves a batch.
func (b batch) split() []batch { return b.cut(1, 2) }

// cut divides a batch so that the first part has at most a share of it, which is less than all.
// A lane is never spread over two transactions, so of a batch with one lane only that part is kept.
func (b batch) cut(part, whole uint64) []batch {
	share := func(count int) uint64 { return max(1, uint64(count)*part/whole) }
	if len(b) == 1 {
		return []batch{{b[0][:share(len(b[0]))]}}
	}
	return []batch{b[:share(len(b))], b[share(len(b)):]}
}

// simulationCall is the batch as a call that reports each intent's own outcome.
func (b batch) simulationCall(multicall common.Address) chain.Call {
	if b.single() {
		return callOf(b[0][0])
	}
	return aggregate(multicall, b.intents(), true)
}

// call is the batch as it is sent. With allowFailure set, a lane that fails spares the others.
// A lane's own calls succeed or fail together: if somebody else used its first contract nonce,
// the second call would otherwise land ahead of the first. A call that must succeed to be
// proved takes the whole batch with it.
func (b batch) call(multicall common.Address, allowFailure bool) chain.Call {
	laneCall := func(r laneRun) chain.Call {
		if len(r) == 1 {
			return callOf(r[0])
		}
		return aggregate(multicall, r, false)
	}
	if len(b) == 1 {
		return laneCall(b[0])
	}
	calls := make([]chain.Call3, len(b))
	for i, run := range b {
		calls[i] = chain.Call3{Call: laneCall(run), AllowFailure: allowFailure && !slices.ContainsFunc(run, mustSucceed)}
	}
	return chain.Call{To: multicall, Data: chain.PackAggregate3(calls)}
}

func mustSucceed(in *intent.Intent) bool { return in.LastAttempt().MustSucceed }

func aggregate(multicall common.Address, intents []*intent.Intent, allowFailure bool) chain.Call {
	calls := make([]chain.Call3, len(intents))
	for i, in := range intents {
		calls[i] = chain.Call3{Call: callOf(in), AllowFailure: allowFailure}
	}
	return chain.Call{To: multicall, Data: chain.PackAggregate3(calls)}
}

func callOf(in *intent.Intent) chain.Call {
	attempt := in.LastAttempt()
	return chain.Call{To: attempt.To, Data: attempt.Data, Value: (*hexutil.Big)(attempt.Value)}
}
