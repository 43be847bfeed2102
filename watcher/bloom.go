package watcher

import (
	"math/bits"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
)

// mayHaveLogs tells whether a block is worth a log query. An empty bloom rules
// nothing out if there are transactions: not every chain fills it in.
func mayHaveLogs(header chain.Header, addresses []common.Address) bool {
	if header.Bloom == (types.Bloom{}) {
		return header.TxCount != 0 && len(addresses) > 0
	}
	return len(matching(header.Bloom, addresses)) > 0
}

func matching(bloom types.Bloom, addresses []common.Address) []common.Address {
	var matches []common.Address
	for _, address := range addresses {
		if bloom.Test(address[:]) {
			matches = append(matches, address)
		}
	}
	return matches
}

// isSparse tells whether a match of one of so many addresses is evidence of a log.
// Each sets three bits, and on a busy chain nearly all bits are set anyway.
func isSparse(bloom types.Bloom, addresses int) bool {
	const rare = 0.05 // The chance of a false positive.
	set := 0
	for _, b := range bloom {
		set += bits.OnesCount8(b)
	}
	full := float64(set) / types.BloomBitLength
	return float64(addresses)*full*full*full < rare
}

func bloomOf(logs []types.Log) (bloom types.Bloom) {
	for i := range logs {
		bloom.Add(logs[i].Address[:])
		for _, topic := range logs[i].Topics {
			bloom.Add(topic[:])
		}
	}
	return bloom
}
