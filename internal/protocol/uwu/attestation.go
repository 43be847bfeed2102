// Package uwu holds the uWu protocol's values: payment notices, the
// attestations that release an escrow, and the seven steps that verify one.
// It does no I/O.
//
// A payment address (VPA) is personal data. It is hashed as it is read, and
// no value or error from this package holds one. The protocol's hashes are
// unsalted, so whoever can guess a VPA or a UTR can confirm the guess.
package uwu

import (
	"math"
	"math/big"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

const (
	// Validity is how many seconds an attestation lasts from its signing.
	Validity = 600
	// RefundGrace is how many seconds after its deadline anyone may refund a trade.
	RefundGrace = 900
	// MaxRiskScore is the top of the risk scale.
	MaxRiskScore = 100
)

var attestationType = eip712.MustType("Attestation(bytes32 tradeId,uint256 inrAmount,uint256 usdAmount," +
	"bytes32 payerHash,bytes32 payeeHash,string rail,uint256 timestamp,uint256 expiresAt," +
	"bytes32 evidenceHash,uint8 riskScore,address oracleId)")

// Domain returns the domain of attestations for one escrow.
func Domain(chainID uint64, escrow common.Address) eip712.Domain {
	return eip712.Domain{Name: "uWu Protocol", Version: "1", ChainID: chainID, Contract: escrow}
}

// Attestation is an oracle's word that a trade was paid for.
type Attestation struct {
	TradeID      common.Hash    `json:"tradeId"`
	INRAmount    *big.Int       `json:"inrAmount"` // paisa
	USDAmount    *big.Int       `json:"usdAmount"` // the token's smallest unit
	PayerHash    common.Hash    `json:"payerHash"`
	PayeeHash    common.Hash    `json:"payeeHash"`
	Rail         string         `json:"rail"`
	Timestamp    uint64         `json:"timestamp"`
	ExpiresAt    uint64         `json:"expiresAt"`
	EvidenceHash common.Hash    `json:"evidenceHash"`
	RiskScore    uint8          `json:"riskScore"`
	OracleID     common.Address `json:"oracleId"`
}

// Payload returns the struct to sign.
func (a Attestation) Payload() eip712.Struct {
	return attestationType.New(eip712.Bytes32(a.TradeID), eip712.Uint256(a.INRAmount), eip712.Uint256(a.USDAmount),
		eip712.Bytes32(a.PayerHash), eip712.Bytes32(a.PayeeHash), eip712.String(a.Rail),
		eip712.Uint(a.Timestamp), eip712.Uint(a.ExpiresAt),
		eip712.Bytes32(a.EvidenceHash), eip712.Uint(a.RiskScore), eip712.Address(a.OracleID))
}

// Calldata returns the call to the escrow that releases the trade.
func (a Attestation) Calldata(signature []byte) []byte {
	return a.Payload().Calldata("release", signature)
}

// ReadAttestation reads an attestation signed elsewhere. The rail keeps the
// spelling that was signed, and the risk score is left for step 7 to judge.
// Times above 64 bits are refused.
func ReadAttestation(o *field.Object) Attestation {
	a := Attestation{
		TradeID:      o.Hash("tradeId"),
		INRAmount:    o.Uint256("inrAmount"),
		USDAmount:    o.Uint256("usdAmount"),
		PayerHash:    o.Hash("payerHash"),
		PayeeHash:    o.Hash("payeeHash"),
		Timestamp:    o.Uint("timestamp", math.MaxUint64),
		ExpiresAt:    o.Uint("expiresAt", math.MaxUint64),
		EvidenceHash: o.Hash("evidenceHash"),
		RiskScore:    uint8(o.Uint("riskScore", math.MaxUint8)),
		OracleID:     o.Address("oracleId"),
	}
	if readRail(o) != "" {
		a.Rail = o.Verbatim("rail")
	}
	return a
}
