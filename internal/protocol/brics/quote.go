package brics

import (
	"context"
	"encoding/json"
	"math/big"

	"github.com/ethereum/go-ethereum/common"
)

// Key is a pricing key.
type Key interface {
	HashSigner
	Address() common.Address
}

// Quote is a signed price, and the answer of /v1/price.
type Quote struct {
	Terms
	Notional       json.Number `json:"notional"`
	FairSpreadBps  uint16      `json:"fairSpreadBps"`
	CorrelationBps uint16      `json:"correlationBps"`
	RiskScore      *big.Int    `json:"riskScore"`
	ModelIDHash    common.Hash `json:"modelIdHash"`
	FeaturesHash   common.Hash `json:"featuresHash"`
	Digest         common.Hash `json:"digest"`
	Signatures
	// Signer is text because clients compare it with its checksum, which
	// common.Address leaves out of JSON.
	Signer   string   `json:"signer"`
	Warnings []string `json:"warnings,omitempty"`
}

// Quote prices a request and signs the signal in both ways.
func (m Model) Quote(ctx context.Context, r Request, key Key) (Quote, error) {
	signal := m.Signal(r)
	signatures, err := signal.Sign(ctx, key)
	if err != nil {
		return Quote{}, err
	}
	return Quote{
		Terms:          r.Terms,
		Notional:       r.Notional,
		FairSpreadBps:  signal.SpreadBps,
		CorrelationBps: signal.CorrelationBps,
		RiskScore:      signal.RiskScore,
		ModelIDHash:    signal.ModelIDHash,
		FeaturesHash:   signal.FeaturesHash,
		Digest:         signal.Digest(),
		Signatures:     signatures,
		Signer:         key.Address().Hex(),
		Warnings:       r.Warnings,
	}, nil
}
