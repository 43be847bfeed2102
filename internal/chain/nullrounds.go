package chain

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"
)

// On some chains, such as Filecoin, a height may have no block: a null round. Nodes answer
// for one with null or an error in any wording, just as for a block that they have pruned or
// have yet to get. So the only proof is a later block whose parent, by hash, is an earlier one.

const (
	// prunedRun is how many refused heights in a row are worth not searching again.
	prunedRun = 16
	// prunedTTL is short, since the refusals may have had another cause.
	prunedTTL = 10 * time.Second
)

// neighbours are the blocks on both sides of a null round, or twice the block of any other height.
type neighbours struct{ before, after Header }

// prunedMark remembers below which block a search for a null round has lately failed.
type prunedMark struct{ latest atomic.Pointer[prunedBelow] }

type prunedBelow struct {
	block uint64
	at    time.Time
}

func (m *prunedMark) covers(number uint64) bool {
	mark := m.latest.Load()
	return mark != nil && number < mark.block && time.Since(mark.at) < prunedTTL
}

// isMissing reports whether a node has answered a request for a block without giving it.
func isMissing(err error) bool { return isRefusal(err) || errors.Is(err, ErrNotFound) }

func (c *Client) around(ctx context.Context, number uint64) (found neighbours, _ error) {
	err := c.read(ctx, func(e *endpoint) error {
		err := e.ask(ctx, headerRequest(Number(number), &found.before))
		if found.after = found.before; isMissing(err) {
			found, err = e.nullRound(ctx, number, err)
		}
		if isRefusal(err) {
			return fmt.Errorf("%w: %w", ErrNotFound, err)
		}
		return err
	})
	if err != nil {
		return neighbours{}, fmt.Errorf("read block %d: %w", number, err)
	}
	return found, nil
}

func (e *endpoint) headers(ctx context.Context, numbers []uint64) ([]Header, error) {
	headers, requests := make([]Header, len(numbers)), make([]*request, len(numbers))
	for i, n := range numbers {
		requests[i] = headerRequest(Number(n), &headers[i])
	}
	if err := e.send(ctx, requests...); err != nil {
		return nil, err
	}
	var run neighbours
	for i, n := range numbers {
		err := requests[i].err
		if isMissing(err) {
			if run.before.Number < n && n < run.after.Number {
				err = nil
			} else {
				run, err = e.nullRound(ctx, n, err)
			}
			headers[i] = run.before
		}
		if err != nil {
			return nil, err
		}
	}
	return headers, nil
}

// nullRound proves that a height which the endpoint has refused has no block. If it cannot,
// it returns that refusal.
func (e *endpoint) nullRound(ctx context.Context, number uint64, refusal error) (neighbours, error) {
	if e.pruned.covers(number) {
		return neighbours{}, refusal
	}
	var after Header
	err := e.ask(ctx, headerRequest(Latest, &after))
	for err == nil && after.Number > number {
		if after, err = e.servedAbove(ctx, number, after); err != nil {
			break
		}
		var parent Header
		if err = e.ask(ctx, headerByHashRequest(after.ParentHash, &parent)); err == nil && parent.Number < number {
			return neighbours{before: parent, after: after}, nil
		}
		if err != nil || parent.Number == number || parent.Number >= after.Number {
			break
		}
		// The search has stepped over this block, from one null round to another. Or it is pruned.
		if err = e.ask(ctx, headerRequest(Number(parent.Number), &parent)); err == nil {
			after = parent
		}
	}
	if err != nil && !isMissing(err) {
		return neighbours{}, err
	}
	if after.Number > number+prunedRun {
		e.pruned.latest.Store(&prunedBelow{block: after.Number, at: time.Now()})
	}
	return neighbours{}, refusal
}

// servedAbove returns a block just above a height that the endpoint refuses, between refused and
// served. It searches upwards in steps that double, and then by halves.
func (e *endpoint) servedAbove(ctx context.Context, refused uint64, served Header) (Header, error) {
	for step := uint64(1); refused+1 < served.Number; step = min(2*step, served.Number) {
		var header Header
		number := refused + min(step, (served.Number-refused)/2)
		switch err := e.ask(ctx, headerRequest(Number(number), &header)); {
		case err == nil:
			served = header
		case isMissing(err):
			refused = number
		default:
			return Header{}, err
		}
	}
	return served, nil
}
