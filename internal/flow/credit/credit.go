// Package credit keeps CreditRegistry equal to what RiskEngineV2 would say, for
// every tracked subject.
//
// An intent does not hold a score. It means "make this profile current", and
// the engine is asked right before each signature. So any number of changes
// fold into one commit, and a retry never sends an old value.
//
// A confirmed attestation makes an intent at once. Every other cause only makes
// its subject a suspect, and suspects are compared with the engine in bulk. A
// periodic sweep compares everybody, for the causes that emit nothing.
package credit

import (
	"sync/atomic"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/keystore"
)

// The kinds of intent in this flow. A subject's intents share one lane, as they share a nonce.
const (
	// KindCommit commits the engine's result.
	KindCommit intent.Kind = "profile"
	// KindSet commits given values.
	KindSet intent.Kind = "profile.set"
	// KindRelay submits a risk payload that was signed elsewhere.
	KindRelay intent.Kind = "profile.relay"
)

const (
	codeRateLimited     intent.Code = "RATE_LIMITED"
	codeEvaluateReverts intent.Code = "EVALUATE_REVERTED"
	codePinned          intent.Code = "PINNED"
	codePayloadExpired  intent.Code = "PAYLOAD_EXPIRED"
	codePayloadEarly    intent.Code = "PAYLOAD_IN_FUTURE"
)

var (
	replaced = intent.Superseded.Because(intent.CodeReplaced, "a newer intent for the subject took its place")
	pinned   = intent.Superseded.Because(codePinned, "the subject is pinned to given values")
)

// Contracts are the addresses of the OCX contracts that the flow uses.
type Contracts struct {
	Oracle, Registry, Attestations, Engine common.Address
}

// Options configure the flow.
type Options struct {
	Contracts Contracts
	// Key signs risk payloads. Without one the flow only relays and explains.
	Key           keystore.Signer
	SweepInterval time.Duration
	// MaxCommitsPerHour bounds the engine's commits for one subject, by chain time.
	MaxCommitsPerHour int
}

// Flow is the credit flow.
type Flow struct {
	flow.Parts
	Options
	terms       flow.Once[oracleTerms]
	sweepWanted atomic.Bool
}

// New adds the flow to the watcher and the relayer.
func New(parts flow.Parts, options Options) *Flow {
	f := &Flow{Parts: parts, Options: options}
	parts.Watcher.Handle(f)
	parts.Relayer.Register(f, KindRelay)
	if f.Key != nil {
		parts.Relayer.Register(f, KindCommit, KindSet)
	}
	return f
}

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
