package relayer

import "slices"

const (
	// maxBatchesPerRound, in full batches, bounds how long an urgent intent waits for a routine round.
	maxBatchesPerRound = 4
	// A sender's share of a block counts as full when less than 1/shareSlack of it is left.
	shareSlack = 16
	// batchOverhead allows for the gas that a batch takes whatever its size.
	batchOverhead = 100_000
)

// freeSlots returns how many more transactions of a priority the sender may start.
func (s *sender) freeSlots(snap *snapshot, prio priority) int {
	if slices.ContainsFunc(snap.pending, func(e *entry) bool { return s.sendStateOf(e).blocksLaterNonces() }) {
		return 0
	}
	if prio.isUrgent() {
		return max(0, 2*s.opts.MaxInFlight-len(snap.pending))
	}
	if s.roomForRoutine(snap) <= s.shareOfBlock(snap)/shareSlack {
		return 0
	}
	return max(0, s.opts.MaxInFlight-len(snap.pending))
}

func (s *sender) shareOfBlock(snap *snapshot) uint64 {
	return snap.blockGas / uint64(len(s.opts.Senders))
}

// roomForRoutine returns what is left of the sender's share of one block's gas. Keeping
// routine transactions within it fills the next block, and still lets an urgent intent into
// the block after.
func (s *sender) roomForRoutine(snap *snapshot) uint64 {
	room := s.shareOfBlock(snap)
	for _, e := range snap.pending {
		room -= min(room, e.Work)
	}
	return room
}

// batchSizes returns the sizes of the routine batches to prepare in one round, and their sum.
// More share the round's reads, but what is signed and then not sent is wasted.
func (s *sender) batchSizes(snap *snapshot, affordable uint64) (sizes []int, total int) {
	limit := s.batchLimit()
	if s.gasPerCall == 0 {
		return []int{limit}, limit
	}
	room, slots := s.roomForRoutine(snap), s.freeSlots(snap, priorityRoutine)
	for {
		most := snap.maxRoutineGas(room)
		size := max(1, min(limit, int((most-min(most, batchOverhead))*100/(s.gasPerCall*simulationPadding))))
		if total > 0 && (total+size > maxBatchesPerRound*s.opts.MaxBatch || 2*uint64(total+size)*s.gasPerCall > affordable) {
			return sizes, total
		}
		sizes, total, room = append(sizes, size), total+size, room-min(room, uint64(size)*s.gasPerCall)
		if len(sizes) >= slots || room <= s.shareOfBlock(snap)/shareSlack {
			return sizes, total
		}
	}
}

// maxGas returns the highest gas limit that one transaction may have.
func (snap *snapshot) maxGas() uint64 { return min(maxTransactionGas, snap.blockGas) }

// maxRoutineGas returns the highest gas limit for a routine batch. A block takes a transaction
// only if its whole limit fits, so the batch is cut to the room that is left.
func (snap *snapshot) maxRoutineGas(room uint64) uint64 {
	if snap.fastBlocks {
		return snap.maxGas()
	}
	return min(room, snap.maxGas())
}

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
