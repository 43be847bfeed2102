package pgtest

import (
	"context"
	"errors"
	"os"
	"sync"
	"testing"
)

// New returns a server of the test's own, which it may stop and restart. Where
// PostgreSQL is not installed the test is skipped, or under CI=true fails.
// With -short it is always skipped.
func New(t testing.TB, settings ...string) *Server {
	t.Helper()
	skipIfShort(t)
	server, err := Start(t.Context(), settings...)
	require(t, err)
	t.Cleanup(server.Close)
	return server
}

// Shared is one server for all the tests of a package, started by the first
// that needs it. The zero value is ready; close it in TestMain.
type Shared struct {
	once   sync.Once
	server *Server
	err    error
}

// Server returns the server, or skips or fails the test as [New] does.
func (s *Shared) Server(t testing.TB) *Server {
	t.Helper()
	skipIfShort(t)
	s.once.Do(func() { s.server, s.err = Start(context.Background(), "max_connections=300") })
	require(t, s.err)
	return s.server
}

// Close ends the server, if it was started.
func (s *Shared) Close() {
	if s.server != nil {
		s.server.Close()
	}
}

func skipIfShort(t testing.TB) {
	t.Helper()
	if testing.Short() {
		t.Skip("-short starts no database server")
	}
}

func require(t testing.TB, err error) {
	t.Helper()
	if (errors.Is(err, ErrNotInstalled) || errors.Is(err, errNoPooler)) && os.Getenv("CI") != "true" {
		t.Skipf("skipped %s: %v", t.Name(), err)
	}
	if err != nil {
		t.Fatal(err)
	}
}
