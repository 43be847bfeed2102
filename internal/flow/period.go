package flow

import (
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// ReadPeriod reads from and to from a query. Each is a time or a whole UTC day, and may be absent.
func ReadPeriod(query *field.Object) (period intent.Period) {
	if query.Has("from") {
		period.From = time.Unix(int64(field.Read(query, "from", field.ParseStart)), 0)
	}
	if query.Has("to") {
		end := field.Read(query, "to", field.ParseEnd)
		if period.To = time.Unix(int64(end), 0); end != 0 && !period.To.After(period.From) {
			query.Fail("to", "is before the start of the period")
		}
	}
	return period
}
