package webhook

import "time"

// Most tests are outside the package, because their helpers import it.
const (
	Messages  = messages
	ReadAhead = readAhead
)

func (o *Outbox) Hurry() {
	o.limits.minBackoff, o.limits.maxBackoff, o.limits.commitInterval = time.Millisecond, 5*time.Millisecond, time.Millisecond
}

func (o *Outbox) RecordOnlyAtTheEnd() { o.limits.commitInterval = time.Hour }

func (o *Outbox) SetBacklog(most uint64) { o.limits.backlog = most }

func (o *Outbox) SetFilter(receiver int, filter ...string) { o.workers[receiver].filter = filter }
