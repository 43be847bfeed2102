package httpapi

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
)

var pathParameter = regexp.MustCompile(`\{\w+\}`)

func TestEachRouteTakesOnlyItsScope(t *testing.T) {
	t.Parallel()
	scopes := []string{"read", "attest", "profile", "sign", "pay", "bank", "relay", "price", "review"}
	var tokens []rig.Option
	for _, scope := range scopes {
		tokens = append(tokens, rig.Append(fmt.Sprintf("[[api.tokens]]\nname = %[1]q\ntoken = \"file:%[1]s.token\"\nscopes = [%[1]q]\n", scope)))
	}
	r := newRig(t, tokens...)
	for _, scope := range scopes {
		r.WriteFile(scope+".token", rig.Token+scope)
	}
	r.Start()

	for _, o := range described.operations {
		status := func(authorization string) int {
			return send(t, r, o.method, pathParameter.ReplaceAllString(o.path, "x"), nil, "Authorization", authorization).Status
		}
		if len(o.Security) == 0 && status("") == http.StatusUnauthorized {
			t.Errorf("%s needs a token, but is described as open", o)
		}
		if o.scope() == "" {
			continue
		}
		for _, wrong := range []string{"", "Bearer", "Bearer wrong", "Bearer " + rig.Token[1:], "Bearer " + rig.Token + "x", "Basic " + rig.Token, rig.Token} {
			if got := status(wrong); got != http.StatusUnauthorized {
				t.Errorf("%s with %q gives %d; want 401", o, wrong, got)
			}
		}
		for _, scope := range scopes {
			granted := scope == o.scope() || scope == "profile" && o.scope() == "sign"
			if got := status("bearer  " + rig.Token + scope); got == http.StatusUnauthorized || (got == http.StatusForbidden) == granted {
				t.Errorf("%s needs the %s scope, and with %s gives %d", o, o.scope(), scope, got)
			}
		}
	}
	if made := r.Intents(""); len(made) > 0 {
		t.Errorf("refused requests made intents: %+v", made)
	}
	if strings.Contains(r.Log(), rig.Token[1:]) {
		t.Error("the log holds a token")
	}

	r.Get("/v1/nothing").Refused(http.StatusNotFound, "NOT_FOUND")
	r.Get("/v1/intents/", noToken...).Refused(http.StatusNotFound, "NOT_FOUND")
	r.Post("/nothing", nil).Refused(http.StatusNotFound, "NOT_FOUND")
	wrongMethod := send(t, r, http.MethodDelete, "/v1/relay", nil)
	if wrongMethod.Refused(http.StatusMethodNotAllowed, "METHOD_NOT_ALLOWED"); wrongMethod.Header.Get("Allow") != "POST" {
		t.Errorf("Allow is %q; want POST", wrongMethod.Header.Get("Allow"))
	}
}

func TestAFlowThatIsOffNamesItsSetting(t *testing.T) {
	r := started(t, rig.Set("contracts.escrow", ""), rig.Set("keys.payments", ""), rig.Set("keys.issuer", ""), rig.Set("keys.pricing", ""))
	for setting, answer := range map[string]rig.Answer{
		"contracts.escrow": r.Post("/v1/payments", tradeless(1)),
		"keys.issuer":      r.Post("/v1/attestations", statement(1)),
		"keys.pricing":     r.Post("/v1/signals", priceRequest(r, 1)),
	} {
		if problem := answer.Refused(http.StatusUnprocessableEntity, "NOT_CONFIGURED"); !strings.Contains(problem.Error, setting) {
			t.Errorf("%q does not name %s", problem.Error, setting)
		}
	}
	want(t, r.Post("/v1/price", priceRequest(r, 1)), http.StatusServiceUnavailable)
	want(t, r.Get("/v1/reviews"), http.StatusOK)
}
