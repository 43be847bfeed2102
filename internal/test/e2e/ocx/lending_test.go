package ocx

import (
	"math/big"
	"math/rand/v2"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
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

func TestARefreshIsNotAnsweredFromAnOlderHead(t *testing.T) {
	w := startLending(t, rig.Set("credit.borrower_interval", `"24h"`), func(r *rig.Rig) { r.Set("keys.senders", rig.List(r.KeyRef(devnet.Sender1))) })
	w.vouch(kyb, dscr)
	w.borrow(45_001)
	w.repay(1)
	w.awaitSettled(800)
	slow := w.Proxy.On("eth_getBalance", faultproxy.Hang())
	w.refresh(deal)
	w.awaitHit(slow)
	w.setPrice(6200)
	id := w.refresh(borrower)
	slow.Remove()
	w.Await(id, intent.Mined)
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
	w.alerts("alert.unstable_score")
	w.awaitReading()
	before := len(w.scores(borrower))
	w.Restart()
	w.awaitReading()
	e := w.explain(borrower)
	if e.Committed.Score != 680 || e.Evaluated.Score != 720 || e.Basis != client.BasisUnstable || len(w.scores(borrower)) != before {
		t.Errorf("after the scores %v it is %+v", w.scores(borrower), e)
	}
	if signed := w.sign(borrower, ocx.V1); signed.Score != 680 || w.alerts("alert.unstable_score") != 1 {
		t.Errorf("signed %d after %d alerts; want 680 and one", signed.Score, w.alerts("alert.unstable_score"))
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
	if e.Committed.Score != 680 || e.Evaluated.Score != 800 || e.Basis != client.BasisStalePrice || signed.Profile != profileOf(e.Committed) {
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
	refusal := w.Post("/v1/profiles/"+borrower.String()+"/sign", nil)
	refusal.Refused(http.StatusTooManyRequests, "RATE_LIMITED")
	if wait, _ := strconv.Atoi(refusal.Header.Get("Retry-After")); wait < 3000 || wait > 3600 {
		t.Errorf("Retry-After is %d; want most of an hour", wait)
	}
	if out := w.Run("profile", "sign", borrower.String()); !strings.Contains(out.Stderr, "RATE_LIMITED") {
		t.Errorf("sign printed %+v", out)
	}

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
	w.burnNonces(3)
	id := w.refresh(wallet)
	if shown := w.AwaitCode(id, intent.Queued, "NONCE_BURNT"); !strings.Contains(shown.Reason, "burnt in a row") {
		t.Errorf("the intent says %q", shown.Reason)
	}
	if waiting := w.AwaitCode(id, intent.Waiting, "RATE_LIMITED"); !strings.Contains(waiting.Reason, "3 burnt") || w.alerts("alert.nonce_burnt") != 1 {
		t.Errorf("the intent says %q after %d alerts", waiting.Reason, w.alerts("alert.nonce_burnt"))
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
				return (e.InSync || e.Basis == client.BasisUnstable && e.Committed.Score < e.Evaluated.Score) && w.idle()
			})
			if !reorgs && w.CheckScores(0, nil) < 3 {
				t.Errorf("too few scores to judge: %v", w.scores(borrower))
			}
		})
	}
}

func TestPayloadsForLaterNoncesDoNotExtendAReservation(t *testing.T) {
	w := startLending(t, rig.Set("credit.reserve_for", `"200s"`))
	signed := w.sign(borrower, ocx.V2)
	id := w.refresh(borrower)
	w.AwaitCode(id, intent.Waiting, "NONCE_RESERVED")
	w.JumpTime(150 * time.Second)
	selector := signed.Payload().Calldata("verifyRiskPayloadV2", nil)[:4]
	w.Send(stranger, w.At.RiskOracle, slices.Concat(selector, signed.Calldata(signed.signature)[4:]))
	w.sign(borrower, ocx.V2)
	w.JumpTime(50 * time.Second)
	w.Await(id, intent.Mined)
}

func TestAStrangerWhoSubmitsPayloadsCannotUseUpTheRate(t *testing.T) {
	w := startLending(t, rig.Set("credit.max_commits_per_hour", "4"))
	w.vouch(kyb)
	submit := func() {
		signed := w.sign(borrower, ocx.V1)
		w.Send(stranger, w.At.CreditRegistry, signed.Calldata(signed.signature))
	}
	submit()
	w.AwaitInSync(borrower)
	w.awaitRest()
	submit()
	w.AwaitCode(w.refresh(borrower), intent.Waiting, "RATE_LIMITED")
	submit()
	w.borrow(1000)
}

// Without the cuts, the later waits would outlast the test's patience.
func TestGivenValuesAndANewFallCutABackOffShort(t *testing.T) {
	w := startLending(t)
	ids := w.vouch(kyb, dscr)
	awaitBurn := func(id intent.ID, count uint16) {
		t.Helper()
		testchain.Eventually(t, "a burn", func() bool {
			_, burns, _ := strings.Cut(w.Intent(id).Reason, "in a row: ")
			n, _ := strconv.Atoi(burns)
			return n >= int(count)
		})
	}
	w.burnNonces(10)
	for burn := range uint16(9) {
		awaitBurn(w.set(borrower, 900+burn), burn+1)
	}
	w.rivalAttests(statement(borrower, noi, 1))
	w.CatchUp()
	awaitBurn(w.refresh(borrower), 10)
	w.rivalRevokes(ids[1])
	w.awaitScore(borrower, 700)
}
