package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"github.com/sigrelay/sigrelay/internal/base/privatefile"
)

// FileName is the name of the database in the data folder.
const FileName = "sigrelay.db"

const (
	lockWait = 2 * time.Second
	// A map this large costs only address space, and spares writers from
	// waiting on readers, a backup among them, whenever the file grows.
	initialMapSize = 1 << 30
	// minLength is that of a new database: four pages.
	minLength = 4 * 4096

	privateFile   = 0o600
	privateFolder = 0o700
)

var (
	// ErrLocked means that another process has the database open.
	ErrLocked = errors.New("another sigrelay is using this data folder")

	errDamaged  = errors.New("the file is damaged or is not a sigrelay database; restore a backup")
	errReplaced = errors.New("the file was replaced while it was being opened; try again")
)

// OpenBolt opens the database in dir, creating both if need be.
func OpenBolt(dir string) (*Bolt, error) {
	if err := os.MkdirAll(dir, privateFolder); err != nil {
		return nil, fmt.Errorf("create the data folder: %w", err)
	}
	db, err := openDatabase(filepath.Join(dir, FileName))
	if err != nil {
		return nil, err
	}
	if err := privatefile.SyncFolder(dir); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return newBolt(db, nil), nil
}

// OpenBoltFile opens a database that exists already, such as a backup.
func OpenBoltFile(path string) (*Bolt, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, fmt.Errorf("find the database: %w", err)
	}
	if info.Size() == 0 { // bbolt would make a sound, empty database of it.
		return nil, fmt.Errorf("open %s: %w", path, errDamaged)
	}
	db, err := openDatabase(path)
	if err != nil {
		return nil, err
	}
	return newBolt(db, nil), nil
}

func openDatabase(path string) (*bolt.DB, error) {
	db, err := openLocked(path)
	if errors.Is(err, errReplaced) {
		db, err = openLocked(path)
	}
	if err != nil {
		return nil, explainOpen(path, err)
	}
	return db, nil
}

func explainOpen(path string, err error) error {
	switch {
	case errors.Is(err, bolterrors.ErrTimeout):
		return fmt.Errorf("%s: %w; stop it, or set another data_dir", path, ErrLocked)
	case errors.Is(err, bolterrors.ErrInvalid), errors.Is(err, bolterrors.ErrChecksum):
		return fmt.Errorf("open %s: %w (%w)", path, errDamaged, err)
	}
	return fmt.Errorf("open %s: %w", path, err)
}

func openLocked(path string) (db *bolt.DB, err error) {
	defer func() {
		if cause := recover(); cause != nil { // bbolt panics on a bad page.
			db, err = nil, fmt.Errorf("%w (%v)", errDamaged, cause)
		}
	}()
	if err := checkLength(path, lockWait); err != nil {
		return nil, err
	}
	var file *os.File
	db, err = bolt.Open(path, privateFile, &bolt.Options{
		Timeout:         lockWait,
		InitialMmapSize: initialMapSize,
		FreelistType:    bolt.FreelistMapType,
		OpenFile:        recordingOpener(&file),
	})
	if err != nil {
		return nil, err
	}
	// A file restored from a backup may have come with wider permissions.
	if err := errors.Join(checkStillAt(path, file), file.Chmod(privateFile)); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return db, nil
}

// recordingOpener is an OpenFile for bbolt that records the handle, which bbolt does not expose.
func recordingOpener(file **os.File) func(string, int, os.FileMode) (*os.File, error) {
	return func(name string, flag int, mode os.FileMode) (_ *os.File, err error) {
		*file, err = os.OpenFile(name, flag, mode) //nolint:gosec // The operator chooses the path.
		return *file, err
	}
}

// checkLength refuses a file that was cut short, as by an interrupted copy.
// Reading its missing pages through the memory map would kill the process.
func checkLength(path string, wait time.Duration) error {
	info, err := os.Stat(path)
	if err != nil || info.Size() == 0 {
		return nil //nolint:nilerr // Opening it creates the file, or says why not.
	}
	if info.Size() < minLength {
		return fmt.Errorf("%w (it has only %d bytes)", errDamaged, info.Size())
	}
	var file *os.File
	db, err := bolt.Open(path, privateFile, &bolt.Options{ReadOnly: true, Timeout: wait, OpenFile: recordingOpener(&file)})
	if err != nil {
		return err
	}
	err = db.View(func(tx *bolt.Tx) error {
		info, err := file.Stat()
		if err == nil && info.Size() < tx.Size() {
			return fmt.Errorf("%w (it has %d of %d bytes)", errDamaged, info.Size(), tx.Size())
		}
		return err
	})
	return errors.Join(err, db.Close())
}

// checkStillAt catches a compaction that ended while we waited for the lock.
// We would hold the old file, which has no name, and lose every write.
func checkStillAt(path string, file *os.File) error {
	held, err := file.Stat()
	if err != nil {
		return err
	}
	named, err := os.Stat(path)
	if err == nil && !os.SameFile(held, named) {
		return errReplaced
	}
	return err
}
