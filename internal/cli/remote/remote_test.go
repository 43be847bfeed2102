package remote

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/sigrelay/sigrelay/client"
	"github.com/sigrelay/sigrelay/internal/config"
)

func TestTheAddressOfAConfig(t *testing.T) {
	for listen, want := range map[string]string{
		":3000": "http://127.0.0.1:3000", "0.0.0.0:1": "http://127.0.0.1:1", "[::]:1": "http://127.0.0.1:1",
		"[::1]:1": "http://[::1]:1", "127.0.0.1:0": "",
	} {
		if got, err := urlOf(config.API{Listen: listen}); got != want || (err != nil) != (want == "") {
			t.Errorf("%s gives %q, %v; want %q", listen, got, err, want)
		}
	}
}

func TestAdviceStandsBesideItsCause(t *testing.T) {
	for want, cause := range map[string]error{
		"no daemon is listening at X: start one with `sigrelay run`, or name it with --url":   fmt.Errorf("%w at X", client.ErrNotRunning),
		"the daemon does not know the token: set SIGRELAY_TOKEN to one of its [[api.tokens]]": &client.Error{Status: http.StatusUnauthorized, Message: "who?"},
		"no (FORBIDDEN)": &client.Error{Status: http.StatusForbidden, Message: "no", Code: "FORBIDDEN"},
	} {
		if got := Explain(fmt.Errorf("import: %w\nRun it again", cause)); got != "import: "+want+"\nRun it again" {
			t.Errorf("got %q; want %q", got, want)
		}
	}
}
