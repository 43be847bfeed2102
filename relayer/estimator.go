package relayer

import (
	"math/big"
	"sync"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
)

const (
	// estimateTTL is how long a bumped tip is used again, and a simulation's gas figure
	// trusted.
	estimateTTL = 5 * time.Minute
	// batchDoublingInterval is how often a batch limit that was cut doubles, even if nothing
	// is mined.
	batchDoublingInterval = 2 * time.Minute
	// maxSuccessesToDouble is the most full batches that must be mined to double the limit
	// before that.
	maxSuccessesToDouble = 256
	// feeHistoryTTL is how long an answer to eth_feeHistory is used.
	feeHistoryTTL = 15 * time.Second
	// feeHistoryRetry is the wait after eth_feeHistory has failed.
	feeHistoryRetry = time.Minute
	// feeHistoryPatience is how long after a start it is asked for again in every round.
	feeHistoryPatience = 5 * time.Second
	// maxOwnTips is how many of our own bumps are remembered: more than the fee history can
	// show.
	maxOwnTips = 512
	// minTipSamples is how many blocks it takes to raise the reference tip, so that one
	// outlier cannot.
	minTipSamples = 3
)

// estimator holds what the senders have learnt of the chain: the tip that gets a transaction
// mined, the largest batch that the node takes, and whether simulated gas can be trusted. A
// tip is learnt only from a mined transaction. Everything expires, and a restart forgets all
// but ownTips.
type estimator struct {
	mu sync.Mutex

	// tip is the last bumped tip that was mined.
	tip          *big.Int
	tipMinedAt   time.Time
	calibrations map[intent.Kind]calibration

	// calls is the batch limit as it was last cut, or 0. successes counts the batches mined
	// since that filled over half of the limit of their time.
	calls                        int
	shrunkAt                     time.Time
	successes, successesToDouble int
	// bytes is the size of the largest transaction mined since the cut.
	bytes int
	// unanswered is the size of a batch whose simulation got no answer, or 0.
	unanswered int

	history    []*big.Int
	historyDue time.Time
	historyOf  chain.Block
	// historyFailedAt is when eth_feeHistory first failed.
	historyFailedAt time.Time
	ownTips         []ownTip
}

// recordMined learns the tip and the batch size that it took to get a transaction mined.
func (est *estimator) recordMined(mined *entry, now time.Time) {
	est.mu.Lock()
	defer est.mu.Unlock()
	if mined.Raised {
		est.tip, est.tipMinedAt = mined.Price.tip(), now
	}
	switch calls := len(mined.Intents); {
	case mined.Halved && calls > 0:
		est.shrink(calls, now)
	case est.calls > 0 && 2*calls > est.regrown(now):
		est.successes++
	}
	est.bytes = max(est.bytes, len(mined.Raw))
}
