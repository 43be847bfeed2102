package relayer

import (
	"slices"
	"time"
)

const (
	// maxBatchesPerRound, in full batches, bounds how long an urgent intent waits for a routine round.
	maxBatchesPerRound = 4
	// A block takes a transaction only if its whole gas limit fits. So a routine batch's margin is
	// at most 1/marginShare of a block, and batches are sized to leave 1/spareShare of it for that.
	marginShare, spareShare = 32, 20
	// smallBatches is how many batches to a block fill it well enough, whatever their size.
	smallBatches = 16
	// batchDoublingInterval is how often a batch limit that was cut doubles, even if nothing is mined.
	batchDoublingInterval = 2 * time.Minute
	// sizeNoise is how many bytes the same calls may gain from other fees, nonce and signature.
	sizeNoise = 16
)

// freeSlots returns how many more transactions of a priority the sender may start.
func (r *round) freeSlots(prio priority) int {
	blocksLaterNonces := func(e *entry) bool {
		state := r.account.stateOf(e)
		return state.Refused() || state.blocker != nil && state.blocker.code == codeFeeLimit
	}
	switch {
	case r.account.key == nil, slices.ContainsFunc(r.pending, blocksLaterNonces), prio == routine && r.roomForRoutine() == 0:
		return 0
	case prio == urgent:
		return max(0, 2*r.opts.MaxInFlight-len(r.pending))
	}
	return max(0, r.opts.MaxInFlight-len(r.pending))
}

// roomForRoutine returns what is left of the sender's share of one block's gas. Keeping
// routine transactions within it fills the next block, and still lets an urgent intent into
// the block after.
func (r *round) roomForRoutine() uint64 {
	room := r.blockGas / uint64(max(len(r.opts.Senders), 1)) // A role's key may be the only account.
	for _, e := range r.pending {
		room -= min(room, e.ExpectedGas)
	}
	return room
}

// backlogBatchSize returns the largest size at which a whole number of batches fills a block.
func (r *round) backlogBatchSize() int {
	limit := uint64(r.batchLimit())
	if r.account.gasPerCall == 0 {
		return int(max(1, min(limit, r.maxGas()/typicalGas)))
	}
	spare := min(r.blockGas/spareShare, r.maxGas()/4)
	limit = max(1, min(limit, (r.maxGas()-spare)/r.account.gasPerCall))
	perBlock := max(1, (r.blockGas-spare)/r.account.gasPerCall)
	if batches := (perBlock + limit - 1) / limit; batches < smallBatches {
		return int(perBlock / batches)
	}
	return int(limit)
}

// batchesThatFit says how many routine batches of a size to prepare in one round.
// More share the round's reads, but what is signed and then not sent is wasted.
func (r *round) batchesThatFit(size int, affordable uint64) int {
	if r.account.gasPerCall == 0 {
		return 1
	}
	batchGas := r.account.gasPerCall * uint64(size)
	fit := min((r.roomForRoutine()+batchGas-1)/batchGas, affordable/(2*batchGas), uint64(maxBatchesPerRound*r.opts.MaxBatch/size))
	return max(1, min(int(fit), r.freeSlots(routine)))
}

// batchLimit returns the most calls that one batch may have now. A batch that had to be
// halved teaches nothing until it is mined, but meanwhile none larger follows it.
func (r *round) batchLimit() int {
	limit := r.batchSize.Size()
	for _, e := range r.pending {
		if e.Halved && len(e.Intents) > 0 {
			limit = min(limit, len(e.Intents))
		}
	}
	return limit
}

// noteMinedBatch learns how large a transaction the node takes.
func (r *Relayer) noteMinedBatch(calls, bytes int, halved bool) {
	if halved {
		r.batchSize.Cut(calls)
	} else if size := r.batchSize.Size(); 2*calls > size { // Lanes seldom fill a batch exactly.
		r.batchSize.Succeeded(size)
	}
	if halved || bytes > int(r.provenBytes.Load()) {
		r.provenBytes.Store(int64(bytes))
	}
}

// provenCalls returns how many of a transaction's calls fit in a size that has been mined, or 0 if none has.
// It goes by bytes, since calls differ in size and a node's limits follow that.
func (r *Relayer) provenCalls(calls, bytes int) int {
	proven := int(r.provenBytes.Load())
	if proven == 0 {
		return 0
	}
	return max(1, calls*(proven+sizeNoise)/max(1, bytes))
}
