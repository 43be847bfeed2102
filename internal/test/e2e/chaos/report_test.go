package chaos

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
)

func (s *storm) report(outcomes map[string]int, intents int) {
	var text strings.Builder
	list := func(title string, counts map[string]int) {
		total := 0
		for _, count := range counts {
			total += count
		}
		fmt.Fprintf(&text, "\n%d %s", total, title)
		for _, name := range slices.Sorted(maps.Keys(counts)) {
			fmt.Fprintf(&text, "\n%8d  %s", counts[name], name)
		}
	}
	list("faults", s.injected)
	list("acknowledged intents", outcomes)
	for _, cause := range slices.Sorted(maps.Keys(s.slowestTakeover)) {
		fmt.Fprintf(&text, "\nslowest takeover after a %s: %s", cause, s.slowestTakeover[cause].Round(100*time.Millisecond))
	}
	s.t.Logf("seed %d: %d blocks, %d intents with the daemon's own, %s%s",
		*seed, s.Head().Number, intents, time.Since(s.began).Round(time.Second), &text)
}
