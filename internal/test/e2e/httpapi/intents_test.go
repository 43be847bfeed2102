package httpapi

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"

	"github.com/sigrelay/sigrelay/internal/api"
	"github.com/sigrelay/sigrelay/internal/base/wire"
	"github.com/sigrelay/sigrelay/internal/flow"
	"github.com/sigrelay/sigrelay/internal/flow/escrow"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func TestFiltersAndPagesInBothOrders(t *testing.T) {
	// Without the oracle's key no profile is committed, so the list holds still.
	r := started(t, rig.Set("keys.oracle", ""))
	var all, attestations, ofWallet, waiting []intent.ID
	for n := range 5 {
		attestation, payment := r.Create("/v1/attestations", statement(n%2)).ID, r.Create("/v1/payments", tradeless(n)).ID
		all, attestations, waiting = append(all, attestation, payment), append(attestations, attestation), append(waiting, payment)
		if n%2 == 0 {
			ofWallet = append(ofWallet, attestation)
		}
	}
	wallet := rig.Wallet(0).String()
	for filter, oldestFirst := range map[string][]intent.ID{
		"": all, "state=&kind=&subject=&after=": all,
		"kind=attestation": attestations, "state=WAITING": waiting, "state=waiting&kind=attestation": nil,
		"subject=" + wallet: ofWallet, "subject=" + strings.ToLower(wallet): ofWallet, "subject=" + wallet + "&state=waiting": nil,
		"subject=" + rig.Deal(3).String(): waiting[3:4],
	} {
		newestFirst := slices.Clone(oldestFirst)
		slices.Reverse(newestFirst)
		for order, wanted := range map[string][]intent.ID{"oldest": oldestFirst, "newest": newestFirst} {
			for _, limit := range []string{"1", "2", "5", "99999999999"} {
				query := "order=" + order + "&limit=" + limit + "&" + filter
				if got := pageThrough(t, r, query); !slices.Equal(got, wanted) {
					t.Errorf("%s gives %v; want %v", query, got, wanted)
				}
			}
		}
	}
	for query, field := range map[string]string{
		"state=done": "state", "kind=payments": "kind", "subject=0x12": "subject", "limit=0": "limit", "limit=-1": "limit", "order=latest": "order",
		"after=7": "after", "staet=held": "staet", "state=held&state=sent": "state", "state=held;kind=payment": "query", "kind=%zz": "query",
	} {
		if got := r.Get("/v1/intents?"+query).Refused(http.StatusBadRequest, "INVALID_FIELD"); got.Field != field {
			t.Errorf("%s: the fault is %+v; want one in %s", query, got, field)
		}
	}
	for _, id := range []string{"7", uuid.NewString()} {
		r.Get("/v1/intents/"+id).Refused(http.StatusNotFound, "INTENT_NOT_FOUND")
		r.Post("/v1/intents/"+id+"/cancel", rig.Body{"reason": "why"}).Refused(http.StatusNotFound, "INTENT_NOT_FOUND")
	}
}

func pageThrough(t *testing.T, r *rig.Rig, query string) (ids []intent.ID) {
	t.Helper()
	for after := ""; len(ids) < 100; {
		page := rig.Decode[api.IntentPage](r.Get("/v1/intents?"+query+after), http.StatusOK)
		if len(page.Intents) == 0 && after != "" {
			t.Errorf("%s promised a page that is empty", query)
		}
		if ids = append(ids, idsOf(page.Intents)...); page.Next == "" {
			break
		}
		query, after = strings.TrimSuffix(query, "&after="), "&after="+page.Next
	}
	return ids
}

type pendingReview struct {
	Intent intent.View `json:"intent"`
	escrow.ReviewFacts
	flow.Choices
}

type reviewQueue struct {
	Reviews   []pendingReview `json:"reviews"`
	Total     int             `json:"total"`
	ChainTime uint64          `json:"chainTime"`
	Next      string          `json:"next"`
}

func reviewsOf(r *rig.Rig, query string) reviewQueue {
	return rig.Decode[reviewQueue](r.Get("/v1/reviews"+query), http.StatusOK)
}

func TestTheReviewQueueForetellsEachApproval(t *testing.T) {
	r := started(t, rig.Set("escrow.trade_wait", `"1ms"`))
	lost := r.Create("/v1/payments", tradeless(1))
	seenTrade := func(within time.Duration) rig.Trade { // With so short a wait, a notice must not overtake its trade.
		defer r.CatchUp()
		return r.OpenTrade(within)
	}
	late := seenTrade(9 * time.Hour)
	risky := r.Await(r.Create("/v1/payments", late.Payment(utr(2), reviewRisk)).ID, intent.Held)
	blocked := r.Create("/v1/payments", seenTrade(3*time.Hour).Payment(utr(3), blockedRisk))
	short := seenTrade(5*time.Hour).Payment(utr(4), lowRisk)
	short["inrAmount"] = 1
	mismatched := r.Create("/v1/payments", short)

	expiring := seenTrade(7 * time.Hour)
	swallow := r.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow())
	expired := r.Await(r.Create("/v1/payments", expiring.Payment(utr(5), lowRisk)).ID, intent.Sent)
	r.JumpTime(time.Hour)
	r.Mine(1)
	r.AwaitCode(expired.ID, intent.Held, "ATTESTATION_EXPIRED")
	swallow.Remove()

	type row struct {
		id                      intent.ID
		approvable, needsResign bool
	}
	wanted := []row{{blocked.ID, false, false}, {mismatched.ID, false, false}, {expired.ID, true, true}, {risky.ID, true, false}, {lost.ID, true, false}}
	for _, w := range wanted {
		r.Await(w.id, intent.Held)
	}
	queue := reviewsOf(r, "")
	var got []row
	for _, review := range queue.Reviews {
		got = append(got, row{review.Intent.ID, review.Approvable, review.NeedsResign})
	}
	if !slices.Equal(got, wanted) {
		t.Fatalf("the queue is %v; want %v", got, wanted)
	}
	if review := queue.Reviews[3]; review.Trade.Deadline != late.Deadline || review.Trade.Buyer != wire.Address(late.Buyer) || review.Payment.Risk != reviewRisk {
		t.Errorf("the risky payment is %+v for %+v", review.Payment, review.Trade)
	}
	if review := queue.Reviews[1]; review.Payment.INRAmount != "1" || review.Trade.INRAmount != "830000" {
		t.Errorf("the short payment is %+v for %+v", review.Payment, review.Trade)
	}
	if top := reviewsOf(r, "?limit=2"); len(top.Reviews) != 2 || top.Total != len(wanted) || top.Reviews[0].Intent.ID != blocked.ID {
		t.Errorf("the top two are %+v", top)
	}

	for _, w := range wanted {
		answer := decide(r, w.id, "approve", "checked with the bank")
		if w.needsResign {
			answer.Refused(http.StatusConflict, "RESIGN_REQUIRED")
			answer = r.Post("/v1/intents/"+w.id.String()+"/approve", rig.Body{"reason": "checked with the bank", "resign": true})
		}
		if (answer.Status == http.StatusOK) != w.approvable {
			t.Errorf("approvable is %t, and an approval gives %d %s", w.approvable, answer.Status, answer.Body)
		}
	}
}

func TestAnApprovalOfAnOlderReasonIsRefused(t *testing.T) {
	r := started(t)
	trade, shown := heldPayment(r, time.Hour, 1)
	submitScore(t, r, trade.FundingTx.Hex(), "0.65")
	approve := "/v1/intents/" + shown.ID.String() + "/approve"
	r.Post(approve, rig.Body{"reason": "a known buyer", "seen": shown.Reason}).Refused(http.StatusConflict, "REVIEW_STALE")
	want(t, r.Post(approve, rig.Body{"reason": "a known buyer", "seen": r.Intent(shown.ID).Reason}), http.StatusOK)
	r.Await(shown.ID, intent.Mined)
}
