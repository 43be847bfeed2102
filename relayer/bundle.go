package relayer

import (
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
)

// bundle is the runs that share one transaction.
type bundle []run

// bundlesOf fills bundles of up to most calls with all that can be batched, and
// gives each other call its own. What follows such a call in its lane waits for
// a later transaction.
func bundlesOf(runs []run, multicall common.Address, most int) []bundle {
	var batches, singles []bundle
	room := 0
	for _, run := range runs {
		firstDirect := slices.IndexFunc(run, goesDirectly)
		if firstDirect == 0 || multicall == (common.Address{}) {
			singles = append(singles, bundle{run[:1]})
			continue
		}
		if firstDirect > 0 {
			run = run[:firstDirect]
		}
		if len(run) > room {
			batches, room = append(batches, nil), most
		}
		last := &batches[len(batches)-1]
		*last, room = append(*last, run), room-len(run)
	}
	return append(batches, singles...)
}

func goesDirectly(in *intent.Intent) bool {
	return in.From != (common.Address{}) || provedByReceipt(in)
}

func (b bundle) intents() []*intent.Intent { return slices.Concat(b...) }

func (b bundle) single() bool { return len(b) == 1 && len(b[0]) == 1 }

// split halves a bundle. A lane is never spread over two transactions, so of a
// lone run only the first half is kept.
func (b bundle) split() []bundle {
	if len(b) == 1 {
		return []bundle{{b[0][:len(b[0])/2]}}
	}
	return []bundle{b[:len(b)/2], b[len(b)/2:]}
}

// probe is the bundle as a call that reports each intent's own outcome.
func (b bundle) probe(multicall common.Address) chain.Call {
	if b.single() {
		return callOf(b[0][0])
	}
	return aggregate(multicall, b.intents(), true)
}

// call is the bundle as it is sent. With tolerant set, a lane that fails spares
// the others. A lane's own calls succeed or fail together: were somebody to
// take its first nonce, the second call would otherwise land ahead of the first.
func (b bundle) call(multicall common.Address, tolerant bool) chain.Call {
	laneCall := func(r run) chain.Call {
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
		calls[i] = chain.Call3{Call: laneCall(run), AllowFailure: tolerant}
	}
	return chain.Call{To: multicall, Data: chain.PackAggregate3(calls)}
}

func aggregate(multicall common.Address, intents []*intent.Intent, tolerant bool) chain.Call {
	calls := make([]chain.Call3, len(intents))
	for i, in := range intents {
		calls[i] = chain.Call3{Call: callOf(in), AllowFailure: tolerant}
	}
	return chain.Call{To: multicall, Data: chain.PackAggregate3(calls)}
}

func callOf(in *intent.Intent) chain.Call {
	attempt := in.LastAttempt()
	return chain.Call{To: attempt.To, Data: attempt.Data}
}
