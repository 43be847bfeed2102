package ocx

import (
	"cmp"
	"math"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

const claimMembers = "bytes32 attestationType,bytes32 dataHash,bytes32 data,string uri," +
	"uint64 issuedAt,uint64 expiresAt,uint64 nonce"

var (
	walletClaimType = eip712.MustType(TypeAttestation + "(address subject," + claimMembers + ")")
	keyClaimType    = eip712.MustType(TypeSubjectAttestation + "(bytes32 subjectId," + claimMembers + ")")
	keyClaimTag     = Label("SUBJECT_ATTESTATION_V1")
)

// Claim is a statement as an issuer signs it. The signature has no deadline:
// anyone can submit it for as long as Nonce is the subject's next.
type Claim struct {
	Statement
	IssuedAt uint64 `json:"issuedAt"`
	Nonce    uint64 `json:"nonce"`
}

// Validate returns a *field.Error for a claim that must not be signed or sent.
func (c Claim) Validate() error {
	if c.Subject.IsZero() {
		return field.Errorf("subject", "%v", field.ErrZeroSubject)
	}
	if fault := cmp.Or(c.checkURI(), c.checkExpiry()); fault != nil {
		return fault
	}
	return nil
}

func (c Claim) checkExpiry() *field.Error {
	if c.ExpiresAt != 0 && c.ExpiresAt <= c.IssuedAt {
		return field.Errorf("expiresAt", "is %d, not after the time of issue, %d: write a later time, or 0 for never",
			c.ExpiresAt, c.IssuedAt)
	}
	return nil
}

// form returns the signed type and the AttestationRegistry function that takes it.
func (c Claim) form() (signed *eip712.Type, method string) {
	if c.Subject.IsWallet() {
		return walletClaimType, "submitAttestation"
	}
	return keyClaimType, "submitSubjectAttestation"
}

// Payload returns the struct to sign in AttestationRegistry's domain.
func (c Claim) Payload() eip712.Struct {
	signed, _ := c.form()
	return signed.New(c.Subject.value(), eip712.Bytes32(c.Type), eip712.Bytes32(c.DataHash), eip712.Bytes32(c.Data),
		eip712.String(c.URI), eip712.Uint(c.IssuedAt), eip712.Uint(c.ExpiresAt), eip712.Uint(c.Nonce))
}

// Calldata returns the call to AttestationRegistry that records the claim.
func (c Claim) Calldata(signature []byte) []byte {
	_, method := c.form()
	return c.Payload().Calldata(method, signature)
}

// ID returns the id that the registry gives the claim when issuer signed it.
// It covers neither the URI nor the expiry.
func (c Claim) ID(issuer common.Address) common.Hash {
	var values []eip712.Value
	if !c.Subject.IsWallet() {
		values = append(values, eip712.Bytes32(keyClaimTag))
	}
	return eip712.Hash(append(values, c.Subject.value(), eip712.Bytes32(c.Type), eip712.Bytes32(c.DataHash),
		eip712.Bytes32(c.Data), eip712.Uint(c.IssuedAt), eip712.Address(issuer), eip712.Uint(c.Nonce))...)
}

// ReadClaim reads an attestation of the named type, signed elsewhere. Nothing
// is normalised, since that would change what was signed.
func ReadClaim(typeName string, o *field.Object) Claim {
	var c Claim
	switch typeName {
	case TypeAttestation:
		c.Subject = readInLane(o, "subject", walletLane)
	case TypeSubjectAttestation:
		c.Subject = readInLane(o, "subjectId", keyLane)
	default:
		o.Fail("type", "%v", field.Refuse(typeName, "is not an attestation: write %s or %s", TypeAttestation, TypeSubjectAttestation))
		return Claim{}
	}
	c.Type = o.Hash("attestationType")
	c.DataHash = o.Hash("dataHash")
	c.Data = o.Hash("data")
	c.URI = o.Verbatim("uri")
	c.IssuedAt = o.Uint("issuedAt", math.MaxUint64)
	c.ExpiresAt = o.Uint("expiresAt", math.MaxUint64)
	c.Nonce = o.Uint("nonce", math.MaxUint64)
	record(o, c.checkURI())
	record(o, c.checkExpiry())
	return c
}
