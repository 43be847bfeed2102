package outbound

import (
	"net/http"
	"testing"
	"testing/synctest"
	"time"
)

func TestRetryAfter(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // The clock stands still.
		in := func(d time.Duration) string { return time.Now().Add(d).UTC().Format(http.TimeFormat) }
		const setBack = 6 * time.Hour
		for _, c := range []struct {
			retryAfter, date string
			want             time.Duration
			asked            bool
		}{
			{"", "", 0, false},
			{"-1", "", 0, false},
			{"soon", "", 0, false},
			{"0", "", 0, true},
			{"7", "", 7 * time.Second, true},
			{"99999999999999", "", MaxRetryAfter, true},
			{in(30 * time.Second), "", 30 * time.Second, true},
			{in(-24 * time.Hour), "", 0, true},
			{in(24 * time.Hour), in(0), MaxRetryAfter, true},
			{in(setBack + 30*time.Second), in(setBack), 30 * time.Second, true},
		} {
			got, asked := RetryAfter(http.Header{"Retry-After": {c.retryAfter}, "Date": {c.date}})
			if got != c.want || asked != c.asked {
				t.Errorf("%+v: got %s, %t", c, got, asked)
			}
		}
	})
}
