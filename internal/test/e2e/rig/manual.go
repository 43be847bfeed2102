package rig

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var shellBlock = regexp.MustCompile("(?s)```sh\n(.*?)```")

// ShellBlocks returns the shell blocks in a part of the manual.
func ShellBlocks(markdown string) (blocks []string) {
	for _, match := range shellBlock.FindAllStringSubmatch(markdown, -1) {
		blocks = append(blocks, match[1])
	}
	return blocks
}

// ShellEnv is the environment of a reader who has installed sigrelay and cast.
func ShellEnv(t testing.TB, home string) []string {
	t.Helper()
	path := strings.Join([]string{filepath.Dir(Binary(t)), filepath.Dir(testchain.Tool(t, "cast")), os.Getenv("PATH")}, ":")
	return []string{"PATH=" + path, "HOME=" + home, "GORACE=atexit_sleep_ms=0 halt_on_error=1"}
}

// StartShell hands a reserved port to a shell that ends by running the daemon, and waits until that is
// ready. The daemon is stopped when the test ends.
func StartShell(t testing.TB, daemon *exec.Cmd, reserved net.Listener) {
	t.Helper()
	var log strings.Builder
	daemon.Stdout, daemon.Stderr = &log, &log
	if err := errors.Join(reserved.Close(), daemon.Start()); err != nil {
		t.Fatal(err)
	}
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		if err := daemon.Wait(); err != nil {
			testchain.Abandon(t, fmt.Errorf("%w\n%s", err, &log))
		}
	}()
	t.Cleanup(func() { _ = daemon.Process.Signal(syscall.SIGTERM); <-ended })
	testchain.Eventually(t, "the daemon to be ready", func() bool {
		ready, err := http.Get("http://" + reserved.Addr().String() + "/readyz")
		return err == nil && ready.Body.Close() == nil && ready.StatusCode == http.StatusOK
	})
}
