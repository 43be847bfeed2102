package devnet

import (
	"os"
	"os/exec"
	"sync"
	"syscall"
)

// watchdog runs its arguments beside a shell that waits for the end of standard
// input and then kills the process group. The kernel closes that pipe however
// this process dies, SIGKILL included. Linux's parent-death signal would miss
// the children of npx, and macOS has none.
const watchdog = `exec 3<&0
(read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 &
exec "$@" </dev/null 3<&-`

// processGroup is a command and all its descendants.
type processGroup struct {
	output *os.File // standard output and error
	exited chan struct{}
	stop   func()
}

func startGroup(command []string) (*processGroup, error) {
	output, outputEnd, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer outputEnd.Close()

	//nolint:gosec,noctx // The command is ours, and outlives the context of its start.
	cmd := exec.Command("/bin/sh", append([]string{"-c", watchdog, "sh"}, command...)...)
	cmd.Stdout, cmd.Stderr = outputEnd, outputEnd
	// In its own group it also survives the terminal's Ctrl-C, for as long as
	// its clients need to stop.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := cmd.StdinPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		_ = output.Close()
		return nil, err
	}

	group := &processGroup{output: output, exited: make(chan struct{})}
	go func() {
		_ = cmd.Wait() // Closes the lifeline too, which ends the rest of the group.
		close(group.exited)
	}()
	group.stop = sync.OnceFunc(func() {
		_ = lifeline.Close()
		<-group.exited
		_ = output.Close()
	})
	return group, nil
}
