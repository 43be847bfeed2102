package brics_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/protocol/field"
)

func parseWith(members string) (brics.Request, error) {
	return brics.ParseRequest([]byte(`{"obligorId":"A","tenorDays":90,"asOf":1,"notional":1,`+members+`}`), brics.ForPrice)
}

func TestWhatTheModelIgnoresIsNamed(t *testing.T) {
	for members, want := range map[string][]string{
		`"features":{"size":1},"modelId":"m","note":1`: nil,
		`"features":{"Size":1,"fx_exposure":2,"a":3}`:  {`"Size" is not the model's size`, `"fx_exposure" is not the model's fxExposure`, `"a" is not one of`},
		`"features":{"size":1,"SIZE":2}`:               {`"SIZE" is not one of`},
		`"features":{},"portfolio_id":"0x22"`:          {`"portfolio_id" is not portfolioId`},
		`"features":{},"leverage":1`:                   {`"leverage" is outside features`},
	} {
		if request, err := parseWith(members); err != nil || !slices.EqualFunc(request.Warnings, want, strings.Contains) {
			t.Errorf("%s gave %q, %v; want %q", members, request.Warnings, err, want)
		}
	}
}

func TestManyUnknownFeaturesHideNoNearMiss(t *testing.T) {
	members := `"features":{"volatilty":1`
	for i := range 500 {
		members += fmt.Sprintf(`,"a%d":1`, i)
	}
	request, err := parseWith(members + "}")
	if got := request.Warnings; err != nil || len(got) != 13 || !strings.Contains(got[0], "volatility") || !strings.HasPrefix(got[12], "489 more") {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestStringsHaveTheAPIsLimit(t *testing.T) {
	for _, members := range []string{`"features":{"a":["$"]}`, `"features":{"$":1}`, `"features":{},"a":"$"`, `"features":{},"$":1`} {
		for length, fits := range map[int]bool{field.MaxString: true, field.MaxString + 1: false} {
			if _, err := parseWith(strings.Replace(members, "$", strings.Repeat("x", length), 1)); (err == nil) != fits {
				t.Errorf("%s with %d bytes gave %v", members, length, err)
			}
		}
	}
}
