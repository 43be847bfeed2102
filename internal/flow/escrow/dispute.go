package escrow

import (
	"context"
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

// headStart lets a release that is ready go out before the dispute that would hold it.
const headStart = 2 * time.Second

type disputeRequest struct {
	TradeID common.Hash `json:"tradeId"`
}

func disputeEffect(tradeID common.Hash, by common.Address) common.Hash {
	return crypto.Keccak256Hash([]byte("Disputed"), tradeID[:], by[:])
}

// protect disputes a trade that reaches its deadline with a payment still open,
// so that the seller cannot keep both the money and the tokens.
func (f *Flow) protect(tx store.Tx, tradeID common.Hash, open []*payment, now uint64) {
	t, dispute := tradeIn(tx, tradeID), lastDispute(tx, tradeID)
	needed := t != nil && t.status() == uwu.Open && len(open) > 0
	switch {
	case dispute != nil && dispute.State.Open() && !needed:
		verdict := intent.Superseded.Because(intent.CodeNothingToDo, "the trade needs no protection any more")
		f.Ledger.Settle(tx, dispute, verdict, watcher.PositionIn(tx).Head.Number)
	case dispute != nil && dispute.State.Open() && f.Key != nil && dispute.From != f.Key.Address():
		// The payments key is new since the dispute was made.
		dispute.From = f.Key.Address()
		f.Ledger.Move(tx, dispute, intent.Queued.Plainly())
	case !needed, dispute != nil && dispute.State != intent.Superseded:
	case now < t.Deadline || !watcher.PositionIn(tx).CaughtUp:
		setTimer(tx, tradeID, t.Deadline, 0)
	default:
		f.createDispute(tx, t, slices.ContainsFunc(open, func(p *payment) bool { return p.Status == intent.Queued.Plainly() }))
	}
}

func lastDispute(tx store.Tx, tradeID common.Hash) (last *intent.Intent) {
	for in := range intent.About(tx, tradeID.Hex(), intent.ID{}) {
		if in.Kind == KindDispute {
			last = in
		}
	}
	return last
}

func (f *Flow) createDispute(tx store.Tx, t *trade, releaseIsReady bool) {
	draft := intent.Draft{
		Kind: KindDispute, Lane: intent.Lane("dispute/" + t.ID.Hex()), TradeID: t.ID, Urgent: true,
		Request: intent.Encode(tx, disputeRequest{t.ID}),
	}
	if f.Key == nil {
		refundable := time.Unix(int64(min(t.Deadline, 1<<40)+uwu.RefundGrace), 0).UTC().Format(time.RFC3339)
		f.Ledger.Create(tx, draft, intent.Origin{}, intent.Held.Because(codeNoPaymentsKey,
			"a paid trade is past its deadline, and with no keys.payments the daemon cannot dispute it; the buyer must, before %s", refundable))
		tx.OnCommit(func() {
			f.Log.Warn("a paid trade needs a dispute, and there is no payments key", "trade", t.ID, "refundable", refundable)
		})
		return
	}
	draft.From = f.Key.Address()
	in := f.Ledger.Create(tx, draft, intent.Origin{}, intent.Queued.Plainly())
	if releaseIsReady {
		f.Ledger.Postpone(tx, in, in.Status, f.Ledger.Now().Add(headStart))
	}
}

// disputer prepares disputes. They have lanes of their own, so that a release
// that is stuck cannot hold one up.
type disputer struct{ *Flow }

// Prepare implements [relayer.Flow].
func (d disputer) Prepare(ctx context.Context, at relayer.Moment, lanes [][]*intent.Intent) (relayer.Plan, error) {
	reads := d.Chain.Reads(at.Head)
	onChain, authorized := make([]*chain.Result[reading], len(lanes)), make([]*chain.Result[bool], len(lanes))
	for i, lane := range lanes {
		onChain[i], authorized[i] = d.readTrade(reads, lane[0].TradeID), d.readAuthorized(reads, lane[0].From)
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

func (d disputer) decide(in *intent.Intent, t reading, authorized bool, now uint64) relayer.Decision {
	lastChance := t.Deadline + uwu.RefundGrace - 1
	switch {
	case t.status != uwu.Open:
		return relayer.Decision{Status: intent.Superseded.Because(intent.CodeNothingToDo, "the trade is %s", t.status)}
	case now > lastChance:
		d.Log.Warn("too late to dispute a paid trade; anyone can now refund it", "trade", in.TradeID)
		return relayer.Decision{Status: intent.Rejected.Because(codeDisputeTooLate, "the 15 minutes after the deadline are over")}
	case !authorized:
		return relayer.Decision{Status: notAuthorized(in.From)}
	}
	return relayer.Decision{Attempt: &intent.Attempt{
		To: d.Escrow, Data: escrowABI.PackDispute(in.TradeID), Effect: disputeEffect(in.TradeID, in.From), ValidUntil: lastChance,
	}}
}
