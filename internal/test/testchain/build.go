package testchain

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"

	"github.com/gofrs/flock"
)

// Build builds the program in a folder of this checkout, and returns its path. It takes the
// test's flags and keeps the program in the checkout, so that tests share the compiling and the link.
func Build(program string) (string, error) {
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		return build(program, "test-race", "-race")
	}
	return build(program, "test", "-race=false")
}

// BuildPlain is [Build] for a program that is not under test, and so needs neither the race detector nor cgo.
func BuildPlain(program string) (string, error) {
	return build(program, "test", "-race=false", "CGO_ENABLED=0")
}

func build(program, folder, raceFlag string, env ...string) (string, error) {
	root, err := moduleRoot()
	if err != nil {
		return "", err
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
	command := exec.Command("go", "build", "-buildvcs=false", raceFlag, "-o", path)
	command.Dir, command.Env = filepath.Join(root, program), append(os.Environ(), env...)
	if output, err := command.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return path, nil
}
