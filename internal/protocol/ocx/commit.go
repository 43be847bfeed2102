package ocx

import (
	"encoding/binary"
	"math"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

// The names of the signed types.
const (
	TypeRiskPayload        = "RiskPayload"
	TypeRiskPayloadV2      = "RiskPayloadV2"
	TypeRiskPayloadV2ByKey = "RiskPayloadV2ByKey"
	TypeAttestation        = "Attestation"
	TypeSubjectAttestation = "SubjectAttestation"
)

const v2Members = "uint16 score,uint8 riskTier,uint16 confidenceBps," +
	"bytes32 modelId,bytes32 reasonsHash,bytes32 evidenceHash,uint64 timestamp,uint64 nonce"

var (
	riskV1Type    = eip712.MustType(TypeRiskPayload + "(address user,uint256 score,uint256 riskTier,uint256 timestamp,uint256 nonce)")
	riskV2Type    = eip712.MustType(TypeRiskPayloadV2 + "(address user," + v2Members + ")")
	riskByKeyType = eip712.MustType(TypeRiskPayloadV2ByKey + "(bytes32 subjectKey," + v2Members + ")")
)

// Version is the version of a risk payload.
type Version uint8

// V1 carries a wallet's score and tier. V2 adds the rest of a Profile, and
// the subject lane.
const (
	V1 Version = 1
	V2 Version = 2
)

// CreditRegistry's bounds.
const (
	MaxScore         = 1000
	MaxConfidenceBps = 10000
)

// MaxTier returns the highest risk tier that CreditRegistry accepts.
func (v Version) MaxTier() uint8 {
	if v == V1 {
		return 5
	}
	return 3
}

// Profile is what CreditRegistry stores about a subject, less the time.
type Profile struct {
	Score         uint16      `json:"score"`
	RiskTier      uint8       `json:"riskTier"`
	ConfidenceBps uint16      `json:"confidenceBps"`
	ModelID       common.Hash `json:"modelId"`
	ReasonsHash   common.Hash `json:"reasonsHash"`
	EvidenceHash  common.Hash `json:"evidenceHash"`
}

// Validate returns a *field.Error if CreditRegistry would refuse the profile
// in a payload of that version.
func (p Profile) Validate(version Version) error {
	switch {
	case version != V1 && version != V2:
		return field.Errorf("version", "is %d: it must be 1 or 2", version)
	case p.Score > MaxScore:
		return field.Errorf("score", "is %d: the most is %d", p.Score, MaxScore)
	case p.RiskTier > version.MaxTier():
		return field.Errorf("riskTier", "is %d: the most in version %d is %d", p.RiskTier, version, version.MaxTier())
	case p.ConfidenceBps > MaxConfidenceBps:
		return field.Errorf("confidenceBps", "is %d: the most is %d", p.ConfidenceBps, MaxConfidenceBps)
	default:
		return nil
	}
}

// Commit is a profile as the oracle signs it.
type Commit struct {
	Version   Version `json:"version"`
	Subject   Subject `json:"subject"`
	Profile   `json:"profile"`
	Timestamp uint64 `json:"timestamp"`
	Nonce     uint64 `json:"nonce"`
}

// Validate returns a *field.Error for a commit that could never land.
func (c Commit) Validate() error {
	switch {
	case c.Subject.IsZero():
		return field.Errorf("subject", "%v", field.ErrZeroSubject)
	case c.Version == V1 && !c.Subject.IsWallet():
		return field.Errorf("version", "is 1, which only wallets have: use 2 for a subject's id")
	default:
		return c.Profile.Validate(c.Version)
	}
}

// form returns the signed type and the CreditRegistry function that takes it.
func (c Commit) form() (signed *eip712.Type, method string) {
	switch {
	case !c.Subject.IsWallet():
		return riskByKeyType, "updateCreditProfileV2ByKey"
	case c.Version == V1:
		return riskV1Type, "updateCreditProfile"
	default:
		return riskV2Type, "updateCreditProfileV2"
	}
}

// Payload returns the struct to sign in RiskOracle's domain.
func (c Commit) Payload() eip712.Struct {
	signed, _ := c.form()
	values := []eip712.Value{c.Subject.value(), eip712.Uint(c.Score), eip712.Uint(c.RiskTier)}
	if signed != riskV1Type {
		values = append(values, eip712.Uint(c.ConfidenceBps),
			eip712.Bytes32(c.ModelID), eip712.Bytes32(c.ReasonsHash), eip712.Bytes32(c.EvidenceHash))
	}
	return signed.New(append(values, eip712.Uint(c.Timestamp), eip712.Uint(c.Nonce))...)
}

// Calldata returns the call to CreditRegistry that stores the profile.
func (c Commit) Calldata(signature []byte) []byte {
	_, method := c.form()
	return c.Payload().Calldata(method, signature)
}

// Rating is the part of a profile that people go by.
type Rating struct {
	Score    uint16
	RiskTier uint8
}

// Rating returns the profile's score and tier.
func (p Profile) Rating() Rating { return Rating{p.Score, p.RiskTier} }

// RatingInCalldata reads back what [Commit.Calldata] wrote. Every version has the two right after the subject.
func RatingInCalldata(data []byte) (_ Rating, ok bool) {
	const selector, word = 4, common.HashLength
	if len(data) < selector+3*word {
		return Rating{}, false
	}
	return Rating{binary.BigEndian.Uint16(data[selector+2*word-2:]), data[selector+3*word-1]}, true
}

// ReadCommit reads a risk payload of the named type, signed elsewhere. Version
// 1 allows a time and a nonce above 64 bits; no chain reaches either, and they
// are refused.
func ReadCommit(typeName string, o *field.Object) Commit {
	var c Commit
	switch typeName {
	case TypeRiskPayload:
		c = Commit{Version: V1, Subject: readInLane(o, "user", walletLane)}
	case TypeRiskPayloadV2:
		c = Commit{Version: V2, Subject: readInLane(o, "user", walletLane)}
	case TypeRiskPayloadV2ByKey:
		c = Commit{Version: V2, Subject: readInLane(o, "subjectKey", keyLane)}
	default:
		o.Fail("type", "%v", field.Refuse(typeName, "is not a risk payload: write %s, %s or %s",
			TypeRiskPayload, TypeRiskPayloadV2, TypeRiskPayloadV2ByKey))
		return Commit{}
	}
	c.Score = uint16(o.Uint("score", MaxScore))
	c.RiskTier = uint8(o.Uint("riskTier", uint64(c.Version.MaxTier())))
	if c.Version == V2 {
		c.ConfidenceBps = uint16(o.Uint("confidenceBps", MaxConfidenceBps))
		c.ModelID = o.Hash("modelId")
		c.ReasonsHash = o.Hash("reasonsHash")
		c.EvidenceHash = o.Hash("evidenceHash")
	}
	c.Timestamp = o.Uint("timestamp", math.MaxUint64)
	c.Nonce = o.Uint("nonce", math.MaxUint64)
	return c
}
