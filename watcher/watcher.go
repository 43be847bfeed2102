package watcher

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/adaptive"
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
	// The grace period is how long a node may lag, or refuse a block or its receipts, before
	// the watcher takes that as lasting: gracePolls polls, and at least minGracePeriod.
	gracePolls     = 10
	minGracePeriod = 5 * time.Second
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
	// PollInterval is the time between polls. By default it is one second, but where blocks are
	// regular the watcher sleeps until the next one is due.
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
	paced         bool
	gracePeriod   time.Duration
	quickStep     time.Duration

	changed wake.Signal
	polls   atomic.Uint64 // How many have begun.
	// replan signals that the time of the next poll may have changed.
	replan wake.Signal
	hurry  atomic.Pointer[hurry]

	// pollLock is held for a poll or a rewind, and guards the fields below it.
	pollLock      chan struct{}
	last          pollResult
	finality      finality
	stepSize      *adaptive.Limit[uint64] // The most blocks that one step asks for.
	scanner       *chain.LogScanner
	progress      progress
	failureStreak failureStreak
	stall         stall
	refusal       refusal
	receiptOutage receiptOutage
	// endedNearHead is set if the last step ended near the head, but short of it.
	endedNearHead bool
	// rangeModeUntil is when going block by block, which was too slow, is tried again.
	rangeModeUntil time.Time
	// lastSpotCheck and lastFalseEmpty are when an empty answer was last checked without
	// evidence against it, and when one last proved false.
	lastSpotCheck, lastFalseEmpty time.Time
	// haltPending is set while a reorg below finality waits for another endpoint to confirm
	// it.
	haltPending bool

	mu         sync.Mutex // Guards pollStatus.
	pollStatus pollStatus
}

// Tip is a position at the node's head, with that block's header.
type Tip struct {
	Position
	Header chain.Header
}

// pollResult is how one poll ended. With neither an error nor tip.CaughtUp, it
// made progress and there is more to do.
type pollResult struct {
	poll  uint64
	began time.Time
	tip   Tip
	err   error
}

// New returns a watcher. It touches neither the node nor the store.
func New(options Options) *Watcher {
	interval := cmp.Or(options.PollInterval, time.Second)
	w := &Watcher{
		chain:         options.Chain,
		store:         options.Store,
		log:           cmp.Or(options.Log, slog.New(slog.DiscardHandler)),
		startBlock:    options.StartBlock,
		confirmations: options.Confirmations,
		pollInterval:  interval,
		gracePeriod:   max(minGracePeriod, gracePolls*interval),
		quickStep:     quickStep,
		paced:         options.PollInterval == 0,
		pollLock:      make(chan struct{}, 1),
		finality:      finality{Finality: options.Finality},
	}
	w.forgetLimits()
	return w
}

// Handle adds a handler, and must come before any other call. Handlers are
// called in the order in which they were added.
func (w *Watcher) Handle(handler Handler) { w.handlers = append(w.handlers, handler) }

// Run polls until ctx ends, and then returns nil. It reports and outlasts every
// fault but one: a node that does not know the finality tag.
func (w *Watcher) Run(ctx context.Context) error {
	for ctx.Err() == nil {
		if _, err := w.Sync(ctx); errors.Is(err, errNoFinality) {
			return err
		}
		w.awaitPoll(ctx)
	}
	return nil
}

// Sync polls now, and returns once the cursor is at a head that was asked for
// after the call began. That takes long while there is history to scan.
// Concurrent callers share a poll. Besides the errors of the store and the
// handlers, it returns [ErrBehind], [ErrHalted] and chain.ErrUnavailable.
func (w *Watcher) Sync(ctx context.Context) (Tip, error) {
	tip, _, err := w.SyncSince(ctx, time.Now())
	return tip, err
}

// SyncSince is [Watcher.Sync], but takes the head of a poll that began after a
// time, if the last one did and succeeded. It also says when the head was asked for.
func (w *Watcher) SyncSince(ctx context.Context, since time.Time) (_ Tip, asked time.Time, _ error) {
	for stale := w.polls.Load(); ; {
		result := w.pollAfter(ctx, stale, since)
		if result.err != nil {
			return Tip{}, time.Time{}, result.err
		}
		if result.tip.CaughtUp {
			return result.tip, result.began, nil
		}
		stale = result.poll
	}
}

// pollAfter returns the result of a poll that began after poll number stale, or of one that began after since and caught up.
func (w *Watcher) pollAfter(ctx context.Context, stale uint64, since time.Time) pollResult {
	if err := w.lockPoll(ctx); err != nil {
		return pollResult{err: err}
	}
	defer w.unlockPoll()
	if w.last.poll > stale || w.last.err == nil && w.last.tip.CaughtUp && w.last.began.After(since) {
		return w.last
	}
	result := pollResult{poll: w.polls.Add(1), began: time.Now()}
	result.tip, result.err = w.poll(ctx)
	if result.err != nil && ctx.Err() != nil {
		// One caller's deadline says nothing about the node, nor to others.
		return pollResult{err: ctx.Err()}
	}
	w.last = result
	w.report(result)
	w.replan.Notify()
	return result
}

func (w *Watcher) lockPoll(ctx context.Context) error {
	select {
	case w.pollLock <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (w *Watcher) unlockPoll() { <-w.pollLock }

// Changed returns a channel that is closed at the next committed step, unwind
// or halt. Take it before reading the state that it is to keep fresh.
func (w *Watcher) Changed() <-chan struct{} { return w.changed.Next() }
