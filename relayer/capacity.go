package relayer

import "slices"

// maxBatchesPerRound bounds how long an urgent intent waits for a routine round.
const maxBatchesPerRound = 4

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
	room := snap.blockGas / uint64(len(s.opts.Senders))
	for _, e := range snap.pending {
		room -= min(room, e.Work)
	}
	return room
}

// batchesThatFit says how many batches of routine work to prepare in one round.
// More share the round's reads, but what is signed and then not sent is wasted.
func (s *sender) batchesThatFit(snap *snapshot, affordable uint64) int {
	if s.gasPerCall == 0 {
		return 1
	}
	batchGas := s.gasPerCall * uint64(s.batchLimit())
	fit := min((s.roomForRoutine(snap)+batchGas-1)/batchGas, affordable/(2*batchGas), maxBatchesPerRound)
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
