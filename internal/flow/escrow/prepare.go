package escrow

import (
	"context"
	"errors"
	"slices"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
)

// release is a payment about to be released, and what the chain says about it.
type release struct {
	*payment
	at         relayer.Moment
	onChain    *chain.Result[onChainTrade]
	threshold  *chain.Result[uint8]
	authorized *chain.Result[bool]
	cap        *chain.Result[dailyCap]
	// signerAuthorized is for the key that made our last attestation, if that is not the present one.
	signerAuthorized *chain.Result[bool]
	// used tells, for each of the payment's attestations, whether it has landed.
	used map[common.Hash]*chain.Result[bool]
}

// Prepare implements [relayer.Flow]. A trade is released once, so only the first
// payment of each lane is looked at.
func (f *Flow) Prepare(ctx context.Context, at relayer.Moment, lanes [][]*intent.Intent) (relayer.Plan, error) {
	releases, err := f.readReleases(ctx, at, lanes)
	if err != nil {
		return nil, err
	}
	plan := relayer.Plan{}
	for _, r := range releases {
		if plan[r.ID], err = f.decide(ctx, r); err != nil {
			return nil, err
		}
	}
	return plan, nil
}

// Prefetch makes the reads of Prepare, for the relayer to keep.
func (f *Flow) Prefetch(ctx context.Context, at relayer.Moment, lanes [][]*intent.Intent) error {
	_, err := f.readReleases(ctx, at, lanes)
	return err
}

// learnConstants asks the node nothing once it has succeeded.
func (f *Flow) learnConstants(ctx context.Context) (hasCaps bool, err error) {
	if f.Limits.LowestPrice != nil { // Otherwise the decimals are only for people, and no release waits for them.
		if err := f.learnDecimals(ctx); err != nil {
			return false, err
		}
	}
	return f.hasCaps(ctx)
}

func (f *Flow) readReleases(ctx context.Context, at relayer.Moment, lanes [][]*intent.Intent) ([]release, error) {
	hasCaps, err := f.learnConstants(ctx)
	if err != nil {
		return nil, err
	}
	reads, releases := f.Chain.Reads(at.Head), make([]release, len(lanes))
	limit := f.readThreshold(reads)
	err = f.Store.View(ctx, func(tx store.Tx) error {
		for i, lane := range lanes {
			p := paymentOf(tx, lane[0])
			releases[i] = release{
				payment: p, at: at, threshold: limit, used: f.readAllUsed(reads, p), onChain: f.readTrade(reads, p.TradeID),
				authorized: f.readAuthorized(reads, f.oracleOf(p)), cap: f.readCap(reads, f.oracleOf(p), hasCaps),
			}
			if signer := flow.SignerOf(p.LastAttempt()); p.Signed() && signer != f.oracleOf(p) {
				releases[i].signerAuthorized = f.readAuthorized(reads, signer)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return releases, reads.All(ctx)
}

func (f *Flow) decide(ctx context.Context, r release) (decision relayer.Decision, err error) {
	known, err := store.Read(ctx, f.Store, func(tx store.Tx) facts { return f.freshFacts(tx, r) })
	if err != nil {
		return decision, err
	}
	verdict := judge(r.payment, known)
	r.noteVerdict(verdict, known)
	outcome, err := f.Inquire(ctx, r.at.Position, r.Intent, r.usedAttempts(), f.witness(r.Intent))
	switch {
	case err != nil:
		return decision, err
	case outcome.Verdict != proof.NotDone && outcome.Verdict != proof.Pruned: // With no evidence, it ends as its trade has.
		decision = f.Decide(r.Intent, outcome)
	case verdict != intent.Queued.Status():
		decision.Status = verdict
	case r.relayedAttestation() != nil:
		decision = f.decideRelay(r)
	default:
		decision = f.decideOwn(r, known)
	}
	validUntil := known.now + uwu.Validity - 1
	if decision.Attempt != nil {
		validUntil = decision.Attempt.ValidUntil
	}
	if decision.Sends() {
		// Senders sign concurrently, and two must not both take the last room under a limit.
		decision.Confirm = func(tx store.Tx) bool { return judge(r.payment, f.freshFacts(tx, r)) == verdict }
	}
	decision.Save = func(tx store.Tx, in *intent.Intent) {
		if outcome.Verdict == proof.Unseen {
			return // The trade's end must not be stored before its evidence.
		}
		id := r.TradeID
		syncTrade(tx, id, r.onChain.Value, r.at.Head)
		learnThreshold(tx, r.threshold.Value, r.at.Head.Number)
		switch {
		case decision.Sends():
			f.noteAttempt(tx, r, validUntil)
		case decision.Status.State != intent.Queued:
			setTimer(tx, id, r.at.Head.Time, 0) // the trade's other intents may be affected too
		}
		if r.flagged(codeNotAuthorized) {
			r.changeUse(tx, func(u *use) { u.Rejected = true }) // so that a trusted oracle can report the payment
		}
		in.Notes = intent.Encode(tx, r.notes)
	}
	return decision, nil
}

func (f *Flow) noteAttempt(tx store.Tx, r release, validUntil uint64) {
	known := f.factsOf(tx, r.payment, r.at.Time)
	if r.isAutoRelease() {
		countAutoRelease(tx, f.today(tx), known.amount(r.payment))
	}
	f.notePartsSigned(tx, known.joined, validUntil)
	if isCapped(r.cap.Value) {
		f.reserveCap(tx, r.payment, capReservation{r.onChain.Value.USDAmount, validUntil}, r.at)
	}
	r.notes.Resign = false
	setTimer(tx, r.TradeID, validUntil+1, 0)
}

// freshFacts lets the chain's state overrule what its events have told us.
func (f *Flow) freshFacts(tx store.Tx, r release) facts {
	known := f.factsOf(tx, r.payment, r.at.Time)
	known.threshold, known.capLeft = r.threshold.Value, f.capLeft(tx, r.payment, r.cap.Value, r.at)
	known.deauthorized = r.relayedAttestation() != nil && !r.authorized.Value
	known.voided = r.signerAuthorized != nil && !r.signerAuthorized.Value
	switch status := r.onChain.Value.status; {
	case status == uwu.None || known.trade == nil:
		known.trade = nil
	case status != known.trade.status() && known.trade.last().Block <= r.at.Head.Number:
		known.trade.History = append(known.trade.History, change{Block: r.at.Head.Number, Status: status})
	}
	return known
}

func (r release) usedAttempts() []intent.Attempt {
	return slices.DeleteFunc(slices.Clone(r.Attempts), func(a intent.Attempt) bool { return !r.used[a.Effect].Value })
}

// decideOwn signs a payment once. The signature is reused for as long as it
// lasts; after that, judge lets a payment through only if a reviewer allows another.
// One whose key has lost its role can no longer land, so the present key takes its place.
func (f *Flow) decideOwn(r release, known facts) relayer.Decision {
	fits := func(a intent.Attempt) bool { return a.Digest == r.LastAttempt().Digest && !known.voided }
	switch earlier := (proof.Reuse{Fits: fits, Now: known.now, EvenEarly: true}).Among(r.Attempts); {
	case f.Key == nil:
		return relayer.Decision{Status: intent.Queued.Because(codeNoPaymentsKey, "keys.payments is not set")}
	case !r.authorized.Value:
		return relayer.Decision{Status: notAuthorized(f.Key.Address())}
	case earlier != nil:
		return relayer.Decision{Attempt: earlier}
	}
	evidenceHash := r.EvidenceHash
	if known.joined != nil {
		evidenceHash = known.joined.evidence()
	}
	attestation := uwu.Attestation{
		TradeID: known.trade.ID, INRAmount: known.trade.INRAmount, USDAmount: known.trade.USDAmount,
		PayerHash: r.PayerHash, PayeeHash: known.trade.PayeeHash, Rail: r.Rail, EvidenceHash: evidenceHash,
		Timestamp: known.now, ExpiresAt: known.now + uwu.Validity, RiskScore: known.risk, OracleID: f.Key.Address(),
	}
	return relayer.Decision{Sign: func(ctx context.Context) (*intent.Attempt, error) {
		signature, err := f.Key.SignTypedData(ctx, f.domain.Message(attestation.Payload()))
		if err != nil {
			return nil, err
		}
		return f.attemptOf(&signed{attestation, signature}), nil
	}}
}

func notAuthorized(oracle common.Address) intent.Status {
	return intent.Queued.Because(codeNotAuthorized, "keys.payments (%s) is not an authorised oracle of the escrow", oracle)
}

// decideRelay runs the escrow's checks ([uwu.Verifier]) again, since the threshold may have fallen.
func (f *Flow) decideRelay(r release) relayer.Decision {
	verifier := uwu.Verifier{Domain: f.domain, Authorized: r.authorized.Value, Now: r.at.Time, RiskThreshold: r.threshold.Value}
	if step, failed := errors.AsType[*uwu.StepError](verifier.Verify(r.relayedAttestation().Attestation, r.relayedAttestation().Signature)); failed {
		return relayer.Decision{Status: intent.Queued.Because(intent.Code(step.Code), "%v", step)}
	}
	return relayer.Decision{Attempt: f.attemptOf(r.relayedAttestation())}
}

func (f *Flow) attemptOf(s *signed) *intent.Attempt {
	digest := f.digestOf(s)
	return &intent.Attempt{
		To: f.Escrow, Data: s.Calldata(s.Signature), Effect: digest, Digest: digest,
		SignedAt: s.Timestamp, ValidUntil: s.ExpiresAt - 1,
	}
}

func (f *Flow) readAuthorized(reads *chain.Reads, oracle common.Address) *chain.Result[bool] {
	return chain.Read(reads, f.Escrow, escrowABI.PackAuthorizedOracles(oracle), escrowABI.UnpackAuthorizedOracles)
}

func (f *Flow) readUsed(reads *chain.Reads, digest common.Hash) *chain.Result[bool] {
	return chain.Read(reads, f.Escrow, escrowABI.PackUsedAttestations(digest), escrowABI.UnpackUsedAttestations)
}
