package store

import (
	"context"
	"errors"
	"fmt"
	"sync"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// maxGroup bounds the writers in one group commit, and so the wait of the first.
const maxGroup = 256

// ErrClosed is returned by transactions begun after Close.
var ErrClosed = errors.New("store: closed")

// Bolt is a Store in one bbolt file, readable by its owner only.
type Bolt struct {
	db      *bolt.DB
	persist CommitFunc // Nil unless the file is a [Replica].
	writes  chan *write
	stop    func()
	closing chan struct{}
	stopped chan struct{}
}

// write is one call of Update, as it and the commit loop see it.
type write struct {
	turn      chan *boltTx // The loop lends the transaction,
	succeeded chan bool    // the writer hands it back,
	committed chan error   // and the loop tells how the commit went.
}

func newBolt(db *bolt.DB, persist CommitFunc) *Bolt {
	b := &Bolt{db: db, persist: persist, writes: make(chan *write), closing: make(chan struct{}), stopped: make(chan struct{})}
	b.stop = sync.OnceFunc(func() { close(b.closing) })
	go b.commitLoop()
	return b
}

// Close waits for the running transactions and releases the file. Closing
// again does nothing.
func (b *Bolt) Close() error {
	b.stop()
	<-b.stopped
	if b.persist != nil {
		return nil // The file belongs to its Replica.
	}
	return b.db.Close()
}

// View implements Store.
func (b *Bolt) View(ctx context.Context, fn func(Tx) error) error {
	return b.view(ctx, func(raw *bolt.Tx) error { return newBoltTx(raw).run(fn) })
}

func (b *Bolt) view(ctx context.Context, fn func(*bolt.Tx) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	err := b.db.View(fn)
	if errors.Is(err, bolterrors.ErrDatabaseNotOpen) {
		return ErrClosed
	}
	return err
}

// Update implements Store. Writers that arrive during a commit share the next
// one, so nobody waits on a timer. Once fn has started, ctx no longer counts:
// the caller always learns whether its writes happened.
func (b *Bolt) Update(ctx context.Context, fn func(Tx) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	w := &write{turn: make(chan *boltTx), succeeded: make(chan bool), committed: make(chan error, 1)}
	select {
	case b.writes <- w:
	case <-ctx.Done():
		return ctx.Err()
	case <-b.closing:
		return ErrClosed
	}
	select {
	case tx := <-w.turn:
		return w.finish(tx, w.run(tx, fn))
	case err := <-w.committed: // The group's transaction failed before our turn.
		return err
	}
}

// run hands the transaction back even if fn panics, so that the panic reaches
// its own caller and harms no other writer.
func (w *write) run(tx *boltTx, fn func(Tx) error) error {
	succeeded := false
	defer func() { w.succeeded <- succeeded }()
	err := tx.run(fn)
	succeeded = err == nil
	return err
}

// finish prefers the commit's error: the writer's own may stem from reading
// writes of its group that were then lost.
func (w *write) finish(tx *boltTx, own error) error {
	if err := <-w.committed; err != nil {
		return err
	}
	if own != nil {
		return own
	}
	for _, committed := range tx.onCommit {
		committed()
	}
	return nil
}

func (b *Bolt) commitLoop() {
	defer close(b.stopped)
	for {
		select {
		case first := <-b.writes:
			group, err := b.commit(first)
			if err != nil {
				err = fmt.Errorf("store: commit: %w", err)
			}
			for _, w := range group {
				w.committed <- err
			}
		case <-b.closing:
			return
		}
	}
}

// gather adds the writers that are waiting to a group.
func (b *Bolt) gather(group []*write) []*write {
	for len(group) < maxGroup {
		select {
		case w := <-b.writes:
			group = append(group, w)
		default:
			return group
		}
	}
	return group
}

// commit runs writers in one bbolt transaction for as long as more are waiting. A
// writer that fails is undone alone, and a group that changed nothing never
// touches the disk.
func (b *Bolt) commit(first *write) (group []*write, err error) {
	group = []*write{first}
	raw, err := b.db.Begin(true)
	if err != nil {
		return group, err
	}
	var written []undoEntry
	for next := 0; next < len(group); next++ {
		w, tx := group[next], newBoltTx(raw)
		w.turn <- tx
		if <-w.succeeded {
			written = append(written, tx.undo...)
		} else if err := tx.rollBack(); err != nil {
			return group, errors.Join(err, raw.Rollback())
		}
		group = b.gather(group)
	}
	return group, b.finish(raw, written)
}

func (b *Bolt) finish(raw *bolt.Tx, written []undoEntry) error {
	if b.persist != nil {
		return commitThrough(b.persist, raw, written)
	}
	if len(written) == 0 {
		return raw.Rollback()
	}
	return raw.Commit()
}
