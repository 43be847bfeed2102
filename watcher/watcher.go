package watcher

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/wake"
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

var (
	// ErrBehind means that the cursor cannot be brought to the chain's head
	// just now, because the node lags or its answers disagree. It passes.
	ErrBehind = errors.New("not at the chain's head")
	// ErrHalted means that a final block was reorged. It lasts until a rewind.
	ErrHalted = errors.New("halted")
)

const (
	// The watcher bears with a doubtful node for patientPolls polls, and for
	// at least minPatience.
	patientPolls = 10
	minPatience  = 5 * time.Second
)

// Options configures a [Watcher]. Chain and Store are required.
type Options struct {
	Chain *chain.Client
	Store store.Store
	// StartBlock is the first block whose logs count. Once the store has a
	// cursor, it only allows earlier blocks to be skipped if the node refuses them.
	StartBlock uint64
	// Confirmations is how many blocks must be on top of a confirmed log's.
	Confirmations uint64
	Finality      Finality
	// PollInterval is one second by default.
	PollInterval time.Duration
	Log          *slog.Logger
}

// Watcher follows one chain. Except for Handle, its methods are safe for
// concurrent use, and work whether or not Run is going.
type Watcher struct {
	chain         *chain.Client
	store         store.Store
	log           *slog.Logger
	handlers      []Handler
	startBlock    uint64
	confirmations uint64
	pollInterval  time.Duration
	patience      time.Duration
	quickStep     time.Duration

	changed wake.Signal
	polls   atomic.Uint64 // How many have begun.
	// ticker starts over with each poll, whoever asked for it.
	ticker *time.Ticker

	// turn is held for a poll or a rewind, and guards the fields below it.
	turn     chan struct{}
	last     outcome
	finality finality
	span     span
	width    queryWidth
	progress progress
	trouble  trouble
	stall    stall
	refusal  refusal
	doubt    doubt
	// cameNear is set if the last step ended near the head, but short of it.
	cameNear bool
	// rangesUntil is when going block by block, which was too slow, is tried again.
	rangesUntil time.Time
	// spotChecked and caughtEmpty are when an empty answer was last checked without
	// evidence against it, and when one last proved false.
	spotChecked, caughtEmpty time.Time
	// haltDue is set while a reorg below finality awaits a second opinion.
	haltDue bool

	mu    sync.Mutex // Guards sight.
	sight sight
}

// Tip is a position at the node's head, with that block's header.
type Tip struct {
	Position
	Header chain.Header
}

// outcome is how one poll ended. With neither an error nor tip.CaughtUp, it
// made progress and there is more to do.
type outcome struct {
	poll uint64
	tip  Tip
	err  error
}

// New returns a watcher. It touches neither the node nor the store.
func New(options Options) *Watcher {
	interval := cmp.Or(options.PollInterval, time.Second)
	return &Watcher{
		chain:         options.Chain,
		store:         options.Store,
		log:           cmp.Or(options.Log, slog.New(slog.DiscardHandler)),
		startBlock:    options.StartBlock,
		confirmations: options.Confirmations,
		pollInterval:  interval,
		patience:      max(minPatience, patientPolls*interval),
		quickStep:     quickStep,
		ticker:        time.NewTicker(interval),
		turn:          make(chan struct{}, 1),
		finality:      finality{Finality: options.Finality},
		span:          span{blocks: firstSpan},
		width:         queryWidth{blocks: firstSpan},
	}
}

// Handle adds a handler, and must come before any other call. Handlers are
// called in the order in which they were added.
func (w *Watcher) Handle(handler Handler) { w.handlers = append(w.handlers, handler) }

// Run polls until ctx ends, and then returns nil. It reports and outlasts every
// fault but one: a node that does not know the finality tag.
func (w *Watcher) Run(ctx context.Context) error {
	defer w.ticker.Stop()
	for {
		if _, err := w.Sync(ctx); errors.Is(err, errNoFinality) {
			return err
		}
		select {
		case <-ctx.Done():
			return nil
		case <-w.ticker.C:
		case <-w.chain.NewHeads():
		}
	}
}

// Sync polls now, and returns once the cursor is at a head that was asked for
// after the call began. That takes long while there is history to scan.
// Concurrent callers share a poll. Besides the errors of the store and the
// handlers, it returns [ErrBehind], [ErrHalted] and chain.ErrUnavailable.
func (w *Watcher) Sync(ctx context.Context) (Tip, error) {
	for stale := w.polls.Load(); ; {
		result := w.pollAfter(ctx, stale)
		if result.err != nil {
			return Tip{}, result.err
		}
		if result.tip.CaughtUp {
			return result.tip, nil
		}
		stale = result.poll
	}
}

// pollAfter returns the outcome of a poll that began after poll number stale.
func (w *Watcher) pollAfter(ctx context.Context, stale uint64) outcome {
	if err := w.takeTurn(ctx); err != nil {
		return outcome{err: err}
	}
	defer w.endTurn()
	if w.last.poll > stale {
		return w.last
	}
	w.ticker.Reset(w.pollInterval)
	result := outcome{poll: w.polls.Add(1)}
	result.tip, result.err = w.poll(ctx)
	if result.err != nil && ctx.Err() != nil {
		// One caller's deadline says nothing about the node, nor to others.
		return outcome{err: ctx.Err()}
	}
	w.last = result
	w.report(result)
	return result
}

func (w *Watcher) takeTurn(ctx context.Context) error {
	select {
	case w.turn <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (w *Watcher) endTurn() { <-w.turn }

// Changed returns a channel that is closed at the next committed step, unwind
// or halt. Take it before reading the state that it is to keep fresh.
func (w *Watcher) Changed() <-chan struct{} { return w.changed.Next() }
