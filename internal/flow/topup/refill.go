package topup

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/base/units"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/watcher"
)

const (
	daySum = store.Cell[flow.DaySum]("topup.sum")
	// restAfterRefusal keeps an account that takes no coin, or whose top-up a person has refused, from being tried without end.
	restAfterRefusal = time.Hour
)

type service struct {
	flow.Parts
	options
	// filled holds the head at which each account was last seen to have enough. Only refill uses it.
	filled map[common.Address]common.Hash
}

// request is an intent's request.
type request struct {
	To     common.Address `json:"to"`
	Amount *big.Int       `json:"amount"`
}

func summarize(tx store.Tx, in *intent.Intent) intent.Summary {
	r := intent.DecodeIn[request](tx, in)
	summary := intent.Summaryf("Top up %s with %s of the chain's coin", r.To, coins(r.Amount))
	summary.Set("amount", coins(r.Amount))
	return summary
}

// amount returns what an account gets, given what the day's top-ups add up to, or nil. A part
// is sent only if it ends the shortfall.
func (o options) amount(balance, spent *big.Int) *big.Int {
	amount := new(big.Int).Sub(o.to, balance)
	if left := new(big.Int).Sub(o.perDay, spent); left.Cmp(amount) < 0 {
		amount = left
	}
	if balance.Cmp(o.below) >= 0 || new(big.Int).Add(balance, amount).Cmp(o.below) < 0 {
		return nil
	}
	return amount
}

func (s *service) spentToday(tx store.Tx) *big.Int {
	sum, _ := daySum.Get(tx)
	return sum.Plus(s.Ledger.Now(), new(big.Int)).Sum
}

// balances returns what the relayer last saw, which costs no call. It may be out of date.
func (s *service) balances(tx store.Tx) map[common.Address]*big.Int {
	balances := map[common.Address]*big.Int{}
	for _, sender := range s.Relayer.Status(tx).Senders {
		if balance, err := units.Parse(sender.Balance, units.CoinDecimals); err == nil {
			balances[sender.Address] = balance
		}
	}
	return balances
}

// mayRefill reports whether an account's balance at a block calls for a new top-up, if it is low.
func (s *service) mayRefill(tx store.Tx, account common.Address, head uint64) bool {
	for last := range intent.Matching(tx, intent.Filter{Kind: Kind, Topic: account.Hex(), Newest: true}) {
		block, _ := last.SettledAt()
		refused := (last.State == intent.Rejected || last.State == intent.Cancelled) && s.Ledger.Now().Sub(last.UpdatedAt).Abs() < restAfterRefusal
		if refused || block > head {
			return false
		}
		break
	}
	return intent.CountInLane(tx, laneOf(account), 1) == 0 && !pausedFor(tx, account)
}

func laneOf(account common.Address) intent.Lane { return intent.Lane("top_up/" + account.Hex()) }

// pausedFor reports whether a pause stops an account's top-up.
func pausedFor(tx store.Tx, account common.Address) bool {
	return intent.PauseIn(tx) != nil && !protects(tx, account)
}

// protects reports whether an account has a call to send that even a pause lets through.
func protects(tx store.Tx, account common.Address) bool {
	for _, state := range []intent.State{intent.Queued, intent.Sent} {
		for in := range intent.UrgentInState(tx, state) {
			if in.Protective() && in.From == account {
				return true
			}
		}
	}
	return false
}

// refill starts one top-up, if one is due.
func (s *service) refill(ctx context.Context) (more bool, err error) {
	var (
		at  watcher.Position
		low []common.Address
	)
	caughtUp := s.Watcher.Status().CaughtUp
	err = s.Store.View(ctx, func(tx store.Tx) error {
		at = watcher.PositionIn(tx)
		balances, spent := s.balances(tx), s.spentToday(tx)
		for _, account := range s.accounts {
			if balance := balances[account]; balance == nil || s.amount(balance, spent) == nil || s.filled[account] == at.Head.Hash || !s.mayRefill(tx, account, at.Head.Number) {
				continue
			}
			if protects(tx, account) { // It has first claim on the day's sum.
				low = slices.Insert(low, 0, account)
			} else {
				low = append(low, account)
			}
		}
		return nil
	})
	if err != nil || len(low) == 0 || !caughtUp || !at.CaughtUp {
		return false, err
	}
	balance, err := s.Chain.Balance(ctx, low[0], at.Head)
	if err != nil {
		return false, err
	}
	return true, s.UpdateAt(ctx, at, func(tx store.Tx) {
		amount := s.amount(balance, s.spentToday(tx))
		if amount == nil {
			s.filled[low[0]] = at.Head.Hash
		} else if s.mayRefill(tx, low[0], at.Head.Number) {
			s.start(tx, request{low[0], amount})
		}
	})
}

// start makes the intent urgent, so that the daily budget cannot leave a release without gas.
func (s *service) start(tx store.Tx, r request) {
	sum, _ := daySum.Get(tx)
	daySum.Put(tx, sum.Plus(s.Ledger.Now(), r.Amount))
	s.Ledger.Create(tx, intent.Draft{
		Kind: Kind, Lane: laneOf(r.To), Subject: r.To.Hex(), From: s.key.Address(), Urgent: true, Isolated: true, Request: intent.Encode(tx, r),
	}, intent.Origin{}, intent.Queued.Status())
}

// observe keeps out of the day's sum a top-up that has ended and cannot have paid. A reorg may open it again.
func observe(tx store.Tx, change intent.Change) {
	unpaid := func(state intent.State) bool {
		neverSent := change.TxHash == common.Hash{} && len(change.EarlierTxs) == 0 && !change.Restored
		return state == intent.Cancelled || neverSent && (state == intent.Rejected || state == intent.Superseded)
	}
	if change.Kind != Kind || unpaid(change.State) == unpaid(change.Before.State) {
		return
	}
	amount := intent.DecodeIn[request](tx, change.Intent).Amount
	if unpaid(change.State) {
		amount.Neg(amount)
	}
	if sum, _ := daySum.Get(tx); sum.Day == change.CreatedAt.UTC().Format(time.DateOnly) {
		daySum.Put(tx, sum.Plus(change.CreatedAt, amount))
	}
}

func (s *service) conditions(tx store.Tx) (alerts []flow.Alert) {
	balances, spent := s.balances(tx), s.spentToday(tx)
	if own := balances[s.key.Address()]; own != nil && own.Cmp(s.to) < 0 {
		alerts = append(alerts, flow.Alert{Name: "low_balance", About: s.key.Address().Hex(), Message: s.runsLow(own) + "; send it funds"})
	}
	if s.amount(new(big.Int), spent) == nil {
		alerts = append(alerts, flow.Alert{Name: "top_up_limit", About: s.Ledger.Now().UTC().Format(time.DateOnly), Message: fmt.Sprintf(
			"today's top-ups add up to %s of top_up.max_per_day, %s, so an empty key is not refilled until 00:00 UTC", coins(spent), coins(s.perDay))})
	}
	return alerts
}
