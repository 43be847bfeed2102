package chaos

import (
	"flag"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

var profileTime = flag.Duration("profile-time", 0, "how long a storm lasts on each profile; without it there is none")

// profiles are made afresh for each chain, since they remember what they have seen.
var profiles = []func() faultproxy.Profile{faultproxy.Metered, faultproxy.Arbitrum, faultproxy.Base, faultproxy.Polygon, faultproxy.Mainnet}

func TestChaosOnProfiles(t *testing.T) {
	if *profileTime == 0 {
		t.Skip("make chaos runs this")
	}
	const intentsPerFault = 5
	for _, newProfile := range profiles {
		profile := newProfile()
		t.Run(profile.Name, func(t *testing.T) {
			// Slow chains are hurried, or few faults would fit.
			interval := min(max(profile.BlockTime/4, 250*time.Millisecond), time.Second)
			faults := max(1, int(*profileTime/(blocksPerFault*interval)))
			s := newStorm(t, profile, intentsPerFault*faults)
			s.blockTime = interval
			s.Set("chain.poll_interval", strconv.Quote(interval.String()))
			s.Set("relayer.resubmit_after", strconv.Quote((blocksPerFault * interval).String()))
			if profile.Name == "mainnet" {
				s.finality = `"finalized"`
			}
			s.addDaemon(s.Rig)
			s.run(slices.Concat(kills, chainFaults), faults)
		})
	}
}
