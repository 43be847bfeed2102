package uwu

import (
	"fmt"

	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
)

// The codes of steps 2 to 7. Step 1, hashing, cannot fail.
const (
	CodeInvalidSignature    = "INVALID_SIGNATURE"
	CodeSignerMismatch      = "SIGNER_MISMATCH"
	CodeOracleNotAuthorized = "ORACLE_NOT_AUTHORIZED"
	CodeAttestationExpired  = "ATTESTATION_EXPIRED"
	CodeAttestationUsed     = "ATTESTATION_USED"
	CodeRiskBlocked         = "RISK_BLOCKED"
)

// StepError names the first of the seven steps that an attestation fails.
type StepError struct {
	Step    int
	Code    string
	Problem string
}

func (e *StepError) Error() string {
	return fmt.Sprintf("step %d of 7 fails: %s", e.Step, e.Problem)
}

func failStep(step int, code, format string, args ...any) error {
	return &StepError{Step: step, Code: code, Problem: fmt.Sprintf(format, args...)}
}

// Verifier is what the escrow knows when it judges one attestation.
type Verifier struct {
	Domain        eip712.Domain
	Authorized    bool   // authorizedOracles(oracleId)
	Used          bool   // usedAttestations(digest)
	Now           uint64 // the time of the block that would hold the release
	RiskThreshold uint8
}

// Verify runs the seven steps in order, and returns a *StepError or nil. It
// does not compare the attestation with its trade.
func (v Verifier) Verify(a Attestation, signature []byte) error {
	signer, err := eip712.Recover(v.Domain.Message(a.Payload()).Digest(), signature)
	switch {
	case err != nil:
		return failStep(2, CodeInvalidSignature, "%v", err)
	case signer != a.OracleID:
		return failStep(3, CodeSignerMismatch, "the signer is %s, not oracleId %s: sign these exact values for escrow %s on chain %d",
			signer, a.OracleID, v.Domain.Contract, v.Domain.ChainID)
	case !v.Authorized:
		return failStep(4, CodeOracleNotAuthorized, "the escrow does not authorise oracle %s: its owner can, with setOracle", a.OracleID)
	case a.ExpiresAt <= v.Now:
		return failStep(5, CodeAttestationExpired, "the attestation expired at %d, and the chain's time is %d", a.ExpiresAt, v.Now)
	case v.Used:
		return failStep(6, CodeAttestationUsed, "the attestation has already released its trade")
	case a.RiskScore >= v.RiskThreshold:
		return failStep(7, CodeRiskBlocked, "risk %d is not below the escrow's threshold of %d: the arbiter must rule", a.RiskScore, v.RiskThreshold)
	default:
		return nil
	}
}
