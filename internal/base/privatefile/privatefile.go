// Package privatefile creates files that only their owner can read, unless they are to be like another. Only
// [Publish] overwrites one.
package privatefile

import (
	"crypto/rand"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"syscall"
)

const (
	fileMode   = 0o600
	folderMode = 0o700
)

// File is a file to create.
type File struct {
	Path    string
	Content []byte
	// Like, if set, is a file whose owner and mode it takes. Under sudo, the service's own user must still be able to read it.
	Like string
}

// Secret returns a file that holds 32 random bytes in hex.
func Secret(path string) File {
	var random [32]byte
	_, _ = rand.Read(random[:]) // It never fails.
	return File{Path: path, Content: []byte(hex.EncodeToString(random[:]) + "\n")}
}

// Absent fails, with [fs.ErrExist], if anything is at one of the paths, even a
// link that leads nowhere.
func Absent(paths ...string) error {
	for _, path := range paths {
		if _, err := os.Lstat(path); err == nil {
			return fmt.Errorf("%s: %w", path, fs.ErrExist)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// Resemble gives a file the owner, the group and the mode of another.
func Resemble(model, path string) error {
	info, err := os.Stat(model)
	if err != nil {
		return err
	}
	if owner, ok := info.Sys().(*syscall.Stat_t); ok {
		if err := os.Chown(path, int(owner.Uid), int(owner.Gid)); err != nil {
			return fmt.Errorf("keep the owner of %s: %w", model, err)
		}
	}
	return os.Chmod(path, info.Mode().Perm())
}

// Sibling returns the first of some files that is in path's folder or, failing that, the first that exists, if
// not everybody may read it. It is empty if there is none.
func Sibling(path string, candidates ...string) (found string) {
	folder, _ := filepath.Abs(filepath.Dir(path))
	for _, candidate := range candidates {
		info, err := os.Stat(candidate)
		beside, _ := filepath.Abs(filepath.Dir(candidate))
		switch {
		case err != nil, !info.Mode().IsRegular():
		case beside == folder:
			return candidate
		case found == "" && info.Mode().Perm()&0o004 == 0:
			found = candidate
		}
	}
	return found
}

// Create writes the files in order, with the folders that they need, and returns
// once all are on disk. If one fails, it takes back everything that it made.
func Create(files ...File) error {
	var made creation
	for _, file := range files {
		if err := made.file(file); err != nil {
			for _, path := range slices.Backward(made) {
				err = errors.Join(err, os.Remove(path))
			}
			return err
		}
	}
	return nil
}

// creation lists the paths made so far, each folder before its contents.
type creation []string

func (c *creation) file(file File) error {
	if err := c.folder(filepath.Dir(file.Path), file.Like != ""); err != nil {
		return err
	}
	f, err := os.OpenFile(file.Path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, fileMode)
	if err != nil {
		return err
	}
	if _, err = f.Write(file.Content); err == nil && file.Like != "" {
		err = Resemble(file.Like, file.Path)
	}
	return errors.Join(err, f.Sync(), f.Close(), c.record(file.Path))
}

func (c *creation) folder(path string, likeParent bool) error {
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) || path == filepath.Dir(path) {
		return err
	}
	if err := c.folder(filepath.Dir(path), likeParent); err != nil {
		return err
	}
	if err := os.Mkdir(path, folderMode); err != nil {
		return err
	}
	if err := c.record(path); err != nil || !likeParent || os.Geteuid() != 0 {
		return err
	}
	return Resemble(filepath.Dir(path), path)
}

// record also makes the new name durable: a key may be funded a moment later.
func (c *creation) record(path string) error {
	*c = append(*c, path)
	return SyncFolder(filepath.Dir(path))
}
