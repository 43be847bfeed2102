package relayer

import (
	"testing"
	"time"
)

func TestTheWaitAfterRevertsDoublesUpToADayOrAMinuteIfUrgent(t *testing.T) {
	const day = 24 * time.Hour
	for _, c := range []struct {
		reverts         int
		routine, urgent time.Duration
	}{
		{1, 0, 0},
		{2, 2 * time.Second, 2 * time.Second},
		{3, 4 * time.Second, 4 * time.Second},
		{7, 64 * time.Second, time.Minute},
		{12, 2048 * time.Second, time.Minute},
		{18, day, time.Minute},
		{1000, day, time.Minute},
	} {
		if slow, fast := paidWait(c.reverts, firstRevertWait, routine), paidWait(c.reverts, firstRevertWait, urgent); slow != c.routine || fast != c.urgent {
			t.Errorf("after %d reverts a routine intent waits %s, and an urgent one %s", c.reverts, slow, fast)
		}
	}
}

func TestTheBackOffAfterFailuresDoublesUpToItsLimit(t *testing.T) {
	for failures, want := range map[int]time.Duration{1: time.Second / 4, 2: time.Second / 2, 8: 32 * time.Second, 9: time.Minute, 1000: time.Minute} {
		if got := backoff(failures, firstWait, time.Minute); got != want {
			t.Errorf("after %d failures the wait is %s; want %s", failures, got, want)
		}
	}
}
