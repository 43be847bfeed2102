package rig

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/gofrs/flock"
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

var built = sync.OnceValues(func() (string, error) { return Build("cmd/sigrelay") })

// Build builds the program in a folder of this checkout, and returns its path. It takes the
// test's flags and keeps the program in the checkout, so that tests share the compiling and the link.
func Build(program string) (string, error) {
	goMod, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		return "", err
	}
	root, folder, args := filepath.Dir(strings.TrimSpace(string(goMod))), "test", []string{"build", "-buildvcs=false"}
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		folder, args = "test-race", append(args, "-race")
	}
	path := filepath.Join(root, "bin", folder, filepath.Base(program))
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return "", err
	}
	lock := flock.New(path + ".lock")
	if err := lock.Lock(); err != nil {
		return "", err
	}
	defer lock.Close()
	build := exec.Command("go", append(args, "-o", path)...)
	build.Dir = filepath.Join(root, program)
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return path, nil
}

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
