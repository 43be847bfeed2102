package escrow

import (
	"context"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// Check implements [flow.Instance].
func (o Options) Check(ctx context.Context, c *check.Checker) {
	at, topic := Contract.At(o.Escrow), Payments.Topic()
	c.Digests(ctx, at, uwu.Domain(c.Chain.ChainID(), at.Address), []check.Sample{paymentSample()})
	if o.Limits.SecondApprovalAbove != nil && at.IsSet() && o.reviewers < 2 {
		// No warning, since init writes this limit before there is a second reviewer to give a token.
		c.Pass("escrow.second_approval_above", "a larger payment stays held until two tokens can review; %d can now", o.reviewers)
	}
	if o.Key == nil {
		return
	}
	oracle := o.Key.Address()
	authorized, ok := check.Read(ctx, c, at, escrowABI.PackAuthorizedOracles(oracle), escrowABI.UnpackAuthorizedOracles)
	switch {
	case !ok:
	case authorized:
		c.Pass(topic, "%s authorises %s", at.Topic, oracle)
	default:
		c.Fault(check.Warning, topic, fmt.Sprintf("%s does not authorise %s, so no payment can be released", at.Topic, oracle),
			fmt.Sprintf("run `sigrelay deploy` with the key of the escrow's owner, or have the owner call setOracle(%s, true)", oracle))
	}
}

func paymentSample() check.Sample {
	sampleWallet, sampleKey := common.Address{1}, common.Hash{2}
	const timestamp, expiresAt = 7, 8
	a := uwu.Attestation{
		TradeID: sampleKey, INRAmount: big.NewInt(3), USDAmount: big.NewInt(4), PayerHash: common.Hash{5}, PayeeHash: common.Hash{6},
		Rail: "UPI", Timestamp: timestamp, ExpiresAt: expiresAt, EvidenceHash: common.Hash{9}, RiskScore: 10, OracleID: sampleWallet,
	}
	return check.Sample{Payload: a.Payload(), Call: bindings.NewUwuEscrow().PackGetAttestationDigest(bindings.UwuAttestation{
		TradeId: a.TradeID, InrAmount: a.INRAmount, UsdAmount: a.USDAmount, PayerHash: a.PayerHash, PayeeHash: a.PayeeHash,
		Rail: a.Rail, Timestamp: big.NewInt(timestamp), ExpiresAt: big.NewInt(expiresAt),
		EvidenceHash: a.EvidenceHash, RiskScore: a.RiskScore, OracleId: a.OracleID,
	})}
}
