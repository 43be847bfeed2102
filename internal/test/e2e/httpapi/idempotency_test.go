package httpapi

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/canon"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

const keyHeader = "Idempotency-Key"

type creation struct {
	path string
	body rig.Body
}

// creations returns, by route, a request that makes an intent. Each n gives other requests.
func creations(r *rig.Rig, n int) map[string]creation {
	attested := r.Await(r.Create("/v1/attestations", statement(100+n)).ID, intent.Mined)
	return map[string]creation{
		"/v1/actions/{name}":             {"/v1/actions/permit", rig.Body{"message": rig.Body{"spender": rig.Wallet(600 + n), "value": 1}}},
		"/v1/attestations":               {"/v1/attestations", statement(200 + n)},
		"/v1/attestations/{id}/revoke":   {"/v1/attestations/" + attested.Result.Hash("attestationId").Hex() + "/revoke", nil},
		"/v1/profiles":                   {"/v1/profiles", ownValues(300 + n)},
		"/v1/profiles/{subject}/refresh": {"/v1/profiles/" + rig.Wallet(400+n).String() + "/refresh", nil},
		"/v1/payments":                   {"/v1/payments", r.OpenTrade(time.Hour).Payment(utr(n), lowRisk)},
		"/v1/relay":                      {"/v1/relay", signedClaim(r, 500+n)},
		"/v1/signals":                    {"/v1/signals", priceRequest(r, n)},
	}
}

func TestAKeyMakesOneIntentOnEveryRoute(t *testing.T) {
	r := started(t)
	first, other, made := creations(r, 1), creations(r, 2), map[string]intent.ID{}
	for _, o := range described.operations {
		if _, creates := o.Responses["202"]; creates && first[o.path].path == "" {
			t.Errorf("%s makes intents, and is not tried here", o)
		}
	}
	for route, c := range first {
		made[route] = race(t, r, c, route)
	}
	repeat := func(when string) {
		for route, c := range first {
			var respelt bytes.Buffer
			if c.body != nil {
				respelt.WriteString(byteOrderMark)
				must(0, json.Indent(&respelt, c.body.JSON(), "\r", "\t"))
			}
			answer := send(t, r, http.MethodPost, c.path, respelt.Bytes(), keyHeader, route)
			if got := rig.Decode[intent.View](answer, http.StatusAccepted).ID; got != made[route] || answer.Header.Get("Idempotent-Replayed") != "true" {
				t.Errorf("%s %s: got intent %s; want %s, replayed", route, when, got, made[route])
			}
			r.Post(other[route].path, other[route].body, keyHeader, route).Refused(http.StatusConflict, "IDEMPOTENCY_CONFLICT")
		}
	}
	repeat("at once")
	for _, id := range made {
		r.Await(id, intent.Mined)
	}
	r.Restart()
	repeat("after a restart")

	// A refused request does not use its key up.
	r.Post("/v1/attestations", rig.Body{"type": "KYB_PASS"}, keyHeader, "corrected").Refused(http.StatusBadRequest, "INVALID_FIELD")
	r.Create("/v1/attestations", statement(1), keyHeader, "corrected")
	r.Post("/v1/attestations", statement(1), keyHeader, strings.Repeat("k", 256)).Refused(http.StatusBadRequest, "INVALID_FIELD")

	for kind, count := range map[string]int{"action": 1, "attestation": 4, "attestation.revoke": 1, "attestation.relay": 1, "profile.set": 1, "payment": 1, "signal": 1} {
		if got := len(r.Intents("kind=" + kind)); got != count {
			t.Errorf("there are %d intents of the kind %s; want %d", got, kind, count)
		}
	}
}

func replayed(answer rig.Answer) bool { return answer.Header.Get("Idempotent-Replayed") == "true" }

// wantNew posts a request that must make an intent.
func wantNew(t *testing.T, r *rig.Rig, c creation, headers ...string) intent.ID {
	t.Helper()
	answer := r.Post(c.path, c.body, headers...)
	if replayed(answer) {
		t.Errorf("%s: a new request is marked as a replay", c.path)
	}
	return rig.Decode[intent.View](answer, http.StatusAccepted).ID
}

func wantReplay(t *testing.T, r *rig.Rig, c creation, id intent.ID, headers ...string) {
	t.Helper()
	answer := r.Post(c.path, c.body, headers...)
	if got := rig.Decode[intent.View](answer, http.StatusAccepted).ID; got != id || !replayed(answer) {
		t.Errorf("%s with %q: got intent %s, replayed %t; want %s, replayed", c.path, headers, got, replayed(answer), id)
	}
}

func TestARepeatIsMarkedUnderAnyKey(t *testing.T) {
	r := started(t)
	requests := creations(r, 1)
	payment, relay, revocation := requests["/v1/payments"], requests["/v1/relay"], requests["/v1/attestations/{id}/revoke"]
	want(t, r.Post("/v1/admin/pause", rig.Body{"reason": "keeps the intents open"}), http.StatusOK)
	paid, relayed, revoked := wantNew(t, r, payment, keyHeader, "first"), wantNew(t, r, relay), wantNew(t, r, revocation)
	repeat := func(c creation, id intent.ID, newKey string) {
		t.Helper()
		for _, key := range []string{"", newKey, newKey} {
			wantReplay(t, r, c, id, keyHeader, key)
		}
	}
	repeat(payment, paid, "while open")
	repeat(relay, relayed, "while open")
	repeat(revocation, revoked, "while open")

	want(t, r.Post("/v1/admin/resume", nil), http.StatusOK)
	r.Await(paid, intent.Mined)
	r.Await(relayed, intent.Mined)
	repeat(payment, paid, "once mined")
	repeat(relay, relayed, "once mined")

	again := want(t, postEnvelope(t, r, seal(gateway, "again", "payment", payment.body)), http.StatusOK)
	if !replayed(again) || !strings.Contains(string(again.Body), paid.String()) {
		t.Errorf("an envelope with a used payment is answered %v %s", again.Header, again.Body)
	}
	if replayed(want(t, postEnvelope(t, r, seal(gateway, "new", "payment", tradeless(2))), http.StatusOK)) {
		t.Error("an envelope with a new payment is marked as a replay")
	}
}

// withTwoActions is a rig, not started, that also has the action "other".
func withTwoActions(t *testing.T, options ...rig.Option) (r *rig.Rig, permit, other creation) {
	t.Helper()
	t.Parallel()
	r = newRig(t, options...)
	rig.Append(fmt.Sprintf(strings.Replace(permitAction, `"permit"`, `"other"`, 1), r.At.Token, r.KeyRef(devnet.User2)))(r)
	body := rig.Body{"message": rig.Body{"spender": rig.Wallet(1), "value": 1}}
	return r, creation{"/v1/actions/permit", body}, creation{"/v1/actions/other", body}
}

func TestEachScopeHasItsOwnKeys(t *testing.T) {
	const key = "order-7731"
	r, permit, other := withTwoActions(t, rig.Append("[[api.tokens]]\nname = \"shop\"\ntoken = \"file:shop.token\"\nscopes = [\"action:permit\"]\n"))
	r.WriteFile("shop.token", rig.Token+"shop")
	r.Start()
	first := wantNew(t, r, permit, keyHeader, key, "Authorization", "Bearer "+rig.Token+"shop")
	for _, c := range []creation{other, {"/v1/payments", tradeless(1)}, {"/v1/attestations", statement(1)}, {"/v1/profiles", ownValues(2)}} {
		wantReplay(t, r, c, wantNew(t, r, c, keyHeader, key), keyHeader, key)
	}
	// The routes of one scope share their keys, and so do its tokens.
	r.Post("/v1/profiles/"+rig.Wallet(2).String()+"/refresh", nil, keyHeader, key).Refused(http.StatusConflict, "IDEMPOTENCY_CONFLICT")
	wantReplay(t, r, permit, first, keyHeader, key)
	r.WriteFile("shop.token", rig.Token+"rotated")
	r.Restart()
	wantReplay(t, r, permit, first, keyHeader, key, "Authorization", "Bearer "+rig.Token+"rotated")
}

func TestAKeyStoredWithoutAScopeCountsInThatOfItsRequest(t *testing.T) {
	r, permit, other := withTwoActions(t)
	r.Start()
	stored := map[string]creation{"permit": permit, "profile": {"/v1/profiles/" + rig.Wallet(2).String() + "/refresh", nil}}
	made := map[string]intent.ID{}
	for key, c := range stored {
		made[key] = wantNew(t, r, c)
	}
	r.Stop()
	db := must(store.OpenBolt(r.DataDir()))
	must(0, db.Update(t.Context(), func(tx store.Tx) error {
		for key, c := range stored {
			fingerprint := c.path + " " + ope.CIDOf(must(canon.ParseObject(merged(c.body, nil).JSON()))).String()
			intent.SaveIdempotencyKey(tx, intent.IdempotencyKey{Text: key, Fingerprint: fingerprint}, made[key])
		}
		return nil
	}))
	must(0, db.Close())
	r.Start()

	changed := rig.Body{"message": rig.Body{"spender": rig.Wallet(1), "value": 2}}
	r.Post(permit.path, changed, keyHeader, "permit").Refused(http.StatusConflict, "IDEMPOTENCY_CONFLICT")
	r.Post("/v1/profiles", ownValues(3), keyHeader, "profile").Refused(http.StatusConflict, "IDEMPOTENCY_CONFLICT")
	for key, c := range stored {
		wantReplay(t, r, other, wantNew(t, r, other, keyHeader, key), keyHeader, key)
		wantNew(t, r, creation{"/v1/attestations", statement(1)}, keyHeader, key)
		wantReplay(t, r, c, made[key], keyHeader, key)
	}
}

// race sends twins of a request at once, and returns the one intent that they all get.
func race(t *testing.T, r *rig.Rig, c creation, key string) intent.ID {
	t.Helper()
	answers := make([]rig.Answer, 8)
	var twins errgroup.Group
	for i := range answers {
		twins.Go(func() (err error) {
			answers[i], err = r.Request(http.MethodPost, c.path, c.body.JSON(), keyHeader, key)
			return err
		})
	}
	if err := twins.Wait(); err != nil {
		t.Fatal(err)
	}
	id, originals := rig.Decode[intent.View](answers[0], http.StatusAccepted).ID, 0
	for _, answer := range answers {
		if got := rig.Decode[intent.View](answer, http.StatusAccepted).ID; got != id || answer.Header.Get("Location") != "/v1/intents/"+id.String() {
			t.Errorf("%s: twins got the intents %s and %s, at %s", c.path, id, got, answer.Header.Get("Location"))
		}
		if answer.Header.Get("Idempotent-Replayed") == "" {
			originals++
		}
	}
	if originals != 1 {
		t.Errorf("%s: %d twins were taken for the original", c.path, originals)
	}
	return id
}
