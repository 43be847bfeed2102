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

// lackLasts is how long a refused feature is left alone. The refusal may have had another cause.
const lackLasts = 10 * time.Minute

// features is what an endpoint has shown of itself.
type features struct {
	mu      sync.Mutex
	refused map[feature]time.Time
	// byHash holds the methods that have answered for a block named by hash.
	byHash sync.Map
}

func (f *features) has(wanted feature) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return time.Since(f.refused[wanted]) > lackLasts
}

// learn remembers that the endpoint lacks a feature, if err is its refusal of it.
func (f *features) learn(tried feature, err error) {
	if isRefusal(err) && !errors.Is(err, ErrNotFound) && !rejectedAs(err, kindIndexing) {
		f.lack(tried)
	}
}

func (f *features) lack(missing feature) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.refused == nil {
		f.refused = map[feature]time.Time{}
	}
	f.refused[missing] = time.Now()
}

func (f *features) lacking() (names []string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	for name, at := range f.refused {
		if time.Since(at) <= lackLasts {
			names = append(names, string(name))
		}
	}
	slices.Sort(names)
	return names
}

func (f *features) forget() {
	f.mu.Lock()
	defer f.mu.Unlock()
	clear(f.refused)
	f.byHash.Clear()
}
