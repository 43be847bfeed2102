//go:build unix

package store_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"syscall"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
)

const childDirVariable = "STORE_TEST_CHILD_DIR"

// child returns a command that runs the calling test again, with childDir set.
func child(t *testing.T, dir string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$", "-test.timeout=1m") //nolint:gosec // This test binary.
	cmd.Env = append(os.Environ(), childDirVariable+"="+dir)
	return cmd
}

func childDir() string { return os.Getenv(childDirVariable) }

func writePair(db store.Store, n uint64) error {
	return db.Update(context.Background(), func(tx store.Tx) error { putPair(tx, n); return nil })
}

// writeUntilKilled prints the number of each pair that the store acknowledges.
func writeUntilKilled(t *testing.T) {
	t.Helper()
	const writerCount = 8
	db := open(t, childDir())
	first := slices.Max(append(stored(t, db, left), 0)) + 1
	var writers sync.WaitGroup
	for writer := range uint64(writerCount) {
		writers.Go(func() {
			for n := first + writer; n < first+20_000 && writePair(db, n) == nil; n += writerCount {
				fmt.Println(n)
			}
		})
	}
	writers.Wait()
}

func TestKillLosesNothingAcknowledged(t *testing.T) {
	if childDir() != "" {
		writeUntilKilled(t)
		return
	}
	dir := t.TempDir()
	var acknowledged []uint64
	for round := range 8 {
		acknowledged = append(acknowledged, killAfter(t, child(t, dir), 1+17*round)...)
		db := open(t, dir)
		found := wholePairs(t, db)
		must(t, db.Close())
		for _, n := range acknowledged {
			if _, ok := slices.BinarySearch(found, n); !ok {
				t.Fatalf("round %d: pair %d was acknowledged and is lost", round, n)
			}
		}
	}
}

// killAfter kills cmd once it has printed count numbers, and returns them all.
func killAfter(t *testing.T, cmd *exec.Cmd, count int) []uint64 {
	t.Helper()
	output, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	var numbers []uint64
	for lines := bufio.NewScanner(output); lines.Scan(); {
		n, err := strconv.ParseUint(lines.Text(), 10, 64)
		must(t, err)
		if numbers = append(numbers, n); len(numbers) == count {
			must(t, cmd.Process.Kill())
		}
	}
	wantError(t, cmd.Wait(), "killed")
	return numbers
}

// limitFileSize makes writes past size fail, as they do on a full disk.
func limitFileSize(t *testing.T) (lift func()) {
	t.Helper()
	var old syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &old))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 128 << 10, Max: old.Max}))
	return func() { must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &old)) }
}

func TestFullDiskAcknowledgesOnlyWhatItStored(t *testing.T) {
	if childDir() == "" {
		if output, err := child(t, t.TempDir()).CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		return
	}
	db := open(t, childDir())
	fill(t, db, 1)
	lift := limitFileSize(t)
	acknowledged, refused := []uint64{0}, 0
	for n := uint64(1); n < 100; n++ {
		if err := writePair(db, n); err == nil {
			acknowledged = append(acknowledged, n)
		} else if refused++; !errors.Is(err, syscall.EFBIG) {
			t.Fatal(err)
		}
	}
	if got := wholePairs(t, db); refused == 0 || !slices.Equal(got, acknowledged) {
		t.Fatalf("%d refused; stored %v, acknowledged %v", refused, got, acknowledged)
	}

	lift()
	for n := uint64(100); n < 200; n++ {
		must(t, writePair(db, n))
		acknowledged = append(acknowledged, n)
	}
	must(t, db.Close())

	lift = limitFileSize(t)
	wantError(t, store.Compact(childDir()), "file too large")
	lift()
	files, _ := os.ReadDir(childDir())
	if got := wholePairs(t, open(t, childDir())); len(files) != 1 || !slices.Equal(got, acknowledged) {
		t.Fatalf("in %v: stored %v, acknowledged %v", files, got, acknowledged)
	}
}

func TestSecondProcessIsRefused(t *testing.T) {
	if childDir() != "" {
		open(t, childDir())
		fmt.Println("open")
		_, err := io.ReadAll(os.Stdin)
		must(t, err)
		return
	}
	dir := t.TempDir()
	first := child(t, dir)
	input, err := first.StdinPipe()
	must(t, err)
	output, err := first.StdoutPipe()
	must(t, err)
	must(t, first.Start())
	_, err = bufio.NewReader(output).ReadString('\n')
	must(t, err)

	compacted := make(chan error)
	go func() { compacted <- store.Compact(dir) }()
	_, err = store.OpenBolt(dir)
	for _, err := range []error{err, <-compacted} {
		wantError(t, err, filepath.Join(dir, store.FileName)+": another sigrelay is using this data folder")
	}
	must(t, errors.Join(input.Close(), first.Wait()))
	open(t, dir)
}

func TestDataIsPrivateToItsOwner(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "data")
	path := filepath.Join(dir, store.FileName)
	expect := func(when, path string, want fs.FileMode) {
		if got := stat(t, path).Mode().Perm(); got != want {
			t.Errorf("%s, %s has mode %v", when, path, got)
		}
	}
	must(t, open(t, dir).Close())
	expect("when new", dir, 0o700)
	expect("when new", path, 0o600)

	must(t, os.Chmod(path, 0o644)) //nolint:gosec // As a restored copy might be.
	must(t, open(t, dir).Close())
	expect("when restored", path, 0o600)

	must(t, store.Compact(dir))
	expect("when compacted", path, 0o600)
}
