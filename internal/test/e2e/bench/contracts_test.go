package bench

import (
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
)

// contracts is a kind of credit contracts.
type contracts struct {
	name string
	// batchGas has the least room to spare, so that the floor fills each block.
	batchGas uint64
}

var (
	released = contracts{"released", 12_500_000}
	// costly has the price of a first commit on the reference contracts.
	costly = contracts{"costly", batchGas}
)

func onBothKinds(b *testing.B, run func(*testing.B, contracts)) {
	for _, kind := range []contracts{released, costly} {
		b.Run(kind.name, func(b *testing.B) { run(b, kind) })
	}
}

func (w *world) use(kind contracts) {
	if kind == costly {
		code := append(common.FromHex(fixtures.CostlyRegistryMetaData.Bin), fixtures.NewCostlyRegistry().PackConstructor(w.At.CreditRegistry)...)
		w.At.CreditRegistry = w.Deploy(devnet.Account(devnet.Admin), code)
	}
}
