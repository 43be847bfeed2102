package alert

import (
	"testing"
	"time"
)

func TestAClockThatIsSetBackDelaysNoAlert(t *testing.T) {
	w := newWorld(t)
	w.chain.Problem = "no endpoint answers"
	w.pass(4 * time.Minute)
	w.now = w.now.Add(-6 * time.Hour)
	w.pass(50 * time.Second)
	w.pass(time.Minute, "+stalled")

	w.chain.Problem = ""
	w.pass(20 * time.Second)
	w.now = w.now.Add(-6 * time.Hour)
	w.pass(time.Minute, "-stalled")
}
