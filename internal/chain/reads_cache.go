package chain

import (
	"context"
	"slices"
	"sync"

	"github.com/ethereum/go-ethereum/common"
)

// ReadCache keeps what [Reads] at one block have returned, so that they can be made
// ahead of time. It is for one round of work: a development node can change a block's state.
type ReadCache struct {
	block   common.Hash
	outputs sync.Map // by cacheKey
}

type cacheKey struct {
	to   common.Address
	data string
}

type readCacheKey struct{}

// NewReadCache returns an empty cache for reads at a block.
func NewReadCache(at Block) *ReadCache { return &ReadCache{block: at.Hash} }

// Attach returns a context whose reads use the cache and add to it. A nil cache changes nothing.
func (c *ReadCache) Attach(ctx context.Context) context.Context {
	if c == nil {
		return ctx
	}
	return context.WithValue(ctx, readCacheKey{}, c)
}

// doCached asks the node only for what the context's cache lacks. Failures are not kept.
func (r *Reads) doCached(ctx context.Context) error {
	cache, _ := ctx.Value(readCacheKey{}).(*ReadCache)
	if cache == nil || cache.block != r.at.Hash {
		return r.do(ctx, r.queue)
	}
	missing := slices.DeleteFunc(slices.Clone(r.queue), func(q *queuedRead) bool {
		output, found := cache.outputs.Load(cacheKey{q.To, string(q.Data)})
		if found {
			r.setResult(q, Outcome{Success: true, Data: output.([]byte)})
		}
		return found
	})
	if err := r.do(ctx, missing); err != nil {
		return err
	}
	for _, q := range missing {
		if *q.err == nil {
			cache.outputs.Store(cacheKey{q.To, string(q.Data)}, q.output)
		}
	}
	return nil
}
