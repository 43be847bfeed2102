package uwu

import (
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/keystore"
)

var seeds = flag.Uint64("seeds", 4, "how many random histories to play")

const stepsPerHistory = 100

// The last three are lookalikes: they have bare references of their own, so the escrow would not stop them.
var spellings = []string{"%d", "UTR: %d", "0000%d", "UPI/%d/rent", "TESTR52026%d", "77%d", "N123%d"}

const firstLookalike = 4

func TestTheRulesOfMoneyHoldAfterEveryStep(t *testing.T) {
	t.Parallel()
	var released, inParts, lost, awaited, reversed atomic.Int64
	t.Cleanup(func() {
		if !t.Failed() && min(released.Load(), inParts.Load(), lost.Load(), awaited.Load(), reversed.Load()) == 0 {
			t.Errorf("with %d releases, %d parts, %d losses, %d waits for the bank and %d reversals, the histories are too tame to show anything",
				released.Load(), inParts.Load(), lost.Load(), awaited.Load(), reversed.Load())
		}
	})
	for seed := range *seeds {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			// The budget is spent from the start, and must delay nothing.
			w := newWorld(t, rig.Set("relayer.max_spend_per_day", `"0.000000000001"`), rig.Set("chain.finality", "1000"), bankOf(seed))
			w.Mine(4)
			h := history{world: w, dice: rand.New(rand.NewPCG(seed, 0)), reports: map[intent.ID]*report{}}
			h.trades = append(h.trades, h.trade())
			h.bank = newBank(seed)
			for range stepsPerHistory {
				h.step()
				h.bankStep()
				h.settle()
				h.checkOneTradeAPayment()
				h.checkRefusals()
				h.checkBank()
				h.checkNoSilentLoss()
			}
			released.Add(int64(h.Status().Counts[intent.Mined]))
			awaited.Add(int64(h.bank.waits))
			reversed.Add(int64(h.alerts("reversed", "")))
			inParts.Add(int64(len(slices.DeleteFunc(h.views, func(v intent.View) bool { return v.Lead == intent.ID{} }))))
			lost.Add(int64(h.alerts("loss", "")))
		})
	}
}

type history struct {
	*world
	dice    *rand.Rand
	trades  []rig.Trade
	reports map[intent.ID]*report
	bank    *bank
	// views holds the payments as they were after the last step, oldest first.
	views []intent.View
}

// report is a notice that the daemon kept.
type report struct {
	trade   rig.Trade
	payment int
	// fits is set if it has the trade's amount, and claimed if it got no 409.
	fits, claimed bool
	// half is set if it is of half the price, and lookalike tells its bare reference from others with its number.
	half      bool
	lookalike int
	// afterRefusal is set if a person's refusal stood against its trade when it came.
	afterRefusal bool
	// refused is set while a refusal of it stands that was made on a trade on the chain.
	refused bool
	block   uint64
}

// recent picks one of the last few, so that things meet.
func recent[T any](h *history, from []T, few int) T {
	return from[len(from)-1-h.dice.IntN(min(few, len(from)))]
}

func (h *history) step() {
	trade := recent(h, h.trades, 2)
	switch roll := h.dice.IntN(100); {
	case roll < 20 || len(h.views) == 0:
		h.trades = append(h.trades, h.tradeDue(h.Head().Time+1800))
		h.notify(h.trades[len(h.trades)-1], roll%2 == 0, false)
	case roll < 28:
		h.trades = append(h.trades, h.tradeDue(h.Head().Time+1800))
		h.payInHalves(h.trades[len(h.trades)-1], roll%2 == 0)
	case roll < 46:
		h.notify(trade, roll%2 == 0, roll%3 == 0)
	case roll < 76:
		actions := []intent.ReviewAction{intent.Approve, intent.Approve, intent.Reject, intent.Reject, intent.Reject, intent.Cancel, intent.Reopen, intent.Escalate}
		h.decide(recent(h, h.views, 2), recent(h, actions, len(actions)))
	case roll < 80:
		h.try(buyer, escrowABI.PackRefund(trade.ID))
	case roll < 84:
		h.try(seller, escrowABI.PackRefund(recent(h, h.trades, 6).ID))
	case roll < 88:
		h.try(seller, escrowABI.PackDispute(trade.ID))
		h.try(owner, escrowABI.PackResolve(trade.ID, roll%2 == 0))
	case roll < 94:
		h.JumpTime(time.Duration(5+h.dice.IntN(30)) * time.Minute)
	case roll < 99:
		h.Reorg(1 + h.dice.IntN(3))
	default:
		h.Restart()
	}
}

// try makes a call that the escrow may refuse.
func (h *history) try(key keystore.Signer, call []byte) {
	_, err := h.Client.Send(h.t.Context(), key, h.At.Escrow, call)
	if _, reverted := errors.AsType[*transact.Revert](err); err != nil && !reverted && !errors.Is(err, transact.ErrFailed) {
		h.t.Fatal(err)
	}
}

func (h *history) payInHalves(trade rig.Trade, approve bool) {
	h.notify(trade, false, true)
	if id := h.notify(trade, false, true); approve && id != (intent.ID{}) {
		h.decide(h.Intent(id), intent.Approve)
	}
}

// notify returns the intent that is kept, if any.
func (h *history) notify(trade rig.Trade, doubtful, half bool) (id intent.ID) {
	r := &report{trade: trade, payment: 612345678900 + len(h.reports) + h.dice.IntN(4), fits: h.dice.IntN(8) > 0, block: h.Head().Number.Uint64()}
	spelling := h.dice.IntN(len(spellings))
	r.fits, r.half, r.lookalike = r.fits && !half, half, max(spelling, firstLookalike-1)
	if half { // Halves share numbers only with each other, so that no credit contradicts a whole payment.
		r.payment += 1_000_000
	}
	notice := trade.Payment(fmt.Sprintf(spellings[spelling], r.payment), recent(h, []int{low, low, low, low, low, low, low, medium}, 8))
	if doubtful {
		notice["paidAt"] = 1_000_000_000 // which holds this notice, and not its trade
	}
	if half {
		notice["inrAmount"] = trade.INRAmount.Int64() / 2
	} else if !r.fits {
		notice["inrAmount"] = 1
	}
	if h.dice.IntN(4) == 0 {
		notice["payerVpa"] = "other@examplebank"
	}
	for other := range maps.Values(h.reports) {
		r.afterRefusal = r.afterRefusal || other.trade.ID == trade.ID && other.refused
	}
	answer := h.Post("/v1/payments", notice)
	if r.claimed = answer.Status == http.StatusAccepted; r.claimed {
		id = rig.Decode[intent.View](answer, http.StatusAccepted).ID
	} else if problem := rig.Decode[api.Problem](answer, http.StatusConflict); problem.Code == "EVIDENCE_REUSED" {
		id = h.Intent(problem.IntentID).ID
	} else {
		return id
	}
	if h.reports[id] == nil {
		h.reports[id] = r
		h.bankSees(id, notice)
	}
	return id
}

func (h *history) decide(payment intent.View, action intent.ReviewAction) {
	body := rig.Body{"resign": action == intent.Approve}
	if action == intent.Approve {
		if choices := rig.Decode[flow.Choices](h.Get("/v1/intents/"+payment.ID.String()+"/choices"), http.StatusOK); choices.Total != "" {
			body["total"] = choices.Total
		}
	}
	answer, r := h.ask(payment, action, body), h.reports[payment.ID]
	status := h.TradeStatus(payment.ObjectID)
	switch {
	case answer.Status == http.StatusOK && (action == intent.Reject || action == intent.Cancel):
		r.refused = r.refused || r.fits && status != uwu.None
		if h.dice.IntN(3) > 0 {
			h.notify(r.trade, false, r.half)
		}
	case answer.Status == http.StatusOK && action == intent.Reopen:
		r.refused = false
	case action == intent.Reopen && len(payment.Reviews) > 0 && !payment.State.Open() && (status == uwu.Open || status == uwu.Disputed):
		// Only another notice in its place may keep a person from undoing a mistake.
		if code := rig.Decode[api.Problem](answer, http.StatusConflict).Code; code == "WRONG_STATE" && lastAction(payment) != intent.Approve {
			h.t.Fatalf("%+v cannot be reopened: %s", payment, answer.Body)
		}
	case answer.Status != http.StatusOK:
		rig.Decode[api.Problem](answer, http.StatusConflict)
	}
}

func lastAction(payment intent.View) intent.ReviewAction {
	if len(payment.Reviews) == 0 {
		return ""
	}
	return payment.Reviews[len(payment.Reviews)-1].Action
}

// settle checks rule 4: whatever may be sent is mined, with no budget left.
func (h *history) settle() {
	h.eventually("every release and dispute to be mined", func() bool {
		head, status := h.Head().Number.Uint64(), h.Status()
		if !status.Ready || status.Cursor != head || status.Counts[intent.Queued]+status.Counts[intent.Sent] > 0 {
			return false // before the list, which is the test's largest cost
		}
		h.views = h.Intents("kind=payment")
		return h.Head().Number.Uint64() == head
	})
}

// checkOneTradeAPayment checks rule 1 on the escrow's own events. A ruling for the
// buyer uses every payment that was reported for the trade before it.
func (h *history) checkOneTradeAPayment() {
	type money struct {
		payment, lookalike int
		fits, half         bool
	}
	usedBy, unasked := map[money]common.Hash{}, map[int]bool{}
	for _, log := range h.Logs(h.At.Escrow) {
		if ruling, err := escrowABI.UnpackResolvedEvent(&log); err == nil && ruling.ToBuyer {
			for r := range maps.Values(h.reports) {
				if r.trade.ID == ruling.TradeId && r.block < log.BlockNumber {
					usedBy[money{r.payment, r.lookalike, r.fits, r.half}] = r.trade.ID
				}
			}
		}
		for _, payment := range h.paymentsBehind(&log) {
			r := h.reports[payment.ID]
			paid := money{r.payment, r.lookalike, r.fits, r.half}
			if first, twice := usedBy[paid]; twice {
				h.t.Fatalf("payment %d served both %s and %s", r.payment, first, r.trade.ID)
			}
			usedBy[paid] = r.trade.ID
			// Only a person may take two lookalikes for two payments.
			if len(payment.Reviews) == 0 && unasked[r.payment] {
				h.t.Fatalf("the number %d released two trades with no person", r.payment)
			}
			unasked[r.payment] = unasked[r.payment] || len(payment.Reviews) == 0
		}
	}
}

// paymentsBehind returns the payments that a log's release stands for, which must reach the trade's price.
func (h *history) paymentsBehind(log *types.Log) []intent.View {
	release, err := escrowABI.UnpackReleasedEvent(log)
	if err != nil {
		return nil
	}
	unrelated := func(v intent.View) bool { return v.Result.Hash("attestationHash") != release.AttestationHash }
	behind := slices.DeleteFunc(slices.Clone(h.views), unrelated)
	if len(behind) == 0 { // It may be newer than the views.
		behind = slices.DeleteFunc(h.Intents("kind=payment"), unrelated)
	}
	halves := 0
	for _, payment := range behind {
		if r := h.reports[payment.ID]; r.fits {
			halves += 2
		} else if r.half {
			halves++
		}
	}
	if halves < 2 {
		h.t.Fatalf("%+v do not account for the release of %x", behind, release.TradeId)
	}
	return behind
}

// checkRefusals checks rule 3.
func (h *history) checkRefusals() {
	for _, payment := range h.views {
		r := h.reports[payment.ID]
		if needed := r.afterRefusal || !r.claimed || len(payment.Reviews) > 0; needed && payment.State.Landed() && lastAction(payment) != intent.Approve {
			h.t.Fatalf("%+v was released without a person", payment)
		}
	}
}

// checkNoSilentLoss checks rule 2.
func (h *history) checkNoSilentLoss() {
	for i, payment := range h.views {
		r := h.reports[payment.ID]
		reportedAgain := slices.ContainsFunc(h.views[i+1:], func(later intent.View) bool { return h.reports[later.ID].payment == r.payment })
		exposed := func() bool {
			switch h.TradeStatus(r.trade.ID) {
			case uwu.Refunded:
				return !reportedAgain || lastAction(payment) == ""
			case uwu.Open:
				return payment.State.Open() && h.Head().Time >= r.trade.Deadline
			}
			return false
		}
		h.eventually("a dispute or an alert for "+payment.ID.String(), func() bool { return h.alerts("loss", r.trade.ID.Hex()) > 0 || !exposed() })
	}
	h.settle()
}
