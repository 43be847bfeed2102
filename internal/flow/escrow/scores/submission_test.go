package scores

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/storetest"
)

func TestRiskIsExact(t *testing.T) {
	cases := map[string]uint8{
		"1": 100, "1.000": 100, "1e-05": 1, "1e-999": 1, "0e999": 0, ".5": 50, "010e-2": 10, "7E-1": 70,
		"0.29000000000000000000001": 30, "0.69999999999999999999999": 70,
	}
	for n := range uint8(100) {
		cases[fmt.Sprintf("0.%02d", n)] = n
	}
	for score, want := range cases {
		if got, problem := riskOf(score); got != want || problem != "" {
			t.Errorf("%s gave %d %s, want %d", score, got, problem, want)
		}
	}
	for _, score := range []string{
		"0.5abc", "1.0000000000000000001", "-0.1", "-1e-999", "NaN", "Infinity", "1/2", "0x0.8", "0,5", " 0.5", "0.5\n",
		".", "1e", "1e-9999999999", "0." + strings.Repeat("1", 127),
	} {
		if _, problem := riskOf(score); problem == "" {
			t.Errorf("%q passed", score)
		}
	}
}

func TestBadSettingsStopTheStart(t *testing.T) {
	for _, variable := range []string{
		"DLX_ORACLE_INGEST_SECRET=" + testSecret[:31], "DLX_ORACLE_MODEL_ID=risk v1", "AI_ORACLE_PUBKEY=c2hvcnQ=",
	} {
		name, value, _ := strings.Cut(variable, "=")
		if _, err := settingsWith(variable); err == nil || !strings.Contains(err.Error(), name) || strings.Contains(err.Error(), value) {
			t.Errorf("%s gave %v", variable, err)
		}
	}
	if printed := fmt.Sprintf("%+v", must(settingsWith())); strings.Contains(printed, testSecret) {
		t.Errorf("printed %s", printed)
	}
}

func TestCheckFindsDamage(t *testing.T) {
	problems := must(store.Write(t.Context(), storetest.Open(t), func(tx store.Tx) ([]error, error) {
		records.Put(tx, recordKey("0x01"), record{assessment{TxHash: "0x02", Score: "0"}, 0})
		records.Put(tx, recordKey("0x03"), record{assessment{TxHash: "0x03", Score: "0.5"}, 49})
		records.Put(tx, recordKey("0x04"), record{assessment{TxHash: "0x04", Score: "2"}, 100})
		return Check(tx), nil
	}))
	wantParts(t, fmt.Sprint(problems), "0x02: it is filed under the wrong key, 0102", "0x03: its highest risk of 49", "0x04: Score must be")
}

// An accepted score's risk agrees with its value as a float.
func FuzzBatch(f *testing.F) {
	f.Add([]byte(batchBody(scoreBody(shortHash, "0.07"), `{"txHash":"0x12345678","risk_score":"1e-05","modelId":"m"}`, `[]`)))
	settings := must(settingsWith())
	f.Fuzz(func(t *testing.T, body []byte) {
		items, _ := readBatch(body)
		for _, item := range items {
			one, problems := settings.readSubmission(item)
			if len(problems) > 0 {
				continue
			}
			value, err := strconv.ParseFloat(one.score, 64)
			if roundedUpBy := float64(one.risk) - 100*value; err != nil || one.risk > 100 || roundedUpBy < -1e-9 || roundedUpBy > 1+1e-9 {
				t.Fatalf("%q gave %d, %v", one.score, one.risk, err)
			}
		}
	})
}
