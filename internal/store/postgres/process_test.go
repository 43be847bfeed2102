package postgres_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"syscall"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/store/postgres"
)

const (
	childURL  = "POSTGRES_TEST_CHILD_URL"
	childName = "POSTGRES_TEST_CHILD_NAME"
	childDir  = "POSTGRES_TEST_CHILD_DIR"
)

// leadAsChild writes without a pause, and prints each number that is acknowledged.
// Every other commit is large, so that a freeze is likely to fall inside one.
func leadAsChild() error {
	db, err := postgres.Open(os.Getenv(childURL), os.Getenv(childName), postgres.Options{Dir: os.Getenv(childDir), Lease: shortLease})
	if err != nil {
		return err
	}
	term, err := db.Lead(context.Background())
	for n := uint64(0); err == nil && n < 1000; n++ {
		if err = putSized(term, n, int(n%2)<<20); err == nil {
			fmt.Println(n)
		}
	}
	return err
}

// child is a leader in a process of its own.
type child struct {
	*exec.Cmd
	t            *testing.T
	lines        *bufio.Scanner
	acknowledged []uint64
}

func (d deployment) startChild() *child {
	cmd := exec.CommandContext(d.Context(), os.Args[0])
	cmd.Env = append(os.Environ(), childURL+"="+d.url, childName+"="+d.name, childDir+"="+d.TempDir())
	output, err := cmd.StdoutPipe()
	must(d, err)
	must(d, cmd.Start())
	return &child{Cmd: cmd, t: d.T, lines: bufio.NewScanner(output)}
}

// readUpTo collects acknowledgements until there are count, or no more.
func (c *child) readUpTo(count int) {
	for len(c.acknowledged) < count && c.lines.Scan() {
		n, err := strconv.ParseUint(c.lines.Text(), 10, 64)
		must(c.t, err)
		c.acknowledged = append(c.acknowledged, n)
	}
}

func TestStandbyTakesOverFromAProcessThatStops(t *testing.T) {
	for ending, signal := range map[string]syscall.Signal{"signal: killed": syscall.SIGKILL, "exit status 3": syscall.SIGSTOP} {
		t.Run(signal.String(), func(t *testing.T) {
			d := newDeployment(t)
			leader := d.startChild()
			leader.readUpTo(1)
			standby := d.instance()
			takeOver := standby.standBy()
			if leader.readUpTo(5); len(leader.acknowledged) < 5 {
				t.Fatalf("the child ended early: %v", leader.Wait())
			}
			must(t, leader.Process.Signal(signal))

			term := takeOver()
			inherited := numbersIn(t, term)
			must(t, put(term, 5000))
			must(t, leader.Process.Signal(syscall.SIGCONT))
			leader.readUpTo(math.MaxInt)
			wantText(t, leader.Wait(), ending)

			// One more commit may have been stored and not acknowledged.
			if told := len(leader.acknowledged); told > len(inherited) || told < len(inherited)-1 || !slices.Equal(inherited[:told], leader.acknowledged) {
				t.Errorf("acknowledged %v, and the successor has %v", leader.acknowledged, inherited)
			}
			d.wantStored(append(inherited, 5000)...)
		})
	}
}

// runChild exits with 3 if its term ends as it should.
func runChild() {
	if err := leadAsChild(); !errors.Is(err, store.ErrUnavailable) {
		panic(err)
	}
	os.Exit(3)
}
