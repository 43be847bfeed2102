package httpapi

import (
	"net/http"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func forwarded(envelope []byte, url string) []byte {
	return append([]byte(`{"forward_url":`+url+`,`), envelope[1:]...)
}

type hop struct {
	Hash   string `json:"receipt_hash"`
	Policy struct {
		Envelope string `json:"envelope_trace_id"`
	}
}

// wrappedTrace verifies a trace's export in the gateway dialect.
func wrappedTrace(t *testing.T, r *rig.Rig, traceID string) []hop {
	t.Helper()
	export := r.Get("/v1/receipts/export/"+traceID, noToken...)
	bundle := rig.Decode[struct {
		Bundle struct {
			Receipts []hop
			Valid    bool `json:"chain_valid"`
		}
	}](export, http.StatusOK).Bundle
	if report, err := ope.VerifyBundle(export.Body, must(ope.ParseJWKS(r.Get("/.well-known/jwks.json").Body))); err != nil || report.Variant != ope.Wrapped || !bundle.Valid {
		t.Fatalf("got %+v, %v of %s", report, err, export.Body)
	}
	return bundle.Receipts
}

func TestTheGatewayDialect(t *testing.T) {
	r := started(t, rig.Set("odin.dialect", `"gateway"`), rig.Set("store.retention", `"50ms"`))
	envelope := seal(attester, "order-1", "attestation", statement(1))
	if refusal := want(t, postEnvelope(t, r, forwarded(envelope, `"https://example.com"`)), http.StatusUnprocessableEntity); !strings.Contains(string(refusal.Body), "forward_url") {
		t.Errorf("the refusal is %s", refusal.Body)
	}
	answer := rig.Decode[struct {
		Receipt hop
		Intent  intent.ID `json:"intent_id"`
	}](postEnvelope(t, r, forwarded(envelope, "null")), http.StatusOK)
	mined := r.Await(answer.Intent, intent.Mined)

	if hops := wrappedTrace(t, r, "order-1"); len(hops) != 1 || hops[0] != answer.Receipt || mined.EnvelopeTraceID != "order-1" {
		t.Errorf("the envelope's trace is %+v, and its intent %+v", hops, mined)
	}
	for _, hop := range wrappedTrace(t, r, mined.TraceID) {
		if hop.Policy.Envelope != "order-1" {
			t.Errorf("the intent has the receipt %+v", hop)
		}
	}
	want(t, postEnvelope(t, r, seal(attester, mined.TraceID, "", rig.Body{})), http.StatusConflict)
	wantSound(t, r)

	r.Mine(25)
	testchain.Eventually(t, "the intent's trace to be pruned", func() bool { return r.Get("/v1/receipts/export/"+mined.TraceID).Status == http.StatusNotFound })
	r.Set("odin.dialect", `"spec"`)
	r.Restart()
	verifiedTrace(t, r, "order-1")
	want(t, postEnvelope(t, r, envelope), http.StatusConflict)
}
