package pgtest

import (
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"testing"
	"time"
)

const childVariable = "PGTEST_CHILD"

func TestServerDoesNotOutliveAKilledTest(t *testing.T) {
	if os.Getenv(childVariable) != "" {
		server := New(t)
		fmt.Println(server.port, server.dir)
		_, _ = io.ReadAll(os.Stdin)
		return
	}
	skipIfShort(t)
	_, err := findInstallation()
	require(t, err)
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), childVariable+"=1")
	_, err = child.StdinPipe()
	require(t, err)
	output, err := child.StdoutPipe()
	require(t, err)
	require(t, child.Start())
	var (
		port int
		dir  string
	)
	_, err = fmt.Fscanln(output, &port, &dir)
	require(t, err)

	// The server is seen by its hold on the port, since a dead process may linger unreaped.
	portFree := func() bool {
		listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: port})
		return err == nil && listener.Close() == nil
	}
	if portFree() {
		t.Fatal("the server does not listen")
	}
	require(t, child.Process.Kill())
	_ = child.Wait()
	for deadline := time.Now().Add(startWait); ; time.Sleep(pollInterval) {
		_, err := os.Stat(dir)
		if os.IsNotExist(err) && portFree() {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("the folder: %v; port free: %t", err, portFree())
		}
	}
}
