package relayer

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
)

func TestOnlyWhatFailsAloneFailsToBeSigned(t *testing.T) {
	const count = 20
	refused := errors.New("refused")
	var device sync.Mutex
	for name, c := range map[string]struct {
		answer                        func(index int) error
		leastSigned, failed, mostAsks int
	}{
		"a signer that takes one at a time": {func(int) error {
			if !device.TryLock() {
				return refused
			}
			defer device.Unlock()
			time.Sleep(time.Second)
			return nil
		}, count, 0, count + maxConcurrentSigns},
		"one bad intent": {func(index int) error {
			if index == 0 {
				time.Sleep(time.Second / 2)
				return refused
			}
			time.Sleep(time.Second)
			return nil
		}, maxConcurrentSigns - 1, 1, maxConcurrentSigns + 1},
		"a dead signer": {func(int) error { time.Sleep(5 * time.Second); return refused }, 0, count, maxConcurrentSigns + 1},
	} {
		synctest.Test(t, func(t *testing.T) {
			var asks atomic.Int32
			all := make([]*signJob, count)
			for i := range all {
				all[i] = &signJob{sign: func(context.Context) (*intent.Attempt, error) {
					asks.Add(1)
					if err := c.answer(i); err != nil {
						return nil, err
					}
					return &intent.Attempt{}, nil
				}}
			}
			signEach(t.Context(), all, func() bool { return false })
			signed, failed := 0, 0
			for _, one := range all {
				if one.attempt != nil {
					signed++
				} else if one.failure != nil {
					failed++
				}
			}
			if signed < c.leastSigned || failed != c.failed || int(asks.Load()) > c.mostAsks {
				t.Errorf("%s: %d signed and %d failed, in %d requests", name, signed, failed, asks.Load())
			}
		})
	}
}
