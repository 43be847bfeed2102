package httpapi

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"math/big"
	"net/http"
	"testing"
	"time"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

const (
	byteOrderMark = "\uFEFF"
	ingestSecret  = "an-ingest-secret-for-tests-0123456789"
	// The default policy releases the first, holds the second for review, and blocks the third.
	lowRisk, reviewRisk, blockedRisk = 10, 50, 90
)

var (
	noToken = []string{"Authorization", ""}
	// gateway may ask for every action, and attester only for attestations.
	gateway, attester = ope.NewSigner(ope.Seed{1}), ope.NewSigner(ope.Seed{2})
)

const permitAction = `[[actions]]
name = "permit"
recipe = "erc2612"
contract = "%s"
key = %q
allow = { spender = "any", value = "any" }
`

// newRig has every protocol on. The daemon is not started.
func newRig(t *testing.T, options ...rig.Option) *rig.Rig {
	t.Helper()
	sender := func(s *ope.Signer, scope string) rig.Option {
		return rig.Append(fmt.Sprintf("[[odin.senders]]\nkey = %q\nscopes = [%q]\n", base64.RawURLEncoding.EncodeToString(s.PublicKey()), scope))
	}
	r := rig.New(t, append(options, sender(gateway, "admin"), sender(attester, "attest"), rig.Env("DLX_ORACLE_INGEST_SECRET", ingestSecret))...)
	r.SetWatches(rig.Watch("tokens", r.At.Token, rig.TransferEvent))
	rig.Append(fmt.Sprintf(permitAction, r.At.Token, r.KeyRef(devnet.User3)))(r)
	r.FundSeller()
	return r
}

// started runs a daemon for a test that runs beside others.
func started(t *testing.T, options ...rig.Option) *rig.Rig {
	t.Helper()
	t.Parallel()
	r := newRig(t, options...)
	r.Start()
	return r
}

func send(t *testing.T, r *rig.Rig, method, path string, body []byte, headers ...string) rig.Answer {
	t.Helper()
	answer, err := r.Request(method, path, body, headers...)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func want(t *testing.T, answer rig.Answer, status int) rig.Answer {
	t.Helper()
	if answer.Status != status {
		t.Fatalf("want status %d; got %d %.500s", status, answer.Status, answer.Body)
	}
	return answer
}

func statement(n int) rig.Body { return rig.Body{"subject": rig.Wallet(n), "type": "KYB_PASS"} }

func ownValues(n int) rig.Body {
	return rig.Body{"subject": rig.Wallet(n), "score": 700, "riskTier": 2}
}

func utr(n int) string { return fmt.Sprintf("%012d", n) }

func priceRequest(r *rig.Rig, n int) rig.Body {
	return rig.Body{
		"obligorId": "ACME-LLC", "tenorDays": 365, "asOf": r.Head().Time - 60, "notional": 1_000_000,
		"features": rig.Body{"size": 1.2, "leverage": 0.5}, "portfolioId": rig.Deal(n),
	}
}

// signedClaim is a wallet's first attestation, signed outside the daemon.
func signedClaim(r *rig.Rig, n int) rig.Body {
	payload := ocx.Claim{Statement: ocx.Statement{Subject: rig.Wallet(n), Type: ocx.Label("KYB_PASS")}, IssuedAt: r.Head().Time}.Payload()
	signature := r.Sign(devnet.Account(devnet.Issuer), r.Domain(r.At.AttestationRegistry).Message(payload))
	return rig.Body{"type": payload.TypeName(), "payload": payload, "signature": "0x" + hex.EncodeToString(signature)}
}

// heldPayment opens a trade, and returns a payment for it that waits for a review.
func heldPayment(r *rig.Rig, within time.Duration, n int) (rig.Trade, intent.View) {
	trade := r.OpenTrade(within)
	return trade, r.Await(r.Create("/v1/payments", trade.Payment(utr(n), reviewRisk)).ID, intent.Held)
}

// tradeless is a notice for a trade that does not exist, so its intent stays waiting.
func tradeless(n int) rig.Body {
	trade := rig.Trade{ID: rig.Deal(n).Hash()}
	trade.INRAmount = big.NewInt(100)
	return trade.Payment(utr(n), lowRisk)
}

func decide(r *rig.Rig, id intent.ID, action, reason string) rig.Answer {
	return r.Post("/v1/intents/"+id.String()+"/"+action, rig.Body{"reason": reason})
}

func seal(sender *ope.Signer, traceID, action string, body rig.Body) []byte {
	payload := must(canon.ParseObject(body.JSON()))
	if action != "" {
		payload["action"] = canon.String(action)
	}
	return sender.Seal(traceID, time.Now(), payload)
}

func postEnvelope(t *testing.T, r *rig.Rig, envelope []byte) rig.Answer {
	t.Helper()
	return send(t, r, http.MethodPost, "/v1/odin/envelope", envelope, noToken...)
}

func postScores(t *testing.T, r *rig.Rig, route string, body []byte) rig.Answer {
	t.Helper()
	mac := hmac.New(sha256.New, []byte(ingestSecret))
	mac.Write(body)
	return send(t, r, http.MethodPost, "/api/oracle/"+route, body, "Authorization", "", "X-Oracle-Signature", hex.EncodeToString(mac.Sum(nil)))
}

func submitScore(t *testing.T, r *rig.Rig, hash, score string) {
	t.Helper()
	want(t, postScores(t, r, "submit", rig.Body{"tx_hash": hash, "score": score}.JSON()), http.StatusOK)
}

func idsOf(views []intent.View) (ids []intent.ID) {
	for _, view := range views {
		ids = append(ids, view.ID)
	}
	return ids
}
