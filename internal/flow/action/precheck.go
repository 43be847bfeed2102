package action

import (
	"context"
	"math/big"
	"sync"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
)

// Under load a group gathers for a moment, and groups share the chain's time for far less than any signature lasts.
const gathering, sharedTime = 10 * time.Millisecond, 2 * time.Second

// prechecks lets requests that come together share their calls to the node. Each joins the
// next group, never the one under way, so it is judged on state that is newer than itself.
type prechecks struct {
	mu   sync.Mutex
	next *precheckGroup
	// running guards the rest: the next block's time, when it was asked for, and when a group last had several requests.
	running            sync.Mutex
	time               uint64
	askedAt, crowdedAt time.Time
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
		if p.underLoad() {
			time.Sleep(gathering)
		}
		p.mu.Lock()
		p.next = nil
		p.mu.Unlock()
		// The others need the answer even if this caller hangs up. Nothing here refuses.
		asking, stop := context.WithTimeout(context.WithoutCancel(ctx), flow.PrecheckTimeout)
		_ = f.readFacts(asking, group)
		stop()
		p.running.Unlock()
		close(group.done)
	}
	<-group.done
	facts, answered := group.facts[place]
	return facts, answered
}

func (p *prechecks) underLoad() bool { return time.Since(p.crowdedAt) < sharedTime }

// readFacts reads the nonces anew for each group.
func (f *Flow) readFacts(ctx context.Context, group *precheckGroup) error {
	p, head := &f.prechecks, chain.Block{}
	if len(group.jobs) > 1 {
		p.crowdedAt = time.Now()
	}
	if !p.underLoad() || time.Since(p.askedAt) > sharedTime {
		now, err := f.ChainState(ctx)
		if err != nil {
			return err
		}
		head, p.time, p.askedAt = now.Head, now.Time, time.Now()
	}
	reads, nonces := f.Chain.Reads(head), make([]*chain.Result[*big.Int], len(group.jobs))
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
			group.facts[i] = chainFacts{p.time, domain, nonces[i].Value}
		}
	}
	return nil
}
