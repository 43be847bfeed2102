// Package bench measures the real binary beside baselines on the same Anvil.
// Run it with `make bench`; docs/performance.md gives the method.
//
// Each benchmark is one long run that adds rows to a table. A missed target is
// reported there, and fails nothing.
package bench

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime/pprof"
	"slices"
	"testing"
	"text/tabwriter"
	"time"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

var (
	smallBacklog = flag.Int("small", 2_000, "stale profiles in the small backlog")
	largeBacklog = flag.Int("large", 20_000, "stale profiles in the large backlog")
	profileTo    = flag.String("profile", "", "run the daemon in this process, and write the CPU profile of a backlog or of the scores to this file")
	heapSubjects = flag.Int("heap", 100_000, "subjects at which the heap is measured")
	perBlock     = flag.Int("dense", 1_000, "attestations in each block that makes profiles stale; unless it is given, the heap is measured at 4000")
	pollEvery    = flag.Duration("poll", 100*time.Millisecond, "the daemon's chain.poll_interval on loopback; unless it is given, a backlog keeps the daemon's default")
)

var table = tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)

func given(name string) (found bool) {
	flag.Visit(func(f *flag.Flag) { found = found || f.Name == name })
	return found
}

func TestMain(m *testing.M) {
	code := m.Run()
	_ = table.Flush()
	os.Exit(code)
}

// judged adds a figure that has a target.
func judged(measure, target string, met bool, format string, args ...any) {
	verdict := "MISSED"
	if met {
		verdict = "met"
	}
	fmt.Fprintf(table, "%s\t%s\t%s: %s\n", measure, fmt.Sprintf(format, args...), verdict, target)
}

// noted adds a figure that is there for comparison.
func noted(measure, format string, args ...any) {
	fmt.Fprintf(table, "%s\t%s\t\n", measure, fmt.Sprintf(format, args...))
}

// percentile is by nearest rank.
func percentile[T cmp.Ordered](samples []T, percent int) T {
	return slices.Sorted(slices.Values(samples))[(len(samples)*percent+99)/100-1]
}

func ms(d time.Duration) string { return fmt.Sprintf("%.1f ms", d.Seconds()*1000) }

func must(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

// await polls until a condition holds. It is more patient than the tests' helper.
func await(b *testing.B, what string, every time.Duration, condition func() bool) {
	b.Helper()
	for deadline := time.Now().Add(20 * time.Minute); !condition(); time.Sleep(every) {
		if time.Now().After(deadline) {
			b.Fatalf("gave up waiting for %s", what)
		}
	}
}

// launch returns what to call when the work is done.
func launch(b *testing.B, daemon *rig.Rig) (done func()) {
	if *profileTo == "" {
		daemon.LaunchBinary()
		return func() {}
	}
	file, err := os.Create(*profileTo)
	must(b, err)
	must(b, errors.Join(pprof.StartCPUProfile(file), daemon.Launch()))
	return func() {
		pprof.StopCPUProfile()
		must(b, file.Close())
	}
}
