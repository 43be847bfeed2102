package credit

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// preparation is one call of Prepare.
type preparation struct {
	*Flow
	at      relayer.Moment
	began   time.Time
	terms   oracleTerms
	signer  common.Address // whom the oracle trusts
	untimed untimedEvidence
}

// lane is one subject's intents and what the chain says about it.
type lane struct {
	comparison
	intents  []*intent.Intent
	requests []request
	record   *tracked
	nonce    *chain.Result[uint64]
}

// Prepare implements [relayer.Flow].
func (f *Flow) Prepare(ctx context.Context, at relayer.Moment, intents [][]*intent.Intent) (relayer.Plan, error) {
	p := preparation{Flow: f, at: at, began: f.Ledger.Now()}
	lanes, err := p.read(ctx, intents)
	if err != nil {
		return nil, err
	}
	plan := relayer.Plan{}
	for _, l := range lanes {
		p.decideLane(l, plan)
	}
	return plan, nil
}

func (p *preparation) read(ctx context.Context, intents [][]*intent.Intent) (lanes []*lane, err error) {
	if p.terms, err = p.oracleTerms(ctx); err != nil {
		return nil, err
	}
	reads := p.Chain.Reads(p.at.Head)
	signer := p.readSigner(reads)
	err = p.Store.View(ctx, func(tx store.Tx) error {
		for _, own := range intents {
			l := &lane{intents: own}
			for _, in := range own {
				l.requests = append(l.requests, intent.DecodeIn[request](tx, in))
			}
			l.subject = l.requests[0].Subject
			l.record, l.nonce, l.stored = track(tx, l.subject), p.readNonce(reads, l.subject), p.readCommitted(reads, l.subject)
			l.evaluated = &chain.Result[evaluation]{}
			if slices.ContainsFunc(own, func(in *intent.Intent) bool { return in.Kind == KindCommit }) {
				l.evaluated = p.readEvaluation(reads, l.subject)
			}
			lanes = append(lanes, l)
		}
		return nil
	})
	if err == nil {
		err = reads.Do(ctx)
	}
	var evidence []common.Hash
	for _, l := range lanes {
		err, evidence = errors.Join(err, l.nonce.Err, l.stored.Err), append(evidence, l.evaluated.Value.evidence...)
		if err != nil {
			break
		}
	}
	if err = errors.Join(err, signer.Err); err != nil {
		return nil, err
	}
	p.signer = signer.Value
	p.untimed, err = p.readUntimed(ctx, p.at.Head, evidence)
	return lanes, err
}

// decideLane sends relayed payloads with consecutive nonces together. One of our
// own goes only first, since the stored profile must be known to judge it.
func (p *preparation) decideLane(l *lane, plan relayer.Plan) {
	next := l.nonce.Value
	for i, in := range l.intents {
		var decision relayer.Decision
		switch {
		case in.Kind == KindRelay:
			decision = p.decideRelay(l.requests[i], next)
		case slices.ContainsFunc(l.intents[i+1:], func(later *intent.Intent) bool { return later.Kind != KindRelay }):
			decision.Status = replaced
		case next != l.nonce.Value || p.Key == nil:
			return
		case in.Kind == KindSet:
			decision = p.decideValues(l, in, l.requests[i].Version, l.requests[i].Profile)
		default:
			decision = p.decideCommit(l, in)
		}
		if plan[in.ID] = decision; decision.Sends() {
			next++
		}
	}
}

func (p *preparation) decideCommit(l *lane, in *intent.Intent) (decision relayer.Decision) {
	allowedAt := l.record.nextCommitAt(p.MaxCommitsPerHour)
	switch {
	case l.record.Pinned:
		return relayer.Decision{Status: pinned}
	case l.evaluated.Err != nil:
		decision.Status = intent.Rejected.Because(codeEvaluateReverts, "%v", l.evaluated.Err)
	case allowedAt > p.at.Time && !l.stored.Value.equals(l.evaluated.Value.Profile):
		decision.Status = intent.Waiting.Because(codeRateLimited, "credit.max_commits_per_hour (%d) is reached for this subject until %s",
			p.MaxCommitsPerHour, time.Unix(int64(allowedAt), 0).UTC().Format(time.RFC3339))
	default:
		decision = p.decideValues(l, in, ocx.V2, l.evaluated.Value.Profile)
	}
	waits := decision.Status.State == intent.Waiting
	decision.Save = func(tx store.Tx, in *intent.Intent) {
		if waits {
			deferred.Add(tx, store.Key(store.Number(allowedAt), in.ID[:]))
		}
		p.remember(tx, l)
	}
	return decision
}

// remember stores what the engine said, unless the subject changed meanwhile,
// or a sweep began that counts on this intent to have a newer answer.
func (p *preparation) remember(tx store.Tx, l *lane) {
	record := track(tx, l.subject)
	if swept, _ := sweptAt.Get(tx); max(record.ChangedAt, swept) > p.at.Head.Number {
		suspect(tx, l.subject)
		return
	}
	p.noteEvaluation(tx, l.subject, l.evaluated.Err)
	record.Expected, record.PreparedAt = fingerprint(l.subject, l.evaluated.Value.Profile), p.began.UnixMilli()
	record.save(tx)
	p.untimed.watch(tx, l.evaluated.Value.evidence)
}

// decideValues commits a profile with the oracle's key, unless the registry holds it already.
func (p *preparation) decideValues(l *lane, in *intent.Intent, version ocx.Version, profile ocx.Profile) relayer.Decision {
	if l.stored.Value.equals(profile) {
		return relayer.Decision{Status: intent.Superseded.Because(intent.CodeNothingToDo, "the registry holds these values already")}
	}
	if p.signer != p.Key.Address() {
		return relayer.Decision{Status: intent.Queued.Because(flow.CodeSignerMismatch,
			"RiskOracle trusts %s, but keys.oracle is %s", p.signer, p.Key.Address())}
	}
	commit := ocx.Commit{Version: version, Subject: l.subject, Profile: profile, Timestamp: p.at.Time, Nonce: l.nonce.Value}
	// An earlier signature will do while it has half its life left.
	if last := in.LastAttempt(); last.Effect == effectOf(commit) && last.SignedAt <= p.at.Time && last.ValidAt(p.at.Time+p.terms.window/2) {
		return relayer.Decision{Attempt: &last}
	}
	return relayer.Decision{Sign: func(ctx context.Context) (*intent.Attempt, error) {
		signature, err := p.Key.SignTypedData(ctx, p.terms.domain.Message(commit.Payload()))
		if err != nil {
			return nil, err
		}
		return p.attemptOf(request{commit, signature}, p.terms), nil
	}}
}

func (p *preparation) decideRelay(r request, next uint64) relayer.Decision {
	if verdict, rejected := judgeRelay(r, p.terms, p.signer, next, p.at.Time); rejected {
		return relayer.Decision{Status: verdict}
	}
	return relayer.Decision{Attempt: p.attemptOf(r, p.terms)}
}

// judgeRelay checks the signer, time and nonce of a payload signed elsewhere.
func judgeRelay(r request, terms oracleTerms, trusted common.Address, next, now uint64) (verdict intent.Status, rejected bool) {
	signer, err := eip712.Recover(terms.domain.Message(r.Payload()).Digest(), r.Signature)
	switch {
	case err != nil:
		return intent.Rejected.Because(flow.CodeInvalidSignature, "signature: %v", err), true
	case signer != trusted:
		return intent.Rejected.Because(flow.CodeSignerMismatch,
			"signature is by %s, or over another payload; RiskOracle trusts %s", signer, trusted), true
	case r.Timestamp > now+terms.window:
		return intent.Rejected.Because(codePayloadEarly, "payload.timestamp is more than %d s ahead of the chain", terms.window), true
	case now > r.Timestamp+terms.window:
		return intent.Rejected.Because(codePayloadExpired, "payload.timestamp is more than %d s behind the chain", terms.window), true
	}
	return flow.NonceVerdict(r.Nonce, next)
}

func (f *Flow) attemptOf(r request, terms oracleTerms) *intent.Attempt {
	return &intent.Attempt{
		To: f.Contracts.Registry, Data: r.Calldata(r.Signature), Effect: effectOf(r.Commit),
		Digest: terms.domain.Message(r.Payload()).Digest(),
		Nonce:  r.Nonce, SignedAt: r.Timestamp, ValidUntil: r.Timestamp + terms.window,
	}
}
