package preflight

import (
	"context"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/keystore"
)

var trialType = eip712.MustType("Trial(string purpose)")

// TryRemoteKeys has each remote key sign something worthless, in each way that
// the daemon needs of it. It is no part of [Run], so that a signer that is away
// cannot delay a start.
func TryRemoteKeys(ctx context.Context, cfg *config.Config, signers config.Signers) []Finding {
	c := &checker{config: cfg, signers: signers}
	for _, a := range c.accounts() {
		if !keystore.IsRemote(a.ref) {
			continue
		}
		if err := a.trySigning(ctx, cfg.Chain.ID); err != nil {
			c.fault(Warning, a.topic, err.Error(),
				fmt.Sprintf("run the signer with this account's key and chain id %d, or correct %s", cfg.Chain.ID, a.topic))
			continue
		}
		c.pass(a.topic, "the remote signer signs for %s", a.key.Address())
	}
	return c.findings
}

func (a account) trySigning(ctx context.Context, chainID uint64) error {
	if a.signsPayloads {
		// No contract lives at the zero address, so none accepts this.
		nowhere := eip712.Domain{Name: "sigrelay check", Version: "1", ChainID: chainID}
		if _, err := a.key.SignTypedData(ctx, nowhere.Message(trialType.New(eip712.String("to test this signer")))); err != nil {
			return err
		}
	}
	if a.sends == "" {
		return nil
	}
	// No block can hold a transaction with so little gas.
	self := a.key.Address()
	unminable := types.NewTx(&types.LegacyTx{To: &self, Gas: 1, GasPrice: big.NewInt(1)})
	_, err := a.key.SignTx(ctx, unminable, new(big.Int).SetUint64(chainID))
	return err
}
