package relayer

import "slices"

// maxBatchesPerRound bounds how long an urgent intent waits for a routine round.
const maxBatchesPerRound = 4

// slots returns how many more transactions of a priority the sender may start.
func (s *sender) slots(v *view, urgent bool) int {
	if slices.ContainsFunc(v.pending, func(e *entry) bool { return s.offerOf(e).blocks() }) {
		return 0
	}
	if urgent {
		return max(0, 2*s.opts.MaxInFlight-len(v.pending))
	}
	if s.roomForRoutine(v) == 0 {
		return 0
	}
	return max(0, s.opts.MaxInFlight-len(v.pending))
}

// roomForRoutine returns what is left of the sender's share of one block's gas.
// That is enough to fill the next block, and little enough that an urgent intent
// makes the one after.
func (s *sender) roomForRoutine(v *view) uint64 {
	room := v.blockGas / uint64(len(s.opts.Senders))
	for _, e := range v.pending {
		room -= min(room, e.Work)
	}
	return room
}

// batchesThatFit says how many batches of routine work to prepare in one round.
// More share the round's reads, but what is signed and then not sent is wasted.
func (s *sender) batchesThatFit(v *view, affordable uint64) int {
	if s.gasPerCall == 0 {
		return 1
	}
	batchGas := s.gasPerCall * uint64(s.mostCalls())
	fit := min((s.roomForRoutine(v)+batchGas-1)/batchGas, affordable/(2*batchGas), maxBatchesPerRound)
	return max(1, min(int(fit), s.slots(v, false)))
}

// mostGas returns the limit for one transaction.
func (v *view) mostGas() uint64 { return min(maxTransactionGas, v.blockGas) }

// mostCalls returns the limit for one batch.
func (s *sender) mostCalls() int { return s.lessons.mostCalls(s.opts.MaxBatch, s.now()) }
