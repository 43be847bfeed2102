package check

import (
	"context"
	"errors"
	"sync"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// rehearsal collects the reads that steps would make. They are told that each new one has failed.
type rehearsal struct {
	mu      sync.Mutex
	reads   *chain.Reads
	results map[read]*chain.Result[bool]
}

type read struct {
	from common.Address
	data string
}

// answered reports whether a read has succeeded, and queues it if it is new.
func (r *rehearsal) answered(from common.Address, data []byte) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	key := read{from, string(data)}
	if r.results[key] == nil {
		r.results[key] = chain.Read(r.reads, from, data, notBlank)
	}
	return r.results[key].Value
}

func notBlank(output []byte) (bool, error) {
	if len(output) == 0 {
		return false, errors.New("no output")
	}
	return true, nil
}

// ReadAhead makes the steps' reads in a few bulk calls, and returns a context in which the steps find the answers. It
// runs the steps until they ask nothing new, since one answer may lead to another read. Whatever fails is left to be asked alone.
func (c *Checker) ReadAhead(ctx context.Context, steps ...Step) context.Context {
	ctx = chain.NewReadCache(chain.Block{}).Attach(ctx)
	r := &rehearsal{reads: c.Chain.Reads(chain.Block{}), results: map[read]*chain.Result[bool]{}}
	for known := -1; len(r.results) > known && r.reads.Do(ctx) == nil; {
		known = len(r.results)
		trial := New(c.Chain)
		trial.rehearsal = r
		trial.Together(ctx, steps...)
	}
	for asked, result := range r.results {
		c.answers[asked.from] = c.answers[asked.from] || result.Value
	}
	return ctx
}
