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

// trustsSimulation reports whether a kind's simulated gas has lately agreed with
// eth_estimateGas. The difference is scaled by calldata size, since it may be a rollup's L1
// cost: small for one call, but large for a batch.
func (est *estimator) trustsSimulation(kind intent.Kind, expectedGas, bytes uint64, now time.Time) bool {
	est.mu.Lock()
	defer est.mu.Unlock()
	last := est.calibrations[kind]
	return now.Sub(last.at) < estimateTTL && agrees(expectedGas, last.extra*bytes/max(last.bytes, 1))
}

func (est *estimator) isCalibrated(kind intent.Kind, now time.Time) bool {
	return est.trustsSimulation(kind, 0, 0, now)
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
