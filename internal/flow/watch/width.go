package watch

const (
	firstWidth, maxWidth = 2_000, 100_000
	// chunkLogs is about the most logs that one chunk of a backfill takes.
	chunkLogs = 1_000
	// After a refusal, this many queries must succeed before a wider one is tried.
	successesToWiden = 16
)

// width is the most blocks that one query of a backfill asks for.
type width struct {
	blocks uint64
	// wait counts down the successes that must come before it grows.
	wait int
}

func (w *width) refused(blocks uint64) { *w = width{blocks: max(1, blocks/2), wait: successesToWiden} }

func (w *width) answered(blocks uint64, logs int) {
	switch {
	case logs > chunkLogs:
		w.blocks = max(1, blocks/2)
	case w.wait > 0:
		w.wait--
	case logs <= chunkLogs/2:
		w.blocks = min(2*w.blocks, maxWidth)
	}
}
