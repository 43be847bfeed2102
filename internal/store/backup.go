package store

import (
	"context"
	"errors"
	"fmt"
	"os"
	"syscall"
	"time"

	bolt "go.etcd.io/bbolt"
)

// backupCell is when a file was made as a backup. A live database never has it for long.
const backupCell Cell[time.Time] = "store.backup"

// MarkBackup marks what [Bolt.Backup] wrote to a file, so that a daemon that starts on it knows that it may be old.
func MarkBackup(file *os.File, at time.Time) (err error) {
	defer func() {
		if cause := recover(); cause != nil { // bbolt panics on a bad page.
			err = fmt.Errorf("%w (%v)", errDamaged, cause)
		}
	}()
	// The file may have no name, and bbolt closes the one that it opens.
	reopen := func(string, int, os.FileMode) (*os.File, error) {
		fd, err := syscall.Dup(int(file.Fd()))
		return os.NewFile(uintptr(fd), file.Name()), err
	}
	db, err := bolt.Open(file.Name(), privateFile, &bolt.Options{Timeout: lockWait, OpenFile: reopen, NoGrowSync: true})
	if err != nil {
		return fmt.Errorf("mark the backup: %w", err)
	}
	marked := newBolt(db, nil)
	err = marked.Update(context.Background(), func(tx Tx) error { backupCell.Put(tx, at.UTC()); return nil })
	return errors.Join(err, marked.Close())
}

// TakeBackupMark removes the mark of a backup, and returns when that was made.
func TakeBackupMark(tx Tx) (at time.Time, marked bool) {
	if at, marked = backupCell.Get(tx); marked {
		tx.Delete(Bucket(backupCell), cellKey)
	}
	return at, marked
}
