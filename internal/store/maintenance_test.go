package store_test

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/synctest"

	bolt "go.etcd.io/bbolt"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

// interleaved calls before ahead of every write.
type interleaved struct {
	file   bytes.Buffer
	before func()
}

func (w *interleaved) Write(p []byte) (int, error) {
	w.before()
	return w.file.Write(p)
}

func openCopy(t *testing.T, content []byte) (*store.Bolt, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "backup.db")
	must(t, os.WriteFile(path, content, 0o600))
	db, err := store.OpenBoltFile(path)
	if err == nil {
		t.Cleanup(func() { must(t, db.Close()) })
	}
	return db, err
}

func stat(t *testing.T, path ...string) fs.FileInfo {
	t.Helper()
	info, err := os.Stat(filepath.Join(path...))
	must(t, err)
	return info
}

func TestBackupIsASnapshotWhileWritersCarryOn(t *testing.T) {
	db := storetest.Open(t)
	fill(t, db, 200)
	want := wholePairs(t, db)
	var writes uint64
	backup := &interleaved{before: func() {
		update(t, db, func(tx store.Tx) {
			tx.Delete(left, store.Number(writes))
			putPair(tx, 1000+writes)
		})
		writes++
	}}
	must(t, db.Backup(t.Context(), backup))

	restored, err := openCopy(t, backup.file.Bytes())
	must(t, err)
	if got := wholePairs(t, restored); !slices.Equal(got, want) || writes < 10 {
		t.Errorf("after %d writes, the backup holds %v", writes, got)
	}
}

func TestBackupStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	wantError(t, storetest.Open(t).Backup(ctx, &interleaved{before: cancel}), "context canceled")
}

func TestDamagedFilesAreNamedAsSuch(t *testing.T) {
	db := storetest.Open(t)
	fill(t, db, 200)
	var backup bytes.Buffer
	must(t, db.Backup(t.Context(), &backup))
	sound, metaPages := backup.Bytes(), 2*os.Getpagesize()

	for name, content := range map[string][]byte{
		"empty":       nil,
		"a note":      []byte("not a database\n"),
		"long text":   bytes.Repeat([]byte("not a database\n"), 5000),
		"cut short":   sound[:len(sound)/2],
		"cut at once": sound[:metaPages-1],
		"zeroed":      append(sound[:metaPages:metaPages], make([]byte, len(sound))...),
	} {
		t.Run(name, func(t *testing.T) {
			_, err := openCopy(t, content)
			wantError(t, err, "restore a backup")
		})
	}
	t.Run("keys out of order", func(t *testing.T) {
		entry := store.Key(store.Number(101), filler(101))
		damaged, err := openCopy(t, bytes.ReplaceAll(sound, entry, store.Key(store.Number(7), filler(101))))
		must(t, err)
		wantError(t, damaged.Check(t.Context()), "0000000000000007")
	})
}

func TestUpkeepCreatesNoDatabase(t *testing.T) {
	dir := t.TempDir()
	_, err := store.OpenBoltFile(filepath.Join(dir, store.FileName))
	for _, err := range []error{err, store.Compact(dir)} {
		if !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("got %v, want a missing file", err)
		}
	}
}

func TestCompactShrinksTheFileAndKeepsItsContent(t *testing.T) {
	dir := t.TempDir()
	db := open(t, dir)
	fill(t, db, 1000)
	update(t, db, func(tx store.Tx) {
		for key := range tx.Scan(left, store.Above(9)) {
			tx.Delete(left, key)
			tx.Delete(right, key)
		}
		store.Set("test.set").Add(tx, store.Number(3))
	})
	want := wholePairs(t, db)
	must(t, db.Close())
	must(t, os.WriteFile(filepath.Join(dir, store.FileName+".compacting"), []byte("interrupted"), 0o600))

	must(t, store.Compact(dir))

	if size := stat(t, dir, store.FileName).Size(); size > 1<<20 {
		t.Errorf("20 kB of content take %d bytes", size)
	}
	if files, _ := os.ReadDir(dir); len(files) != 1 {
		t.Errorf("the folder holds %v", files)
	}
	db = open(t, dir)
	if got, set := wholePairs(t, db), stored(t, db, "test.set"); !slices.Equal(got, want) || !slices.Equal(set, []uint64{3}) {
		t.Errorf("got pairs %v and set %v", got, set)
	}
}

func TestOpenThatWaitsOutACompactionTakesTheNewFile(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir, draftDir := t.TempDir(), t.TempDir()
		draft := open(t, draftDir)
		fill(t, draft, 3)
		must(t, draft.Close())
		must(t, open(t, dir).Close())
		// A shared lock lets the opener get as far as its last wait.
		path := filepath.Join(dir, store.FileName)
		holder, err := bolt.Open(path, 0, &bolt.Options{ReadOnly: true})
		must(t, err)
		replaced := make(chan error)
		go func() {
			synctest.Wait()
			replaced <- errors.Join(os.Rename(filepath.Join(draftDir, store.FileName), path), holder.Close())
		}()

		db := open(t, dir)
		must(t, <-replaced)
		if got := wholePairs(t, db); len(got) != 3 {
			t.Errorf("opened the old file, which holds %v", got)
		}
	})
}
