package chain

import (
	"testing"
	"time"
)

// cadenceOf observes blocks that are so many seconds apart, each seen so many ms after its timestamp.
func cadenceOf(gaps []uint64, delays ...int) (c cadence, last time.Time) {
	var head Block
	for i, gap := range gaps {
		next, delay := Block{Number: head.Number + 1, Time: head.Time + gap}, 0
		if i < len(delays) {
			delay = delays[i]
		}
		last = time.Unix(int64(next.Time), 0)
		c.observe(head, next, last.Add(time.Duration(delay)*time.Millisecond))
		head = next
	}
	return c, last
}

func TestOnlyRegularBlocksHaveABlockTime(t *testing.T) {
	for name, c := range map[string]struct {
		gaps []uint64
		want time.Duration
	}{
		"too few to tell":        {[]uint64{12, 12}, 0},
		"regular":                {[]uint64{12, 12, 12}, 12 * time.Second},
		"a missed slot":          {[]uint64{12, 24, 12, 12}, 12 * time.Second},
		"rounded timestamps":     {[]uint64{2, 3, 1, 2, 2}, 2 * time.Second},
		"one came early":         {[]uint64{12, 12, 12, 4}, 0},
		"made on demand":         {[]uint64{5, 5, 40, 90}, 0},
		"too fast to sleep over": {[]uint64{1, 1, 1, 1}, 0},
		"regular again":          {[]uint64{0, 5, 5, 5, 5, 5, 5, 5, 5}, 5 * time.Second},
	} {
		if got, _ := cadenceOf(c.gaps); got.blockTime() != c.want {
			t.Errorf("%s: got %v; want %v", name, got.blockTime(), c.want)
		}
	}
}

func TestABlockIsDueAsEarlyAsAnyRecentOneCame(t *testing.T) {
	for name, c := range map[string]struct {
		gaps   []uint64
		delays []int
		want   time.Duration
	}{
		"steady":                {[]uint64{12, 12, 12}, []int{300, 300, 300}, 12300},
		"the last one was late": {[]uint64{12, 12, 12}, []int{1500, 1000, 4000}, 13000},
		"after a missed slot":   {[]uint64{12, 12, 12, 24}, []int{900, 200, 900, 900}, 12200},
		"an early one long ago": {[]uint64{12, 12, 12, 12, 12}, []int{0, 800, 800, 800, 800}, 12800},
	} {
		seen, last := cadenceOf(c.gaps, c.delays...)
		if due, regular := seen.due(); !regular || due.Sub(last) != c.want*time.Millisecond {
			t.Errorf("%s: it is due after %v", name, due.Sub(last))
		}
	}
}
