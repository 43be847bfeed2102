// Package upkeep looks after a deployment's database, whether or not its daemon runs.
//
// A running daemon holds the database's lock, so it is asked to do the work.
// Otherwise the work is done here, and needs no token.
package upkeep

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/daemon"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Database is a deployment's database.
type Database struct {
	// Config is nil for one that can be reached only through its daemon.
	Config  *config.Config
	Connect func() (*client.Client, error)
}

// keeper is a running daemon's client, or the database itself.
type keeper interface {
	Check(context.Context) (client.CheckResult, error)
	Backup(context.Context, io.Writer) error
}

// Check returns what is wrong with the database.
func (d Database) Check(ctx context.Context) (result client.CheckResult, err error) {
	err = d.keep(ctx, func(k keeper) (err error) {
		result, err = k.Check(ctx)
		return err
	})
	return result, err
}

// Rewind has the scan start again from a block.
func (d Database) Rewind(ctx context.Context, to uint64, log *slog.Logger) error {
	return d.either(func(running *client.Client) error {
		_, err := running.Rewind(ctx, to)
		return err
	}, func() error { return daemon.Rewind(ctx, d.Config, to, log) })
}

func (d Database) keep(ctx context.Context, work func(keeper) error) error {
	if d.Config != nil && d.Config.Store.Postgres != "" {
		return keepSnapshot(ctx, d.Config, work)
	}
	return d.either(func(running *client.Client) error { return work(running) }, func() error {
		db, err := openStopped(ctx, d.Config)
		if err != nil {
			return err
		}
		return errors.Join(work(db), db.Close())
	})
}

// either goes by the lock before the address, where another deployment's daemon may listen.
func (d Database) either(running func(*client.Client) error, stopped func() error) error {
	if d.Config != nil && d.Config.Store.Postgres == "" && isIdle(pathOf(d.Config)) {
		return stopped()
	}
	daemon, err := d.Connect()
	if err == nil {
		err = running(daemon)
	}
	if d.Config != nil && errors.Is(err, client.ErrNotRunning) {
		return stopped()
	}
	return err
}

func pathOf(cfg *config.Config) string { return filepath.Join(cfg.DataDir, store.FileName) }

// isIdle reports whether a database file is there, and no process writes to it.
func isIdle(path string) bool {
	lock := flock.New(path, flock.SetFlag(os.O_RDONLY))
	defer lock.Close()
	idle, _ := lock.TryRLock()
	return idle
}

// Compacted gives a database's size in bytes, before and after.
type Compacted struct {
	File   string `json:"file"`
	Before int64  `json:"bytesBefore"`
	After  int64  `json:"bytesAfter"`
}

// Compact gives a stopped database's free pages back to the file system.
func Compact(cfg *config.Config) (Compacted, error) {
	if cfg.Store.Postgres != "" {
		return Compacted{}, errors.New("the store is PostgreSQL, which reuses free space by itself")
	}
	path := pathOf(cfg)
	before, err := os.Stat(path)
	if err != nil {
		return Compacted{}, fmt.Errorf("find the database: %w", err)
	}
	if err := store.Compact(cfg.DataDir); errors.Is(err, store.ErrLocked) {
		return Compacted{}, fmt.Errorf("%w: stop it, compact, and start it again", store.ErrLocked)
	} else if err != nil {
		return Compacted{}, err
	}
	after, err := os.Stat(path)
	if err != nil {
		return Compacted{}, err
	}
	return Compacted{path, before.Size(), after.Size()}, nil
}
