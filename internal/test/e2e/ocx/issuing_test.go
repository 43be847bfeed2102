package ocx

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

// issueTogether asks for one attestation of a type for each value, so that they share a transaction.
func (w *world) issueTogether(subject ocx.Subject, kind string, values ...int64) (ids []intent.ID) {
	w.t.Helper()
	w.awaitRest()
	w.together(func() {
		for _, value := range values {
			ids = append(ids, w.issue(subject, kind, value))
		}
	})
	return ids
}

func TestManyAttestationsKeepTheirOrderInOneBlock(t *testing.T) {
	w := startWorld(t)
	values := []int64{5, 3, 3, 9, 1, 5, 8, 13000}
	for _, subject := range bothLanes {
		var blocks []uint64
		for i, id := range w.issueTogether(subject, dscr, values...) {
			view := w.Await(id, intent.Mined)
			blocks = append(blocks, view.Block)
			if want := w.attestations(subject, ourIssuer.Address())[i].ID; view.Result.Hash("attestationId") != want {
				t.Errorf("intent %d names %s; want %s", i, view.Result.Hash("attestationId"), want)
			}
		}
		equal(t, "attestations", w.issued(subject), values...)
		equal(t, "blocks", slices.Compact(blocks), blocks[0])
	}
	w.awaitScores(680, 640)
}

func TestAnotherIssuerTakesTheNonce(t *testing.T) {
	inBothLanes(t, func(t *testing.T, w *world, subject ocx.Subject) {
		pool := w.withhold()
		ids := w.issueTogether(subject, "NOT_SCORED", 1, 2, 3, 4)
		pool.await(len(ids))
		w.rivalAttests(statement(subject, "NOT_SCORED", 99))
		pool.Remove()
		for _, id := range ids {
			w.Await(id, intent.Mined)
		}
		w.awaitIdle()
		equal(t, "attestations", w.issued(subject), 1, 2, 3, 4)
		equal(t, "validity", w.validity(subject), true, true, true, true)
	})
}

func TestAnOlderValueNeverBecomesTheLatest(t *testing.T) {
	inBothLanes(t, func(t *testing.T, w *world, subject ocx.Subject) {
		pool := w.withhold()
		ids := w.issueTogether(subject, dscr, 9000, 13000)
		signed := pool.await(2)
		w.together(func() {
			w.rivalAttests(statement(subject, kyb, 0))
			w.submit(signed[1])
			pool.Remove()
		})
		w.AwaitCode(ids[0], intent.Superseded, intent.CodeReplaced)
		w.Await(ids[1], intent.Mined)
		w.AwaitInSync(subject)
		equal(t, "attestations", w.issued(subject), 13000)
	})
}

func TestAnOlderValueStaysOutWhenTheNewestIsReorgedAway(t *testing.T) {
	w := startWorld(t)
	pool := w.withhold()
	ids := w.issueTogether(wallet, "NOT_SCORED", 1, 2, 3)
	signed := pool.await(3)
	w.rivalAttests(statement(wallet, "OTHER", 0))
	w.submit(signed[1])
	w.submit(signed[2])
	w.Await(ids[2], intent.Mined)
	w.together(func() {
		w.Reorg(1)
		pool.Remove()
	})
	w.awaitIdle()
	equal(t, "attestations", w.issued(wallet), 2, 3)
	w.AwaitCode(ids[0], intent.Superseded, intent.CodeReplaced)
}

func TestRevoking(t *testing.T) {
	w := startWorld(t)
	var ours common.Hash
	for _, subject := range bothLanes {
		ours = w.Await(w.issue(subject, kyb, 0), intent.Mined).Result.Hash("attestationId")
		w.AwaitInSync(subject)
		w.Await(w.revoke(ours), intent.Mined)
		equal(t, "validity", w.validity(subject), false)
	}
	w.awaitScores(520, 480)

	theirs := w.passKYB()[0]
	w.costsNoGas(func() {
		w.AwaitCode(w.revoke(ours), intent.Superseded, intent.CodeNothingToDo)
		w.AwaitCode(w.revoke(theirs), intent.Rejected, "NOT_REVOCABLE")
		w.Post("/v1/attestations/"+common.Hash{1}.Hex()+"/revoke", nil).Refused(http.StatusNotFound, "ATTESTATION_NOT_FOUND")
	})
}

func TestAnAttestationThatCannotBeIssuedCostsNoGas(t *testing.T) {
	w := startWorld(t)
	expiring := func(at uint64) rig.Body { return rig.Body{"subject": wallet, "type": kyb, "expiresAt": at} }
	w.Send(admin, w.At.AttestationRegistry, attestationsABI.PackRevokeRole(ocx.IssuerRole, ourIssuer.Address()))
	w.CatchUp()
	w.Post("/v1/attestations", expiring(w.Head().Time)).Refused(http.StatusBadRequest, "INVALID_FIELD")
	tooLate := w.Create("/v1/attestations", expiring(w.Head().Time+3600)).ID
	waiting := w.issue(deal, kyb, 1)
	w.AwaitCode(waiting, intent.Queued, "ISSUER_NOT_AUTHORIZED")
	w.JumpTime(time.Hour)
	if paid := w.transactions(); paid != 0 {
		t.Errorf("the daemon paid for %d transactions; want none", paid)
	}
	w.Send(admin, w.At.AttestationRegistry, attestationsABI.PackGrantRole(ocx.IssuerRole, ourIssuer.Address()))
	w.AwaitCode(tooLate, intent.Rejected, "ALREADY_EXPIRED")
	w.Await(waiting, intent.Mined)
	equal(t, "the wallet's attestations", w.issued(wallet))
}

func TestIdempotencyKeys(t *testing.T) {
	w := startWorld(t)
	const header = "Idempotency-Key"
	revocable := w.Await(w.issue(deal, "NOT_SCORED", 0), intent.Mined).Result.Hash("attestationId")
	claim := w.claim(statement(rig.Deal(2), kyb, 0))
	requests := map[string]rig.Body{
		"/v1/attestations": {"subject": wallet, "type": kyb, "data": 1},
		"/v1/attestations/" + revocable.Hex() + "/revoke": nil,
		"/v1/profiles": {"subject": rig.Wallet(2), "score": 700, "riskTier": 2},
		"/v1/profiles/" + rig.Wallet(3).String() + "/refresh": nil,
		"/v1/relay": relayed(claim.Payload(), w.signClaim(rival, claim)),
	}
	first := map[string]intent.ID{}
	for path, body := range requests {
		first[path] = w.Await(w.Create(path, body, header, path).ID, intent.Mined).ID
	}
	w.AwaitInSync(wallet, deal, claim.Subject)
	w.Restart()
	w.costsNoGas(func() {
		for path, body := range requests {
			if again := w.Create(path, body, header, path); again.ID != first[path] {
				t.Errorf("%s made a second intent", path)
			}
			other, otherBody := "/v1/attestations", rig.Body{"subject": wallet, "type": kyb, "data": 2} // of the same scope
			if strings.HasPrefix(path, "/v1/profiles") {
				other, otherBody = "/v1/profiles", rig.Body{"subject": rig.Wallet(2), "score": 701, "riskTier": 2}
			} else if path == "/v1/relay" {
				other, otherBody = path, relayed(claim.Payload(), w.signClaim(ourIssuer, claim))
			}
			w.Post(other, otherBody, header, path).Refused(http.StatusConflict, "IDEMPOTENCY_CONFLICT")
		}
	})
}
