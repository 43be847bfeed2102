// Package verify holds a daemon's books against the chain.
//
// It reads the stored records as data, and decides by its own code what a log or a call says. It
// imports no flow, so that a fault in one is not repeated here. It believes the node that it is given.
//
// Whatever it looks at ends in one of three ways: it agrees, it is a finding, or it is unchecked
// with the reason. What a node lacks is never a finding.
package verify

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow/action/recipe"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Options say what to verify.
type Options struct {
	Config *config.Config
	// Books is a snapshot of the store, which must not change meanwhile.
	Books store.Store
	Keys  []Key
	// Endpoints are the nodes to ask. The default is chain.rpc.
	Endpoints []string
	// From, if set, leaves out the blocks before that time.
	From time.Time
}

// Key is an account that the config names.
type Key struct {
	Setting string
	// Address is zero if it could not be read.
	Address common.Address
	// Wallet is set if it only signs an action's messages, so that its owner may send with it.
	Wallet bool
}

// run is one pass over the books, up to a horizon.
type run struct {
	Options
	*books
	Report
	node *chain.Client
	// horizon is the newest block that both the books and the node have. Later work is not judged.
	horizon chain.Block
	// final is the node's newest final block, or nil if it will not say.
	final *uint64

	// proofs holds which intent each piece of evidence has proved.
	proofs map[proof]string
	parsed map[common.Hash]*recipe.Recipe
	// expenses holds the transactions that the books say we paid for.
	expenses map[common.Hash]*expense
}

// Run compares the books with the chain. An error means that it could not finish.
func Run(ctx context.Context, options Options) (Report, error) {
	cfg := options.Config
	own, err := store.OfChain(ctx, options.Books, cfg.Root().Chain.ID, cfg.Chain.ID)
	if options.Books = own; err != nil {
		return Report{}, err
	}
	books, err := store.Read(ctx, options.Books, readBooks)
	if err != nil {
		return Report{}, err
	}
	if books.Head == (chain.Block{}) {
		return Report{}, errors.New("the database has read no block yet, so there is nothing to verify")
	}
	node, err := dial(options)
	if err != nil {
		return Report{}, err
	}
	defer node.Close()
	ctx = chain.WithRetries(ctx)
	// A reorg during a pass would show as differences, so the pass is then made again.
	for range 3 {
		r := &run{
			Options: options, books: books, node: node, Report: newReport(cfg.Chain.ID),
			proofs: map[proof]string{}, parsed: map[common.Hash]*recipe.Recipe{}, expenses: map[common.Hash]*expense{},
		}
		for _, step := range []func(context.Context) error{r.findHorizon, r.findFirstBlock, r.checkIntents, r.checkTransactions, r.checkReleases, r.checkTrades} {
			if err := step(ctx); err != nil {
				return Report{}, err
			}
		}
		now, err := node.Header(ctx, chain.Number(r.horizon.Number))
		if err != nil && !errors.Is(err, chain.ErrNotFound) {
			return Report{}, err
		}
		if now.Hash == r.horizon.Hash {
			return r.Report, nil
		}
	}
	return Report{}, errors.New("the chain was reorged during each of three passes; try again, or name another node with --rpc")
}

func dial(options Options) (_ *chain.Client, err error) {
	cfg := options.Config
	own := chain.Options{ChainID: cfg.Chain.ID, Endpoints: options.Endpoints, Multicall: cfg.Multicall, Timeout: cfg.Chain.Timeout}
	if own.Endpoints == nil {
		own.MaxCallsPerSecond = cfg.Chain.MaxCallsPerSecond
		if own.Endpoints, err = cfg.Endpoints(); err != nil {
			return nil, err
		}
	}
	return chain.New(own)
}

// findHorizon takes the daemon's cursor or, if a reorg has since removed that, its final block.
func (r *run) findHorizon(ctx context.Context) error {
	head, err := r.node.Header(ctx, chain.Latest)
	if err != nil {
		return err
	}
	blocks, err := r.blocks(ctx, r.Head.Number, r.Final.Number)
	if err != nil {
		return err
	}
	switch cursor, final := blocks[r.Head.Number], blocks[r.Final.Number]; {
	case cursor != nil && cursor.Hash == r.Head.Hash:
		r.horizon = r.Head
	case final != nil:
		r.horizon = chain.Block{Number: r.Final.Number, Hash: final.Hash}
		if final.Hash != r.Final.Hash {
			r.differs(Block, r.Final.Hash.Hex(), "the books call it final at height %d, where the chain has %s", r.Final.Number, final.Hash)
		}
	case head.Number < r.Final.Number:
		r.horizon = head.Block
	default:
		return fmt.Errorf("the node has neither the daemon's cursor, block %d, nor its final block, %d; name another with --rpc", r.Head.Number, r.Final.Number)
	}
	r.ToBlock = r.horizon.Number
	if r.horizon != r.Head {
		r.skip(Block, fmt.Sprintf("%d to %d", r.ToBlock+1, r.Head.Number), whyLater)
	}

	rule := r.Config.Chain.Finality
	if rule.Tag == "" {
		r.final = new(head.Number - min(head.Number, rule.Depth))
		return nil
	}
	tagged, err := r.node.Header(ctx, chain.Tag(rule.Tag))
	if err == nil {
		r.final = &tagged.Number
	}
	return unlessLacking(err)
}

// findFirstBlock turns the period's start into a block. One that the node lacks counts as older.
func (r *run) findFirstBlock(ctx context.Context) (err error) {
	if r.From.IsZero() {
		return nil
	}
	lacking := map[uint64]bool{}
	r.FromBlock, err = search(0, r.ToBlock+1, func(number uint64) (bool, error) {
		header, err := r.node.Header(ctx, chain.Number(number))
		lacking[number] = err != nil
		return err == nil && int64(header.Time) >= r.From.Unix(), unlessLacking(err)
	})
	if lacking[r.FromBlock-1] {
		r.skip(Block, fmt.Sprintf("before %d", r.FromBlock), whyPruned)
	}
	return err
}

// search is sort.Search over the blocks from low up to high, for a test that can fail.
func search(low, high uint64, reached func(uint64) (bool, error)) (uint64, error) {
	for low < high {
		middle := low + (high-low)/2
		switch ok, err := reached(middle); {
		case err != nil:
			return 0, err
		case ok:
			high = middle
		default:
			low = middle + 1
		}
	}
	return low, nil
}

// unlessLacking drops an error that only says that the node does not have something.
func unlessLacking(err error) error {
	if _, refused := errors.AsType[*chain.RPCError](err); refused || errors.Is(err, chain.ErrNotFound) {
		return nil
	}
	return err
}
