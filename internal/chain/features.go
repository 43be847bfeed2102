package chain

import (
	"errors"
	"slices"
	"sync"
	"time"
)

// feature is something that not every node offers. The zero one is offered by all.
type feature string

const (
	featureSimulate          feature = "eth_simulateV1"
	featureCallOverrides     feature = "block overrides in eth_call"
	featureEstimateOverrides feature = "block overrides in eth_estimateGas"
	featureEstimateAtBlock   feature = "a block in eth_estimateGas"
	featureBlockHash         feature = "blocks named by hash"
	featurePending           feature = "the pending block"
	featureTip               feature = "eth_maxPriorityFeePerGas"
	featureFeeHistory        feature = "eth_feeHistory"
	featureBlockReceipts     feature = "eth_getBlockReceipts"
)

// Some of the names in [EndpointStatus.Lacks].
const (
	LacksSimulate      = string(featureSimulate)
	LacksCallOverrides = string(featureCallOverrides)
	LacksBlockHash     = string(featureBlockHash)
	LacksFeeHistory    = string(featureFeeHistory)
)

// unsupportedTTL is how long a rejected feature is not tried again. The rejection may have had another cause.
const unsupportedTTL = 10 * time.Minute

// features records which optional methods and parameters an endpoint has rejected.
type features struct {
	mu      sync.Mutex
	refused map[feature]time.Time
	// byHash holds the methods that have answered for a block named by hash.
	byHash sync.Map
}

func (f *features) supports(wanted feature) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return time.Since(f.refused[wanted]) > unsupportedTTL
}

// markIfRejected remembers that the endpoint lacks a feature, if err is its refusal of it.
func (f *features) markIfRejected(tried feature, err error) {
	if isRefusal(err) && !errors.Is(err, ErrNotFound) && !rejectedAs(err, kindIndexing) {
		f.markUnsupported(tried)
	}
}

func (f *features) markUnsupported(missing feature) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.refused == nil {
		f.refused = map[feature]time.Time{}
	}
	f.refused[missing] = time.Now()
}

func (f *features) unsupported() (names []string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for name, at := range f.refused {
		if time.Since(at) <= unsupportedTTL {
			names = append(names, string(name))
		}
	}
	slices.Sort(names)
	return names
}

func (f *features) resetFeatures() {
	f.mu.Lock()
	defer f.mu.Unlock()
	clear(f.refused)
	f.byHash.Clear()
}
