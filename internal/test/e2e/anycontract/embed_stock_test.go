package anycontract

import (
	"math/big"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/daemon"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

var embedAdvice = regexp.MustCompile("`sigrelay (rewind --to \\d+)`")

func TestEmbedStockBinaryOpensTheDatabaseAndNothingIsLostOrRepeated(t *testing.T) {
	t.Parallel()
	r, list := newEmbedRig(t, rig.Append(embedToken)), new(embedList)
	r.WriteFile("notes.token", rig.Token+"-notes")
	r.options = daemon.Options{Flows: []daemon.Flow{r.provedFlow()}, Handlers: []daemon.Handler{list.handler(r.target)}}
	run := func(command string) {
		t.Helper()
		if output := r.Run(strings.Fields(command)...); output.Exit != 0 {
			t.Fatalf("%s: %+v", command, output)
		}
	}
	advice := func(text string) string {
		t.Helper()
		found := embedAdvice.FindStringSubmatch(text)
		if found == nil {
			t.Fatalf("no rewind is advised in %q", text)
		}
		return found[1]
	}
	r.start()
	r.note(1)
	list.await(t, "1")

	// The program stops with one call in a transaction, and two that have only been simulated.
	refuse := func(refused bool) {
		for _, number := range []int64{3, 4} {
			r.Send(devnet.Account(devnet.Admin), r.target, embedABI.PackSetRefused(big.NewInt(number), refused))
		}
	}
	refuse(true)
	r.CatchUp()
	stall := r.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow())
	sent := r.Await(r.ask(2), intent.Sent).ID
	landsUnseen := r.AwaitCode(r.ask(3), intent.Queued, intent.CodeWouldRevert).ID
	neverSent := r.AwaitCode(r.ask(4), intent.Queued, intent.CodeWouldRevert).ID
	r.Stop()
	stall.Remove()
	refuse(false)

	r.LaunchBinary()
	for _, id := range []intent.ID{sent, landsUnseen, neverSent} {
		r.AwaitCode(id, intent.Queued, "FLOW_OFF")
	}
	r.note(3)
	r.Mine(25)
	r.CatchUp()
	r.Stop()
	run("db check")
	r.requireNoted(1, 2, 3)

	r.start()
	_, alert, _ := strings.Cut(r.Log(), "name=handler")
	forHandler := advice(alert)
	r.Await(sent, intent.Mined)
	forFlow := advice(r.AwaitCode(landsUnseen, intent.Held, "EFFECT_UNKNOWN").Reason)
	r.AwaitCode(neverSent, intent.Held, "EFFECT_UNKNOWN")
	run("intents list --kind custom:note")
	run(forFlow)
	r.Await(landsUnseen, intent.Mined)

	// A rewind of the stopped program's database is no cause for another alert.
	r.Stop()
	run(forHandler)
	r.start()
	r.CatchUp()
	r.AwaitCode(neverSent, intent.Held, "EFFECT_UNKNOWN") // The rewind had queued it again.
	rig.Decode[intent.View](r.Post("/v1/intents/"+neverSent.String()+"/approve", rig.Body{"reason": "it is not on the chain"}), http.StatusOK)
	r.Await(neverSent, intent.Mined)
	r.Await(landsUnseen, intent.Mined)
	list.await(t, "1234")
	r.requireNoted(1, 2, 3, 4)
	if alerts := strings.Count(r.Log(), "name=handler"); alerts != 1 {
		t.Errorf("the handler raised %d alerts; want 1", alerts)
	}
}
