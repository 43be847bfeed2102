package chaos

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// Each chain has its own load and faults, and some payments are reported on both: at once, or a fault apart.
func TestChaosOnTwoChains(t *testing.T) {
	s := newStorm(t, faultproxy.Profile{}, *intentCount/2)
	second := stormOn(t, s.profile, s.AddChain(testchain.Anvil(t, "--prune-history", "64", "--chain-id", "1337")))
	second.prepare(*intentCount / 2)
	s.chains = []*storm{s, second}
	second.chains = s.chains
	for i := 4; i+5 < len(s.load.requests); i += 10 {
		for _, r := range []*request{s.load.requests[i], second.load.requests[i+i/10%2*5]} {
			r.raced, r.body = fmt.Sprintf("9%011d", i), r.trade.Payment(fmt.Sprintf("9%011d", i), 5)
		}
	}
	faults := slices.Clone(kills)
	for _, f := range chainFaults {
		faults = append(faults, fault{f.name, func(s *storm) { f.inject(s.chains[s.random.IntN(2)]) }})
	}
	second.configure(second.Rig)
	s.addDaemon(s.Rig)
	s.run(faults, *faultCount*2/3)
	s.judgeRaces()
}

func (s *storm) judgeRaces() {
	released, races := map[string]int{}, 0
	for _, chain := range s.chains {
		releases := chain.releases()
		for _, r := range chain.load.requests {
			if r.raced == "" {
				continue
			}
			races++
			landed := len(releases[r.trade.ID])
			if released[r.raced] += landed; released[r.raced] > 1 {
				s.t.Errorf("payment %d released a trade on each chain", r.number)
			}
			if final := r.id != uuid.Nil && chain.Intent(r.id).State == intent.Final; final != (landed == 1) {
				s.t.Errorf("payment %d has %d releases on chain %d, but final is %t", r.number, landed, chain.ChainID, final)
			}
		}
	}
	won := 0
	for _, count := range released {
		won += count
	}
	if s.t.Logf("%d of %d raced payments released a trade", won, races/2); won == 0 {
		s.t.Error("no raced payment released anything")
	}
}
