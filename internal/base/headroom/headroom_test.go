package headroom

import (
	"runtime"
	"runtime/metrics"
	"testing"
)

func TestTheTargetFollowsTheLiveHeap(t *testing.T) {
	t.Setenv("GOGC", "")
	Keep()
	for _, c := range []struct{ live, least, most uint64 }{
		{0, mostPercent, mostPercent}, {2 * room, 45, 50}, {5 * room, leastPercent, leastPercent}, {0, mostPercent, mostPercent},
	} {
		held, percent := make([]byte, c.live), []metrics.Sample{{Name: "/gc/gogc:percent"}}
		for collections := 0; ; collections++ {
			runtime.GC()
			runtime.Gosched()
			metrics.Read(percent)
			got := percent[0].Value.Uint64()
			if c.least <= got && got <= c.most {
				break
			}
			if collections == 1000 {
				t.Fatalf("with %d bytes live the target stays at %d%%; want %d to %d", c.live, got, c.least, c.most)
			}
		}
		runtime.KeepAlive(held)
	}
}
