package demo

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/keystore"
)

const (
	// Amounts are in dollars, and prices in basis points of par.
	collateral, borrowed = 100_000, 45_000
	par, fallenPrice     = 10_000, 6_200

	attestedScore = 520 + 120 + 160
	// The debt is 60% of the limit, which costs nothing, but nothing has been repaid yet.
	indebtedScore = attestedScore - 80
	// After the fall the debt is 97% of the limit.
	markedDownScore = indebtedScore - 120
)

var lenderABI = bindings.NewTestLender()

// loan has a new wallet borrow from the development lender, and lose by a fall in its collateral's price.
func (p *play) loan(ctx context.Context) error {
	engine := bindings.NewRiskEngineV2()
	lender, err := transact.Read(ctx, p.node, p.Config.Contracts[credit.RiskEngine], engine.PackLoanEngine(), engine.UnpackLoanEngine)
	if err != nil {
		return err
	}
	if lender == (common.Address{}) {
		return errors.New("the risk engine has no lender: run the demo on a new development chain")
	}
	key, err := p.fundedWallet(ctx)
	if err != nil {
		return err
	}
	wallet, asset := ocx.Wallet(key.Address()), randomAddress()
	send := func(calls ...[]byte) error {
		for _, data := range calls {
			if _, err := p.node.Do(ctx, key, transact.Request{To: &lender, Data: data}); err != nil {
				return err
			}
		}
		return nil
	}
	if err := p.score(ctx, borrower{"wallet", wallet, []claim{{"KYB_PASS", "1"}, {"DSCR_BPS", "13500"}}, attestedScore, 2}); err != nil {
		return err
	}
	payload, signature, err := p.payloadFor(ctx, wallet)
	if err != nil {
		return err
	}
	err = send(lenderABI.PackSetPrice(big.NewInt(par)), lenderABI.PackDepositCollateral(asset, big.NewInt(collateral)),
		lenderABI.PackOpenLoan(asset, big.NewInt(borrowed), payload, signature))
	if err != nil {
		return fmt.Errorf("open the loan: %w", err)
	}
	if err := p.checkScore(ctx, "Borrow $45,000 against $100,000", borrower{"borrower", wallet, nil, indebtedScore, 2}); err != nil {
		return err
	}
	if err := send(lenderABI.PackSetPrice(big.NewInt(fallenPrice))); err != nil {
		return err
	}
	if err := p.checkScore(ctx, "Let the price fall by 38%", borrower{"borrower", wallet, nil, markedDownScore, 1}); err != nil {
		return err
	}
	if err := send(lenderABI.PackSetPrice(big.NewInt(par))); err != nil { // others may use this chain afterwards
		return err
	}
	return p.checkScore(ctx, "Let the price recover", borrower{"borrower", wallet, nil, indebtedScore, 2})
}

func (p *play) fundedWallet(ctx context.Context) (keystore.Signer, error) {
	private, err := crypto.GenerateKey()
	if err != nil {
		return nil, err
	}
	key := keystore.NewKey(private)
	_, err = p.node.Do(ctx, devnet.Account(devnet.User3), transact.Request{To: new(key.Address()), Value: big.NewInt(1e17)})
	return key, err
}

// payloadFor gets what a lender's app would: a payload of version 1.
func (p *play) payloadFor(ctx context.Context, wallet ocx.Subject) (bindings.RiskPayload, []byte, error) {
	answer, err := p.daemon.SignProfile(ctx, client.SignProfileRequest{Subject: wallet.String(), Version: client.PayloadV1})
	if err != nil {
		return bindings.RiskPayload{}, nil, err
	}
	payload, ok := answer.Payload.(*client.RiskPayload)
	if !ok {
		return bindings.RiskPayload{}, nil, fmt.Errorf("the daemon signed a %T, not a payload of version 1", answer.Payload)
	}
	return bindings.RiskPayload{
		User: common.HexToAddress(string(payload.User)), Score: big.NewInt(int64(payload.Score)), RiskTier: big.NewInt(int64(payload.RiskTier)),
		Timestamp: new(big.Int).SetUint64(payload.Timestamp), Nonce: new(big.Int).SetUint64(payload.Nonce),
	}, common.FromHex(answer.Signature), nil
}
