package chain

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestTheChainsTimeOutlastsAStepBackOfTheHosts(t *testing.T) {
	for name, blocksCome := range map[string]bool{"an idle chain": false, "a moving one": true} {
		synctest.Test(t, func(t *testing.T) {
			var step time.Duration
			c := &Client{clock: clock{wall: func() time.Time { return time.Now().Add(step) }}}
			var head Block
			for i := range 600 {
				if i == 0 || blocksCome {
					head = Block{Number: head.Number + 1, Time: uint64(time.Now().Unix())}
				}
				c.clock.observe(head, time.Now())
				if i == 300 {
					step = -5 * time.Hour
				}
				time.Sleep(time.Second)
				if off := int64(c.Now()) - time.Now().Unix(); off != 0 {
					t.Fatalf("%s: after %d s the time is %d s off", name, i, off)
				}
			}
		})
	}
}
