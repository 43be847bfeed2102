package upkeep

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
	"github.com/sigrelay/sigrelay/internal/store"
)

// Saved describes a backup that passed its check.
type Saved struct {
	File  string `json:"file"`
	Bytes int64  `json:"bytes"`
}

// Backup writes a snapshot to path or, if that is a folder, to a dated file in
// it. The name appears only once the whole snapshot is on disk and has passed
// every check, so a failed backup never costs an earlier one.
func (d Database) Backup(ctx context.Context, path string, replace bool) (Saved, error) {
	path, err := d.destination(path, replace)
	if err != nil {
		return Saved{}, err
	}
	return save(ctx, path, func(to io.Writer) error {
		return d.keep(ctx, func(k keeper) error { return k.Backup(ctx, to) })
	})
}

func save(ctx context.Context, path string, snapshot func(io.Writer) error) (Saved, error) {
	draft, err := privatefile.Draft(filepath.Dir(path), snapshot)
	if err != nil {
		return Saved{}, err
	}
	defer os.Remove(draft)
	result, err := checkInPlace(ctx, draft)
	if err != nil {
		return Saved{}, fmt.Errorf("check the snapshot: %w", err)
	}
	if len(result.Faults) > 0 {
		// A true copy of a faulty database is still worth having.
		path += ".faulty"
		if err := privatefile.Publish(draft, path); err != nil {
			return Saved{}, err
		}
		return Saved{}, fmt.Errorf("the snapshot has faults, and is kept as %s:\n%s", path, strings.Join(result.Faults, "\n"))
	}
	size, err := mark(draft)
	if err != nil {
		return Saved{}, err
	}
	return Saved{path, size}, privatefile.Publish(draft, path)
}

// mark makes a daemon that starts on the file treat it as restored, and returns the file's size.
func mark(path string) (size int64, _ error) {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	if err := store.MarkBackup(file, time.Now()); err != nil {
		return 0, err
	}
	return file.Seek(0, io.SeekEnd)
}

func (d Database) destination(path string, replace bool) (string, error) {
	if path == "-" {
		return "", errors.New("a backup is checked once it is written, so it needs a file and not a pipe")
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() || strings.HasSuffix(path, "/") {
		path = filepath.Join(path, time.Now().UTC().Format("sigrelay-20060102T150405Z.db"))
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return "", fmt.Errorf("find the backup's folder: %w", err)
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return path, nil
	case err != nil:
		return "", err
	case !info.Mode().IsRegular():
		return "", fmt.Errorf("%s is not a regular file", path)
	case !isIdle(path), d.isOwn(info):
		return "", fmt.Errorf("%s is a live database: name another file", path)
	case !replace:
		return "", fmt.Errorf("%s exists: name another file, or add --force", path)
	}
	return path, nil
}

func (d Database) isOwn(info os.FileInfo) bool {
	if d.Config == nil {
		return false
	}
	own, err := os.Stat(pathOf(d.Config))
	return err == nil && os.SameFile(own, info)
}
