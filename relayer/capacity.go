package relayer

import "slices"

// maxBatchesPerRound bounds how long an urgent intent waits for a routine round.
const maxBatchesPerRound = 4

// slots returns how many more transactions of a priority the sender may start.
func (s *sender) slots(v *view, urgent bool) int {
	if slices.ContainsFunc(v.pending, func(e *entry) bool { return s.offers[e.Nonce].refusal != nil }) {
		return 0 // nothing behind a refused nonce could be mined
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
	batchGas := s.gasPerCall * uint64(s.opts.MaxBatch)
	fit := min((s.roomForRoutine(v)+batchGas-1)/batchGas, affordable/(2*batchGas), maxBatchesPerRound)
	return max(1, min(int(fit), s.slots(v, false)))
}

// mostGas returns the limit for one transaction. A node's own is forgotten after
// a while, since geth's is on gas times price, and prices fall again.
func (s *sender) mostGas(v *view) uint64 {
	if v.at.After(s.gasCapUntil) {
		s.gasCap = maxTransactionGas
	}
	return min(s.gasCap, v.blockGas)
}
