package attest

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/ocxcontract"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// preparation is one call of Prepare.
type preparation struct {
	*Flow
	at       relayer.Moment
	domain   eip712.Domain
	isIssuer *chain.Result[bool]
	// onChain holds those of the earlier signatures and unmatched events that the registry knows.
	onChain map[common.Hash]ocxcontract.Attestation
}

// lane is one subject's intents and what the chain says about it.
type lane struct {
	tasks     []task
	nonce     *chain.Result[uint64]
	unmatched []unmatchedEvent
	// open holds all the lane's requests, beyond the tasks too, if there are unmatched events.
	open []ocx.Statement
}

type task struct {
	*intent.Intent
	request    request
	signer     signer // of a relayed attestation
	superseded bool   // by a later intent of the same type
}

// Prepare implements [relayer.Flow].
func (f *Flow) Prepare(ctx context.Context, at relayer.Moment, intents [][]*intent.Intent) (relayer.Plan, error) {
	p := preparation{Flow: f, at: at}
	lanes, err := p.read(ctx, intents)
	if err != nil {
		return nil, err
	}
	plan := relayer.Plan{}
	for _, l := range lanes {
		next := l.nonce.Value
		for _, t := range l.tasks {
			decision, decided, err := p.alreadyLanded(ctx, l, t)
			if err != nil {
				return nil, err
			}
			if !decided {
				decision, decided = p.decide(l, t, next)
			}
			if !decided {
				break
			}
			if plan[t.ID] = decision; decision.Sends() {
				next++
			}
		}
	}
	return plan, nil
}

func (p *preparation) read(ctx context.Context, intents [][]*intent.Intent) (lanes []*lane, err error) {
	if p.domain, err = p.Flow.domain(ctx); err != nil {
		return nil, err
	}
	reads := p.Chain.Reads(p.at.Head)
	if p.Key != nil {
		p.isIssuer = p.readIsIssuer(reads, p.Key.Address())
	}
	err = p.Store.View(ctx, func(tx store.Tx) error {
		for _, own := range intents {
			l := &lane{}
			for _, in := range own {
				t := task{Intent: in, request: intent.DecodeIn[request](tx, in)}
				if t.superseded = superseded(tx, in, t.request.Statement); in.Kind == KindRelay {
					t.signer = p.readSigner(reads, p.domain, t.request)
				}
				l.tasks = append(l.tasks, t)
			}
			subject := l.tasks[0].request.Subject
			l.nonce, l.unmatched = p.readNonce(reads, subject), unmatchedOf(tx, subject, p.at.Head.Number)
			if len(l.unmatched) > 0 {
				l.open = openStatements(tx, subject)
			}
			lanes = append(lanes, l)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if err := reads.All(ctx); err != nil {
		return nil, err
	}
	p.onChain, err = ocxcontract.ReadAttestations(ctx, p.Chain, p.at.Head, p.Registry, mayHaveLanded(lanes))
	return lanes, err
}

// mayHaveLanded lists the ids to look up before signing again. Their events
// would have told us, but a node can leave logs out, and a duplicate stays on the chain.
func mayHaveLanded(lanes []*lane) (ids []common.Hash) {
	for _, l := range lanes {
		for _, s := range l.unmatched {
			ids = append(ids, s.ID)
		}
		for _, t := range l.tasks {
			for _, attempt := range t.Attempts {
				if attempt.Nonce < l.nonce.Value {
					ids = append(ids, attempt.Effect)
				}
			}
		}
	}
	return ids
}

// decide judges an intent that would take the nonce next.
func (p *preparation) decide(l *lane, t task, next uint64) (decision relayer.Decision, decided bool) {
	if t.Kind == KindRelay {
		if verdict, rejected := judgeRelay(t.request, t.signer, next, p.at.Time); rejected {
			return relayer.Decision{Status: verdict}, true
		}
		return relayer.Decision{Attempt: p.attemptOf(t.request, p.domain, t.signer.address)}, true
	}
	// What an earlier key signed is signed again. Both take the same nonce, so only one can land.
	fits := func(a intent.Attempt) bool {
		return a.Nonce == next && p.Key != nil && flow.SignerOf(a) == p.Key.Address()
	}
	earlier := proof.Reuse{Fits: fits, Now: p.at.Time, EvenEarly: true}.Among(t.Attempts)
	// A signature for a nonce that an intent ahead is about to take is not spent yet.
	contested := slices.ContainsFunc(t.Attempts, func(a intent.Attempt) bool { return l.nonce.Value <= a.Nonce && a.Nonce < next })
	switch {
	case t.superseded, p.supersededByUnmatched(l, t):
		decision.Status = intent.Superseded.Because(intent.CodeReplaced, "a later attestation of the same type has landed")
	case p.Key == nil, contested:
		return decision, false
	case !p.isIssuer.Value:
		decision.Status = intent.Queued.Because(codeNotIssuer, "keys.issuer (%s) lacks ISSUER_ROLE in AttestationRegistry", p.Key.Address())
	case earlier != nil:
		decision.Attempt = earlier
	case t.request.ExpiresAt != 0 && t.request.ExpiresAt <= p.at.Time:
		decision.Status = intent.Rejected.Because(codeExpired, "expiresAt passed before the attestation could be sent")
	default:
		decision.Sign = func(ctx context.Context) (*intent.Attempt, error) { return p.sign(ctx, t, next) }
	}
	return decision, true
}

func (p *preparation) sign(ctx context.Context, t task, nonce uint64) (attempt *intent.Attempt, err error) {
	r := t.request
	r.IssuedAt, r.Nonce = p.at.Time, nonce
	for _, a := range t.Attempts {
		if a.Data == nil && a.Nonce == nonce { // A rewind undid it. The same time gives the same id, which a revocation may name.
			r.IssuedAt = a.SignedAt
		}
	}
	if err := r.Validate(); err != nil {
		return nil, err
	}
	if r.Signature, err = p.Key.SignTypedData(ctx, p.domain.Message(r.Payload())); err != nil {
		return nil, err
	}
	attempt = p.attemptOf(r, p.domain, p.Key.Address())
	attempt.Disposable = true
	return attempt, nil
}

// alreadyLanded looks for the evidence of an attestation that the registry has, and that fulfils the intent.
func (p *preparation) alreadyLanded(ctx context.Context, l *lane, t task) (decision relayer.Decision, found bool, _ error) {
	id, seen := p.fulfilledBy(l, t)
	if id == (common.Hash{}) {
		return decision, false, nil
	}
	outcome, err := p.Inquire(ctx, p.at.Position, t.Intent, []intent.Attempt{{To: p.Registry, Effect: id}}, p.witness(id, seen))
	if outcome.Verdict == proof.Pruned {
		outcome.Reason = fmt.Sprintf("it is attestation %s: %s", id, outcome.Reason)
	}
	if decision = p.Decide(t.Intent, outcome); outcome.Verdict != proof.Unseen {
		decision.Save = func(tx store.Tx, in *intent.Intent) {
			noteLanded(tx, in, t.request.Statement)
			deleteUnmatched(tx, t.request.Subject, id)
		}
	}
	return decision, true, err
}

// fulfilledBy returns the id, or zero, of such an attestation: one of the intent's signatures or, by content, an
// unmatched event, whose transaction is then known.
func (p *preparation) fulfilledBy(l *lane, t task) (id common.Hash, seen []common.Hash) {
	for _, attempt := range t.Attempts {
		if a, ok := p.onChain[attempt.Effect]; ok && a.Statement == t.request.Statement {
			return attempt.Effect, nil
		}
	}
	for i, s := range l.unmatched {
		if a, ok := p.onChain[s.ID]; ok && t.Kind == KindIssue && a.Statement == t.request.Statement && !flow.Predates(s.Time, t.Intent) {
			l.unmatched = slices.Delete(l.unmatched, i, i+1)
			return s.ID, []common.Hash{s.TxHash}
		}
	}
	return id, nil
}

func (f *Flow) witness(id common.Hash, seen []common.Hash) proof.Witness {
	return proof.Witness{
		Exact: true, Seen: seen,
		Spent: func(reads *chain.Reads, _ intent.Attempt) *chain.Result[bool] {
			return chain.Read(reads, f.Registry, registryABI.PackKindOf(id), func(output []byte) (bool, error) {
				kind, err := registryABI.UnpackKindOf(output)
				return kind != 0, err
			})
		},
		Examine: f.FirstLog([]common.Address{f.Registry}, func(log *types.Log) (intent.Result, bool) {
			attested, ok := ocx.AttestedFromLog(log)
			return intent.HashResult(resultID, id), ok && attested.ID == id
		}),
	}
}

// supersededByUnmatched reports whether an unmatched event is a later attestation of the same type:
// that of a later intent, or of one that a restored backup lacks.
func (p *preparation) supersededByUnmatched(l *lane, t task) bool {
	return slices.ContainsFunc(l.unmatched, func(s unmatchedEvent) bool {
		a, ok := p.onChain[s.ID]
		if !ok || a.Type != t.request.Type || flow.Predates(s.Time, t.Intent) {
			return false
		}
		return slices.Contains(l.open, a.Statement) || time.Unix(int64(s.Time), 0).After(t.CreatedAt)
	})
}
