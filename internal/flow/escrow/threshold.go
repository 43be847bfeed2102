package escrow

import (
	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/store"
)

// threshold is the escrow's riskThreshold, from the newest event or reading.
const threshold = store.Cell[thresholdAt]("escrow.risk-threshold")

const defaultThreshold = 70

type thresholdAt struct {
	Value uint8  `json:"value"`
	Block uint64 `json:"block"`
}

func thresholdIn(tx store.Tx) thresholdAt {
	if known, ok := threshold.Get(tx); ok {
		return known
	}
	return thresholdAt{Value: defaultThreshold}
}

// learnThreshold stores the threshold as of a block, unless a later one is known.
func learnThreshold(tx store.Tx, value uint8, block uint64) {
	if known := thresholdIn(tx); block >= known.Block && value != known.Value {
		threshold.Put(tx, thresholdAt{value, block})
	}
}

// unwindThreshold dates the threshold back to the common ancestor, so that the next read of the
// contract replaces a value from a reorged block.
func unwindThreshold(tx store.Tx, ancestor uint64) {
	if known := thresholdIn(tx); known.Block > ancestor {
		threshold.Put(tx, thresholdAt{known.Value, ancestor})
	}
}

func (f *Flow) readThreshold(reads *chain.Reads) *chain.Result[uint8] {
	return chain.Read(reads, f.Escrow, escrowABI.PackRiskThreshold(), escrowABI.UnpackRiskThreshold)
}
