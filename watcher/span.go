package watcher

import (
	"log/slog"
	"time"
)

const (
	firstSpan = 2_000
	maxSpan   = 100_000
	// manyLogs is about the most that one step should take. Each may change several pages
	// of a large store, which stay in memory until the commit: some 25 KB a log.
	manyLogs = 1_000
	// calmSteps is how many steps must succeed after a failure before the span
	// grows again. At a fixed limit, it spaces out the refused requests.
	calmSteps = 4

	progressEvery = 5 * time.Second
)

// span is the most blocks that one step asks for.
type span struct {
	blocks uint64
	wait   int
}

func (s *span) failed(length uint64) { s.blocks, s.wait = max(1, length/2), calmSteps }

func (s *span) succeeded(length uint64, logs int) {
	switch {
	case logs > manyLogs && length > nearHead:
		s.failed(length)
	case s.wait > 0:
		s.wait--
	case length == s.blocks || s.blocks < nearHead:
		s.blocks = min(2*s.blocks, maxSpan)
	}
}

// progress reports on a scan through history.
type progress struct {
	active   bool
	from     uint64
	began    time.Time
	reported time.Time
}

func (p *progress) note(log *slog.Logger, from, cursor, head uint64) {
	if !p.active && head-from > nearHead {
		*p = progress{active: true, from: from, began: time.Now()}
	}
	switch {
	case !p.active:
	case cursor == head:
		log.Info("caught up", "block", cursor, "took", time.Since(p.began).Round(time.Millisecond))
		p.active = false
	case time.Since(p.reported) >= progressEvery:
		p.from = min(p.from, from) // A reorg or a rewind may have come between.
		log.Info("catching up", "block", cursor, "head", head, "percent", 100*(cursor-p.from)/(head-p.from))
		p.reported = time.Now()
	}
}
