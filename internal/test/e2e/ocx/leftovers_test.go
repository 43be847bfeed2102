package ocx

import (
	"maps"
	"net/http"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

// leaveUnspent has the daemon sign attestations of one type with consecutive nonces and
// fail to send them. It returns the signed calls, and what lets it try again.
func (w *world) leaveUnspent(subject ocx.Subject, values ...int64) (ids []intent.ID, signed []chain.Call, resume func()) {
	w.t.Helper()
	simulated := new(callLog)
	rule := w.Proxy.On("eth_simulateV1", faultproxy.Hang(), faultproxy.When(func(request faultproxy.Call) bool {
		simulated.add(request)
		return true
	}))
	ids = w.issueTogether(subject, "NOT_SCORED", values...)
	w.awaitHit(rule)
	return ids, simulated.all()[:len(values)], rule.Remove
}

func (w *world) reject(id intent.ID) {
	w.t.Helper()
	rig.Decode[intent.View](w.Post("/v1/intents/"+id.String()+"/reject", rig.Body{"reason": "a mistake"}), http.StatusOK)
}

func TestARejectedSignatureThatLandsIsRevoked(t *testing.T) {
	inBothLanes(t, func(t *testing.T, w *world, subject ocx.Subject) {
		ids, signed, resume := w.leaveUnspent(subject, 1, 2)
		w.Post("/v1/intents/"+ids[1].String()+"/cancel", rig.Body{"reason": "a mistake"}).Refused(http.StatusConflict, "ALREADY_SIGNED")
		w.reject(ids[1])
		w.rivalAttests(statement(subject, "OTHER", 0))
		w.submit(signed[1])
		w.CatchUp()
		resume()
		w.awaitIdle()
		// What is being revoked does not take the place of the request before it.
		equal(t, "attestations", w.issued(subject), 2, 1)
		equal(t, "validity", w.validity(subject), false, true)
	})
}

func TestALeftOverSignatureOutlivesRetention(t *testing.T) {
	w := startWorld(t, rig.Set("store.retention", `"1s"`), rig.Set("chain.finality", "2"))
	ids, signed, resume := w.leaveUnspent(wallet, 1)
	w.reject(ids[0])
	resume()
	later := w.Await(w.refresh(deal), intent.Mined).ID
	w.Mine(2)
	testchain.Eventually(t, "a later intent to be pruned", func() bool {
		return w.Get("/v1/intents/"+later.String()).Status == http.StatusNotFound
	})
	w.submit(signed[0])
	w.awaitIdle()
	equal(t, "validity", w.validity(wallet), false)
}

// landWithACopyLeft lands an attestation that has another signature, for the next nonce.
func (w *world) landWithACopyLeft(subject ocx.Subject) (intent.View, chain.Call) {
	w.t.Helper()
	ids, signed, resume := w.leaveUnspent(subject, 1, 2)
	w.reject(ids[0])
	resume()
	first := w.Await(ids[1], intent.Mined)
	w.AwaitInSync(subject)
	w.awaitIdle()
	return first, signed[1]
}

func TestOfTwoCopiesTheOlderIsRevoked(t *testing.T) {
	w := startWorld(t)
	first, leftOver := w.landWithACopyLeft(deal)
	w.Restart()
	w.submit(leftOver)
	w.awaitIdle()
	equal(t, "attestations", w.issued(deal), 2, 2)
	equal(t, "validity", w.validity(deal), false, true)
	if id := w.Intent(first.ID).Result.Hash("attestationId"); !w.isValid(id) {
		t.Errorf("the intent names %s, which is revoked", id)
	}
	w.Await(w.revoke(first.Result.Hash("attestationId")), intent.Mined)
	equal(t, "validity after revoking by the first id", w.validity(deal), false, false)
}

func TestACopyOfARevokedAttestationIsRevoked(t *testing.T) {
	w := startWorld(t)
	for subject, revoke := range map[ocx.Subject]func(common.Hash){
		wallet: func(id common.Hash) { w.Send(admin, w.At.AttestationRegistry, attestationsABI.PackRevoke(id)) },
		deal:   func(id common.Hash) { w.Await(w.revoke(id), intent.Sent) },
	} {
		first, leftOver := w.landWithACopyLeft(subject)
		pool := w.withhold()
		revoke(first.Result.Hash("attestationId"))
		w.submit(leftOver)
		w.CatchUp()
		pool.Remove()
		w.awaitIdle()
		equal(t, "validity", w.validity(subject), false, false)
	}
}

func TestTheOnlyCopyLeftByAReorgIsNotRevoked(t *testing.T) {
	w := startWorld(t)
	first, leftOver := w.landWithACopyLeft(deal)
	// Without gas the issuer signs no revocation that could outlive the reorg.
	funds := w.Balance(ourIssuer.Address())
	w.SetBalance(ourIssuer.Address(), common.Big0)
	w.Mine(1)
	w.submit(leftOver)
	w.CatchUp()
	if revocations := w.Intents("kind=attestation.revoke"); len(revocations) != 1 {
		t.Fatalf("the revocations are %+v; want one", revocations)
	}
	w.Reorg(1)
	w.CatchUp()
	w.SetBalance(ourIssuer.Address(), funds)
	w.Mine(1)
	w.awaitIdle()
	equal(t, "validity", w.validity(deal), true)
	if got := w.Intent(first.ID).Result; !maps.Equal(got, first.Result) {
		t.Errorf("the intent names %+v; want %+v", got, first.Result)
	}
}

func TestARequestMadeAgainAfterItsRejectionStands(t *testing.T) {
	w := startWorld(t)
	// With the next block's time fixed, both requests get the same signature.
	w.RPC(nil, "evm_setNextBlockTimestamp", w.Head().Time+100)
	ids, _, resume := w.leaveUnspent(wallet, 1)
	w.reject(ids[0])
	again := w.issue(wallet, "NOT_SCORED", 1)
	resume()
	w.Await(again, intent.Mined)
	w.awaitIdle()
	equal(t, "validity", w.validity(wallet), true)
}
