// Package commands tests the command line, as the real binary, against Anvil.
package commands

import (
	"bufio"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func started(t *testing.T, options ...rig.Option) *rig.Rig {
	t.Helper()
	t.Parallel()
	r := rig.New(t, options...)
	r.Start()
	return r
}

// expect fails the test unless a command exited so, and printed each text.
func expect(t *testing.T, got rig.Output, exit int, texts ...string) rig.Output {
	t.Helper()
	// A table's columns are as wide as their content.
	all := strings.Join(strings.Fields(got.Stdout+got.Stderr), " ")
	ok := got.Exit == exit && !strings.Contains(all, rig.Token)
	for _, text := range texts {
		ok = ok && strings.Contains(all, text)
	}
	if !ok {
		t.Fatalf("want exit %d with %q, and no token; got exit %d\n%s%s", exit, texts, got.Exit, got.Stdout, got.Stderr)
	}
	return got
}

// result returns the one JSON value that a command printed.
func result[T any](t *testing.T, got rig.Output, exit int, texts ...string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(expect(t, got, exit, texts...).Stdout), &value); err != nil {
		t.Fatalf("%v in\n%s", err, got.Stdout)
	}
	return value
}

// elsewhere runs a shell's line in an empty folder, with only these variables.
func elsewhere(t *testing.T, line string, env ...string) rig.Output {
	t.Helper()
	var stdout, stderr strings.Builder
	shell := exec.Command("bash", "-ec", line)
	shell.Dir, shell.Stdout, shell.Stderr = t.TempDir(), &stdout, &stderr
	shell.Env = append([]string{"PATH=" + filepath.Dir(rig.Binary(t)) + ":" + os.Getenv("PATH"), "GORACE=atexit_sleep_ms=0"}, env...)
	if err := shell.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return rig.Output{Stdout: stdout.String(), Stderr: stderr.String(), Exit: shell.ProcessState.ExitCode()}
}

// meanwhile runs a command, and acts once its progress has said the cue.
func meanwhile(t *testing.T, r *rig.Rig, args []string, cue string, act func(*os.Process) error) rig.Output {
	t.Helper()
	var stdout, stderr strings.Builder
	command := r.Command(append(args, "--url", r.API)...)
	command.Stdout = &stdout
	progress, err := command.StderrPipe()
	if err := errors.Join(err, command.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = command.Process.Kill() }) // It has usually ended.
	for lines := bufio.NewScanner(progress); lines.Scan(); {
		if !strings.Contains(stderr.String(), cue) && strings.Contains(lines.Text(), cue) {
			err = act(command.Process)
		}
		stderr.WriteString(lines.Text() + "\n")
	}
	if ended := command.Wait(); err != nil || !strings.Contains(stderr.String(), cue) {
		t.Fatalf("waiting for %q: %v, %v\n%s", cue, err, ended, stderr.String())
	}
	return rig.Output{Stdout: stdout.String(), Stderr: stderr.String(), Exit: command.ProcessState.ExitCode()}
}

func interrupt(p *os.Process) error { return p.Signal(os.Interrupt) }

func read(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// manual returns the first shell example of a page in docs.
func manual(t *testing.T, page string) string {
	t.Helper()
	_, rest, _ := strings.Cut(read(t, "../../../../docs", page), "```sh\n")
	example, _, _ := strings.Cut(rest, "```")
	return example
}
