package relayer

import (
	"sync"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
)

// calibrationTTL is how long simulated gas is trusted after it has agreed with eth_estimateGas.
const calibrationTTL = 5 * time.Minute

// calibration records when eth_estimateGas was last close to the simulated gas: how much extra
// gas it gave, for how many bytes of calldata.
type calibration struct {
	at           time.Time
	extra, bytes uint64
}

// calibrations holds one for each kind of intent.
type calibrations struct{ sync.Map }

func agrees(expectedGas, extra uint64) bool { return extra <= expectedGas/4+10_000 }

// trustedExtra returns how much eth_estimateGas would add to a kind's simulated gas, and whether
// the two have lately agreed. The difference is scaled by calldata size, since it may be a rollup's L1
// cost: small for one call, but large for a batch.
func (c *calibrations) trustedExtra(kind intent.Kind, expectedGas, bytes uint64, now time.Time) (extra uint64, trusted bool) {
	stored, _ := c.Load(kind)
	last, _ := stored.(calibration)
	extra = last.extra * bytes / max(last.bytes, 1)
	return extra, now.Sub(last.at) < calibrationTTL && agrees(expectedGas, extra)
}

func (c *calibrations) trust(kind intent.Kind, seen calibration) { c.Store(kind, seen) }

func (c *calibrations) distrust() { c.Clear() }
