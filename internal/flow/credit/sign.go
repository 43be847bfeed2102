package credit

import (
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	// signatureLog holds the signatures given to callers with a token, by Unix time and hash.
	signatureLog = store.Table[request]("credit.handed-out")

	laneTimeout = 2 * time.Second
	// recheckGranularity, in seconds, lets many payloads share the timer that deletes them.
	recheckGranularity = 60
)

// Signed is a payload for its caller to submit. It is also a body for POST /v1/relay.
type Signed struct {
	Type      string        `json:"type"`
	Payload   eip712.Struct `json:"payload"`
	Signature hexutil.Bytes `json:"signature"`
}

// Grounds are the preimages of a signed profile's reasons and evidence hashes. One that is not known
// is empty.
type Grounds struct {
	ReasonCodes []common.Hash `json:"reasonCodes"`
	Evidence    []common.Hash `json:"evidence"`
}

// Sign is [Flow.Issue] for a caller with a token, whose payloads are kept on record.
func (f *Flow) Sign(ctx context.Context, subject ocx.Subject, body *field.Object) (Signed, error) {
	version := readVersion(body, subject)
	if err := body.Err(); err != nil {
		return Signed{}, err
	}
	issued, err := f.Issue(ctx, subject, version)
	if err != nil {
		return Signed{}, err
	}
	payload := issued.Payload()
	return Signed{Type: payload.TypeName(), Payload: payload, Signature: issued.Signature}, f.Store.Update(ctx, func(tx store.Tx) error {
		signatureLog.Put(tx, store.Key(store.Number(uint64(f.Ledger.Now().Unix())), payload.Hash().Bytes()), request{issued.Commit, issued.Signature})
		return nil
	})
}

// Issued is a signed profile.
type Issued struct {
	ocx.Commit
	Signature []byte
	Grounds   Grounds
}

// Issue signs what the daemon would commit now, and reserves the nonce. It sends
// nothing, does not track the subject, and keeps nothing past the payload's life.
func (f *Flow) Issue(ctx context.Context, subject ocx.Subject, version ocx.Version) (Issued, error) {
	if f.Key == nil {
		return Issued{}, flow.Needs(oracleKey)
	}
	terms, err := f.oracleTerms(ctx)
	if err == nil {
		err = f.awaitLane(ctx, subject)
	}
	if err != nil {
		return Issued{}, err
	}
	now, err := f.ChainState(ctx)
	if err != nil {
		return Issued{}, err
	}
	states, err := f.readStates(ctx, f.Chain.Reads(now.Head), stateQuery{subject: subject})
	if err != nil {
		return Issued{}, err
	}
	issued, err := store.Write(ctx, f.Store, func(tx store.Tx) (Issued, error) { return f.reserve(tx, states[0], version, now, terms) })
	if err != nil {
		return Issued{}, err
	}
	issued.Signature, err = f.Key.SignTypedData(ctx, terms.domain.Message(issued.Payload()))
	return issued, err
}

// reserve chooses a payload, and notes it before its signature exists.
func (f *Flow) reserve(tx store.Tx, s subjectState, version ocx.Version, now flow.ChainState, terms oracleTerms) (Issued, error) {
	if err := flow.UnlessPaused(tx); err != nil {
		return Issued{}, err
	}
	record := recordOrNew(tx, s.subject)
	v := f.judge(tx, record, s, now.Time)
	commit := ocx.Commit{Version: version, Subject: s.subject, Profile: v.Profile, Timestamp: now.Time, Nonce: freeNonce(tx, record, s.nonce, now)}
	if version == ocx.V1 {
		commit.Profile = ocx.Profile{Score: v.Score, RiskTier: v.RiskTier}
	}
	switch next := record.nextCommitAt(f.MaxCommitsPerHour); {
	case next > now.Time:
		return Issued{}, &flow.Refusal{
			Kind: flow.TooOften, Code: codeRateLimited, Message: f.rateReached(record, f.MaxCommitsPerHour),
			RetryAfter: time.Duration(next-now.Time) * time.Second,
		}
	case v.basis == "" && record.Pinned:
		return Issued{}, flow.Refuse(flow.Conflict, codePinned, "%s is pinned, but its values were never committed: set them again, or refresh it", s.subject)
	case v.basis == "":
		return Issued{}, flow.Refuse(flow.Unacceptable, codeEvaluateReverts, "the engine cannot evaluate %s: %v", s.subject, s.failure)
	case commit.RiskTier > version.MaxTier():
		return Issued{}, flow.Refuse(flow.Conflict, codePinned, "%s has tier %d, which only a payload of version 1 can hold", s.subject, commit.RiskTier)
	}
	out := issuedPayload{Nonce: commit.Nonce, HighestScore: v.Score, ValidUntil: now.Time + terms.window, ReservedUntil: now.Time + seconds(f.ReserveFor)}
	livePayloads.Put(tx, s.subject.Bytes(), livePayloadsOf(tx, s.subject).with(out))
	scheduleRecheck(tx, s.subject, (out.endsAt()/recheckGranularity+1)*recheckGranularity)
	if record.ChangedAt > now.Head.Number {
		markDirty(tx, s.subject) // its last comparison did not know of this payload, which may be too good
	}
	return Issued{Commit: commit, Grounds: Grounds{
		ReasonCodes: listWithHash(commit.ReasonsHash, s.evaluated.reasons, record.Reasons),
		Evidence:    listWithHash(commit.EvidenceHash, s.evaluated.evidence),
	}}, nil
}

// freeNonce skips the nonces that our own commits have taken since the head was read, or are about to take.
func freeNonce(tx store.Tx, record *tracked, next uint64, now flow.ChainState) uint64 {
	if record.CommittedAt > now.Head.Number && record.CommittedAt <= watcher.PositionIn(tx).Head.Number {
		next = max(next, record.NextNonce)
	}
	for in := range intent.InLane(tx, laneOf(record.Subject)) {
		if inFlight(in) && in.Signed() && in.LastAttempt().Nonce == next {
			next++
		}
	}
	return next
}

// inFlight reports whether an intent will take its nonce even if we reserve that for a caller. An
// intent with a code is blocked, and will not.
func inFlight(in *intent.Intent) bool { return in.Code == "" && (in.Signed() || in.Kind != KindCommit) }

// awaitLane gives a commit in flight a moment to land, so that the payload's nonce is usable at once.
func (f *Flow) awaitLane(ctx context.Context, subject ocx.Subject) error {
	for timeout := time.After(laneTimeout); ; {
		moved := f.Watcher.Changed()
		busy, err := store.Read(ctx, f.Store, func(tx store.Tx) bool {
			return slices.ContainsFunc(slices.Collect(intent.InLane(tx, laneOf(subject))), inFlight)
		})
		if err != nil || !busy {
			return err
		}
		select {
		case <-moved:
		case <-timeout:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func listWithHash(hash common.Hash, lists ...[]common.Hash) []common.Hash {
	for _, list := range lists {
		if len(list) > 0 && ocx.HashList(list) == hash {
			return list
		}
	}
	return []common.Hash{}
}

// prune forgets up to limit of the commits seen, and of the signatures handed out, before cutoff, and returns how many.
func prune(tx store.Tx, cutoff time.Time, limit int) (pruned int) {
	for key := range store.Set(signatureLog).Scan(tx, store.UpTo(uint64(max(0, cutoff.Unix())))) {
		signatureLog.Delete(tx, key)
		if pruned++; pruned == limit {
			break
		}
	}
	return max(pruned, pruneCommits(tx, cutoff, limit))
}
