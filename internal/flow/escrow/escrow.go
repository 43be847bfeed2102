// Package escrow releases uWu escrows on payment, and never wrongly.
//
// One pure function, judge, holds the policy. It runs over stored facts
// whenever one of them changes, over facts fresh from the chain right before
// anything is signed, and in the transaction that stores the signature. No other
// path leads to one. It keeps these rules:
//
//  1. A payment releases at most one trade, however it is spelt.
//  2. A trade for which money was reported is released or disputed. Any other
//     ending raises an alert.
//  3. What a person refused is never done without a person, and a refusal can be undone.
//  4. No routine work or budget delays a release or a dispute.
//
// Payment addresses (VPAs) and bank references (UTRs) are hashed before they
// get here.
package escrow

import (
	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/escrow/scores"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
)

// The kinds of intent in this flow.
const (
	// KindPayment releases a trade on a payment notice, with our signature.
	KindPayment intent.Kind = "payment"
	// KindRelay releases a trade with another oracle's attestation.
	KindRelay intent.Kind = "payment.relay"
	// KindDispute keeps a paid trade from being refunded at its deadline.
	KindDispute intent.Kind = "dispute"
	// KindRefund returns the tokens of an expired trade that nobody has paid.
	KindRefund intent.Kind = "refund"
)

const (
	codeTradeUnseen      intent.Code = "TRADE_NOT_SEEN"
	codeTradeUnconfirmed intent.Code = "TRADE_UNCONFIRMED"
	codeTradeNotFound    intent.Code = "TRADE_NOT_FOUND"
	codeTradeReorged     intent.Code = "TRADE_REORGED"
	codeTradeReleased    intent.Code = "TRADE_RELEASED"
	codeTradeRefunded    intent.Code = "TRADE_REFUNDED"
	codeTradeResolved    intent.Code = "TRADE_RESOLVED"
	codeTradeDisputed    intent.Code = "TRADE_DISPUTED"
	codeMismatch         intent.Code = "PAYMENT_MISMATCH"
	codeRiskReview       intent.Code = "RISK_REVIEW"
	codeRiskBlocked      intent.Code = uwu.CodeRiskBlocked
	codeExpired          intent.Code = uwu.CodeAttestationExpired
	codeNotAuthorized    intent.Code = uwu.CodeOracleNotAuthorized
	codeSecondPayment    intent.Code = "SECOND_PAYMENT"
	codeSharedUTR        intent.Code = "UTR_COLLISION"
	codePaidEarly        intent.Code = "PAID_BEFORE_TRADE"
	codeSignatureLive    intent.Code = "OTHER_SIGNATURE_LIVE"
	codeEvidenceReused   intent.Code = "EVIDENCE_REUSED"
	codeNoticeConflict   intent.Code = "PAYMENT_CONFLICT"
	codeNotApprovable    intent.Code = "NOT_APPROVABLE"
	codeNoPaymentsKey    intent.Code = "NO_PAYMENTS_KEY"
	codeDisputeTooLate   intent.Code = "DISPUTE_TOO_LATE"
	codeEvidenceConflict intent.Code = "EVIDENCE_CONFLICT"
	codeRejectedBefore   intent.Code = "REJECTED_BEFORE"
	codeRefundedBefore   intent.Code = "REFUNDED_BEFORE"
	codeReopened         intent.Code = "REOPENED"
	codePaidInFuture     intent.Code = "PAID_IN_FUTURE"
	codePayerMismatch    intent.Code = "PAYER_MISMATCH"
	codePayerSet         intent.Code = "PAYER_ALREADY_SET"
	codeSelfTrade        intent.Code = "SELF_TRADE"
	codeOverLimit        intent.Code = "OVER_LIMIT"
	codeRateOutOfBand    intent.Code = "RATE_OUT_OF_BAND"
	codeSecondApproval   intent.Code = "SECOND_APPROVAL"
	codeSameApprover     intent.Code = "SAME_APPROVER"
	codeUnverified       intent.Code = "ORACLE_UNVERIFIED"
	codeCapReached       intent.Code = "ORACLE_CAP_REACHED"
)

// The flow's alerts.
const (
	// AlertDeadline tells that a paid trade is about to be refunded, and cannot be disputed.
	AlertDeadline flow.AlertName = "deadline"
	// AlertLoss tells that money was reported, and the buyer did not get the tokens for it.
	AlertLoss flow.AlertName = "loss"
	// AlertDisputed tells that a trade needs the arbiter.
	AlertDisputed flow.AlertName = "disputed"
	// AlertReversed tells that the bank took back a payment that was reported.
	AlertReversed flow.AlertName = "reversed"
)

// resultHash names the digest of the attestation that released the trade, in a mined intent's result.
const resultHash = "attestationHash"

var escrowABI = bindings.NewUwuEscrow()

// Flow is the escrow flow.
type Flow struct {
	flow.Parts
	Options
	domain    eip712.Domain
	scores    *scores.Service
	capsKnown flow.Once[bool]
	// bankWaits are the waits for the bank's credit, which have a limit of their own.
	waits, bankWaits waits
}
