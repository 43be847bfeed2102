package store

import (
	"errors"
	"fmt"
	"os"

	bolt "go.etcd.io/bbolt"
)

// InspectBolt runs fn on the database at path, and writes nothing. It fails where [OpenBolt] would,
// but at once: with [ErrLocked] while a daemon has the file. A missing or empty file is [os.ErrNotExist].
func InspectBolt(path string, fn func(Tx) error) (err error) {
	file, err := os.OpenFile(path, os.O_RDWR, 0) //nolint:gosec // The operator chooses the path.
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	// Opening sets the file's mode, which only its owner may.
	if err := file.Chmod(info.Mode()); err != nil {
		return err
	}
	if info.Size() == 0 {
		return os.ErrNotExist
	}
	defer func() {
		if cause := recover(); cause != nil { // bbolt panics on a bad page.
			err = explainOpen(path, fmt.Errorf("%w (%v)", errDamaged, cause))
		}
	}()
	const noWait = 1 // Zero would wait for ever.
	if err := checkLength(path, noWait); err != nil {
		return explainOpen(path, err)
	}
	var held *os.File
	defer func() { _ = held.Close() }() // After a panic nothing else frees its lock.
	db, err := bolt.Open(path, privateFile, &bolt.Options{ReadOnly: true, PreLoadFreelist: true, Timeout: noWait, OpenFile: recordingOpener(&held)})
	if err != nil {
		return explainOpen(path, err)
	}
	return errors.Join(db.View(func(raw *bolt.Tx) error { return newBoltTx(raw).run(fn) }), db.Close())
}
