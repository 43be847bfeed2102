package relayer

import "slices"

const (
	// maxBatchesPerRound, in full batches, bounds how long an urgent intent waits for a routine round.
	maxBatchesPerRound = 4
	// A block takes a transaction only if its whole gas limit fits. So a routine batch's margin is
	// at most 1/marginShare of a block, and batches are sized to leave 1/spareShare of it for that.
	marginShare, spareShare = 32, 20
	// smallBatches is how many batches to a block fill it well enough, whatever their size.
	smallBatches = 16
)

// freeSlots returns how many more transactions of a priority the sender may start.
func (s *sender) freeSlots(snap *snapshot, prio priority) int {
	if slices.ContainsFunc(snap.pending, func(e *entry) bool { return s.sendStateOf(e).blocksLaterNonces() }) {
		return 0
	}
	if prio.isUrgent() {
		return max(0, 2*s.opts.MaxInFlight-len(snap.pending))
	}
	if s.roomForRoutine(snap) == 0 {
		return 0
	}
	return max(0, s.opts.MaxInFlight-len(snap.pending))
}

// roomForRoutine returns what is left of the sender's share of one block's gas. Keeping
// routine transactions within it fills the next block, and still lets an urgent intent into
// the block after.
func (s *sender) roomForRoutine(snap *snapshot) uint64 {
	room := snap.blockGas / uint64(max(len(s.opts.Senders), 1)) // A role's key may be the only account.
	for _, e := range snap.pending {
		room -= min(room, e.Work)
	}
	return room
}

// backlogBatchSize returns the largest size at which a whole number of batches fills a block.
func (s *sender) backlogBatchSize(snap *snapshot) int {
	limit := uint64(s.batchLimit())
	if s.gasPerCall == 0 {
		return int(limit)
	}
	spare := min(snap.blockGas/spareShare, snap.maxGas()/4)
	limit = max(1, min(limit, (snap.maxGas()-spare)/s.gasPerCall))
	perBlock := max(1, (snap.blockGas-spare)/s.gasPerCall)
	if batches := (perBlock + limit - 1) / limit; batches < smallBatches {
		return int(perBlock / batches)
	}
	return int(limit)
}

// batchesThatFit says how many routine batches of a size to prepare in one round.
// More share the round's reads, but what is signed and then not sent is wasted.
func (s *sender) batchesThatFit(snap *snapshot, size int, affordable uint64) int {
	if s.gasPerCall == 0 {
		return 1
	}
	batchGas := s.gasPerCall * uint64(size)
	fit := min((s.roomForRoutine(snap)+batchGas-1)/batchGas, affordable/(2*batchGas), uint64(maxBatchesPerRound*s.opts.MaxBatch/size))
	return max(1, min(int(fit), s.freeSlots(snap, priorityRoutine)))
}

// maxGas returns the highest gas limit that one transaction may have.
func (snap *snapshot) maxGas() uint64 { return min(maxTransactionGas, snap.blockGas) }

// batchLimit returns the most calls that one batch may have now. A batch that had to be
// halved teaches nothing until it is mined, but meanwhile none larger follows it.
func (s *sender) batchLimit() int {
	limit := s.estimator.batchLimit(s.opts.MaxBatch, s.now())
	if s.last != nil {
		for _, e := range s.last.pending {
			if e.Halved && len(e.Intents) > 0 {
				limit = min(limit, len(e.Intents))
			}
		}
	}
	return limit
}
