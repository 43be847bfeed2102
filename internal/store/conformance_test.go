package store_test

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/store/postgres"
	"github.com/sigrelay/sigrelay/internal/test/pgtest"
)

var server pgtest.Shared

func TestMain(m *testing.M) {
	defer server.Close()
	m.Run()
}

// subject is an empty store of either kind.
type subject struct {
	store.Store
	// reopen goes on with nothing but what was stored, as a new process would.
	reopen func()
}

var implementations = []struct {
	name string
	open func(testing.TB) *subject
}{{"bbolt", boltSubject}, {"PostgreSQL", postgresSubject}}

func boltSubject(t testing.TB) *subject {
	dir := t.TempDir()
	db := open(t, dir)
	s := &subject{Store: db}
	s.reopen = func() {
		must(t, errors.Join(db.Check(t.Context()), db.Close()))
		db = open(t, dir)
		s.Store = db
	}
	return s
}

func postgresSubject(t testing.TB) *subject {
	url, name := server.Server(t).URL(), rand.Text()
	var db *postgres.DB
	s := new(subject)
	s.reopen = func() {
		var err error
		if db != nil {
			must(t, db.Close())
		}
		db, err = postgres.Open(url, name, postgres.Options{Dir: t.TempDir(), Lease: time.Minute})
		must(t, err)
		s.Store, err = db.TryLead(t.Context())
		must(t, err)
	}
	s.reopen()
	t.Cleanup(func() { must(t, db.Close()) })
	return s
}

func summary(t testing.TB, db store.Store) store.Summary {
	t.Helper()
	found, err := store.Read(t.Context(), db, store.Summarize)
	must(t, err)
	return found
}

// conform runs a test on every implementation, and then checks that what the
// store shows is what it has stored.
func conform(t *testing.T, test func(*testing.T, *subject)) {
	t.Parallel()
	for _, implementation := range implementations {
		t.Run(implementation.name, func(t *testing.T) {
			db := implementation.open(t)
			test(t, db)
			shown := summary(t, db)
			db.reopen()
			if stored := summary(t, db); stored != shown {
				t.Errorf("the store showed %+v, and has stored %+v", shown, stored)
			}
		})
	}
}

func TestConcurrentWritersTakeTurnsAndFailAlone(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		const counter store.Cell[int] = "test.counter"
		errOwn := errors.New("own")
		endings := []func() error{
			func() error { return nil },
			func() error { return errOwn },
			func() error { panic(errOwn) },
			func() error { runtime.Goexit(); return nil },
		}
		var writers sync.WaitGroup
		var want []uint64
		for n := range uint64(200) {
			ending := n % uint64(len(endings))
			if ending == 0 {
				want = append(want, n)
			}
			writers.Go(func() {
				runs, committed := 0, false
				defer func() {
					if panicked := recover() != nil; runs != 1 || committed != (ending == 0) || panicked != (ending == 2) {
						t.Errorf("writer %d: %d runs, committed: %t, panicked: %t", n, runs, committed, panicked)
					}
				}()
				err := db.Update(t.Context(), func(tx store.Tx) error {
					runs++
					count, _ := counter.Get(tx)
					counter.Put(tx, count+1)
					putPair(tx, n)
					tx.OnCommit(func() { committed = slices.Contains(stored(t, db, left), n) })
					return endings[ending]()
				})
				if !errors.Is(err, endings[ending]()) {
					t.Errorf("writer %d: %v", n, err)
				}
			})
		}
		writers.Wait()
		update(t, db, func(tx store.Tx) {
			count, _ := counter.Get(tx)
			if got := numbersIn(tx, right, store.Range{}); count != len(want) || !slices.Equal(got, want) {
				t.Errorf("counted %d, and stored %v", count, got)
			}
		})
	})
}

func TestViewIsASnapshotAndCannotWrite(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		fill(t, db, 2)
		must(t, db.View(t.Context(), func(tx store.Tx) error {
			tx.OnCommit(func() { t.Error("a View committed") })
			fill(t, db, 3)
			if got := numbersIn(tx, left, store.Range{}); len(got) != 2 {
				t.Errorf("the View sees %v", got)
			}
			return nil
		}))
		wantError(t, db.View(t.Context(), func(tx store.Tx) error { putPair(tx, 9); return nil }), "not writable")
	})
}

func TestContextCountsOnlyUntilTheFunctionStarts(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		ctx, cancel := context.WithCancel(t.Context())
		must(t, db.Update(ctx, func(tx store.Tx) error { cancel(); putPair(tx, 1); return nil }))
		late := func(store.Tx) error { return errors.New("the function ran") }
		for _, err := range []error{db.View(ctx, late), db.Update(ctx, late)} {
			if !errors.Is(err, context.Canceled) {
				t.Errorf("got %v", err)
			}
		}
		if got := stored(t, db, left); !slices.Equal(got, []uint64{1}) {
			t.Errorf("stored %v", got)
		}
	})
}

func TestAnyBytesAreKept(t *testing.T) {
	const odd store.Bucket = "test.'\x00\xff"
	longest, large := make([]byte, store.MaxKey-len(odd)), make([]byte, 3<<20)
	rand.Read(longest)
	rand.Read(large)
	entries := map[string][]byte{"\x00": {}, "\x00\x00": {0}, "\xff": []byte("NULL"), `'"\{,}`: large, string(longest): {1}}
	conform(t, func(t *testing.T, db *subject) {
		update(t, db, func(tx store.Tx) {
			for key, value := range entries {
				tx.Put(odd, []byte(key), value)
			}
		})
		db.reopen()
		update(t, db, func(tx store.Tx) {
			for key, want := range entries {
				if got := tx.Get(odd, []byte(key)); got == nil || !bytes.Equal(got, want) {
					t.Errorf("key %.8x has %d bytes (present: %t), want %d", key, len(got), got != nil, len(want))
				}
			}
		})
	})
}

func TestBucketsListsThoseWithKeys(t *testing.T) {
	conform(t, func(t *testing.T, db *subject) {
		fill(t, db, 50)
		update(t, db, func(tx store.Tx) {
			tx.Put("test.added", []byte{1}, nil)
			for key := range tx.Scan(left, store.Range{}) {
				tx.Delete(left, key)
			}
			if got := tx.Buckets(); !slices.Equal(got, []store.Bucket{"test.added", right}) {
				t.Errorf("got %v", got)
			}
		})
	})
}
