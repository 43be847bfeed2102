package bricsapi_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/base/httpjson"
	"github.com/sigrelay/sigrelay/internal/flow/pricing/bricsapi"
	"github.com/sigrelay/sigrelay/keystore"
)

// Golden Vector A.
const (
	golden = `{"obligorId":"ACME-LLC","tenorDays":365,"asOf":1726000000,"notional":1000000,"unknown":1,"features":{"size":1.2,"leverage":0.5,` +
		`"volatility":0.3,"fxExposure":0.1,"countryRisk":0.2,"industryStress":0.4,"collateralQuality":0.7,"dataQuality":0.8,"modelShift":0.1}}`
	digest  = "0x9e69b1a966860b8fd21c3fac94dca845be6199856bb4112bd781220389e2eae7"
	raw     = `"signature":"0x00821d1cefada45de05be0fb815a5a45f1183f1070f318e4f7bc269d32123eaa28b34c9e6c80459e4023cf7cd52ecc3b02283fc5030d71a30d1d139c06b2354e01",`
	onchain = `"onchainSignature":"0x6a2d63d32ab9459ab1c84838de3f0cc74eb5ab96d0f3514c86982c9d22ff7a3d2172f904588db1073b8dff5dfed9c8ada539d84245d96608d18e22dc56b0d7921b",`
	signer  = `"0xae3DfFEE97f92db0201d11CB8877C89738353bCE"`
)

var future = strings.Replace(golden, "1726000000", "1726000301", 1)

func options() bricsapi.Options {
	return bricsapi.Options{
		Key:      keystore.NewKey(crypto.ToECDSAUnsafe(common.HexToHash("0x2a").Bytes())),
		MayPrice: func(r *http.Request) bool { return r.URL.Query().Has("token") },
		Now:      func() time.Time { return time.Unix(1726000000, 0) },
	}
}

func TestRoutes(t *testing.T) {
	private, public, keyless := options(), options(), options()
	public.PublicPrices, keyless.Key = true, nil
	for _, c := range []struct {
		options     bricsapi.Options
		route, body string
		status      int
		want        string
	}{
		{private, "GET /v1/health", "", 200, `{"status":"ok","oracle":` + signer + `}`},
		{keyless, "GET /v1/health", "", 200, `{"status":"ok","oracle":null}`},
		{keyless, "POST /v1/score", strings.Replace(golden, "notional", "x", 1), 200,
			`{"obligorId":"ACME-LLC","tenorDays":365,"asOf":1726000000,"pdBps":119,"lgdBps":4501,"scoreConfidence":0.537}`},
		{private, "POST /v1/price?token", golden, 200, `"digest":"` + digest + `",` + raw + onchain + `"signer":` + signer},
		{public, "POST /v1/price?token", golden, 200, raw + onchain},
		{public, "POST /v1/price", golden, 200, raw + `"signer":` + signer + `}`},
		{private, "POST /v1/price", golden, 401, "price scope"},
		{keyless, "POST /v1/price?token", golden, 503, "keys.pricing"},
		{public, "POST /v1/price", future, 422, `{"detail":"asOf is more than 300 seconds ahead`},
		{public, "POST /v1/score", future, 422, "asOf is more"},
		{public, "POST /v1/score", strings.Replace(golden, "1.2", `"big"`, 1), 422, "features.size"},
		{public, "POST /v1/score", golden + strings.Repeat(" ", httpjson.MaxBody), 413, "1 MiB"},
	} {
		mux, answer := http.NewServeMux(), httptest.NewRecorder()
		bricsapi.New(c.options).Register(mux)
		method, path, _ := strings.Cut(c.route, " ")
		mux.ServeHTTP(answer, httptest.NewRequestWithContext(t.Context(), method, path, strings.NewReader(c.body)))
		if answer.Code != c.status || !strings.Contains(answer.Body.String(), c.want) {
			t.Errorf("%s gave %d %s, want %d with %s", c.route, answer.Code, answer.Body, c.status, c.want)
		}
	}
}
