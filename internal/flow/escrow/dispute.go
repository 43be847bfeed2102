package escrow

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/relayer"
	"github.com/sigrelay/sigrelay/watcher"
)

// disputeDelay lets a release that is ready go out before the dispute that would hold it.
const disputeDelay = 2 * time.Second

// releaseRecheckSeconds is how often a pending release is checked once it is too late to dispute its
// trade.
const releaseRecheckSeconds = 60

// tradeRequest is the request of a dispute or a refund.
type tradeRequest struct {
	TradeID common.Hash `json:"tradeId"`
}

// escalated is the notes of a dispute that a person asked for. It goes on
// whatever becomes of the trade's payments.
var escalated = json.RawMessage(`{"escalated":true}`)

func isEscalated(dispute *intent.Intent) bool { return dispute != nil && dispute.Notes != nil }

func disputeEffect(tradeID common.Hash, by common.Address) common.Hash {
	return crypto.Keccak256Hash([]byte("Disputed"), tradeID[:], by[:])
}

// protect disputes a trade that reaches its deadline with a payment still open,
// so that the seller cannot keep both the money and the tokens.
func (f *Flow) protect(tx store.Tx, tradeID common.Hash, open []*payment, now uint64) {
	t, dispute := tradeIn(tx, tradeID), lastDispute(tx, tradeID)
	pending, caughtUp := dispute != nil && dispute.State.Open(), watcher.PositionIn(tx).CaughtUp
	needed := t != nil && t.status() == uwu.Open && (len(open) > 0 || pending && isEscalated(dispute))
	releaseIsReady := slices.ContainsFunc(open, func(p *payment) bool { return p.State.InLane() && p.Code == "" }) && intent.PauseIn(tx) == nil
	switch {
	case pending && !needed:
		verdict := intent.Superseded.Because(intent.CodeNothingToDo, "the trade needs no protection any more")
		f.Ledger.Settle(tx, dispute, verdict, watcher.PositionIn(tx).Head.Number)
	case pending && f.Key != nil && dispute.From != f.Key.Address():
		// The payments key is new since the dispute was made.
		disputer{f}.Rebind(tx, dispute)
	case !needed, dispute != nil && dispute.State != intent.Superseded && (!withdrawn(dispute) || !isEscalated(dispute)):
	case now < t.Deadline || !caughtUp:
		setTimer(tx, tradeID, t.Deadline, 0)
	case now > t.disputableUntil() && releaseIsReady: // only the release can help now
	default:
		if in := f.createDispute(tx, t); releaseIsReady && in.State == intent.Queued {
			f.Ledger.Postpone(tx, in, in.Status, f.Ledger.Now().Add(disputeDelay))
		}
	}
	// Raise an alert if the time to dispute runs out, whatever kept the dispute off the chain.
	switch {
	case !needed || len(open) == 0:
	case now <= t.disputableUntil() || !caughtUp:
		setTimer(tx, tradeID, t.disputableUntil()+1, 0)
	case releaseIsReady:
		setTimer(tx, tradeID, now+releaseRecheckSeconds, 0)
	default:
		f.alertUnprotected(tx, tradeID, open[0].Intent)
	}
}

// disputeNow disputes a trade because a person asks for it.
func (f *Flow) disputeNow(tx store.Tx, t *trade) {
	dispute := lastDispute(tx, t.ID)
	if dispute == nil || !dispute.State.Open() {
		dispute = f.createDispute(tx, t)
	}
	dispute.Notes = escalated
	f.Ledger.Save(tx, dispute)
}

func lastDispute(tx store.Tx, tradeID common.Hash) *intent.Intent {
	return lastOfKind(tx, tradeID, KindDispute)
}

func lastOfKind(tx store.Tx, tradeID common.Hash, kind intent.Kind) (last *intent.Intent) {
	for in := range intent.About(tx, tradeID.Hex(), intent.ID{}) {
		if in.Kind == kind && !in.Retired {
			last = in
		}
	}
	return last
}

func (f *Flow) createDispute(tx store.Tx, t *trade) *intent.Intent {
	draft := intent.Draft{
		Kind: KindDispute, Lane: intent.Lane("dispute/" + t.ID.Hex()), ObjectID: t.ID, Urgent: true,
		Request: intent.Encode(tx, tradeRequest{t.ID}),
	}
	if f.Key == nil {
		return f.Ledger.Create(tx, draft, intent.Origin{}, intent.Held.Because(codeNoPaymentsKey,
			"a paid trade is past its deadline, and with no keys.payments the daemon cannot dispute it; the buyer must, before %s", t.refundableAt()))
	}
	draft.From = f.Key.Address()
	return f.Ledger.Create(tx, draft, intent.Origin{}, intent.Queued.Status())
}

// disputer prepares disputes. They have lanes of their own, so that a release
// that is stuck cannot hold one up.
type disputer struct{ *Flow }

// Rebind gives a dispute to the present payments key.
func (d disputer) Rebind(tx store.Tx, in *intent.Intent) {
	if d.Key != nil {
		in.From = d.Key.Address()
		d.Ledger.Move(tx, in, intent.Queued.Status())
	}
}

// Prepare implements [relayer.Flow].
func (d disputer) Prepare(ctx context.Context, at relayer.Moment, lanes [][]*intent.Intent) (relayer.Plan, error) {
	reads := d.Chain.Reads(at.Head)
	onChain, authorized := make([]*chain.Result[onChainTrade], len(lanes)), make([]*chain.Result[bool], len(lanes))
	for i, lane := range lanes {
		onChain[i], authorized[i] = d.readTrade(reads, lane[0].ObjectID), d.readAuthorized(reads, lane[0].From)
	}
	if err := reads.All(ctx); err != nil {
		return nil, err
	}
	plan := relayer.Plan{}
	for i, lane := range lanes {
		plan[lane[0].ID] = d.decide(lane[0], onChain[i].Value, authorized[i].Value, at.Time)
	}
	return plan, nil
}

func (d disputer) decide(in *intent.Intent, t onChainTrade, authorized bool, now uint64) relayer.Decision {
	disputableUntil := (&trade{Terms: t.Terms}).disputableUntil()
	switch {
	case t.status != uwu.Open:
		return relayer.Decision{Status: intent.Superseded.Because(intent.CodeNothingToDo, "the trade is %s", t.status)}
	case now > disputableUntil:
		return relayer.Decision{Status: intent.Rejected.Because(codeDisputeTooLate, "the 15 minutes after the deadline are over")}
	case !authorized:
		return relayer.Decision{Status: notAuthorized(in.From)}
	}
	return relayer.Decision{Attempt: &intent.Attempt{
		To: d.Escrow, Data: escrowABI.PackDispute(in.ObjectID), Effect: disputeEffect(in.ObjectID, in.From), ValidUntil: disputableUntil,
	}}
}
