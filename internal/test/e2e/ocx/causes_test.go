package ocx

import (
	"math/big"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestAnAttestationAndItsRevocationAreScored(t *testing.T) {
	w := startWorld(t)
	for _, id := range w.passKYB() {
		w.rivalRevokes(id)
	}
	w.awaitScores(520, 480)
	equal(t, "the wallet's commits", w.scores(wallet), 640, 520)
	equal(t, "the subject's commits", w.scores(deal), 630, 480)
}

func TestAnAttestationCountsOnceItIsConfirmed(t *testing.T) {
	w := startWorld(t, rig.Set("chain.confirmations", "2"))
	w.costsNoGas(func() {
		w.rivalAttests(statement(deal, kyb, 0))
		w.CatchUp()
		w.Reorg(1)
		w.rivalAttests(statement(wallet, kyb, 0))
		w.Mine(1)
	})
	w.Mine(1)
	w.awaitScore(wallet, 640)
	if w.explain(deal).Tracked {
		t.Error("a subject is tracked for an attestation that was never confirmed")
	}
}

func TestAnAttestationOlderThanTheStartBlockIsRevoked(t *testing.T) {
	w := newWorld(t)
	ids := []common.Hash{w.rivalAttests(statement(wallet, kyb, 0)), w.rivalAttests(statement(deal, kyb, 0))}
	w.startAtNextBlock()
	if w.explain(wallet).Tracked || w.explain(deal).Tracked {
		t.Fatal("the daemon saw an attestation from before its start block")
	}
	for _, id := range ids {
		w.rivalRevokes(id)
	}
	w.awaitScores(520, 480)
}

func TestAnExpiryIsScoredInTheFirstBlockAfterIt(t *testing.T) {
	w := newWorld(t)
	expiry := w.Head().Time + 7200
	expiring := func(subject ocx.Subject, kind string) {
		s := statement(subject, kind, 1)
		s.ExpiresAt = expiry
		w.rivalAttests(s)
	}
	// The daemon never sees the events of the first two.
	unseen := []ocx.Subject{rig.Wallet(2), rig.Deal(2)}
	for _, subject := range unseen {
		expiring(subject, kyb)
	}
	w.startAtNextBlock()
	for i, subject := range bothLanes {
		w.Await(w.refresh(unseen[i]), intent.Mined)
		expiring(subject, kyb)
	}
	w.awaitScores(640, 630)
	mineAt := func(time uint64) {
		w.RPC(nil, "evm_setNextBlockTimestamp", time)
		w.Mine(1)
	}

	w.costsNoGas(func() { mineAt(expiry - 1) })
	w.awaitScores(640, 630)
	mineAt(expiry)
	w.awaitScores(520, 480)
	w.awaitScore(unseen[0], 520)
	w.awaitScore(unseen[1], 480)
}

func TestALoanEventIsScored(t *testing.T) {
	w := startWorld(t)
	w.passKYB()
	w.awaitSweep(wallet)
	w.setLoan(wallet, 90, 0)
	w.awaitScore(wallet, 520)
	w.setLoan(wallet, 0, 1)
	w.awaitScore(wallet, 390)
}

// awaitSweep waits until a sweep has compared a wallet, which it brings about.
func (w *world) awaitSweep(subject ocx.Subject) {
	w.t.Helper()
	w.awaitIdle()
	evaluate := engineABI.PackEvaluate(subject.Address())
	before := w.calls.count(evaluate)
	w.Send(admin, w.At.IssuerRegistry, issuersABI.PackSetIssuerMetadata(rival.Address(), common.Hash{}, "changes no score"))
	testchain.Eventually(w.t, "a sweep", func() bool { return w.calls.count(evaluate) > before })
}

func TestIssuerRegistryChangesAreScored(t *testing.T) {
	w := startWorld(t)
	w.passKYB()
	w.Send(admin, w.At.IssuerRegistry, issuersABI.PackSetIssuerActive(rival.Address(), false))
	w.awaitScores(580, 555)

	replacement := w.deploy(bindings.IssuerRegistryMetaData.Bin, issuersABI.PackConstructor(admin.Address()))
	w.Send(admin, w.At.RiskEngine, engineABI.PackSetIssuerRegistry(replacement))
	w.awaitScores(520, 480)
	w.awaitIdle()
	w.trust(replacement, rival)
	w.awaitScores(640, 630)
}

func TestAnOverwrittenProfileIsRestored(t *testing.T) {
	w := startWorld(t)
	w.passKYB()
	w.overwrite(ocx.V1, wallet, 640) // the right score, without the rest
	w.overwrite(ocx.V2, deal, 999)
	w.awaitScores(640, 630)
	equal(t, "the wallet's commits", w.scores(wallet), 640, 640, 640)
	equal(t, "the subject's commits", w.scores(deal), 630, 999, 630)
}

func TestAReorgThatRemovesACauseIsScored(t *testing.T) {
	w := startWorld(t)
	// undo lets our transactions of the lost blocks be mined again, as a node's pool would.
	undo := func(act func()) {
		w.awaitIdle()
		fork, pool := w.Head().Number.Int64(), w.withhold()
		act()
		stale := pool.await(1)[0]
		w.submit(stale)
		w.CatchUp()
		w.together(func() {
			w.Rollback(int(w.Head().Number.Int64() - fork))
			w.submit(stale)
			w.Mine(3)
			pool.Remove()
		})
		w.awaitScores(640, 630)
	}
	ids := w.passKYB()
	for i, subject := range bothLanes {
		undo(func() { w.rivalAttests(statement(subject, sponsor, 0)) })
		undo(func() { w.rivalRevokes(ids[i]) })
	}
	undo(func() { w.setLoan(wallet, 0, 1) })
	undo(func() { w.Send(admin, w.At.IssuerRegistry, issuersABI.PackSetIssuerActive(rival.Address(), false)) })
}

func TestTheSweepFindsPricesAndElapsedTime(t *testing.T) {
	w := startWorld(t, rig.Set("credit.sweep_interval", `"100ms"`))
	w.passKYB()
	w.setLoan(wallet, 40, 0)
	w.awaitScore(wallet, 680)
	w.Send(admin, w.loans, loansABI.PackSetPrice(big.NewInt(5000)))
	w.awaitScore(wallet, 580)
	w.JumpTime(31 * 24 * time.Hour)
	w.awaitScore(wallet, 500)
}

func TestRulesChangeWhileTheEngineIsBeingAsked(t *testing.T) {
	w := startWorld(t)
	w.Await(w.refresh(deal), intent.Mined)
	w.rivalAttests(statement(deal, kyb, 0))
	w.awaitScore(deal, 630)
	w.awaitIdle()

	preparing := w.delayRead(oracleABI.PackNextNonce(wallet.Address()), nil)
	w.rivalAttests(statement(wallet, kyb, 0))
	w.awaitHit(preparing)
	w.Send(admin, w.At.IssuerRegistry, issuersABI.PackSetIssuerActive(rival.Address(), false))
	w.awaitScore(deal, 555) // so the sweep has passed the wallet
	preparing.Remove()
	w.awaitScore(wallet, 580)
}

func TestAnOutdatedCommitLandsWhileProfilesAreBeingCompared(t *testing.T) {
	w := startWorld(t)
	w.passKYB()
	w.awaitIdle()
	pool := w.withhold()
	id := w.rivalAttests(statement(wallet, sponsor, 0))
	outdated := pool.await(1)[0]

	comparing := w.delayRead(engineABI.PackEvaluate(wallet.Address()), oracleABI.PackNextNonce(wallet.Address()))
	w.rivalRevokes(id)
	w.awaitHit(comparing)
	w.submit(outdated)
	w.awaitIdle()
	comparing.Remove()
	pool.Remove()
	w.awaitScore(wallet, 640)
	equal(t, "commits", w.scores(wallet), 640, 720, 640)
}
