package httpapi

import (
	"bytes"
	"encoding/json"
	"net/http"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sigrelay/sigrelay/internal/intent"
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
