package action

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/proof"
	"github.com/sigrelay/sigrelay/internal/protocol/solidity"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
)

const (
	// maxFailures is how often a call may fail, in simulation or on the chain, before it stops holding up its lane.
	maxFailures = 3
	// clockSlack is how much earlier than expected the next block's time may be, in seconds.
	clockSlack = 60
)

// notes is what the flow remembers of an intent.
type notes struct {
	// OtherFailures are those of the intent's that came before its call began to fail in simulation.
	OtherFailures int `json:"otherFailures,omitempty"`
}

// lane is the front of one lane, and what the chain says of it.
type lane struct {
	intents []*intent.Intent
	jobs    []job
	// fault is why the intent after the last job could not be read.
	fault error
	// nonce is the answer of the nonce's view, or nil for a recipe without one.
	nonce *chain.Result[*big.Int]
	// newest holds, by action, the last request in the whole lane that replaces earlier ones.
	newest map[string]intent.ID
	// funds are shared by all lanes.
	funds purses
}

// Prepare implements [relayer.Flow].
func (f *Flow) Prepare(ctx context.Context, at relayer.Moment, intents [][]*intent.Intent) (relayer.Plan, error) {
	lanes, reads, funds := make([]lane, len(intents)), f.Chain.Reads(at.Head), purses{}
	err := f.Store.View(ctx, func(tx store.Tx) error {
		for i, own := range intents {
			lanes[i] = f.readLane(tx, own, reads, funds)
		}
		return nil
	})
	if err := cmp.Or(err, reads.Do(ctx)); err != nil {
		return nil, err
	}
	plan := relayer.Plan{}
	for _, l := range lanes {
		switch err := f.decideLane(ctx, at, l, plan); {
		case errors.Is(err, chain.ErrUnavailable), ctx.Err() != nil:
			return nil, cmp.Or(ctx.Err(), err)
		case err != nil: // One contract's fault delays no other.
			plan[l.intents[0].ID] = relayer.Decision{Status: intent.Queued.Because(codeUnreadable, "%v", err)}
		}
	}
	return plan, nil
}

// readLane stops before an intent that it cannot read.
func (f *Flow) readLane(tx store.Tx, intents []*intent.Intent, reads *chain.Reads, funds purses) lane {
	l := lane{intents: intents, funds: funds}
	for _, in := range intents {
		j, err := f.jobOf(tx, in)
		if l.fault = err; err != nil {
			break
		}
		if l.jobs = append(l.jobs, j); len(l.jobs) == 1 && j.recipe.Nonce != nil {
			l.nonce = j.readNonce(reads)
		}
		if f.openPurse(tx, funds, j, reads); j.recipe.LatestWins && l.newest == nil {
			l.newest = newestIn(tx, in.Lane)
		}
	}
	return l
}

func newestIn(tx store.Tx, lane intent.Lane) map[string]intent.ID {
	newest := map[string]intent.ID{}
	for in := range intent.InLane(tx, lane) {
		if r := intent.DecodeIn[request](tx, in); r.Signature == nil {
			newest[r.Action] = in.ID
		}
	}
	return newest
}

func (j job) readNonce(reads *chain.Reads) *chain.Result[*big.Int] {
	call, err := j.nonceCall()
	if err != nil {
		return &chain.Result[*big.Int]{Err: err}
	}
	return chain.Read(reads, j.Contract, call, j.nonceAnswer)
}

// turn is one intent's place in a round.
type turn struct {
	job
	in *intent.Intent
	at relayer.Moment
	// onChain is the answer of the nonce's view, and next what it will be once the calls ahead have run.
	onChain, next *big.Int
	domain        solidity.Struct
	known         notes
	funds         purses
	// replaced is set if a newer request in the lane makes this one needless.
	replaced bool
}

func (f *Flow) decideLane(ctx context.Context, at relayer.Moment, l lane, plan relayer.Plan) error {
	if len(l.jobs) == 0 {
		return l.fault
	}
	var onChain *big.Int
	if l.nonce != nil {
		if onChain = l.nonce.Value; l.nonce.Err != nil {
			return fmt.Errorf("read the nonce: %w", l.nonce.Err)
		}
	}
	var sending []turn
	for i, j := range l.jobs {
		t := turn{job: j, in: l.intents[i], at: at, onChain: onChain, next: onChain, funds: l.funds}
		if j.recipe.Sequential {
			t.next = new(big.Int).Add(onChain, big.NewInt(int64(len(sending))))
			// One that is on its way keeps its place while it can land, or steady requests would let none through.
			onItsWay := t.in.State == intent.Sent && t.in.LastAttempt().ValidAt(at.Time+j.recipe.Lasts/2)
			t.replaced = j.recipe.LatestWins && !j.broughtSignature() && !onItsWay && l.newest[j.Action] != t.in.ID
		}
		decision, err := f.decide(ctx, &t)
		if err != nil && i == 0 {
			return err
		}
		// Behind a call that may yet fail, only another call can be decided on.
		if err != nil || len(sending) > 0 && !decision.Sends() {
			break
		}
		if plan[t.in.ID] = decision; decision.Sends() {
			sending = append(sending, t)
		}
		if decision.Status.State == intent.Queued || decision.Sends() && (!j.recipe.Sequential || j.recipe.Proof == nil || j.MaxGas != 0 || t.in.From != common.Address{}) {
			break
		}
	}
	for _, t := range sending[f.safeToSign(ctx, sending):] {
		delete(plan, t.in.ID)
	}
	return nil
}

func (f *Flow) decide(ctx context.Context, t *turn) (decision relayer.Decision, err error) {
	if t.recipe.Signed {
		if t.domain, err = f.domainOf(ctx, t.job); err != nil {
			return decision, err
		}
	}
	if len(t.in.Notes) > 0 {
		if err := json.Unmarshal(t.in.Notes, &t.known); err != nil {
			return decision, err
		}
	}
	if t.in.Code != intent.CodeWouldRevert {
		t.known.OtherFailures = t.in.Failures
	}
	outcome, err := f.inquire(ctx, t.at.Position, t.job, t.in, t.onChain, nil)
	if err != nil {
		return decision, err
	}
	if t.in.Cancelling && outcome.Verdict == proof.NotDone {
		return f.decideCancelling(*t, outcome), nil
	}
	if decision = f.Decide(t.in, outcome); outcome.Verdict == proof.NotDone {
		if decision.Status = t.reasonToEnd(); decision.Status.State == "" {
			decision, err = f.decideCall(ctx, *t)
		}
	}
	if decision.Attempt != nil {
		decision.Attempt = t.withDemands(*decision.Attempt)
	}
	decision.Save = func(tx store.Tx, in *intent.Intent) {
		if outcome.Record(in); len(t.in.Notes) > 0 || t.known.OtherFailures > 0 {
			in.Notes = intent.Encode(tx, t.known)
		}
	}
	return decision, err
}

// reasonToEnd gives up on a call that would hold up its lane for good, or that its recipe forbids. Otherwise it is zero.
func (t turn) reasonToEnd() intent.Status {
	in := t.in
	// A failure at another nonce says nothing of the call.
	failedHere := in.Failures-t.known.OtherFailures >= maxFailures && (!t.recipe.Sequential || in.LastAttempt().Nonce == low64(t.next))
	switch forbidden := t.checkBounds(t.recipe.Bounds); {
	case forbidden != nil: // An earlier release let callers overwrite a constant within a struct.
		return intent.Rejected.Because(codeNotAllowed, "%v", forbidden)
	case t.replaced:
		return intent.Superseded.Because(intent.CodeReplaced, "a newer request took its place")
	case in.Code == intent.CodeGasCap, in.Code == intent.CodeWouldRevert && failedHere:
		return intent.Rejected.Because(in.Code, "%s", in.Reason)
	case in.Reverts >= maxFailures, in.Reverts > 0 && (!t.recipe.Signed || in.LastAttempt().Wallet):
		return intent.Rejected.Because(codeReverted, "transaction %s was mined without the effect", in.TxHash)
	case t.recipe.Nonce != nil && (t.broughtSignature() || !t.recipe.Sequential):
		return t.nonceFault(t.next)
	}
	return intent.Status{}
}

func (f *Flow) decideCall(ctx context.Context, t turn) (decision relayer.Decision, err error) {
	switch {
	case !t.recipe.Signed:
		if decision.Status = t.funds.take(t.job); decision.Status.State == "" {
			decision.Attempt, err = t.attemptOf(t.message, common.Hash{}, nil)
		}
		return decision, err
	case t.broughtSignature():
		return f.decideBrought(ctx, t)
	}
	if live := t.liveAtOtherNonce(); live != nil && live.ValidUntil == 0 {
		return relayer.Decision{Status: intent.Held.Because(codeOtherLive,
			"its signature for nonce %d never expires, and could land as well as one for nonce %d", live.Nonce, t.next)}, nil
	} else if live != nil {
		return f.wait(intent.Queued.Because(codeOtherLive, "its signature for nonce %d could land until %d, by the chain's clock", live.Nonce, live.ValidUntil), 1), nil
	}
	key, terms := f.keyOf(t.job), proof.Reuse{Now: t.at.Time}
	terms.Fits = func(a intent.Attempt) bool { return !a.Waived && (!t.recipe.Sequential || a.Nonce == low64(t.next)) }
	if key != nil { // Otherwise no new signature is to be had.
		terms.Lifetime = t.recipe.Lasts
	}
	switch earlier := terms.Among(t.in.Attempts); {
	case earlier != nil:
		decision.Attempt = earlier
	case key == nil:
		decision.Status = intent.Queued.Because(codeNoKey, "no action has the key of %s for %s any more: put it back, or reject the intent", t.Signer, t.Contract)
	default:
		decision.Sign = func(ctx context.Context) (*intent.Attempt, error) { return t.sign(ctx, key, t.at.Time) }
	}
	return decision, nil
}

func (f *Flow) decideBrought(ctx context.Context, t turn) (decision relayer.Decision, err error) {
	attempt := new(t.in.LastAttempt())
	if !t.in.Signed() { // Or else it has been verified.
		if attempt, decision.Status, err = f.verify(ctx, t.job, t.domain); err != nil || attempt == nil {
			return decision, err
		}
	}
	if !attempt.ValidAt(t.at.Time) && !t.lapsed(*attempt) {
		return f.wait(intent.Queued.Because(codeExpired, "the signature has expired; waiting for the last blocks that could hold it"), 1), nil
	}
	if decision.Status = t.timeFault(attempt, t.at.Time); decision.Status.State != "" {
		return decision, nil
	}
	if first, _ := t.recipe.Validity(t.message); first > t.at.Time {
		return f.wait(intent.Queued.Because(codeNotYet, "the signature is valid from %d, by the chain's clock", first), first-t.at.Time), nil
	}
	return relayer.Decision{Attempt: attempt}, nil
}

// wait looks again within a few seconds, since a development chain's clock can jump.
func (f *Flow) wait(status intent.Status, seconds uint64) relayer.Decision {
	return relayer.Decision{Status: status, RetryAt: f.Ledger.Now().Add(time.Duration(min(seconds, 5)) * time.Second)}
}

// lapsed reports whether no block after the head can hold a signature. The clock alone
// does not settle that, since blocks that we have yet to see may be older than it.
func (t turn) lapsed(a intent.Attempt) bool {
	return a.ValidUntil != 0 && (t.at.Head.Time > a.ValidUntil+1 || !t.at.Overtaken && t.at.Time > a.ValidUntil+clockSlack)
}

// liveAtOtherNonce returns a signature that could land besides one for the next nonce, or nil.
func (t turn) liveAtOtherNonce() *intent.Attempt {
	for _, a := range t.in.Attempts {
		if t.recipe.Sequential && !a.Waived && a.Nonce >= low64(t.onChain) && a.Nonce != low64(t.next) && !t.lapsed(a) {
			return &a
		}
	}
	return nil
}

// sign makes a call that is valid from a chain time.
func (t turn) sign(ctx context.Context, key keystore.Signer, from uint64) (*intent.Attempt, error) {
	message := t.recipe.WithTimes(t.message, from)
	if t.recipe.Sequential {
		message = t.recipe.Nonce.With(message, t.next)
	}
	data := t.typedData(t.domain, message)
	signature, err := key.SignTypedData(ctx, data)
	if err != nil {
		return nil, err
	}
	attempt, err := t.attemptOf(message, data.Digest(), signature)
	if t.recipe.SignedAt != nil {
		attempt.SignedAt = from
	}
	return attempt, err
}

// safeToSign returns how many of a lane's calls may go together. A signature for a later
// nonce ties its intent to that nonce until it expires, so it is made only if the calls
// ahead will run. They are tried with signatures that expire at the head's own second, and
// which therefore need not be stored. Only the node sees them.
func (f *Flow) safeToSign(ctx context.Context, turns []turn) int {
	needsTrial := func(t turn) bool {
		return !t.broughtSignature() && (!t.in.Signed() || t.in.LastAttempt().Waived || t.in.LastAttempt().Nonce != low64(t.next))
	}
	safe := min(1, len(turns))
	for safe < len(turns) && !needsTrial(turns[safe]) {
		safe++
	}
	if safe == len(turns) {
		return safe
	}
	// A signature that never expires could be neither tried nor waited out.
	if i := slices.IndexFunc(turns, func(t turn) bool { return !t.broughtSignature() && t.recipe.Lasts == 0 }); i >= 0 {
		turns = turns[:i]
	}
	multicall, err := f.Chain.Multicall(ctx)
	if len(turns) <= safe || err != nil || multicall == (common.Address{}) {
		return safe
	}
	calls, err := f.trialCalls(ctx, turns[:len(turns)-1])
	if err != nil {
		return safe
	}
	reads := f.Chain.Reads(turns[0].at.Head)
	outcomes := chain.Read(reads, multicall, chain.PackAggregate3(calls), chain.UnpackAggregate3)
	if reads.All(ctx) != nil || len(outcomes.Value) != len(calls) {
		return safe
	}
	if failed := slices.IndexFunc(outcomes.Value, func(o chain.Outcome) bool { return !o.Success }); failed >= 0 {
		return max(safe, failed+1)
	}
	return len(turns)
}

func (f *Flow) trialCalls(ctx context.Context, turns []turn) ([]chain.Call3, error) {
	calls := make([]chain.Call3, len(turns))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(8)
	for i, t := range turns {
		group.Go(func() (err error) {
			attempt := new(t.in.LastAttempt())
			if key := f.keyOf(t.job); t.broughtSignature() && !t.in.Signed() {
				attempt, _, err = f.verify(ctx, t.job, t.domain)
			} else if key != nil && !t.broughtSignature() {
				attempt, err = t.sign(ctx, key, t.at.Head.Time-min(t.at.Head.Time, t.recipe.Lasts))
			}
			if err == nil && attempt != nil {
				calls[i] = chain.Call3{Call: chain.Call{To: attempt.To, Data: attempt.Data}, AllowFailure: true}
			}
			return err
		})
	}
	return calls, group.Wait()
}
