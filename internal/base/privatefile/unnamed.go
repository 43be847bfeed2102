package privatefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

const unnamedPattern = "unnamed-*.tmp"

// Unnamed returns an empty file that takes its space in dir and has no name, so it
// ends when it is closed or the process ends, however that ends.
func Unnamed(dir string) (*os.File, error) {
	file, err := os.CreateTemp(dir, unnamedPattern)
	if err != nil {
		return nil, err
	}
	// A process that was killed just here left an empty file, which goes too.
	leftovers, _ := fs.Glob(os.DirFS(dir), unnamedPattern) // Only a bad pattern fails.
	for _, name := range leftovers {
		_ = os.Remove(filepath.Join(dir, name))
	}
	if err := os.Remove(file.Name()); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}
