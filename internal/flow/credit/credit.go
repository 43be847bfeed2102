// Package credit keeps CreditRegistry equal to what RiskEngineV2 would say, for
// every tracked subject.
//
// An intent does not hold a score. It means "make this profile current", and
// the engine is asked right before each signature. So any number of changes
// fold into one commit, and a retry never sends an old value.
//
// A confirmed attestation makes an intent at once. Every other cause only marks its subject dirty, and
// dirty subjects are compared with the engine in bulk. A periodic sweep compares every subject, for
// the causes that emit no event, and a more frequent one compares borrowers, whose scores move with
// prices.
package credit

import (
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/steady"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
)

// The kinds of intent in this flow. A subject's intents share one lane, as they share a nonce.
const (
	// KindCommit commits the engine's result, or renews pinned values.
	KindCommit intent.Kind = "profile"
	// KindSet commits given values.
	KindSet intent.Kind = "profile.set"
	// KindRelay submits a risk payload that was signed elsewhere.
	KindRelay intent.Kind = "profile.relay"
)

const (
	codeRateLimited     intent.Code = "RATE_LIMITED"
	codeReserved        intent.Code = "NONCE_RESERVED"
	codeNotTracked      intent.Code = "NOT_TRACKED"
	codeEvaluateReverts intent.Code = "EVALUATE_REVERTED"
	codePinned          intent.Code = "PINNED"
	codePayloadExpired  intent.Code = "PAYLOAD_EXPIRED"
	codePayloadEarly    intent.Code = "PAYLOAD_IN_FUTURE"
)

var (
	replaced    = intent.Superseded.Because(intent.CodeReplaced, "a newer intent for the subject took its place")
	pinned      = intent.Superseded.Because(codePinned, "the subject is pinned to given values")
	untracked   = intent.Superseded.Because(codeNotTracked, "the subject is no longer tracked")
	nothingToDo = intent.Superseded.Because(intent.CodeNothingToDo, "the registry holds these values already")
)

// Flow is the credit flow.
type Flow struct {
	flow.Parts
	Options
	terms       flow.Once[oracleTerms]
	lender      atomic.Pointer[common.Address]
	sweepWanted atomic.Bool
	clock       steady.Clock
}

// now is the time that sweeps go by.
func (f *Flow) now() time.Time { return f.clock.Now(f.Ledger.Now) }

// request is an intent's request. Signature is set for a relayed payload only;
// a commit of the engine's result holds nothing but the subject.
type request struct {
	ocx.Commit
	Signature []byte `json:"signature,omitempty"`
}

type commitRequest struct {
	Subject ocx.Subject `json:"subject"`
}

func laneOf(subject ocx.Subject) intent.Lane { return intent.Lane("risk/" + subject.String()) }

// effectOf identifies the event of a commit. The time is left out: subject and
// nonce already make it unique, and the event's time need not be the payload's.
func effectOf(commit ocx.Commit) common.Hash {
	commit.Timestamp = 0
	return commit.Payload().Hash()
}
