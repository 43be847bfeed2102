package ocx

import (
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestNothingIsSentWhenTheProfileAgrees(t *testing.T) {
	w := startWorld(t)
	w.passKYB()
	w.costsNoGas(func() {
		for _, subject := range bothLanes {
			w.rivalRevokes(w.rivalAttests(statement(subject, "NOT_SCORED", 7)))
			w.AwaitCode(w.refresh(subject), intent.Superseded, intent.CodeNothingToDo)
		}
		w.setLoan(wallet, 60, 0)
		w.awaitSweep(wallet)
		w.Restart()
		w.awaitSweep(wallet)
	})
}

func TestFiveChangesInOneBlockGiveOneCommit(t *testing.T) {
	w := startWorld(t)
	ids := w.passKYB()
	w.awaitIdle()
	w.SetAutomine(false)
	for i, subject := range bothLanes {
		for ahead, s := range []ocx.Statement{
			statement(subject, dscr, 9000), statement(subject, dscr, 13000), statement(subject, noi, 5), statement(subject, sponsor, 0),
		} {
			claim := w.claim(s)
			claim.Nonce += uint64(ahead)
			w.Submit(rival, w.At.AttestationRegistry, claim.Calldata(w.signClaim(rival, claim)))
		}
		w.Submit(rival, w.At.AttestationRegistry, attestationsABI.PackRevoke(ids[i]))
	}
	w.together(func() {
		w.Mine(1)
		w.SetAutomine(true)
	})
	w.awaitScores(820, 820)
	w.awaitSweep(wallet)
	w.awaitIdle()
	equal(t, "the wallet's commits", w.scores(wallet), 640, 820)
	equal(t, "the subject's commits", w.scores(deal), 630, 820)
}

func TestAStrangersSubjectCostsNoGas(t *testing.T) {
	w := startWorld(t)
	w.passKYB()
	kind, salt := ocx.Label("DEAL"), common.Hash{1}
	theirs := []ocx.Subject{ocx.Key(ocx.SubjectID(kind, stranger.Address(), salt)), ocx.Wallet(stranger.Address())}
	w.costsNoGas(func() {
		w.Send(stranger, w.At.SubjectRegistry, bindings.NewSubjectRegistry().PackCreateSubject(kind, salt))
		w.setLoan(theirs[1], 90, 1)
		for _, subject := range theirs {
			w.overwrite(ocx.V2, subject, 1)
			w.explain(subject)
		}
		w.awaitSweep(wallet)
	})
	for _, subject := range theirs {
		if w.explain(subject).Tracked {
			t.Errorf("%s is tracked", subject)
		}
	}
}

func TestAFailingEvaluationIsReportedAndDelaysNoOther(t *testing.T) {
	const works, reverts, burnsGas = 0, 1, 2
	w := startWorld(t)
	broken := map[ocx.Subject]uint8{rig.Wallet(2): reverts, rig.Wallet(3): burnsGas}
	w.together(func() {
		for subject, fault := range broken {
			w.Send(admin, w.loans, loansABI.PackSetFault(subject.Address(), fault))
			w.rivalAttests(statement(subject, kyb, 0))
		}
		w.rivalAttests(statement(wallet, kyb, 0))
	})
	w.awaitScore(wallet, 640)
	w.awaitIdle()
	if failing := w.Status().FailingSubjects; len(failing) != len(broken) {
		t.Errorf("the status names %v; want both broken wallets", failing)
	}
	for subject := range broken {
		w.AwaitCode(w.Intents("subject=" + subject.String())[0].ID, intent.Rejected, "EVALUATE_REVERTED")
		if e := w.explain(subject); e.Evaluated != nil || e.EvaluateError == "" || e.InSync {
			t.Errorf("a broken wallet is explained as %+v", e)
		}
		w.Post("/v1/profiles/"+subject.String()+"/sign", nil).Refused(422, "EVALUATE_REVERTED")

		w.Send(admin, w.loans, loansABI.PackSetFault(subject.Address(), works))
		w.setLoan(subject, 0, 0)
		w.awaitScore(subject, 640)
	}
	if failing := w.Status().FailingSubjects; len(failing) != 0 {
		t.Errorf("the status still names %v", failing)
	}
}

func TestAFlappingSubjectIsDeferredAndGetsItsLastState(t *testing.T) {
	w := startWorld(t, rig.Set("credit.max_commits_per_hour", "2"))
	w.passKYB()
	w.rivalAttests(statement(wallet, dscr, 13000))
	w.awaitScore(wallet, 800)
	w.costsNoGas(func() {
		// It stays above what is stored, since a fall would not wait.
		w.rivalAttests(statement(wallet, sponsor, 0))
		for _, ratio := range []int64{12000, 13000, 12000} {
			w.rivalAttests(statement(wallet, dscr, ratio))
		}
		testchain.Eventually(t, "a commit to wait", func() bool { return len(w.Intents("state=waiting")) > 0 })
	})
	waiting := w.Intents("state=waiting")
	if len(waiting) != 1 || waiting[0].Code != "RATE_LIMITED" || !strings.Contains(waiting[0].Reason, "max_commits_per_hour") {
		t.Fatalf("the waiting intents are %+v", waiting)
	}
	w.rivalAttests(statement(deal, sponsor, 0))
	w.awaitScore(deal, 730)

	w.Restart()
	w.JumpTime(time.Hour)
	w.awaitScore(wallet, 810)
	equal(t, "commits", w.scores(wallet), 640, 800, 810)
}
