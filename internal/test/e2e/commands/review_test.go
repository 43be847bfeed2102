package commands

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/uwu"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const (
	cost     = "If the buyer did pay ₹8,300.00"
	question = "or Enter to do nothing"
)

// hold reports a risky payment for a new trade.
func hold(r *rig.Rig) (rig.Trade, intent.ID) {
	r.FundSeller()
	trade := r.OpenTrade(time.Hour)
	return trade, r.Await(r.Create("/v1/payments", trade.Payment(fmt.Sprintf("4%011d", r.Head().Number), 45)).ID, intent.Held).ID
}

// typing runs a command whose standard input is a terminal, at which keys have been typed.
func typing(t *testing.T, r *rig.Rig, keys string, args ...string) rig.Output {
	t.Helper()
	keyboard, terminal, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer keyboard.Close()
	defer terminal.Close()
	var stdout, stderr strings.Builder
	command := r.Command(append(args, "--url", r.API)...)
	command.Stdin, command.Stdout, command.Stderr = terminal, &stdout, &stderr
	if _, err := keyboard.WriteString(keys); err != nil {
		t.Fatal(err)
	}
	if err := command.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return rig.Output{Stdout: stdout.String(), Stderr: stderr.String(), Exit: command.ProcessState.ExitCode()}
}

func TestAScriptIsWarnedAndCanUndo(t *testing.T) {
	r := started(t)
	trade, id := hold(r)
	for action, state := range map[string]intent.State{"reject": intent.Rejected, "cancel": intent.Cancelled} {
		got := r.Run("intents", action, id.String(), "--reason", "a slip", "--json")
		view := result[intent.View](t, got, 0, cost, "sigrelay intents escalate "+id.String(), "sigrelay intents reopen "+id.String())
		if view.State != state || strings.Contains(got.Stderr, question) {
			t.Errorf("%s left the payment %s, and said:\n%s", action, view.State, got.Stderr)
		}
		expect(t, r.Run("intents", "reopen", id.String(), "--reason", "it was paid"), 0, "State held", "reopen ops it was paid")
	}
	expect(t, r.Run("intents", "reopen", id.String(), "--reason", "again"), 1, "WRONG_STATE")
	expect(t, r.Run("intents", "approve", id.String(), "--reason", "it was paid"), 0, "State mined")
	if status := r.TradeStatus(trade.ID); status != uwu.Released {
		t.Errorf("the trade is %s", status)
	}
	expect(t, r.Run("intents", "reject", intent.ID{1}.String(), "--reason", "unknown"), 1, "INTENT_NOT_FOUND")

	// Without a trade there is nothing to dispute or to reopen.
	tradeless := r.Create("/v1/payments", rig.Trade{ID: [32]byte{1}, Terms: trade.Terms}.Payment("512345678901", 10))
	if got := expect(t, r.Run("intents", "reject", tradeless.ID.String(), "--reason", "no trade"), 0, cost); strings.Contains(got.Stderr, "sigrelay intents") {
		t.Errorf("a command that would be refused is offered:\n%s", got.Stderr)
	}
}

func TestAPersonIsAskedBeforeRejecting(t *testing.T) {
	r := started(t)
	trade, id := hold(r)
	reject := []string{"intents", "reject", id.String(), "--reason", "unsure"}
	const endOfInput = "\x04"
	for _, keys := range []string{"\n", "y\n", "cancel\n", endOfInput} {
		expect(t, typing(t, r, keys, reject...), 1, cost, question, "nothing was done")
	}
	if got := r.Intent(id); got.State != intent.Held || len(got.Reviews) > 0 {
		t.Fatalf("the payment is %+v", got)
	}

	expect(t, typing(t, r, " Escalate\n", reject...), 0, "State held", "escalate ops unsure")
	testchain.Eventually(t, "the dispute", func() bool { return r.TradeStatus(trade.ID) == uwu.Disputed })
	r.CatchUp()
	expect(t, typing(t, r, "escalate\n", reject...), 1, "only the arbiter", "Type reject to go ahead, "+question)
	expect(t, typing(t, r, "reject\n", reject...), 0, "State rejected", "sigrelay intents reopen")

	_, id = hold(r)
	expect(t, typing(t, r, "\n", "intents", "cancel", id.String(), "--reason", "sure", "--yes"), 0, cost, "State cancelled")
}

func TestRejectingAtADaemonWithoutChoices(t *testing.T) {
	r := started(t)
	_, id := hold(r)
	older := httptest.NewServer(&httputil.ReverseProxy{Rewrite: func(request *httputil.ProxyRequest) {
		request.SetURL(&url.URL{Scheme: "http", Host: strings.TrimPrefix(r.API, "http://")})
		if request.In.Method == http.MethodGet {
			request.Out.URL.Path += "/unknown"
		}
	}})
	defer older.Close()
	expect(t, r.Run("intents", "reject", id.String(), "--reason", "fraud", "--url", older.URL), 0, "too old", "State rejected")
}
