package store_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"testing"
	"testing/synctest"

	bolt "go.etcd.io/bbolt"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

// commits closes db and returns how many transactions its file has committed.
func commits(t *testing.T, db *store.Bolt, dir string) int {
	t.Helper()
	must(t, db.Close())
	raw, err := bolt.Open(filepath.Join(dir, store.FileName), 0, &bolt.Options{ReadOnly: true})
	must(t, err)
	tx, err := raw.Begin(false)
	must(t, err)
	id := tx.ID()
	must(t, errors.Join(tx.Rollback(), raw.Close()))
	return id
}

// holdTurn keeps every other writer waiting until release is called.
func holdTurn(t *testing.T, db store.Store) (release func()) {
	t.Helper()
	released := make(chan struct{})
	go func() {
		if err := db.Update(t.Context(), func(store.Tx) error { <-released; return nil }); err != nil {
			t.Error(err)
		}
	}()
	synctest.Wait()
	return func() { close(released) }
}

func TestWaitingWritersShareACommitAndFailAlone(t *testing.T) {
	errOwn := errors.New("own")
	endings := []struct {
		end  func() error
		want string
	}{
		{func() error { return nil }, "committed"},
		{func() error { return errOwn }, "failed"},
		{func() error { panic(errOwn) }, "panicked"},
		{func() error { runtime.Goexit(); return nil }, ""},
	}
	synctest.Test(t, func(t *testing.T) {
		const counter store.Cell[int] = "test.counter"
		dir := t.TempDir()
		before := commits(t, open(t, dir), dir)
		db := open(t, dir)
		release := holdTurn(t, db)
		var writers sync.WaitGroup
		fates := make([]string, 20)
		for i := range fates {
			writers.Go(func() {
				defer func() {
					if cause, _ := recover().(error); errors.Is(cause, errOwn) {
						fates[i] += "panicked"
					}
				}()
				err := db.Update(t.Context(), func(tx store.Tx) error {
					count, _ := counter.Get(tx)
					counter.Put(tx, count+1)
					putPair(tx, uint64(i))
					tx.OnCommit(func() { fates[i] += "committed" })
					return endings[i%len(endings)].end()
				})
				if errors.Is(err, errOwn) {
					fates[i] += "failed"
				}
			})
			synctest.Wait()
		}
		release()
		writers.Wait()

		for i, fate := range fates {
			if want := endings[i%len(endings)].want; fate != want {
				t.Errorf("writer %d: %q, want %q", i, fate, want)
			}
		}
		if got := wholePairs(t, db); !slices.Equal(got, []uint64{0, 4, 8, 12, 16}) {
			t.Errorf("stored %v", got)
		}
		update(t, db, func(tx store.Tx) {
			if count, _ := counter.Get(tx); count != 5 {
				t.Errorf("the shared counter is %d, want 5", count)
			}
		})
		if got := commits(t, db, dir) - before; got != 1 {
			t.Errorf("%d commits, want 1", got)
		}
	})
}

func TestWaitingWriterGivesUpWithItsContext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		db := storetest.Open(t)
		release := holdTurn(t, db)
		ctx, cancel := context.WithCancel(t.Context())
		result := make(chan error)
		go func() { result <- db.Update(ctx, func(tx store.Tx) error { putPair(tx, 1); return nil }) }()
		synctest.Wait()
		cancel()
		err := <-result
		release()
		if got := wholePairs(t, db); !errors.Is(err, context.Canceled) || got != nil {
			t.Errorf("Update = %v, leaving %v", err, got)
		}
	})
}

func TestUpdateThatChangesNothingLeavesTheFileAlone(t *testing.T) {
	dir := t.TempDir()
	db := open(t, dir)
	fill(t, db, 1)
	before, err := os.ReadFile(filepath.Join(dir, store.FileName))
	must(t, err)
	update(t, db, func(tx store.Tx) {
		putPair(tx, 0)
		tx.Delete(left, store.Number(1))
	})
	after, err := os.ReadFile(filepath.Join(dir, store.FileName))
	must(t, err)
	if !bytes.Equal(before, after) {
		t.Error("the file changed")
	}
}

func TestClosedStoreSaysSo(t *testing.T) {
	db := storetest.Open(t)
	must(t, db.Close())
	nothing := func(store.Tx) error { return nil }
	for _, err := range []error{db.View(t.Context(), nothing), db.Update(t.Context(), nothing), db.Check(t.Context())} {
		if !errors.Is(err, store.ErrClosed) {
			t.Errorf("got %v, want ErrClosed", err)
		}
	}
}
