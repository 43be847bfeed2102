package preflight

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/config"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/keystore"
)

var trialType = eip712.MustType("Trial(string purpose)")

// TryRemoteKeys has each remote or KMS key sign something worthless, in each way that
// the daemon needs of it. It is no part of [Run], so that a signer that is away
// cannot delay a start.
func TryRemoteKeys(ctx context.Context, cfg *config.Config, signers config.Signers, flows []flow.Instance, client *chain.Client) []check.Finding {
	c := &checker{Checker: check.New(client), config: cfg, signers: signers, flows: flows}
	for _, a := range c.accounts() {
		if _, local := a.Key.(*keystore.Key); local {
			continue
		}
		switch err, remote := c.trySigning(ctx, a), keystore.IsRemote(a.Ref); {
		case err == nil && remote:
			c.Pass(a.Topic, "the remote signer signs for %s", a.Key.Address())
		case err == nil:
			c.Pass(a.Topic, "KMS signs for %s", a.Key.Address())
		case remote:
			c.Fault(check.Warning, a.Topic, err.Error(),
				fmt.Sprintf("run the signer with this account's key and chain id %d, or correct %s", cfg.Chain.ID, a.Topic))
		default:
			cause, fix, _ := strings.Cut(err.Error(), "; ")
			c.Fault(check.Warning, a.Topic, cause, cmp.Or(fix, "see that KMS can be reached from here, and try again"))
		}
	}
	return c.Findings
}

func (c *checker) trySigning(ctx context.Context, a flow.Account) error {
	if a.SignsPayloads {
		// No contract lives at the zero address, so none accepts this.
		nowhere := eip712.Domain{Name: "sigrelay check", Version: "1", ChainID: c.config.Chain.ID}
		if _, err := a.Key.SignTypedData(ctx, nowhere.Message(trialType.New(eip712.String("to test this signer")))); err != nil {
			return err
		}
	}
	if a.Sends == "" {
		return nil
	}
	// No block can hold a transaction with so little gas.
	self, wei, chainID := a.Key.Address(), big.NewInt(1), new(big.Int).SetUint64(c.config.Chain.ID)
	var unminable types.TxData = &types.DynamicFeeTx{ChainID: chainID, To: &self, Gas: 1, GasTipCap: wei, GasFeeCap: wei}
	if c.pricesLegacy(ctx) {
		unminable = &types.LegacyTx{To: &self, Gas: 1, GasPrice: wei}
	}
	_, err := a.Key.SignTx(ctx, types.NewTx(unminable), chainID)
	return err
}

// pricesLegacy tells whether the daemon would send legacy transactions now; a
// signer may take only one type. Without the node's word, it goes by most chains.
func (c *checker) pricesLegacy(ctx context.Context) bool {
	head, err := c.Chain.Header(ctx, chain.Latest)
	if err != nil {
		return false
	}
	market, err := c.Chain.NextBlock(ctx, head)
	return err == nil && market.BaseFee == nil
}
