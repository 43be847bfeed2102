package watcher

import "github.com/sigrelay/sigrelay/internal/chain"

const (
	initialBlockRange = 2_000
	maxBlockRange     = 100_000
	// logsPerStep is about the most that one step should take. Each may change several pages
	// of a large store, which stay in memory until the commit: some 25 KB a log.
	logsPerStep = 1_000
	// After a refusal, this many queries must succeed before a wider one is tried: the minimum
	// at first, and more each time that the wider one is refused too.
	minSuccesses, maxSuccesses = 4, 256
)

// stepSize is the most blocks that one step asks for.
type stepSize struct{ blocks uint64 }

func (s *stepSize) failed(length uint64) { s.blocks = max(1, length/2) }

func (s *stepSize) succeeded(length uint64, logs int) {
	switch {
	case logs > logsPerStep && length > nearHead:
		s.failed(length)
	case logs <= logsPerStep/2 && (length == s.blocks || s.blocks < nearHead):
		s.blocks = min(2*s.blocks, maxBlockRange)
	}
}

// queryWidth is the most blocks that one log query asks for.
type queryWidth struct {
	blocks              uint64
	successes, required uint64
	// untried is set from a doubling until a query of that width succeeds or is refused.
	untried bool
}

// maxStep is the most blocks of one step. Narrow queries share a step, since
// otherwise the calls that confirm it would cost more than they do.
func (w *queryWidth) maxStep() uint64 { return w.blocks * max(1, nearHead/w.blocks) }

func (w *queryWidth) split(from, to uint64) (queries []chain.BlockRange) {
	for ; from <= to; from += w.blocks {
		queries = append(queries, chain.BlockRange{From: from, To: min(from+w.blocks-1, to)})
	}
	return queries
}

// refused notes the failure of a query in a step of that length.
func (w *queryWidth) refused(length uint64) {
	if w.untried {
		w.required = min(4*w.required, maxSuccesses)
	}
	*w = queryWidth{blocks: max(1, min(w.blocks, length)/2), required: max(w.required, minSuccesses)}
}

// succeeded notes that all the queries of a step of that length were answered.
func (w *queryWidth) succeeded(length uint64) {
	if length < w.blocks {
		return
	}
	if w.untried {
		w.required = 0 // The limit is gone.
	}
	if w.successes += length / w.blocks; w.successes >= w.required {
		w.blocks, w.successes, w.untried = min(2*w.blocks, maxBlockRange), 0, true
	}
}
