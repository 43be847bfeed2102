package postgres_test

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"log/slog"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/store/postgres"
	"github.com/sigrelay/sigrelay/internal/test/pgtest"
)

const (
	numbers store.Bucket = "test.numbers"

	// longLease outlasts any test, so a takeover under it owes nothing to the clock.
	longLease = time.Hour
	// shortLease is for a leader whose lease is meant to run out.
	shortLease = 3 * time.Second
	// patience is long, so that only a real fault fails a test on a busy machine.
	patience = 5 * time.Minute
)

var server pgtest.Shared

func TestMain(m *testing.M) {
	if os.Getenv(childURL) != "" {
		runChild()
	}
	defer server.Close()
	m.Run()
}

// deployment is a name in a database.
type deployment struct {
	*testing.T
	url, name string
}

func newDeployment(t *testing.T) deployment {
	t.Parallel()
	return deployment{t, server.Server(t).URL(), rand.Text()}
}

// inOwnDatabase is for a test that changes more than its own deployment.
func inOwnDatabase(t *testing.T) deployment {
	d := newDeployment(t)
	var err error
	d.url, err = server.Server(t).NewDatabase(t.Context())
	must(t, err)
	return d
}

// instance is a handle, and what it has logged.
type instance struct {
	*postgres.DB
	t   *testing.T
	log *logBuffer
}

func (d deployment) open(options postgres.Options) instance {
	d.Helper()
	log := new(logBuffer)
	options.Dir, options.Log = d.TempDir(), slog.New(slog.NewTextHandler(log, nil))
	if options.Lease == 0 {
		options.Lease = longLease
	}
	db, err := postgres.Open(d.url, d.name, options)
	must(d, err)
	d.Cleanup(func() { must(d, db.Close()) })
	return instance{db, d.T, log}
}

func (d deployment) instance() instance { return d.open(postgres.Options{}) }

func (d deployment) connect() *pgx.Conn {
	conn, err := pgx.Connect(d.Context(), d.url)
	must(d, err)
	return conn
}

// scan reads one row about the deployment whose name is $1.
func (d deployment) scan(query string, into ...any) {
	conn := d.connect()
	defer conn.Close(d.Context())
	must(d, conn.QueryRow(d.Context(), query, d.name).Scan(into...))
}

// sql runs a statement as an operator would.
func (d deployment) sql(statement string, args ...any) (rows int64) {
	d.Helper()
	conn := d.connect()
	defer conn.Close(d.Context())
	tag, err := conn.Exec(d.Context(), statement, args...)
	must(d, err)
	return tag.RowsAffected()
}

// expireLease is what the passing of time does, with the leader none the wiser.
func (d deployment) expireLease() {
	d.sql(`UPDATE sigrelay.leases SET expires_at = now() WHERE name = $1`, d.name)
}

// wantStored checks the database itself.
func (d deployment) wantStored(want ...uint64) {
	d.Helper()
	snapshot, err := d.instance().Snapshot(d.Context())
	must(d, err)
	defer func() { must(d, snapshot.Close()) }()
	wantNumbers(d.T, snapshot, want...)
}

func (i instance) lead() *postgres.Term {
	i.t.Helper()
	return i.standBy()()
}

// standBy starts to wait for the lease; calling the result waits for the term.
func (i instance) standBy() func() *postgres.Term {
	var (
		waiting sync.WaitGroup
		term    *postgres.Term
		err     error
	)
	waiting.Go(func() {
		ctx, cancel := context.WithTimeout(i.t.Context(), patience)
		defer cancel()
		term, err = i.Lead(ctx)
	})
	i.t.Cleanup(waiting.Wait)
	return func() *postgres.Term {
		i.t.Helper()
		if waiting.Wait(); err != nil {
			i.t.Fatalf("Lead: %v\n%s", err, i.log)
		}
		return term
	}
}

func (i instance) awaitLog(text string) {
	i.t.Helper()
	eventually(i.t, "the log line "+text, func() bool { return strings.Contains(i.log.String(), text) })
}

func (i instance) wantLoads(want int) {
	i.t.Helper()
	if got := strings.Count(i.log.String(), "loaded the store"); got != want {
		i.t.Errorf("loaded the whole store %d times, want %d", got, want)
	}
}

type logBuffer struct {
	mutex sync.Mutex
	text  bytes.Buffer
}

func (b *logBuffer) Write(p []byte) (int, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.text.Write(p)
}

func (b *logBuffer) String() string {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.text.String()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantIs(t testing.TB, err, want error) {
	t.Helper()
	if !errors.Is(err, want) {
		t.Fatalf("got %v, want %v", err, want)
	}
}

func wantText(t testing.TB, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Fatalf("got %v, want an error with %q", err, text)
	}
}

func eventually(t testing.TB, what string, condition func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !condition(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func put(db store.Store, n uint64) error { return putSized(db, n, 8) }

func putSized(db store.Store, n uint64, size int) error {
	return db.Update(context.Background(), func(tx store.Tx) error {
		tx.Put(numbers, store.Number(n), make([]byte, size))
		return nil
	})
}

func remove(db store.Store, n uint64) error {
	return db.Update(context.Background(), func(tx store.Tx) error {
		tx.Delete(numbers, store.Number(n))
		return nil
	})
}

func numbersIn(t *testing.T, db store.Store) []uint64 {
	t.Helper()
	found, err := store.Read(t.Context(), db, func(tx store.Tx) (found []uint64) {
		for key := range tx.Scan(numbers, store.Range{}) {
			found = append(found, store.FirstNumber(key))
		}
		return found
	})
	must(t, err)
	return found
}

func wantNumbers(t *testing.T, db store.Store, want ...uint64) {
	t.Helper()
	if got := numbersIn(t, db); !slices.Equal(got, want) {
		t.Errorf("the store has %v, want %v", got, want)
	}
}

// wantOver waits for the end of a term, and checks that it does nothing more.
func wantOver(t *testing.T, term *postgres.Term) {
	t.Helper()
	select {
	case <-term.Done():
	case <-time.After(patience):
		t.Fatal("the term goes on")
	}
	late := func(store.Tx) error { return errors.New("the function ran") }
	for _, err := range []error{term.Err(), term.View(t.Context(), late), term.Update(t.Context(), late), term.Backup(t.Context(), new(bytes.Buffer))} {
		wantIs(t, err, store.ErrUnavailable)
	}
}
