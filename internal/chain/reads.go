package chain

import (
	"context"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/sync/errgroup"
)

const (
	// maxChunkSize fits reads of 100,000 gas each under geth's cap of 50 million, and all the reads of a full batch of commits.
	maxChunkSize    = 400
	minChunkSize    = 8
	readConcurrency = 4
)

var errNotRead = errors.New("the read has not been done")

// Reads collects calls to view functions, and makes them in few requests. The
// calls must not depend on msg.sender. A Reads is for one goroutine.
type Reads struct {
	client *Client
	at     Block
	queue  []*queuedRead
}

// Result holds the outcome of a read once [Reads.Do] has returned.
type Result[T any] struct {
	Value T
	Err   error // a *Revert, or the failure to unpack the output
}

type queuedRead struct {
	Call
	unpack func([]byte) error // stores the value
	err    *error
	output []byte
}

// Reads starts a set of reads at one block. With the zero Block, each request of a
// large set sees whichever block is then the latest.
func (c *Client) Reads(at Block) *Reads { return &Reads{client: c, at: at} }

// Read adds a call to the set. Unpack may run on another goroutine.
func Read[T any](r *Reads, to common.Address, data []byte, unpack func([]byte) (T, error)) *Result[T] {
	result := &Result[T]{Err: errNotRead}
	r.queue = append(r.queue, &queuedRead{
		Call: Call{To: to, Data: data},
		err:  &result.Err,
		unpack: func(output []byte) (err error) {
			result.Value, err = unpack(output)
			return err
		},
	})
	return result
}

func (r *Reads) setResult(q *queuedRead, outcome Outcome) {
	if !outcome.Success {
		*q.err = r.client.NewRevert(outcome.Data)
		return
	}
	switch err := q.unpack(outcome.Data); {
	case err == nil:
		*q.err, q.output = nil, outcome.Data
	case len(outcome.Data) == 0:
		*q.err = fmt.Errorf("%s returned nothing: check that the contract is deployed there: %w", q.To, err)
	default:
		*q.err = fmt.Errorf("%s returned unexpected data: %w", q.To, err)
	}
}

// Do makes the reads that were added since it last succeeded. Its error is the
// node's: a call's own failure stays in its Result, and harms no other call even
// if it burns all the gas.
func (r *Reads) Do(ctx context.Context) error {
	if err := r.doCached(ctx); err != nil {
		return fmt.Errorf("read contracts: %w", err)
	}
	r.queue = nil
	return nil
}

// All is Do, but it also fails with the first read that does.
func (r *Reads) All(ctx context.Context) error {
	queue := r.queue
	if err := r.Do(ctx); err != nil {
		return err
	}
	for _, q := range queue {
		if *q.err != nil {
			return *q.err
		}
	}
	return nil
}

func (r *Reads) do(ctx context.Context, reads []*queuedRead) error {
	if len(reads) <= 1 {
		return r.callEach(ctx, reads)
	}
	multicall, err := r.client.Multicall(ctx)
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(readConcurrency)
	for rest := reads; len(rest) > 0; {
		chunk := rest[:min(len(rest), r.client.chunkSize.Size())]
		rest = rest[len(chunk):]
		group.Go(func() error { return r.chunk(ctx, multicall, chunk) })
	}
	return group.Wait()
}
