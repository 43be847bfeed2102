// Package headroom paces the garbage collector for a heap that is small at rest, and briefly large.
//
// By default the heap doubles between collections. With the few megabytes of a quiet daemon, a
// burst of requests is then collected without pause. With the pages that one enormous block
// changes, the peak is twice what is needed.
package headroom

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// room is how much the heap may grow between collections.
	room = 24 << 20
	// The bounds keep the cost of collecting in proportion for a very large heap, and the
	// growth of a tiny one that is suddenly large.
	leastPercent, mostPercent = 25, 400
)

// Keep sets the collector's target after each collection from now on, unless GOGC is set.
func Keep() {
	if os.Getenv("GOGC") == "" {
		adjust(struct{}{})
	}
}

func adjust(struct{}) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(percentFor(live[0].Value.Uint64()))
	runtime.AddCleanup(new(*byte), adjust, struct{}{}) // The next collection frees it.
}

func percentFor(live uint64) int {
	return int(min(max(100*room/max(live, 1), leastPercent), mostPercent))
}
