package relayer

// AtBudget reports whether it is the daily budget that holds the sender up.
func (s SenderStatus) AtBudget() bool { return s.Code == codeBudgetReached }
