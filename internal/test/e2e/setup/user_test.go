// Package setup_test runs the binary as a new user would.
package setup_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// liveDatabase changes by itself while dev runs.
const liveDatabase = ".sigrelay-dev/data/sigrelay.db"

// user has a folder, with no checkout in it, and Anvil on the path.
type user struct {
	t     *testing.T
	dir   string
	env   []string
	stdin string
}

func newUser(t *testing.T) user { return user{t: t, dir: t.TempDir()} }

// userOf works in a rig's folder, with its config as it now stands.
func userOf(t *testing.T, r *rig.Rig) user {
	r.WriteConfig()
	return user{t: t, dir: r.Dir}
}

func (u user) command(args ...string) *exec.Cmd {
	command := exec.Command(rig.Binary(u.t), args...)
	command.Dir, command.Stdin = u.dir, strings.NewReader(u.stdin)
	command.Env = append([]string{
		"PATH=" + filepath.Dir(testchain.Tool(u.t, "anvil")), "HOME=" + u.dir, "TMPDIR=" + u.dir, "GORACE=atexit_sleep_ms=0 halt_on_error=1",
	}, u.env...)
	return command
}

// run fails the test unless the command exits with the status.
func (u user) run(status int, args ...string) rig.Output {
	u.t.Helper()
	var stdout, stderr bytes.Buffer
	command := u.command(args...)
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		u.t.Fatal(err)
	}
	if got := command.ProcessState.ExitCode(); got != status {
		u.t.Fatalf("sigrelay %s: exit %d, want %d\n%s%s", strings.Join(args, " "), got, status, &stdout, &stderr)
	}
	return rig.Output{Stdout: stdout.String(), Stderr: stderr.String(), Exit: status}
}

// refused runs a command that must fail for a reason, and change no file.
func (u user) refused(status int, reason string, args ...string) rig.Output {
	u.t.Helper()
	before := u.files()
	output := u.run(status, args...)
	contains(u.t, output.Stderr, reason)
	if !maps.Equal(before, u.files()) {
		u.t.Errorf("sigrelay %s changed the folder", strings.Join(args, " "))
	}
	return output
}

// decode runs a command with --json.
func decode[T any](u user, args ...string) (result T) {
	u.t.Helper()
	output := u.run(0, append(args, "--json")...)
	if err := json.Unmarshal([]byte(output.Stdout), &result); err != nil {
		u.t.Fatalf("%v in %s", err, output.Stdout)
	}
	return result
}

// files returns everything in the folder, by path. A folder has no content.
func (u user) files() map[string]string {
	u.t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(u.dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && path != "." {
			if files[path] = ""; !entry.IsDir() && path != liveDatabase {
				files[path] = u.read(path)
			}
		}
		return err
	})
	if err != nil {
		u.t.Fatal(err)
	}
	return files
}

func (u user) read(path string) string {
	u.t.Helper()
	content, err := os.ReadFile(filepath.Join(u.dir, path))
	if err != nil {
		u.t.Fatal(err)
	}
	return string(content)
}

func (u user) write(path, content string) {
	u.t.Helper()
	path = filepath.Join(u.dir, path)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(content), 0o600)); err != nil {
		u.t.Fatal(err)
	}
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

func withholds(t *testing.T, output rig.Output, secret string) {
	t.Helper()
	if strings.Contains(output.Stdout+output.Stderr, secret) {
		t.Errorf("%q is in:\n%s%s", secret, output.Stdout, output.Stderr)
	}
}
