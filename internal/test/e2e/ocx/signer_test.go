package ocx

import (
	"encoding/json"
	"net/http"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/flow/credit"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

const appOrigin = "https://app.example.com"

var (
	fromTheApp   = []string{"Authorization", "", "Origin", appOrigin}
	publicSigner = []rig.Option{rig.Set("credit.public_signer", "true"), rig.Set("api.cors_origins", `["https://App.example.com:443/"]`)}
)

func TestThePublicSignerIsOffByDefault(t *testing.T) {
	w := startWorld(t)
	w.Get("/health").Refused(http.StatusNotFound, "NOT_FOUND")
	w.Post("/risk/sign", rig.Body{"user": wallet}).Refused(http.StatusNotFound, "NOT_FOUND")
}

func TestTheWebAppGetsTheTrueScoreInItsOwnShape(t *testing.T) {
	w := startLending(t, publicSigner...)
	w.passKYB()
	w.awaitRest()
	ask := func(path, typeName string, body rig.Body) (payload, credit.Grounds) {
		answer := w.Post(path, body, fromTheApp...)
		got := rig.Decode[struct {
			Payload   map[string]string
			Signature hexutil.Bytes
			Debug     credit.Grounds
		}](answer, http.StatusOK)
		text, _ := json.Marshal(got.Payload)
		members, err := field.Parse(text)
		if allowed := answer.Header.Get("Access-Control-Allow-Origin"); err != nil || allowed != appOrigin {
			t.Fatalf("%s: %v, for the origin %q", path, err, allowed)
		}
		return payload{ocx.ReadCommit(typeName, members), got.Signature}, got.Debug
	}
	for subject, route := range map[ocx.Subject]struct{ path, typeName, member string }{
		wallet: {"/risk/evaluate-and-sign", ocx.TypeRiskPayloadV2, "user"},
		deal:   {"/risk/evaluate-subject-and-sign", ocx.TypeRiskPayloadV2ByKey, "subjectId"},
	} {
		signed, debug := ask(route.path, route.typeName, rig.Body{route.member: subject})
		w.Send(stranger, w.At.CreditRegistry, signed.Calldata(signed.signature))
		if signed.Profile != w.Evaluated(subject) || ocx.HashList(debug.ReasonCodes) != signed.ReasonsHash || ocx.HashList(debug.Evidence) != signed.EvidenceHash {
			t.Errorf("%s signed %+v on the grounds %+v", route.path, signed.Profile, debug)
		}
	}
	signed, _ := ask("/risk/sign", ocx.TypeRiskPayload, rig.Body{"user": borrower, "score": 1000, "riskTier": 3})
	w.Send(borrowerKey, w.loans, signed.openLoan(1000))
	equal(t, "the borrower's scores", w.scores(borrower), 520)

	w.Post("/risk/sign", rig.Body{"user": deal}, fromTheApp...).Refused(http.StatusBadRequest, "INVALID_FIELD")
	w.Post("/risk/evaluate-subject-and-sign", rig.Body{"user": wallet}, fromTheApp...).Refused(http.StatusBadRequest, "INVALID_FIELD")
}

func TestOnlyListedOriginsMayAskAndOnlyTheSigner(t *testing.T) {
	w := startWorld(t, publicSigner...)
	for _, c := range []struct{ path, origin, want string }{
		{"/risk/sign", appOrigin, appOrigin},
		{"/risk/sign", "https://other.example.com", ""},
		{"/v1/profiles", appOrigin, ""},
	} {
		answer, err := w.Request(http.MethodOptions, c.path, nil, "Authorization", "", "Origin", c.origin,
			"Access-Control-Request-Method", "POST", "Access-Control-Request-Headers", "content-type")
		if err != nil || answer.Header.Get("Access-Control-Allow-Origin") != c.want {
			t.Errorf("%+v: got %v, %v", c, answer.Header, err)
		}
	}
}

func TestStrangersGetFewSignaturesAndCostNoGas(t *testing.T) {
	w := startWorld(t, publicSigner...)
	w.costsNoGas(func() {
		for n := 0; w.Post("/risk/sign", rig.Body{"user": rig.Wallet(n + 1)}, fromTheApp...).Status != http.StatusTooManyRequests; n++ {
			if n == 200 {
				t.Fatal("200 wallets in a row were signed for")
			}
		}
	})
	w.sign(wallet, ocx.V1)
	if page := rig.Decode[client.ProfilePage](w.Get("/v1/profiles"), http.StatusOK); len(page.Profiles) > 0 {
		t.Errorf("strangers made us track %+v", page.Profiles)
	}
}
