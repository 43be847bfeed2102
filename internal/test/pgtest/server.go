// Package pgtest runs a throwaway PostgreSQL from the installed binaries, on a
// free loopback port. The server and its files end with the process that
// started them, however that ends.
package pgtest

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
)

const (
	// role owns its databases and is no superuser, like a role in production.
	role      = "sigrelay"
	superuser = "postgres"

	startWait     = 5 * time.Minute
	pollInterval  = 20 * time.Millisecond
	startAttempts = 5
)

var errExited = errors.New("the server exited")

// Server is one PostgreSQL cluster. Stop, Restart and Close are for one
// goroutine at a time.
type Server struct {
	install  installation
	dir      string
	port     int
	password string
	settings []string

	janitor, postgres *process
}

// Start returns a running server with an empty database, or [ErrNotInstalled].
// Each setting is "name=value". Commits are synced, as by default.
func Start(ctx context.Context, settings ...string) (_ *Server, err error) {
	s := &Server{password: rand.Text(), settings: settings}
	if s.install, err = findInstallation(); err != nil {
		return nil, err
	}
	if s.dir, err = os.MkdirTemp("", "pgtest-"); err != nil {
		return nil, err
	}
	if s.janitor, err = startJanitor(s.dir); err != nil {
		return nil, errors.Join(err, os.Remove(s.dir))
	}
	if err := s.create(ctx); err != nil {
		s.Close()
		return nil, fmt.Errorf("start PostgreSQL: %w", err)
	}
	return s, nil
}

func (s *Server) create(ctx context.Context) error {
	passwordFile := filepath.Join(s.dir, "password")
	if err := errors.Join(os.WriteFile(passwordFile, []byte(s.password), 0o600), s.install.own(passwordFile), s.install.own(s.dir)); err != nil {
		return err
	}
	initdb := s.install.command(s.dir, s.install.path("initdb"), "--pgdata=data", "--username="+superuser, "--pwfile="+passwordFile,
		"--auth=scram-sha-256", "--encoding=UTF8", "--locale=C", "--no-sync")
	if output, err := initdb.CombinedOutput(); err != nil {
		return fmt.Errorf("initdb: %w\n%s", err, output)
	}
	if err := s.launch(ctx, s.pickPort); err != nil {
		return err
	}
	return s.administer(ctx, "CREATE ROLE "+role+" LOGIN PASSWORD '"+s.password+"'", "CREATE DATABASE "+role+" OWNER "+role)
}

// URL leads to the first database. It stays the same across restarts.
func (s *Server) URL() string { return s.url(role, role) }

// NewDatabase creates another empty database and returns its URL.
func (s *Server) NewDatabase(ctx context.Context) (string, error) {
	name := "db_" + strings.ToLower(rand.Text())
	return s.url(role, name), s.administer(ctx, "CREATE DATABASE "+name+" OWNER "+role)
}

// Stop ends the server as a crash would: with no checkpoint, and no flush of
// the commits that were not synced. It does nothing to a stopped server.
func (s *Server) Stop() {
	if s.postgres != nil {
		s.postgres.stop()
		s.postgres = nil
	}
}

// Restart stops the server if it runs, and waits until it has recovered.
func (s *Server) Restart(ctx context.Context) error {
	return s.launch(ctx, func() error { return nil })
}

// Close stops the server and removes its files.
func (s *Server) Close() {
	s.Stop()
	s.janitor.stop()
}

func (s *Server) url(user, database string) string {
	return fmt.Sprintf("postgres://%s:%s@127.0.0.1:%d/%s?sslmode=disable", user, s.password, s.port, database)
}

func (s *Server) pickPort() error {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return err
	}
	s.port = listener.Addr().(*net.TCPAddr).Port
	return listener.Close()
}

// launch tries several times, since another process may have the port for a moment.
func (s *Server) launch(ctx context.Context, prepare func() error) (err error) {
	for range startAttempts {
		s.Stop()
		if err := prepare(); err != nil {
			return err
		}
		args := []string{"-D", "data", "-h", "127.0.0.1", "-p", strconv.Itoa(s.port), "-k", "", "-c", "dynamic_shared_memory_type=mmap"}
		for _, setting := range s.settings {
			args = append(args, "-c", setting)
		}
		if s.postgres, err = s.install.startPostgres(s.dir, args); err != nil {
			return err
		}
		if err = s.awaitReady(ctx); !errors.Is(err, errExited) {
			break
		}
	}
	return err
}

func (s *Server) awaitReady(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, startWait)
	defer cancel()
	for {
		// The server's own word, so that we never call on whoever else took the port.
		status, _ := os.ReadFile(filepath.Join(s.dir, "data", "postmaster.pid"))
		if lines := strings.Fields(string(status)); len(lines) > 0 && lines[0] == strconv.Itoa(s.postgres.pid) && lines[len(lines)-1] == "ready" {
			return nil
		}
		select {
		case <-s.postgres.exited:
			log, _ := os.ReadFile(filepath.Join(s.dir, logName))
			return fmt.Errorf("%w:\n%s", errExited, log)
		case <-ctx.Done():
			return fmt.Errorf("wait for the server: %w", ctx.Err())
		case <-time.After(pollInterval):
		}
	}
}

func (s *Server) administer(ctx context.Context, statements ...string) error {
	conn, err := pgx.Connect(ctx, s.url(superuser, "postgres"))
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	for _, statement := range statements {
		if _, err := conn.Exec(ctx, statement); err != nil {
			return err
		}
	}
	return nil
}
