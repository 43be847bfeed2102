package relayer

// priority separates the intents that have a deadline from all others. The two
// never share a transaction.
type priority int

const (
	priorityRoutine priority = iota
	priorityUrgent
)

// priorities is the order in which they are served.
var priorities = []priority{priorityUrgent, priorityRoutine}

func priorityOf(urgent bool) priority {
	if urgent {
		return priorityUrgent
	}
	return priorityRoutine
}

func (p priority) isUrgent() bool { return p == priorityUrgent }
