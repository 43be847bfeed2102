package direct

import (
	"time"

	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// Deadline is a time, or a span from the making of a trade.
type Deadline struct {
	at    uint64
	after time.Duration
}

// After returns the deadline that is a span away.
func After(span time.Duration) Deadline { return Deadline{after: span} }

// ParseDeadline reads a duration such as "30m", or a time as [field.ParseTime] does.
func ParseDeadline(text string) (Deadline, error) {
	if span, err := time.ParseDuration(field.Trim(text)); err == nil {
		if span < time.Second {
			return Deadline{}, field.Refuse(text, "is not in the future")
		}
		return After(span), nil
	}
	at, err := field.ParseTime(text)
	if err != nil {
		return Deadline{}, field.Refuse(text, "is neither a duration, such as 30m or 48h, nor a time, such as 2030-01-31T18:00:00+05:30")
	}
	return Deadline{at: at}, nil
}

func (d Deadline) from(now uint64) uint64 {
	if d.after > 0 {
		return now + uint64(d.after/time.Second)
	}
	return d.at
}
