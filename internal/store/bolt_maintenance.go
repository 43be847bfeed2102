package store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	bolt "go.etcd.io/bbolt"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
)

const (
	// compactBatch is how many bytes a compaction holds in memory.
	compactBatch = 32 << 20
	// maxFaults keeps the report on a ruined file readable.
	maxFaults = 20
)

// Check verifies the file's structure and returns the faults it finds, joined.
// Writers wait meanwhile: bbolt cannot check a file that is changing.
func (b *Bolt) Check(ctx context.Context) error {
	return b.Update(ctx, func(Tx) error {
		// The snapshot leaves out what other writers of the group have yet to commit.
		return b.db.View(func(raw *bolt.Tx) error {
			var faults []error
			for fault := range raw.Check() {
				if len(faults) < maxFaults {
					faults = append(faults, fault)
				}
			}
			return errors.Join(faults...)
		})
	})
}

// Backup writes a snapshot, itself a database file, while writers carry on. The
// database grows until it returns, so give it a fast writer.
func (b *Bolt) Backup(ctx context.Context, to io.Writer) error {
	return b.view(ctx, func(raw *bolt.Tx) error {
		if _, err := raw.WriteTo(contextWriter{ctx, to}); err != nil {
			return fmt.Errorf("write the backup: %w", err)
		}
		return nil
	})
}

// contextWriter stops writing when its context ends.
type contextWriter struct {
	ctx context.Context
	to  io.Writer
}

func (w contextWriter) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.to.Write(p)
}

// Compact rewrites the database in dir without its free pages. It returns
// [ErrLocked] while the database is in use. Interrupted, it changes nothing.
func Compact(dir string) (err error) {
	// Renaming over a link would leave the real file behind.
	path, err := filepath.EvalSymlinks(filepath.Join(dir, FileName))
	if err != nil {
		return fmt.Errorf("find the database: %w", err)
	}
	old, err := OpenBoltFile(path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, old.Close()) }()
	if err := old.Check(context.Background()); err != nil {
		return fmt.Errorf("compact %s: %w (%w)", path, errDamaged, err)
	}

	draft := path + ".compacting"
	if err := copyCompact(old.db, draft); err != nil {
		return errors.Join(fmt.Errorf("compact %s: %w", path, err), removeIfThere(draft))
	}
	if err := os.Rename(draft, path); err != nil {
		return errors.Join(err, removeIfThere(draft))
	}
	return privatefile.SyncFolder(filepath.Dir(path))
}

func copyCompact(from *bolt.DB, path string) error {
	if err := removeIfThere(path); err != nil {
		return err
	}
	to, err := bolt.Open(path, privateFile, &bolt.Options{Timeout: lockWait})
	if err != nil {
		return err
	}
	return errors.Join(bolt.Compact(to, from, compactBatch), to.Close())
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
