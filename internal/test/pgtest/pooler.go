package pgtest

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

var errNoPooler = errors.New("pgbouncer is neither on PATH nor in /usr/sbin")

// Pooler runs PgBouncer in front of the server until the test ends, and returns the URL that leads through
// it to the first database. Each setting is "name=value". Without PgBouncer it skips or fails as [New] does.
func (s *Server) Pooler(t testing.TB, settings ...string) string {
	t.Helper()
	program, err := exec.LookPath("pgbouncer")
	if err != nil {
		if program, err = exec.LookPath("/usr/sbin/pgbouncer"); err != nil {
			require(t, errNoPooler)
		}
	}
	for range startAttempts { // Another process may take the port first.
		front := &Server{install: s.install, password: s.password}
		if err = front.startPooler(t, program, s, settings); err == nil {
			return front.URL()
		}
	}
	require(t, err)
	return ""
}

func (s *Server) startPooler(t testing.TB, program string, behind *Server, settings []string) (err error) {
	if s.dir, err = os.MkdirTemp(behind.dir, "pooler-"); err != nil {
		return err
	}
	if err := errors.Join(s.pickPort(), s.install.own(s.dir)); err != nil {
		return err
	}
	for name, text := range map[string]string{
		"users": fmt.Sprintf("%q %q\n", role, s.password),
		"pooler.ini": fmt.Sprintf("[databases]\n* = host=127.0.0.1 port=%d\n[pgbouncer]\nlisten_addr=127.0.0.1\nlisten_port=%d\n"+
			"unix_socket_dir=\nauth_type=plain\nauth_file=users\n%s\n", behind.port, s.port, strings.Join(settings, "\n")),
	} {
		path := filepath.Join(s.dir, name)
		if err := errors.Join(os.WriteFile(path, []byte(text), 0o600), s.install.own(path)); err != nil {
			return err
		}
	}
	pooler, err := start(s.install.command(s.dir, "/bin/sh", "-c", serverScript, "sh", program, "pooler.ini"))
	if err != nil {
		return err
	}
	t.Cleanup(pooler.stop)
	for deadline := time.After(startWait); ; {
		log, _ := os.ReadFile(filepath.Join(s.dir, logName))
		if strings.Contains(string(log), "process up") {
			return nil
		}
		select {
		case <-pooler.exited:
			return fmt.Errorf("%w:\n%s", errExited, log)
		case <-deadline:
			return fmt.Errorf("the pooler did not start:\n%s", log)
		case <-time.After(pollInterval):
		}
	}
}
