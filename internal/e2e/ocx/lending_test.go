package ocx

import (
	"math/big"
	"math/rand/v2"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/faultproxy"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/testchain"
	"github.com/sigrelay/sigrelay/internal/transact"
	"github.com/sigrelay/sigrelay/internal/webhook"
)

func TestARoundAtAnOlderHeadCommitsNoStaleScore(t *testing.T) {
	w := startWorld(t)
	w.awaitRest()
	// A sender takes its head before it asks for its balance.
	slow := w.Proxy.On("eth_getBalance", faultproxy.Hang())
	w.rivalAttests(statement(wallet, kyb, 0))
	w.awaitHit(slow)
	w.rivalAttests(statement(deal, kyb, 0))
	w.CatchUp()
	slow.Remove()
	w.awaitScores(640, 630)
	w.awaitRest()
	equal(t, "the scores", slices.Concat(w.scores(wallet), w.scores(deal)), 640, 630)
}

func TestABorrowersScoreSettlesAfterOurOwnCommit(t *testing.T) {
	w := startLending(t, rig.Set("credit.borrower_interval", `"24h"`))
	w.vouch(kyb, dscr, noi)
	w.borrow(66_000)
	w.awaitSettled(660)
	equal(t, "the scores", w.scores(borrower), 640, 800, 860, 860, 720, 660)
}

func TestWithNoStableScoreItRestsAtTheLowest(t *testing.T) {
	w := startLending(t)
	w.vouch(dscr)
	w.borrow(1000)
	w.repay(993)
	w.alerts(webhook.AlertUnstableScore)
	w.awaitReading()
	before := len(w.scores(borrower))
	w.Restart()
	w.awaitReading()
	e := w.explain(borrower)
	if e.Committed.Score != 680 || e.Evaluated.Score != 720 || e.Basis != credit.ByLowest || len(w.scores(borrower)) != before {
		t.Errorf("after the scores %v it is %+v", w.scores(borrower), e)
	}
	if signed := w.sign(borrower, ocx.V1); signed.Score != 680 || w.alerts(webhook.AlertUnstableScore) != 1 {
		t.Errorf("signed %d after %d alerts; want 680 and one", signed.Score, w.alerts(webhook.AlertUnstableScore))
	}
	w.JumpTime(time.Minute)
	w.rivalAttests(statement(borrower, kyb, 0))
	w.awaitSettled(800)
}

func TestABorrowerFollowsThePriceButGainsNothingFromAStaleOne(t *testing.T) {
	w := startLending(t)
	w.vouch(kyb, dscr)
	w.borrow(45_001)
	w.repay(1)
	w.awaitSettled(800)
	w.setPrice(6200)
	w.awaitSettled(680)

	w.setPrice(stalePrice)
	w.awaitReading()
	e, signed := w.explain(borrower), w.sign(borrower, ocx.V2)
	if e.Committed.Score != 680 || e.Evaluated.Score != 800 || e.Basis != credit.ByStalePrice || signed.Profile != e.Committed.Profile {
		t.Errorf("on a stale price it is %+v, and %+v was signed", e, signed.Profile)
	}
	w.JumpTime(time.Minute)
	w.setPrice(parPrice)
	w.awaitSettled(800)
}

func TestAFallIsNotHeldBackByTheRate(t *testing.T) {
	w := startLending(t, rig.Set("credit.max_commits_per_hour", "2"))
	ids := w.vouch(kyb, dscr)
	w.rivalAttests(statement(borrower, noi, 1))
	waiting := w.AwaitCode(w.refresh(borrower), intent.Waiting, "RATE_LIMITED")
	w.Post("/v1/profiles/"+borrower.String()+"/sign", nil).Refused(http.StatusTooManyRequests, "RATE_LIMITED")

	w.rivalRevokes(ids[1])
	w.awaitScore(borrower, 700)
	w.Await(waiting.ID, intent.Mined)
	w.rivalAttests(statement(borrower, dscr, 9000))
	w.awaitScore(borrower, 580)
	w.rivalAttests(statement(borrower, dscr, 14_000))
	w.AwaitCode(w.refresh(borrower), intent.Waiting, "RATE_LIMITED")
	equal(t, "the scores", w.scores(borrower), 640, 800, 700, 580)
}

func TestAPayloadKeepsItsNonceFromRoutineCommits(t *testing.T) {
	w := startLending(t, rig.Set("chain.confirmations", "2"))
	w.rivalAttests(statement(borrower, kyb, 0))
	signed := w.sign(borrower, ocx.V1)
	w.Mine(2)
	w.AwaitCode(w.refresh(borrower), intent.Waiting, "NONCE_RESERVED")
	w.JumpTime(8 * time.Second)
	w.Send(borrowerKey, w.loans, signed.openLoan(40_000))
	w.awaitSettled(560)
}

func TestAskingAgainDoesNotExtendAReservation(t *testing.T) {
	w := startLending(t, rig.Set("credit.reserve_for", `"200s"`))
	w.sign(borrower, ocx.V1)
	id := w.refresh(borrower)
	w.AwaitCode(id, intent.Waiting, "NONCE_RESERVED")
	w.JumpTime(100 * time.Second)
	w.sign(borrower, ocx.V1)
	w.JumpTime(100 * time.Second)
	w.Await(id, intent.Mined)
}

func TestAPayloadComesAfterACommitOnItsWay(t *testing.T) {
	w := startLending(t)
	w.SetAutomine(false)
	id := w.refresh(borrower)
	w.Await(id, intent.Sent)
	signed := w.sign(borrower, ocx.V1)
	w.SetAutomine(true)
	w.Mine(1)
	w.Await(id, intent.Mined)
	w.Send(borrowerKey, w.loans, signed.openLoan(1000))
}

// The registry is right all along in both cases. Only the payload is too good.
func TestAPayloadAboveTheTruthLosesItsNonce(t *testing.T) {
	t.Parallel()
	for name, fall := range map[string]func(w lending, attestation common.Hash){
		"revoked": func(w lending, attestation common.Hash) { w.rivalRevokes(attestation) },
		"pinned": func(w lending, _ common.Hash) {
			stored := w.Committed(borrower)
			w.Create("/v1/profiles", rig.Body{
				"subject": borrower, "score": stored.Score, "riskTier": stored.RiskTier, "confidenceBps": stored.ConfidenceBps, "modelId": stored.ModelID,
			})
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := startLending(t)
			w.Await(w.refresh(borrower), intent.Mined)
			w.awaitRest()
			w.sign(borrower, ocx.V1)
			attestation := w.rivalAttests(statement(borrower, kyb, 0))
			signed := w.sign(borrower, ocx.V1)
			fall(w, attestation)
			testchain.Eventually(t, "the nonce to be spent", func() bool { return w.commit(ocx.V2, borrower, 0).Nonce > signed.Nonce })
			w.awaitRest()
			equal(t, "the scores, then the payload's", append(w.scores(borrower), signed.Score), 520, 520, 640)
		})
	}
}

func TestBurntNoncesAreShownCountedAndAlerted(t *testing.T) {
	w := startLending(t, rig.Set("credit.max_commits_per_hour", "3"))
	selector := w.commit(ocx.V2, wallet, 0).Payload().Calldata("verifyRiskPayloadV2", nil)[:4]
	var burns atomic.Int32
	w.Proxy.On(sendMethod, faultproxy.Hang(), faultproxy.When(func(request faultproxy.Call) bool {
		for _, call := range contractCalls(request) {
			if call.To == w.At.CreditRegistry && burns.Load() < 3 {
				frontRun := transact.Request{To: &w.At.RiskOracle, Data: slices.Concat(selector, call.Data[4:])}
				if _, err := w.Client.Do(t.Context(), stranger, frontRun); err == nil {
					burns.Add(1)
				}
			}
		}
		return false
	}))
	id := w.refresh(wallet)
	if shown := w.AwaitCode(id, intent.Queued, "NONCE_BURNT"); !strings.Contains(shown.Reason, "burnt in a row") {
		t.Errorf("the intent says %q", shown.Reason)
	}
	if waiting := w.AwaitCode(id, intent.Waiting, "RATE_LIMITED"); !strings.Contains(waiting.Reason, "3 burnt") || w.alerts(webhook.AlertNonceBurnt) != 1 {
		t.Errorf("the intent says %q after %d alerts", waiting.Reason, w.alerts(webhook.AlertNonceBurnt))
	}
	w.JumpTime(time.Hour)
	w.Await(id, intent.Mined)
}

func TestALoanTracksItsWalletOnlyIfAsked(t *testing.T) {
	t.Parallel()
	for _, asked := range []bool{false, true} {
		t.Run(strconv.FormatBool(asked), func(t *testing.T) {
			w := startLending(t, rig.Set("credit.track_borrowers", strconv.FormatBool(asked)))
			w.borrow(40_000)
			if w.CatchUp(); w.explain(borrower).Tracked != asked {
				t.Fatalf("tracked is %t", !asked)
			}
			if asked {
				w.awaitSettled(440)
			}
		})
	}
}

// Every other history has reorgs, and there only the end is judged.
func TestEveryHistoryOfLoansAndPricesEndsSettled(t *testing.T) {
	t.Parallel()
	for seed := range *seeds {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			w := startLending(t, rig.Set("credit.max_commits_per_hour", "1000"), rig.Set("credit.reserve_for", `"1s"`))
			h, reorgs := history{world: w.world, dice: rand.New(rand.NewPCG(seed, 1))}, seed%2 == 1
			ids := w.vouch(kyb, dscr)
			w.borrow(50_000)
			w.Mine(deepestReorg)
			for range stepsPerHistory {
				amount := pick(&h, []int64{7, 4000, 15_000, 30_000})
				switch roll := h.dice.IntN(100); {
				case roll < 30:
					w.setPrice(pick(&h, []int64{stalePrice, 5000, 6200, 8000, parPrice, 14_000}))
				case roll < 42:
					w.try(borrowerKey, w.loans, w.sign(borrower, ocx.V1).openLoan(amount))
				case roll < 54:
					w.try(borrowerKey, w.loans, lenderABI.PackRepay(big.NewInt(amount)))
				case roll < 62:
					w.try(borrowerKey, w.loans, pick(&h, []func(common.Address, *big.Int) []byte{
						lenderABI.PackDepositCollateral, lenderABI.PackWithdrawCollateral,
					})(asset, big.NewInt(amount)))
				case roll < 72:
					ids = append(ids, w.rivalAttests(statement(borrower, pick(&h, []string{kyb, dscr, noi}), 9000+amount)))
				case roll < 78:
					w.try(admin, w.At.AttestationRegistry, attestationsABI.PackRevoke(pick(&h, ids)))
				case roll < 81:
					w.Restart()
				case roll < 88 && reorgs:
					h.reorg(2)
				default:
					w.awaitIdle()
				}
			}
			w.setPrice(parPrice)
			testchain.Eventually(t, "the score to settle or rest", func() bool {
				e := w.explain(borrower)
				return (e.InSync || e.Basis == credit.ByLowest && e.Committed.Score < e.Evaluated.Score) && w.idle()
			})
			if !reorgs && w.CheckScores(0, nil) < 3 {
				t.Errorf("too few scores to judge: %v", w.scores(borrower))
			}
		})
	}
}
