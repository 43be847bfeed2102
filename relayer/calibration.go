package relayer

import (
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
)

// calibration records when eth_estimateGas was last close to the simulated gas: how much extra
// gas it gave, for how many bytes of calldata.
type calibration struct {
	at           time.Time
	extra, bytes uint64
}

func agrees(expectedGas, extra uint64) bool { return extra <= expectedGas/4+10_000 }

// trustedExtra returns how much eth_estimateGas would add to a kind's simulated gas, and whether
// the two have lately agreed. The difference is scaled by calldata size, since it may be a rollup's L1
// cost: small for one call, but large for a batch.
func (est *estimator) trustedExtra(kind intent.Kind, expectedGas, bytes uint64, now time.Time) (extra uint64, trusted bool) {
	est.mu.Lock()
	defer est.mu.Unlock()
	last := est.calibrations[kind]
	extra = last.extra * bytes / max(last.bytes, 1)
	return extra, now.Sub(last.at) < estimateTTL && agrees(expectedGas, extra)
}

func (est *estimator) isCalibrated(kind intent.Kind, now time.Time) bool {
	_, trusted := est.trustedExtra(kind, 0, 0, now)
	return trusted
}

func (est *estimator) trustSimulation(kind intent.Kind, seen calibration) {
	est.mu.Lock()
	defer est.mu.Unlock()
	if est.calibrations == nil {
		est.calibrations = map[intent.Kind]calibration{}
	}
	est.calibrations[kind] = seen
}

func (est *estimator) distrustSimulation() {
	est.mu.Lock()
	defer est.mu.Unlock()
	clear(est.calibrations)
}
