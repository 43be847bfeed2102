package relayer

import (
	"context"
	"math/big"
	"testing"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer/internal/gas"
)

type countingSigner struct {
	keystore.Signer
	count int
}

func (c *countingSigner) SignTx(ctx context.Context, tx *types.Transaction, chainID *big.Int) (*types.Transaction, error) {
	c.count++
	return c.Signer.SignTx(ctx, tx, chainID)
}

func TestAnUnchangedTransactionIsNotSignedAgain(t *testing.T) {
	node, err := chain.New(chain.Options{ChainID: devnet.ChainID, Endpoints: []string{"http://127.0.0.1:1"}}) // It is never asked.
	if err != nil {
		t.Fatal(err)
	}
	defer node.Close()
	key, last := &countingSigner{Signer: devnet.Account(devnet.Sender1)}, &entry{}
	a := &account{Relayer: &Relayer{opts: Options{Chain: node}}, key: key}
	dynamic, legacy := gas.Price{Tip: big.NewInt(1), Cap: big.NewInt(9)}, gas.Price{Cap: big.NewInt(9)}
	for i, step := range []struct {
		gas        uint64
		price      gas.Price
		signatures int
	}{{21_000, dynamic, 1}, {21_000, dynamic, 1}, {22_000, dynamic, 2}, {22_000, legacy, 3}, {22_000, legacy, 3}} {
		signed, err := a.sign(t.Context(), last, version{contents: &contents{gasLimit: step.gas}, price: step.price})
		if err != nil || key.count != step.signatures || signed.Gas() != step.gas {
			t.Fatalf("step %d: %d signatures, want %d: %v", i+1, key.count, step.signatures, err)
		}
		if last.Raw, err = signed.MarshalBinary(); err != nil {
			t.Fatal(err)
		}
	}
}
