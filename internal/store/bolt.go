package store

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// FileName is the name of the database in the data folder.
const FileName = "sigrelay.db"

const (
	lockWait = 2 * time.Second
	// A map this large costs only address space, and spares writers from
	// waiting on readers, a backup among them, whenever the file grows.
	initialMapSize = 1 << 30
	// maxGroup bounds the wait of the first writer in a shared commit.
	maxGroup = 256
)

var (
	// ErrLocked means that another process has the database open.
	ErrLocked = errors.New("another sigrelay is using this data folder")
	// ErrClosed is returned by transactions begun after Close.
	ErrClosed = errors.New("store: closed")
)

// Bolt is a Store in one bbolt file, readable by its owner only.
type Bolt struct {
	db      *bolt.DB
	writes  chan *write
	closing chan struct{}
	stopped chan struct{}
}

type write struct {
	fn   func(Tx) error
	tx   *boltTx
	err  error
	done chan struct{}
}

// OpenBolt opens the database in dir, creating both if need be.
func OpenBolt(dir string) (*Bolt, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, fmt.Errorf("create the data folder: %w", err)
	}
	path := filepath.Join(dir, FileName)
	db, err := bolt.Open(path, 0o600, &bolt.Options{
		Timeout:         lockWait,
		InitialMmapSize: initialMapSize,
		FreelistType:    bolt.FreelistMapType,
	})
	if errors.Is(err, bolterrors.ErrTimeout) {
		return nil, fmt.Errorf("%s: %w; stop it, or set another data_dir", path, ErrLocked)
	}
	if err != nil {
		return nil, fmt.Errorf("open %s: %w", path, err)
	}
	// A file restored from a backup may have come with wider permissions.
	if err := os.Chmod(path, 0o600); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	b := &Bolt{db: db, writes: make(chan *write), closing: make(chan struct{}), stopped: make(chan struct{})}
	go b.commitLoop()
	return b, nil
}

// Close waits for the running transactions and releases the file.
func (b *Bolt) Close() error {
	close(b.closing)
	<-b.stopped
	return b.db.Close()
}

// View implements Store.
func (b *Bolt) View(ctx context.Context, fn func(Tx) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return b.db.View(func(raw *bolt.Tx) error { return newBoltTx(raw).run(fn) })
}

// Update implements Store. Writers that arrive during a commit share the next
// one, so nobody waits on a timer. Once fn has started, ctx no longer counts:
// the caller always learns whether its writes happened.
func (b *Bolt) Update(ctx context.Context, fn func(Tx) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	w := &write{fn: fn, done: make(chan struct{})}
	select {
	case b.writes <- w:
	case <-ctx.Done():
		return ctx.Err()
	case <-b.closing:
		return ErrClosed
	}
	<-w.done
	if w.err != nil {
		return w.err
	}
	for _, committed := range w.tx.onCommit {
		committed()
	}
	return nil
}

func (b *Bolt) commitLoop() {
	defer close(b.stopped)
	for {
		select {
		case first := <-b.writes:
			group := b.gather(first)
			err := b.commit(group)
			for _, w := range group {
				// A writer's own error may rest on a neighbour's lost writes.
				if err != nil {
					w.err = fmt.Errorf("store: commit: %w", err)
				}
				close(w.done)
			}
		case <-b.closing:
			return
		}
	}
}

func (b *Bolt) gather(first *write) []*write {
	group := []*write{first}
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

// commit runs the group in one bbolt transaction. A writer that fails is
// undone alone, and a group that changed nothing never touches the disk.
func (b *Bolt) commit(group []*write) error {
	raw, err := b.db.Begin(true)
	if err != nil {
		return err
	}
	changed := false
	for _, w := range group {
		w.tx = newBoltTx(raw)
		if w.err = w.tx.run(w.fn); w.err == nil {
			changed = changed || len(w.tx.undo) > 0
		} else if err := w.tx.rollBack(); err != nil {
			return errors.Join(err, raw.Rollback())
		}
	}
	if !changed {
		return raw.Rollback()
	}
	return raw.Commit()
}
