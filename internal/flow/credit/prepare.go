package credit

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// preparation is one call of Prepare.
type preparation struct {
	*Flow
	at          relayer.Moment
	began       time.Time
	terms       oracleTerms
	signer      common.Address // whom the oracle trusts
	unscheduled unscheduledExpiries
}

// lane is one subject's intents and what is known of it.
type lane struct {
	subjectState
	intents   []*intent.Intent
	requests  []request
	record    *tracked
	isTracked bool
	verdict   verdict
	payloads  issuedPayloads
	// headTooOld is set if the block that we read at is older than what caused the lane's commit.
	headTooOld bool
}

// Prepare implements [relayer.Flow].
func (f *Flow) Prepare(ctx context.Context, at relayer.Moment, intents [][]*intent.Intent) (relayer.Plan, error) {
	p := preparation{Flow: f, at: at, began: f.now()}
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

// Prefetch makes the reads of Prepare, for the relayer to keep.
func (f *Flow) Prefetch(ctx context.Context, at relayer.Moment, intents [][]*intent.Intent) error {
	_, _, err := (&preparation{Flow: f, at: at}).readChain(ctx, intents)
	return err
}

func (p *preparation) readChain(ctx context.Context, intents [][]*intent.Intent) (lanes []*lane, states []subjectState, err error) {
	if p.terms, err = p.oracleTerms(ctx); err != nil {
		return nil, nil, err
	}
	lanes = make([]*lane, len(intents))
	queries := make([]stateQuery, len(intents))
	for i, own := range intents {
		l := &lane{intents: own, requests: make([]request, len(own))}
		for j, in := range own {
			if l.requests[j], err = intent.Decode[request](in); err != nil {
				return nil, nil, err
			}
		}
		asksEngine := slices.ContainsFunc(own, func(in *intent.Intent) bool { return in.Kind == KindCommit })
		lanes[i], queries[i] = l, stateQuery{subject: l.requests[0].Subject, noEngine: !asksEngine}
	}
	reads := p.Chain.Reads(p.at.Head)
	signer := p.readSigner(reads)
	states, err = p.readStates(ctx, reads, queries...)
	if err = cmp.Or(err, signer.Err); err != nil {
		return nil, nil, err
	}
	p.signer = signer.Value
	p.unscheduled, err = p.readUnscheduled(ctx, p.at.Head, evidenceOf(states))
	return lanes, states, err
}

func (p *preparation) read(ctx context.Context, intents [][]*intent.Intent) ([]*lane, error) {
	lanes, states, err := p.readChain(ctx, intents)
	if err != nil {
		return nil, err
	}
	return lanes, p.Store.View(ctx, func(tx store.Tx) error {
		cursor := watcher.PositionIn(tx).Head.Number // a cause beyond it was reorged away
		for i, l := range lanes {
			l.subjectState = states[i]
			l.record, l.isTracked, l.payloads = recordOrNew(tx, l.subject), trackedIn(tx, l.subject) != nil, livePayloadsOf(tx, l.subject)
			l.verdict = p.judge(tx, l.record, l.subjectState, p.at.Time)
			needed := l.record.CausedAt
			if !l.verdict.lowers {
				needed = max(needed, l.record.ChangedAt) // a later change may be a fall
			}
			refreshed := l.record.RefreshedAt // one in the future means that our clock was set back
			l.headTooOld = min(needed, cursor) > p.at.Head.Number || !refreshed.Before(p.at.Asked) && !refreshed.After(p.Ledger.Now())
		}
		return nil
	})
}

// decideLane sends relayed payloads with consecutive nonces together. One of our
// own goes only first, since the stored profile must be known to judge it.
func (p *preparation) decideLane(l *lane, plan relayer.Plan) {
	next := l.nonce
	for i, in := range l.intents {
		var decision relayer.Decision
		switch {
		case in.Kind == KindRelay:
			decision = p.decideRelay(l.requests[i], next)
		case slices.ContainsFunc(l.intents[i+1:], func(later *intent.Intent) bool { return later.Kind != KindRelay }):
			decision.Status = replaced
		case next != l.nonce, p.Key == nil, in.Kind == KindCommit && l.headTooOld:
			return
		case in.Kind == KindSet:
			decision = p.decideSet(l, in, l.requests[i])
		default:
			decision = p.decideCommit(l, in)
		}
		if plan[in.ID] = decision; decision.Sends() {
			next++
		}
	}
}

func (p *preparation) decideCommit(l *lane, in *intent.Intent) (decision relayer.Decision) {
	switch v := l.verdict; {
	case !l.isTracked:
		return relayer.Decision{Status: untracked}
	case l.record.Pinned && (in.ID != l.record.Commit || v.basis == ""):
		return relayer.Decision{Status: pinned}
	case v.basis == "":
		decision.Status = intent.Rejected.Because(codeEvaluateReverts, "%v", l.failure)
	case !v.due:
		decision.Status = nothingToDo
	case l.burnt(in):
		return p.afterBurn(l, in, v.Score)
	case v.until != 0:
		decision.Status = v.waiting
	default:
		decision = p.decideValues(l, in, versionFor(v.Profile), v.Profile)
	}
	// Since the verdict, a caller may have asked again, or been given a payload and with it the nonce.
	decision.Confirm = func(tx store.Tx) bool {
		if !decision.Sends() && !recordOrNew(tx, l.subject).RefreshedAt.Equal(l.record.RefreshedAt) {
			return false
		}
		return l.verdict.lowers || livePayloadsOf(tx, l.subject).reservedUntil(l.nonce) == l.payloads.reservedUntil(l.nonce)
	}
	waits := decision.Status.State == intent.Waiting
	decision.Save = func(tx store.Tx, in *intent.Intent) {
		if waits {
			deferred.Add(tx, store.Key(store.Number(l.verdict.until), in.ID[:]))
		}
		if record := trackedIn(tx, l.subject); record != nil && waits {
			if record.ReservationEnd = 0; decision.Status.Code == codeReserved {
				record.ReservationEnd = l.verdict.until
			}
			record.save(tx)
		}
		p.saveEvaluation(tx, l)
	}
	return decision
}

// saveEvaluation stores what the engine said. If the subject changed or a sweep began after the block
// that was read, it marks the subject dirty instead: a sweep skips subjects that an intent has just
// evaluated.
func (p *preparation) saveEvaluation(tx store.Tx, l *lane) {
	record := trackedIn(tx, l.subject)
	if record == nil {
		return
	}
	if swept, _ := sweptAt.Get(tx); max(record.ChangedAt, swept) > p.at.Head.Number {
		record.noteRead(tx, l.subjectState, p.at.Head.Number)
		markDirty(tx, l.subject)
		return
	}
	p.saveVerdict(tx, record, l.subjectState, l.verdict, p.at.Head.Number, p.at.Time)
	record.PreparedAt = p.began.UnixMilli()
	record.save(tx)
	p.unscheduled.schedule(tx, l.evaluated.evidence)
}

func (p *preparation) decideSet(l *lane, in *intent.Intent, r request) (decision relayer.Decision) {
	switch {
	case l.stored.equals(r.Profile) && !p.heartbeatDue(l.stored, p.at.Time) && !l.payloads.anyAbove(r.Score, l.nonce, p.at.Time):
		decision.Status = nothingToDo
	case l.burnt(in):
		return p.afterBurn(l, in, r.Score)
	default:
		decision = p.decideValues(l, in, r.Version, r.Profile)
	}
	decision.Save = func(tx store.Tx, _ *intent.Intent) {
		record := trackedIn(tx, l.subject)
		if record == nil {
			return
		}
		record.noteRead(tx, l.subjectState, p.at.Head.Number)
		if record.Pinned && decision.Status == nothingToDo {
			record.Values = &r.Profile
			record.save(tx)
		}
	}
	return decision
}

// decideValues commits a profile with the oracle's key.
func (p *preparation) decideValues(l *lane, in *intent.Intent, version ocx.Version, profile ocx.Profile) relayer.Decision {
	if p.signer != p.Key.Address() {
		return relayer.Decision{Status: intent.Queued.Because(flow.CodeSignerMismatch,
			"RiskOracle trusts %s, but keys.oracle is %s", p.signer, p.Key.Address())}
	}
	commit := ocx.Commit{Version: version, Subject: l.subject, Profile: profile, Timestamp: p.at.Time, Nonce: l.nonce}
	fits := func(a intent.Attempt) bool { return a.Effect == effectOf(commit) && flow.SignerOf(a) == p.signer }
	if earlier := (proof.Reuse{Fits: fits, Now: p.at.Time, Lifetime: p.terms.window}).Among(in.Attempts); earlier != nil {
		return relayer.Decision{Attempt: earlier}
	}
	return relayer.Decision{Sign: func(ctx context.Context) (*intent.Attempt, error) {
		signature, err := p.Key.SignTypedData(ctx, p.terms.domain.Message(commit.Payload()))
		if err != nil {
			return nil, err
		}
		attempt := p.attemptOf(request{commit, signature}, p.terms)
		attempt.Disposable = true
		return attempt, nil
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
