package brics_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
	"github.com/sigrelay/sigrelay/keystore"
)

// jsonMembers decodes a value's JSON one level deep, keeping each member's bytes.
func jsonMembers(t *testing.T, into map[string]json.RawMessage, value any) {
	t.Helper()
	text, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(text, &into)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestQuotesMatchTheVectorsFromTheirInputs(t *testing.T) {
	text, err := os.ReadFile("../../../testdata/vectors/brics.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []map[string]json.RawMessage
	if err := json.Unmarshal(text, &cases); err != nil || len(cases) == 0 {
		t.Fatalf("read %d vectors: %v", len(cases), err)
	}
	key := keystore.NewKey(crypto.ToECDSAUnsafe(common.HexToHash("0x2a").Bytes()))
	for i, want := range cases {
		var features string
		var model brics.Model
		if err := errors.Join(json.Unmarshal(want["featuresJson"], &features), json.Unmarshal(want["seed"], &model.Seed)); err != nil {
			t.Fatal(err)
		}
		request, err := brics.ParseRequest(fmt.Appendf(nil, `{"obligorId":%s,"tenorDays":%s,"asOf":%s,"notional":1000000,"features":%s}`,
			want["obligorId"], want["tenorDays"], want["asOf"], features), brics.ForPrice)
		if err != nil {
			t.Fatalf("case %d: %v", i, err)
		}
		quote, err := model.Quote(t.Context(), request, key)
		if err != nil {
			t.Fatal(err)
		}
		got := map[string]json.RawMessage{}
		jsonMembers(t, got, request.Score())
		jsonMembers(t, got, quote)
		delete(want, "featuresJson")
		delete(want, "seed")
		want["signer"] = []byte(`"0xae3DfFEE97f92db0201d11CB8877C89738353bCE"`)
		want["notional"] = []byte(`1000000`)
		for name := range want {
			if string(got[name]) != string(want[name]) {
				t.Errorf("case %d: %s is %s, want %s", i, name, got[name], want[name])
			}
		}
	}
}

const priceBody = `{"obligorId":"ACME","tenorDays":365,"asOf":1726000000,"notional":1000000,"features":{"size":1.2}}`

func priceRequest(t *testing.T, replacements ...string) brics.Request {
	t.Helper()
	request, err := brics.ParseRequest([]byte(strings.NewReplacer(replacements...).Replace(priceBody)), brics.ForPrice)
	if err != nil {
		t.Fatal(err)
	}
	return request
}

func TestBadRequestsNameTheirField(t *testing.T) {
	for _, c := range []struct{ old, replacement, want string }{
		{`1.2`, `NaN`, "body cannot be read"},
		{`1.2`, `Infinity`, "body cannot be read"},
		{`1.2`, `1e999`, "body cannot be read"},
		{`1.2`, `1,"size":2`, "body cannot be read"},
		{`1.2`, `"1.2"`, "features.size must be a finite number"},
		{`1.2`, `"NaN"`, "features.size must be a finite number"},
		{`1.2`, `true`, "features.size must be a finite number"},
		{`1.2`, `null`, "features.size must be a finite number"},
		{`1.2`, `-1e308`, "features.size must be between"},
		{`1.2`, strings.Repeat("9", 400), "features.size must be between"},
		{`{"size":1.2}`, `[]`, "features is required"},
		{`"ACME"`, `7`, "obligorId must be a string"},
		{`"ACME"`, `" "`, "obligorId must be a string"},
		{`"obligorId"`, `"obligor"`, "obligorId is required"},
		{`365`, `0`, "tenorDays must be at least 1"},
		{`365`, `365.5`, "tenorDays is"},
		{`365`, `[]`, "tenorDays must be a number"},
		{`1726000000`, `-1`, "asOf is"},
		{`1726000000`, `18446744073709551616`, "asOf is"},
		{`1000000`, `-5`, `notional is "-5"`},
		{`1000000`, `null`, "notional is required"},
		{`1000000`, `1,"portfolioId":"0x11"`, "portfolioId "},
	} {
		_, err := brics.ParseRequest([]byte(strings.Replace(priceBody, c.old, c.replacement, 1)), brics.ForPrice)
		if _, ok := errors.AsType[*field.Error](err); !ok || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%s as %.30s gave %v, want %q", c.old, c.replacement, err, c.want)
		}
	}
}

func TestSpellingsOfOneRequest(t *testing.T) {
	want := priceRequest(t)
	if got := priceRequest(t, `365`, `"365","unknown":[1]`, `1726000000`, `"2024-09-10T20:26:40Z"`); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	flags := map[string]string{
		"obligorId": "ACME", "tenorDays": "365", "asOf": "1726000000", "notional": "1,000,000",
		"features": `{ "size": 1.20 }`, "modelId": "",
	}
	if got, err := brics.RequestFromText(flags, brics.ForPrice); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("flags gave %+v, %v; want %+v", got, err, want)
	}
	flags["features"] = `{size: 1.2}`
	if _, err := brics.RequestFromText(flags, brics.ForPrice); err == nil || !strings.HasPrefix(err.Error(), "features cannot be read") {
		t.Errorf("features that are not JSON gave %v", err)
	}
}

func TestCallersChooseModelAndPortfolio(t *testing.T) {
	portfolio := common.HexToHash("0x22")
	signal := brics.Model{}.Signal(priceRequest(t, `365`, `365,"modelId":"m2","portfolioId":"`+portfolio.Hex()+`"`))
	if signal.PortfolioID != portfolio || signal.ModelIDHash != crypto.Keccak256Hash([]byte("m2")) {
		t.Errorf("got %+v", signal)
	}
}

func TestAsOfMayBeOnlyALittleAhead(t *testing.T) {
	request := priceRequest(t)
	limit := time.Unix(int64(request.AsOf)-brics.MaxAhead, 0)
	if err := request.CheckAsOf(limit); err != nil {
		t.Error(err)
	}
	if request.CheckAsOf(limit.Add(-time.Second)) == nil {
		t.Error("301 seconds ahead passed")
	}
}

func TestJitterFromTheEnvironment(t *testing.T) {
	request := priceRequest(t)
	spread := func(model brics.Model) uint16 { return model.Signal(request).SpreadBps }
	plain, seeded := spread(brics.Model{}), spread(brics.Model{Seed: "42"})
	if plain == seeded {
		t.Fatal("this request cannot tell the seeds apart")
	}
	const override = "MODEL_JITTER_BPS_OVERRIDE"
	for _, c := range []struct {
		env  map[string]string
		want uint16 // 0 for an error
	}{
		{nil, seeded},
		{map[string]string{"SEED": ""}, plain},
		{map[string]string{override: ""}, seeded},
		{map[string]string{override: "0"}, plain},
		{map[string]string{override: "-7", "SEED": ""}, plain - 7},
		{map[string]string{override: "lots"}, 0},
	} {
		model, err := brics.ModelFromEnv(func(name string) (string, bool) {
			value, set := c.env[name]
			return value, set
		})
		if (err != nil) != (c.want == 0) || err == nil && spread(model) != c.want {
			t.Errorf("%v gave %d, %v; want %d", c.env, spread(model), err, c.want)
		}
	}
}

// Whatever is accepted prices within the protocol's ranges.
func FuzzParseRequest(f *testing.F) {
	f.Add([]byte(priceBody))
	f.Add([]byte(strings.Replace(priceBody, "1.2", `1e300,"leverage":-1e300,"volatility":1e300,"modelShift":1e300`, 1)))
	f.Fuzz(func(t *testing.T, body []byte) {
		request, err := brics.ParseRequest(body, brics.ForPrice)
		if err != nil {
			return
		}
		score, signal := request.Score(), brics.Model{Seed: "42"}.Signal(request)
		inRange := score.PDBps >= 5 && score.PDBps <= 3000 && score.LGDBps >= 2000 && score.LGDBps <= 9000 &&
			score.Confidence >= 0.3 && score.Confidence <= 0.95 && signal.SpreadBps >= 25 && signal.SpreadBps <= 3000 &&
			signal.CorrelationBps >= 1000 && signal.CorrelationBps <= 9000
		if !inRange || !json.Valid([]byte(request.Notional)) {
			t.Fatalf("%+v, %+v, notional %s", score, signal, request.Notional)
		}
	})
}
