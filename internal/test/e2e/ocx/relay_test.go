package ocx

import (
	"net/http"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func relayed(payload eip712.Struct, signature []byte) rig.Body {
	return rig.Body{"type": payload.TypeName(), "payload": payload, "signature": hexutil.Bytes(signature)}
}

func (w *world) relayedCommit(commit ocx.Commit) rig.Body {
	w.t.Helper()
	return relayed(commit.Payload(), w.signCommit(oracle, commit))
}

func (w *world) relayedClaim(claim ocx.Claim) rig.Body {
	w.t.Helper()
	return relayed(claim.Payload(), w.signClaim(rival, claim))
}

// relay sends a body twice, which must give one intent.
func (w *world) relay(body rig.Body) intent.View {
	w.t.Helper()
	landed := w.Await(w.Create("/v1/relay", body).ID, intent.Mined)
	if again := w.Create("/v1/relay", body); again.ID != landed.ID {
		w.t.Errorf("the same %s made a second intent", body["type"])
	}
	return landed
}

func (w *world) refuseRelay(body rig.Body, code string) {
	w.t.Helper()
	w.Post("/v1/relay", body).Refused(http.StatusUnprocessableEntity, code)
}

func changed[T any](value T, change func(*T)) T {
	change(&value)
	return value
}

func TestRiskPayloadsSignedElsewhereAreRelayed(t *testing.T) {
	w := startWorld(t, rig.Set("keys.oracle", ""), rig.Set("keys.issuer", ""))
	for i, subject := range []ocx.Subject{wallet, wallet, deal} {
		commit := w.commit(min(ocx.Version(i+1), ocx.V2), subject, uint16(700+i))
		w.relay(w.relayedCommit(commit))
		if got := w.Committed(subject); got != commit.Profile {
			t.Errorf("the registry holds %+v; want %+v", got, commit.Profile)
		}

		commit.Nonce++
		signature := w.signCommit(oracle, commit)
		w.costsNoGas(func() {
			w.refuseRelay(relayed(commit.Payload(), w.signCommit(stranger, commit)), "SIGNER_MISMATCH")
			w.refuseRelay(relayed(changed(commit, func(c *ocx.Commit) { c.Score++ }).Payload(), signature), "SIGNER_MISMATCH")
			w.refuseRelay(relayed(commit.Payload(), make([]byte, 65)), "INVALID_SIGNATURE")
			w.Post("/v1/relay", relayed(commit.Payload(), signature[:64])).Refused(http.StatusBadRequest, "INVALID_FIELD")
			for code, change := range map[string]func(*ocx.Commit){
				"NONCE_USED":        func(c *ocx.Commit) { c.Nonce, c.Score = c.Nonce-1, 1 },
				"NONCE_AHEAD":       func(c *ocx.Commit) { c.Nonce++ },
				"PAYLOAD_EXPIRED":   func(c *ocx.Commit) { c.Timestamp -= 301 },
				"PAYLOAD_IN_FUTURE": func(c *ocx.Commit) { c.Timestamp += 3600 },
			} {
				w.refuseRelay(w.relayedCommit(changed(commit, change)), code)
			}
		})
	}
}

func TestAttestationsSignedElsewhereAreRelayed(t *testing.T) {
	w := startWorld(t)
	for _, subject := range bothLanes {
		claim := w.claim(statement(subject, kyb, 0))
		if got := w.relay(w.relayedClaim(claim)).Result.Hash("attestationId"); got != claim.ID(rival.Address()) || !w.isValid(got) {
			t.Errorf("the intent names %s; want the rival's attestation", got)
		}
		w.AwaitInSync(subject)

		claim.Nonce++
		w.costsNoGas(func() {
			w.refuseRelay(relayed(claim.Payload(), w.signClaim(stranger, claim)), "ISSUER_NOT_AUTHORIZED")
			w.refuseRelay(relayed(changed(claim, func(c *ocx.Claim) { c.URI = "x" }).Payload(), w.signClaim(rival, claim)), "ISSUER_NOT_AUTHORIZED")
			w.refuseRelay(relayed(claim.Payload(), make([]byte, 65)), "INVALID_SIGNATURE")
			for code, change := range map[string]func(*ocx.Claim){
				"NONCE_USED":      func(c *ocx.Claim) { c.Nonce, c.URI = c.Nonce-1, "x" },
				"NONCE_AHEAD":     func(c *ocx.Claim) { c.Nonce++ },
				"ALREADY_EXPIRED": func(c *ocx.Claim) { c.IssuedAt, c.ExpiresAt = c.IssuedAt-2, c.IssuedAt-1 },
			} {
				w.refuseRelay(w.relayedClaim(changed(claim, change)), code)
			}
		})
	}
}

// The daemon holds both signers' keys here, so it could sign each payload again.
func TestARelayedPayloadIsNeverSignedAgain(t *testing.T) {
	w := startWorld(t)
	overtaken, expiring := w.commit(ocx.V2, wallet, 700), w.commit(ocx.V2, rig.Deal(2), 700)
	claim := w.claim(statement(deal, "NOT_SCORED", 1))
	pool := w.withhold()
	ids := []intent.ID{
		w.Create("/v1/relay", w.relayedCommit(overtaken)).ID,
		w.Create("/v1/relay", w.relayedCommit(expiring)).ID,
		w.Create("/v1/relay", relayed(claim.Payload(), w.signClaim(ourIssuer, claim))).ID,
	}
	for _, id := range ids {
		w.Await(id, intent.Sent)
	}
	w.together(func() {
		w.overwrite(ocx.V1, wallet, 1)
		w.rivalAttests(statement(deal, "OTHER", 0))
		w.JumpTime(time.Hour)
		pool.Remove()
	})
	w.Await(ids[0], intent.Rejected)
	w.AwaitCode(ids[1], intent.Rejected, "PAYLOAD_EXPIRED")
	w.AwaitCode(ids[2], intent.Rejected, "NONCE_USED")
	w.awaitIdle()
	equal(t, "the wallet's commits", w.scores(wallet), 1)
	equal(t, "the subject's commits", w.scores(expiring.Subject))
	equal(t, "attestations", w.issued(deal))
}

func TestRelayedPayloadsWithConsecutiveNoncesQueueUp(t *testing.T) {
	w := startWorld(t)
	pool := w.withhold()
	var last intent.ID
	for ahead := range uint16(3) {
		commit := w.commit(ocx.V2, deal, 700+ahead)
		commit.Nonce += uint64(ahead)
		last = w.Create("/v1/relay", w.relayedCommit(commit)).ID
	}
	pool.Remove()
	w.Await(last, intent.Mined)
	equal(t, "commits", w.scores(deal), 700, 701, 702)
}
