package chaos

import (
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/pgtest"
)

func TestChaosWithAStandby(t *testing.T) {
	server := pgtest.New(t)
	s := newStorm(t, faultproxy.Profile{}, *intentCount)
	for _, d := range []*rig.Rig{s.Rig, rig.New(t, rig.On(s.Node), rig.Deployed(s.At))} {
		d.UsePostgres(server.URL(), "chaos")
		s.addDaemon(d)
	}
	restartDatabase := func(s *storm) {
		s.leader()
		server.Stop()
		s.tick()
		if err := server.Restart(t.Context()); err != nil {
			t.Fatal(err)
		}
		s.leader()
	}
	// A takeover lasts seconds, so these are rarer than the chain's faults.
	takeovers := []fault{
		{"kill -9 while sending", func(s *storm) { s.killWhileSending(); s.timeTakeover("kill") }},
		{"freeze", (*storm).freeze},
		{"database crash", restartDatabase},
	}
	s.run(slices.Concat(takeovers, chainFaults, chainFaults), *faultCount)
}

// freeze stops the leader until the standby has taken over, and lets it go on where it was.
func (s *storm) freeze() {
	frozen, all := s.leader(), s.daemons
	frozen.Signal(syscall.SIGSTOP)
	s.daemons = slices.DeleteFunc(slices.Clone(all), func(d *rig.Rig) bool { return d == frozen })
	s.timeTakeover("freeze")
	s.daemons = all
	frozen.Signal(syscall.SIGCONT)
}

func (s *storm) timeTakeover(cause string) {
	began := time.Now()
	s.leader()
	s.slowestTakeover[cause] = max(s.slowestTakeover[cause], time.Since(began))
}
