package httpapi

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

func warns(t *testing.T, answer rig.Answer, status int, parts ...string) {
	t.Helper()
	if got := rig.Decode[struct{ Warnings []string }](answer, status).Warnings; !slices.EqualFunc(got, parts, strings.Contains) {
		t.Errorf("the warnings are %q; want %q", got, parts)
	}
}

func TestAnswersWarnOfWhatMeansSomethingElse(t *testing.T) {
	r := started(t)
	failed, misspelt := statement(1), priceRequest(r, 1)
	failed["data"], misspelt["features"] = 0, rig.Body{"Leverage": 0.5}
	warns(t, r.Post("/v1/attestations", statement(1)), http.StatusAccepted)
	for range 2 { // The second is a replay.
		warns(t, r.Post("/v1/attestations", failed, keyHeader, "a"), http.StatusAccepted, "any KYB_PASS")
		warns(t, r.Post("/v1/signals", misspelt, keyHeader, "b"), http.StatusAccepted, `"Leverage"`)
	}
	warns(t, r.Post("/v1/score", misspelt), http.StatusOK, `"Leverage"`)
	warns(t, r.Post("/v1/price", misspelt), http.StatusOK, `"Leverage"`)
	warns(t, postEnvelope(t, r, seal(gateway, "t", "signal", misspelt)), http.StatusOK, `"Leverage"`)
	warns(t, postEnvelope(t, r, forwarded(seal(gateway, "t", "attestation", failed), `"https://example.com"`)), http.StatusOK, "any KYB_PASS", "forward_url")

	misspelt["features"] = rig.Body{"note": strings.Repeat("x", 16<<10+1)}
	want(t, r.Post("/v1/score", misspelt), http.StatusUnprocessableEntity)
	want(t, r.Post("/v1/price", misspelt), http.StatusUnprocessableEntity)
	want(t, r.Post("/v1/signals", misspelt), http.StatusBadRequest)
}
