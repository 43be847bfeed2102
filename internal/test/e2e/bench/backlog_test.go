package bench

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/pgtest"
)

func landed(daemon *rig.Rig) int {
	answer := daemon.Get("/v1/status")
	if answer.Status == http.StatusServiceUnavailable { // It has yet to take the lease.
		return 0
	}
	counts := rig.Decode[api.Status](answer, http.StatusOK).Counts
	return counts[intent.Mined] + counts[intent.Final]
}

func cpuTime(b *testing.B, daemon *rig.Rig) time.Duration {
	return time.Duration(metric(b, daemon, "process_cpu_seconds_total") * float64(time.Second))
}

// fromStart times a new daemon from its launch until it has seen every commit mined.
func (w *world) fromStart(daemon *rig.Rig, subjects []ocx.Subject) result {
	rig.Binary(w.b)
	r := w.race(subjects, func() {
		defer launch(w.b, daemon)()
		await(w.b, "the backlog", 25*time.Millisecond, func() bool { return landed(daemon) >= len(subjects) })
	})
	r.cpu = cpuTime(w.b, daemon)
	return r
}

func BenchmarkSmallBacklog(b *testing.B) {
	onBothKinds(b, func(b *testing.B, kind contracts) { backlog(b, *smallBacklog, kind) })
}

func BenchmarkLargeBacklog(b *testing.B) { backlog(b, *largeBacklog, released) }

func backlog(b *testing.B, size int, kind contracts) {
	w, subjects := newWorld(b), wallets(size)
	if !given("poll") {
		w.keepDefaults("chain.poll_interval")
	}
	w.use(kind)
	w.makeStale(subjects, "KYB_PASS", 0)
	var floor, ours result
	w.undone(func() { floor = w.floor(subjects, kind) })
	w.undone(func() {
		ours = w.fromStart(w.Rig, subjects)
		retire(b, w.Rig)
	})

	name := func(what string) string { return fmt.Sprintf("%d profiles, %s contracts: %s", size, kind.name, what) }
	compare(b, name, floor, ours)
	if *profileTo != "" || kind != released {
		return
	}
	w.undone(func() {
		server, daemon := pgtest.New(b), w.newDaemon()
		daemon.UsePostgres(server.URL(), "bench")
		r := w.fromStart(daemon, subjects)
		retire(b, daemon)
		server.Stop()
		judged(name("sigrelay on PostgreSQL"), "≤ 2 x bbolt", r.took <= 2*ours.took, "%.2f s, %.2f x bbolt", r.took.Seconds(), r.took.Seconds()/ours.took.Seconds())
	})
	if size == *smallBacklog {
		w.undone(func() {
			single := w.oneByOne(subjects)
			noted(name("one by one"), "%s, %.0f gas and %.1f calls per commit", single.against(floor), single.gasPerCommit(), single.callsPerCommit())
		})
	}
}

func (r result) against(floor result) string {
	return fmt.Sprintf("%.2f s, %.2f x the floor, %d blocks", r.took.Seconds(), r.took.Seconds()/floor.took.Seconds(), r.blocks)
}

func compare(b *testing.B, name func(what string) string, floor, ours result) {
	floor.trace.logCalls(b, "the floor")
	ours.trace.logCalls(b, "sigrelay")
	noted(name("floor"), "%.2f s, %d blocks", floor.took.Seconds(), floor.blocks)
	judged(name("sigrelay"), "≤ 2 x the floor; the aim is 1.25 x", ours.took <= 2*floor.took, "%s, %.1f s of its own CPU", ours.against(floor), ours.cpu.Seconds())
	noted(name("processor time per commit"), "%.2f ms", ours.cpu.Seconds()*1000/float64(ours.commits))
	judged(name("RPC calls per commit"), "≤ 0.25; the aim is 0.12", ours.callsPerCommit() <= 0.25, "%.3f (floor %.3f)", ours.callsPerCommit(), floor.callsPerCommit())
	judged(name("gas per commit"), "within 2% of the floor", ours.gasPerCommit() <= 1.02*floor.gasPerCommit(),
		"%.0f (floor %.0f)", ours.gasPerCommit(), floor.gasPerCommit())
}
