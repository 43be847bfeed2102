package uwu

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// Status is the state of a trade, numbered as the escrow numbers it.
type Status uint8

// A trade is None until it is created. Released and Refunded are final.
const (
	None Status = iota
	Open
	Released
	Refunded
	Disputed
)

var statusNames = []string{"none", "open", "released", "refunded", "disputed"}

func (s Status) String() string {
	if int(s) >= len(statusNames) {
		return fmt.Sprintf("status %d", uint8(s))
	}
	return statusNames[s]
}

// MarshalText implements encoding.TextMarshaler.
func (s Status) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (s *Status) UnmarshalText(text []byte) error {
	i := slices.Index(statusNames, string(text))
	if i < 0 {
		return fmt.Errorf("%s is not the status of a trade", field.Quote(string(text)))
	}
	*s = Status(i)
	return nil
}

// Terms are what a seller fixes in creating a trade.
type Terms struct {
	Seller    common.Address `json:"seller"`
	Buyer     common.Address `json:"buyer"`
	USDAmount *big.Int       `json:"usdAmount"`
	INRAmount *big.Int       `json:"inrAmount"`
	PayeeHash common.Hash    `json:"payeeHash"`
	Deadline  uint64         `json:"deadline"`
}

// TradeID returns the id that the escrow gives the trade. It covers every
// term, so no reorg can attach an attestation to another buyer.
func (t Terms) TradeID(salt common.Hash) common.Hash {
	return eip712.Hash(eip712.Address(t.Seller), eip712.Bytes32(salt), eip712.Address(t.Buyer),
		eip712.Uint256(t.USDAmount), eip712.Uint256(t.INRAmount), eip712.Bytes32(t.PayeeHash), eip712.Uint(t.Deadline))
}

// PaymentKey identifies a payment, as the escrow's usedPayments does.
func PaymentKey(evidence, payee common.Hash, inrAmount *big.Int) common.Hash {
	return eip712.Hash(eip712.Bytes32(evidence), eip712.Bytes32(payee), eip712.Uint256(inrAmount))
}
