package postgres

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
)

var (
	errResigned   = errors.New("this instance has resigned")
	errNotRenewed = errors.New("the lease could not be renewed in time")
)

// Term is the store for as long as this instance leads. Afterwards all its
// transactions fail with [store.ErrUnavailable], for good.
type Term struct {
	db    *DB
	epoch int64
	local *store.Bolt
	// Renewals have a connection of their own, to get past a long commit.
	renewer, writer *session

	ctx      context.Context
	cancel   context.CancelCauseFunc
	deadline atomic.Pointer[time.Time]
	renewing sync.WaitGroup

	resignation sync.Once
	resignErr   error
}

var _ store.Replicated = (*Term)(nil)

func beginTerm(db *DB, epoch int64, asked time.Time, renewer, writer *session) *Term {
	t := &Term{db: db, epoch: epoch, renewer: renewer, writer: writer}
	t.ctx, t.cancel = context.WithCancelCause(context.Background())
	t.extendDeadline(asked)
	t.renewing.Go(t.renewUntilOver)
	return t
}

// Epoch is the number of this term among all of the deployment's.
func (t *Term) Epoch() int64 { return t.epoch }

// Done is closed when the term is over.
func (t *Term) Done() <-chan struct{} { return t.ctx.Done() }

// Err is nil during the term, and then a [store.ErrUnavailable] that says why it ended.
func (t *Term) Err() error {
	// After the process was paused, a transaction may run before any timer fires.
	if time.Now().After(*t.deadline.Load()) {
		t.end(errNotRenewed)
	}
	return context.Cause(t.ctx)
}

// end does nothing to a term that is over.
func (t *Term) end(cause error) {
	if !errors.Is(cause, store.ErrUnavailable) {
		cause = fmt.Errorf("%w: %w", store.ErrUnavailable, cause)
	}
	t.cancel(cause)
}

// View implements [store.Store].
func (t *Term) View(ctx context.Context, fn func(store.Tx) error) error {
	return t.read(func() error { return t.local.View(ctx, fn) })
}

// ViewOriginal implements [store.Replicated].
func (t *Term) ViewOriginal(ctx context.Context, fn func(store.Tx) error) error {
	return t.read(func() error {
		snapshot, err := t.db.Snapshot(ctx)
		if err != nil {
			return err
		}
		return errors.Join(snapshot.View(ctx, fn), snapshot.Close())
	})
}

// Backup writes the store as a bbolt file, while writers carry on.
func (t *Term) Backup(ctx context.Context, to io.Writer) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(t.ctx, cancel)()
	return t.read(func() error { return t.local.Backup(ctx, to) })
}

// read looks at the term afterwards too: what was read across its end may be stale.
func (t *Term) read(fn func() error) error {
	if err := t.Err(); err != nil {
		return err
	}
	err := fn()
	if over := t.Err(); over != nil {
		return over
	}
	return err
}

// Update implements [store.Store]. If it fails with [store.ErrUnavailable], the
// writes may have happened all the same; the next term will know.
func (t *Term) Update(ctx context.Context, fn func(store.Tx) error) error {
	if err := t.Err(); err != nil {
		return err
	}
	err := t.local.Update(ctx, fn)
	if errors.Is(err, store.ErrClosed) {
		return fmt.Errorf("%w: %w", store.ErrUnavailable, errResigned)
	}
	return err
}

// Resign lets the running commit finish, ends the term and frees the lease for a
// standby. It gives up on a silent database, and the lease then runs out by
// itself. For a term that is over already it only closes the connections.
func (t *Term) Resign() error {
	t.resignation.Do(func() {
		if t.local != nil {
			_ = t.local.Close() // It has no file of its own to close.
		}
		t.end(errResigned)
		t.renewing.Wait()
		t.renewer.close()
		t.writer.close()
		if errors.Is(t.Err(), errResigned) {
			t.resignErr = t.release(context.Background())
		}
	})
	return t.resignErr
}

// release connects anew, since the end of the term may have broken off a renewal.
func (t *Term) release(ctx context.Context) error {
	s, err := t.db.connect(ctx, refuse)
	if err == nil {
		defer s.close()
		// Well into the past, so that no step of the clock revives it.
		_, err = s.exec(ctx, extendSQL, s.deployment, t.db.token, t.epoch, -time.Hour)
	}
	if err != nil {
		return fmt.Errorf("free the lease: %w", err)
	}
	return nil
}

// extendDeadline counts from before the renewal was sent, so the term ends here before
// the lease expires in the database.
func (t *Term) extendDeadline(asked time.Time) {
	t.deadline.Store(new(asked.Add(t.db.options.localLease())))
}

func (t *Term) renewUntilOver() {
	ticker := time.NewTicker(t.db.options.renewEvery())
	defer ticker.Stop()
	for t.Err() == nil {
		ctx, cancel := context.WithDeadline(t.ctx, *t.deadline.Load())
		select {
		case <-ticker.C:
			if err := t.renew(ctx); err != nil && ctx.Err() == nil {
				t.end(err)
			}
		case <-ctx.Done():
		}
		cancel()
	}
	if err := t.Err(); !errors.Is(err, errResigned) {
		t.db.options.Log.Warn("no longer leading", "epoch", t.epoch, "error", err)
	}
}

func (t *Term) renew(ctx context.Context) error {
	asked := time.Now()
	held, err := t.renewer.exec(ctx, extendSQL, t.renewer.deployment, t.db.token, t.epoch, t.db.options.Lease)
	if err != nil {
		return err
	}
	if !held {
		return errLeaseLost
	}
	t.extendDeadline(asked)
	return nil
}
