package outbound

import (
	"net/http"
	"strconv"
	"time"
)

// MaxRetryAfter keeps one odd header from stopping the work for hours.
const MaxRetryAfter = 10 * time.Minute

// RetryAfter returns the wait that an answer asks for, if it does, up to [MaxRetryAfter].
// A date counts from the answer's own Date, since the host's clock may have been set back.
func RetryAfter(header http.Header) (_ time.Duration, asked bool) {
	value := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(value, 10, 64); err == nil {
		return time.Duration(min(seconds, uint64(MaxRetryAfter/time.Second))) * time.Second, true
	}
	until, err := http.ParseTime(value)
	if err != nil {
		return 0, false
	}
	now, err := http.ParseTime(header.Get("Date"))
	if err != nil {
		now = time.Now()
	}
	return min(max(until.Sub(now), 0), MaxRetryAfter), true
}
