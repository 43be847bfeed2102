package rig

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// Binary returns the path of sigrelay, built from this checkout, with the race
// detector if the test has it.
func Binary(t testing.TB) string {
	t.Helper()
	path, err := built()
	if err != nil {
		t.Fatalf("build sigrelay: %v", err)
	}
	return path
}

var built = sync.OnceValues(func() (string, error) { return testchain.Build("cmd/sigrelay") })

// Command returns the binary, ready to run in the daemon's folder.
func (r *Rig) Command(args ...string) *exec.Cmd {
	r.t.Helper()
	return r.CommandOf(Binary(r.t), args...)
}

// CommandOf is [Rig.Command] for another program.
func (r *Rig) CommandOf(path string, args ...string) *exec.Cmd {
	command := exec.Command(path, args...)
	command.Dir = r.Dir
	// By default a program with the race detector sleeps for a second as it exits.
	command.Env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + r.Dir, "GORACE=atexit_sleep_ms=0 halt_on_error=1"}
	for name, value := range r.env {
		command.Env = append(command.Env, name+"="+value)
	}
	return command
}

// Output is how a command ended.
type Output struct {
	Stdout, Stderr string
	Exit           int
}

// Run runs a command to its end. Its config has the running daemon's address.
func (r *Rig) Run(args ...string) Output {
	r.t.Helper()
	if r.main != nil {
		return r.main.Run(append(args, "--chain", r.Chain())...)
	}
	if _, address, ok := strings.Cut(r.API, "://"); ok && r.settings["api.listen"] == "" {
		r.Set("api.listen", `"`+address+`"`)
		defer delete(r.settings, "api.listen")
	}
	r.WriteConfig()
	var stdout, stderr bytes.Buffer
	command := r.Command(args...)
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); !errors.As(err, new(*exec.ExitError)) {
		r.check("run sigrelay", err)
	}
	return Output{Stdout: stdout.String(), Stderr: stderr.String(), Exit: command.ProcessState.ExitCode()}
}
