package privatefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
)

// Draft returns the path of a new private file in dir, written and on disk.
func Draft(dir string, write func(io.Writer) error) (string, error) {
	draft, err := os.CreateTemp(dir, ".sigrelay-*.partial")
	if err != nil {
		return "", err
	}
	if err := errors.Join(write(draft), draft.Sync(), draft.Close()); err != nil {
		return "", errors.Join(err, os.Remove(draft.Name()))
	}
	return draft.Name(), nil
}

// Publish renames a draft over whatever is at path, and makes the new name survive a power cut.
func Publish(draft, path string) error {
	if err := os.Rename(draft, path); err != nil {
		return err
	}
	return SyncFolder(filepath.Dir(path))
}

// SyncFolder makes a new or renamed file's name survive a power cut.
func SyncFolder(dir string) error {
	if runtime.GOOS == "windows" { // It cannot sync a folder.
		return nil
	}
	folder, err := os.Open(dir) //nolint:gosec // The operator chooses the path.
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}
