package pgtest

import (
	"os/exec"
	"sync"
	"syscall"
)

const logName = "log"

// Both scripts act at the end of their standard input. The kernel closes that
// pipe however this process dies, SIGKILL included.
const (
	// SIGQUIT is PostgreSQL's immediate shutdown, which also frees its shared memory.
	serverScript = `exec 3<&0 >` + logName + ` 2>&1
(read -r _ <&3; kill -s QUIT 0) &
exec "$@" </dev/null 3<&-`

	// A server that is still stopping may add a file.
	janitorScript = `read -r _; rm -rf "$1" || { sleep 2; rm -rf "$1"; }`
)

// process is a script that ends when told to, or when we do.
type process struct {
	pid    int
	exited chan struct{}
	stop   func()
}

func (i installation) startPostgres(dir string, args []string) (*process, error) {
	return start(i.command(dir, "/bin/sh", append([]string{"-c", serverScript, "sh", i.path("postgres")}, args...)...))
}

func startJanitor(dir string) (*process, error) {
	cmd := exec.Command("/bin/sh", "-c", janitorScript, "sh", dir)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return start(cmd)
}

func start(cmd *exec.Cmd) (*process, error) {
	lifeline, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	p := &process{pid: cmd.Process.Pid, exited: make(chan struct{})}
	go func() {
		_ = cmd.Wait() // The log says more than the exit status.
		close(p.exited)
	}()
	p.stop = sync.OnceFunc(func() {
		_ = lifeline.Close()
		<-p.exited
	})
	return p, nil
}
