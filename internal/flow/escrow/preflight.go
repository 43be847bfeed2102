package escrow

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/check"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// Check implements [flow.Instance].
func (o Options) Check(ctx context.Context, c *check.Checker) {
	at, topic := Contract.At(o.Escrow), Payments.Topic()
	c.Digests(ctx, at, uwu.Domain(c.Chain.ChainID(), at.Address), []check.Sample{paymentSample()})
	if o.RequireBankCredit && at.IsSet() {
		o.checkWitnesses(c)
	}
	if reviewers := len(o.tokensWith(flow.ScopeReview)); o.Limits.SecondApprovalAbove != nil && at.IsSet() && reviewers < 2 {
		// No warning, since init writes this limit before there is a second reviewer to give a token.
		c.Pass("escrow.second_approval_above", "a larger payment stays held until two tokens can review; %d can now", reviewers)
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

// tokensWith returns the names of the tokens that have one of the scopes, in order.
func (o Options) tokensWith(anyOf ...flow.Scope) (names []string) {
	for name, scopes := range o.tokens {
		if flow.Grants(scopes, anyOf...) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// checkWitnesses warns of a token that can both report a payment and vouch for it. An admin token
// is only named: it is the operator's own, and can do everything.
func (o Options) checkWitnesses(c *check.Checker) {
	const topic = "escrow.require_bank_credit"
	admins := o.tokensWith(flow.ScopeAdmin)
	for _, name := range o.tokensWith(scopePay, flow.ScopeRelay) {
		scopes := o.tokens[name]
		reports := slices.IndexFunc(scopes, func(s flow.Scope) bool { return s == scopePay || s == flow.ScopeRelay })
		vouches := slices.IndexFunc(scopes, func(s flow.Scope) bool { return s == scopeBank || s == flow.ScopeReview })
		if reports >= 0 && vouches >= 0 {
			c.Fault(check.Warning, topic, fmt.Sprintf("the token %q has both the %s and the %s scope, so it can release a trade alone", name, scopes[reports], scopes[vouches]),
				"give each scope to a token of its own, held by another system or person")
		}
	}
	switch {
	case len(o.tokensWith(scopeBank)) == 0:
		c.Fault(check.Warning, topic, "no token has the bank scope, so every payment will need a person", `add a token with scopes = ["bank"]`)
	case len(admins) > 0:
		c.Pass(topic, "a payment waits for the bank's credit; an admin token can give both, so keep these from your backend: %q", admins)
	default:
		c.Pass(topic, "a payment waits for the bank's credit")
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
