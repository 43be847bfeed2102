package watcher

import (
	"log/slog"
	"time"
)

const progressEvery = 5 * time.Second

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
