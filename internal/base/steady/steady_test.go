package steady

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestClock(t *testing.T) {
	for name, c := range map[string]struct {
		steps []time.Duration // of the wall clock, a minute apart
		want  time.Duration
	}{
		"no step":          {[]time.Duration{0, 0}, 2 * time.Minute},
		"back by hours":    {[]time.Duration{-5 * time.Hour, 0}, 2 * time.Minute},
		"back twice":       {[]time.Duration{-time.Hour, -time.Hour}, 2 * time.Minute},
		"back by seconds":  {[]time.Duration{-10 * time.Second}, time.Minute},
		"forward":          {[]time.Duration{time.Hour}, 61 * time.Minute},
		"jitter is no sum": {[]time.Duration{-time.Millisecond, time.Millisecond}, 2 * time.Minute},
	} {
		synctest.Test(t, func(t *testing.T) {
			var clock Clock
			var offset time.Duration
			wall := func() time.Time { return time.Now().Add(offset) }
			began := clock.Now(wall)
			var passed time.Duration
			for _, step := range c.steps {
				time.Sleep(time.Minute)
				offset += step
				passed = clock.Now(wall).Sub(began)
			}
			if !began.Equal(time.Now().Add(-time.Duration(len(c.steps))*time.Minute)) || passed != c.want {
				t.Errorf("%s: %s have passed since %s; want %s", name, passed, began, c.want)
			}
		})
	}
}
