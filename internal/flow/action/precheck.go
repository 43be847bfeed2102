package action

import (
	"context"
	"math/big"
	"sync"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// prechecks lets requests that come together share their calls to the node. Each joins the
// next group, never the one under way, so it is judged on state that is newer than itself.
type prechecks struct {
	mu      sync.Mutex
	next    *precheckGroup
	running sync.Mutex
}

type precheckGroup struct {
	jobs []job
	// facts has an entry for each job that the node answered about, once done is closed.
	facts map[int]chainFacts
	done  chan struct{}
}

// chainFacts are what a signature from elsewhere is judged by.
type chainFacts struct {
	time   uint64
	domain solidity.Struct
	// nonce is the answer of the nonce's view, or nil for a recipe without one.
	nonce *big.Int
}

func (f *Flow) precheck(ctx context.Context, j job) (_ chainFacts, answered bool) {
	p := &f.prechecks
	p.mu.Lock()
	if p.next == nil {
		p.next = &precheckGroup{facts: map[int]chainFacts{}, done: make(chan struct{})}
	}
	group, place := p.next, len(p.next.jobs)
	group.jobs = append(group.jobs, j)
	p.mu.Unlock()

	if place == 0 {
		p.running.Lock()
		p.mu.Lock()
		p.next = nil
		p.mu.Unlock()
		// The others need the answer even if this caller hangs up. Nothing here refuses.
		_ = f.Precheck(context.WithoutCancel(ctx), func(ctx context.Context, now flow.ChainState) error { return f.readFacts(ctx, group, now) })
		p.running.Unlock()
		close(group.done)
	}
	<-group.done
	facts, answered := group.facts[place]
	return facts, answered
}

func (f *Flow) readFacts(ctx context.Context, group *precheckGroup, now flow.ChainState) error {
	reads, nonces := f.Chain.Reads(now.Head), make([]*chain.Result[*big.Int], len(group.jobs))
	for i, j := range group.jobs {
		if nonces[i] = new(chain.Result[*big.Int]); j.recipe.Nonce != nil {
			nonces[i] = j.readNonce(reads)
		}
	}
	if err := reads.Do(ctx); err != nil {
		return err
	}
	for i, j := range group.jobs {
		if domain, err := f.domainOf(ctx, j); err == nil && nonces[i].Err == nil {
			group.facts[i] = chainFacts{now.Time, domain, nonces[i].Value}
		}
	}
	return nil
}
