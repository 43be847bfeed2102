package anycontract

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ope"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
	"github.com/sigrelay/sigrelay/internal/test/webhooktest"
)

func messageWith(message makers.Message, name string, value any) rig.Body {
	message = maps.Clone(message)
	message[name] = value
	return rig.Body{"message": message}
}

func TestActionsKeepToTheirBounds(t *testing.T) {
	w := newActionWorld(t, "erc2771", "erc3009", "plain")
	forwarder, token := w.contracts["erc2771"], w.contracts["erc3009"]
	w.addAction("pay", "erc3009", token.Address, w.key(devnet.User1), "max_per_hour = 2",
		fmt.Sprintf("allow = { to = [%q], value = { max = 100 } }", makers.Party))
	w.addAction("relay", "erc2771", forwarder.Address, fmt.Sprintf(`allow = { data = { selectors = ["%#x"] } }`, actionTarget.PackNote(common.Big0)[:4]))
	const secret = "a-token-for-one-action-0123456789"
	rig.Append(fmt.Sprintf("[[api.tokens]]\nname = \"payer\"\ntoken = \"file:%s\"\nscopes = [\"action:pay\"]\n", w.WriteFile("payer.token", secret)))(w.Rig)
	w.Start()

	asPayer := []string{"Authorization", "Bearer " + secret}
	for _, path := range []string{"/v1/actions/erc3009", "/v1/actions/absent", "/v1/attestations"} {
		w.Post(path, rig.Body{"message": token.Request(1)}, asPayer...).Refused(http.StatusForbidden, "FORBIDDEN")
	}
	w.Get("/v1/intents", asPayer...).Refused(http.StatusForbidden, "FORBIDDEN")
	w.Post("/v1/actions/absent", rig.Body{}).Refused(http.StatusNotFound, "ACTION_NOT_FOUND")

	sender := devnet.Account(devnet.Sender1).Address()
	tooMuch := token.Sign(actionOwner, token.Next(actionOwner.Address(), 101))
	otherFunction := broughtBody(forwarder.Sign(actionOwner, forwarder.Next(actionOwner.Address(), 1)))
	otherFunction["message"].(makers.Message)["data"] = "0xa9059cbb"
	const forbidden, malformed = http.StatusUnprocessableEntity, http.StatusBadRequest
	for _, c := range []struct {
		action string
		body   rig.Body
		status int
		says   string
	}{
		{"pay", messageWith(token.Request(1), "to", sender), forbidden, "message.to must be " + makers.Party.Hex()},
		{"pay", rig.Body{"message": token.Request(101)}, forbidden, "message.value must be at most 100"},
		{"pay", broughtBody(tooMuch), forbidden, "message.value must be at most 100"},
		{"pay", messageWith(token.Request(1), "from", sender), malformed, "message.from"},
		{"pay", messageWith(token.Request(1), "validBefore", "99999999999"), malformed, "message.validBefore"},
		{"erc2771", messageWith(forwarder.Request(1), "value", "1"), forbidden, "message.value must be 0"},
		{"erc2771", messageWith(forwarder.Request(1), "to", w.At.Escrow), forbidden, "contracts.escrow"},
		{"erc2771", messageWith(forwarder.Request(1), "to", w.At.Multicall), forbidden, "contracts.multicall"},
		{"relay", otherFunction, forbidden, "selector"},
		{"relay", rig.Body{"message": forwarder.Request(1)}, malformed, "signature"},
		{"plain", rig.Body{"args": rig.Body{"number": 1}, "value": "1"}, malformed, "value"},
		{"plain", rig.Body{"args": rig.Body{"number": 1}, "to": token.Address}, malformed, "to"},
		{"plain", rig.Body{"args": rig.Body{"number": -1}}, malformed, "args.number"},
	} {
		if answer := w.Post("/v1/actions/"+c.action, c.body); answer.Status != c.status || !strings.Contains(string(answer.Body), c.says) {
			t.Errorf("%s %s: got %d %s; want %d and %q", c.action, c.body.JSON(), answer.Status, answer.Body, c.status, c.says)
		}
	}

	// Neither a refusal nor a repeat counts against the rate. A field with one value may be left out.
	w.landOnce(actionCall{madeContract: token, number: 100, id: w.Create("/v1/actions/pay", rig.Body{"message": rig.Body{"value": 100}}, asPayer...).ID})
	second := w.askThrough("pay", "erc3009", callerSigns)
	w.Create("/v1/actions/pay", broughtBody(second.signed))
	w.landOnce(second, w.askThrough("relay", "erc2771", callerSigns))
	w.Restart()
	refusal := w.Post("/v1/actions/pay", rig.Body{"message": token.Request(1)})
	if refusal.Refused(http.StatusTooManyRequests, "RATE_LIMITED"); refusal.Header.Get("Retry-After") == "" {
		t.Error("the refusal does not say when to come back")
	}
	w.landOnce(w.ask("erc3009", daemonSigns))
}

func TestActionsKeepToTheirGas(t *testing.T) {
	w := newActionWorld(t, "plain", "erc2771")
	plain, forwarder := w.contracts["plain"], w.contracts["erc2771"]
	w.addAction("tight", "erc2771", forwarder.Address, "max_gas = 30000")
	w.addAction("signed", "erc2771", forwarder.Address, "max_gas = 95000")
	w.addAction("unsigned", "note.toml", plain.Address, "max_gas = 30000")
	w.Start()
	if w.AwaitCode(w.askThrough("tight", "erc2771", callerSigns).id, intent.Rejected, intent.CodeGasCap); w.transactionCount() != 0 {
		t.Error("a call above its cap was sent")
	}
	for _, c := range []struct {
		action, contract string
		who              actionSigner
		most             uint64
	}{{"signed", "erc2771", callerSigns, 95_000}, {"unsigned", "plain", daemonSigns, 30_000}} {
		held := w.withhold()
		call := w.askThrough(c.action, c.contract, c.who)
		w.seenBy(held, call.Address)
		first := held.transactions()[0]
		if next := w.replaced(held, first); first.Gas() > c.most || next.Gas() > c.most {
			t.Errorf("%s: the gas limits were %d and %d; want at most %d", c.action, first.Gas(), next.Gas(), c.most)
		}
		held.Remove()
		w.landOnce(call)
	}
}

func TestActionsBesideTheBuiltInFlows(t *testing.T) {
	w := newActionWorld(t, "erc2771", "eas")
	receiver := webhooktest.Start(t)
	rig.Append(fmt.Sprintf("[[webhooks]]\nurl = %q\nsecret = %q\n", string(receiver.URL), string(receiver.Secret)))(w.Rig)
	w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender1)))
	w.Start()
	var (
		calls    []actionCall
		attested []intent.ID
	)
	w.together(func() {
		for i, name := range []string{"erc2771", "eas"} {
			calls = append(calls, w.ask(name, daemonSigns))
			attested = append(attested, w.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(i), "type": "KYB_PASS"}).ID)
		}
	})
	w.landOnce(calls...)
	w.wantOneTransaction(calls)
	mined := w.Intent(calls[0].id)
	for _, id := range attested {
		if w.Await(id, intent.Mined).TxHash == mined.TxHash {
			t.Error("an attestation shared the actions' transaction")
		}
	}

	w.Mine(actionFinality)
	w.Await(mined.ID, intent.Final)
	want := []intent.State{intent.Queued, intent.Sent, intent.Mined, intent.Final}
	w.until("a webhook for each state", func() bool {
		var told []intent.State
		for _, message := range receiver.Taken() {
			if view := new(intent.View); json.Unmarshal(message.Data, view) == nil && view.ID == mined.ID {
				told = append(told, view.State)
			}
		}
		return slices.Equal(told, want)
	})
	export := w.Get("/v1/receipts/export/" + mined.TraceID)
	keys, err := ope.ParseJWKS(w.Get("/.well-known/jwks.json").Body)
	if err == nil {
		_, err = ope.VerifyBundle(export.Body, keys)
	}
	var recorded []intent.State
	type receipt struct{ Policy struct{ State intent.State } }
	for _, r := range rig.Decode[struct{ Receipts []receipt }](export, http.StatusOK).Receipts {
		recorded = append(recorded, r.Policy.State)
	}
	if err != nil || !slices.Equal(recorded, want) {
		t.Errorf("the receipts say %v (%v); want %v", recorded, err, want)
	}

	w.Set("relayer.max_spend_per_day", `"0.0000001"`)
	w.Restart()
	waiting := w.ask("eas", daemonSigns)
	w.AwaitCode(waiting.id, intent.Queued, "BUDGET_REACHED")
	w.Set("relayer.max_spend_per_day", "")
	w.Restart()
	w.landOnce(waiting)
}

func TestActionsThatTheDaemonWillNotStartWith(t *testing.T) {
	w := newActionWorld(t)
	forwarder, token := makers.Party, makers.Party // The node is not asked yet.
	w.WriteFile("transfer.toml", `call = "transfer(address to, uint256 amount)"`)
	const anywhere = `allow = { to = "any" }`
	for _, c := range []struct{ table, says string }{
		{actionTable("a", "erc2771", forwarder, w.key(devnet.Issuer), anywhere), "keys.issuer"},
		{actionTable("a", "erc2771", forwarder, w.key(devnet.Sender2), anywhere), "keys.senders"},
		{actionTable("a", "erc2771", forwarder, w.key(devnet.User1)), "must bound to"},
		{actionTable("a", "transfer.toml", token), "must bound to"}, // It would move a sender's tokens.
		{actionTable("a", "note.toml", w.At.Escrow), "contracts.escrow"},
		{actionTable("a", "note.toml", w.At.Multicall), "contracts.multicall"},
		{actionTable("a", "note.toml", chain.Multicall3), "Multicall3"},
	} {
		w.SetTables(c.table)
		if err := w.Launch(); err == nil || !strings.Contains(err.Error(), c.says) {
			t.Fatalf("with\n%sthe start ends in %v; want %q", c.table, err, c.says)
		}
	}
}

func TestActionsAreCheckedAgainstTheChain(t *testing.T) {
	w := newActionWorld(t, "erc2771", "safe", "erc2612")
	forwarder, safe, token := w.contracts["erc2771"].Address, w.contracts["safe"].Address, w.contracts["erc2612"].Address
	var want []string
	for i, c := range []struct {
		recipe        string
		contract      common.Address
		setting       string
		topic, phrase string
	}{
		{"erc2771", makers.Party, "", "contract", "there is no contract"},
		{"eas", forwarder, "", "contract", "does not answer getNonce"},
		{"erc2771", w.contracts["erc2771"].Target, "", "domain", "no eip712Domain()"},
		{"erc2771", forwarder, `domain = { name = "Other", version = "1" }`, "domain", "another domain"},
		{"erc2612", token, `domain = { name = "Signed", version = "2" }`, "domain", "another domain"},
		{"safe.toml", safe, `domain = { name = "Safe" }`, "domain", "another domain"},
		{"safe.toml", safe, w.key(devnet.User2) + "\nallow = { " + actionKinds["safe"].allow + " }", "key", "isOwner does not accept"},
	} {
		w.addAction(fmt.Sprint("faulty", i), c.recipe, c.contract, c.setting)
		want = append(want, fmt.Sprintf(`fatal +actions\[%d\]\.%s .*%s`, len(w.contracts)+i+1, c.topic, regexp.QuoteMeta(c.phrase)))
	}
	w.WriteFile("slips.toml", strings.NewReplacer("uint48 deadline, bytes data, bytes sig", "uint256 deadline, bytes data, bytes sig", "ExecutedF", "ExecuteF").Replace(w.builtinRecipe("erc2771")))
	w.addAction("slips", "slips.toml", forwarder)
	want = append(want, `warning .* the recipe's function execute`, `warning .* the recipe's event ExecuteForwardRequest`)
	output := w.Run("check")
	for _, pattern := range want {
		if !regexp.MustCompile(pattern).MatchString(output.Stdout) {
			t.Errorf("check has no line like %s", pattern)
		}
	}
	if output.Exit != 1 || regexp.MustCompile(`(fatal|warning) +actions\[[123]\]`).MatchString(output.Stdout) || t.Failed() {
		t.Errorf("want the first three actions to pass, and the check to fail; got %+v", output)
	}
}

func TestActionsOutliveTheirConfig(t *testing.T) {
	w := newActionWorld(t, "eas", "safe", "erc2771", "plain")
	w.Start()
	w.withhold()
	signed := w.ask("eas", daemonSigns)
	w.Await(signed.id, intent.Sent)
	unsigned := w.ask("eas", daemonSigns)
	others := []actionCall{w.ask("erc2771", callerSigns), w.ask("plain", daemonSigns)}
	w.Proxy.On("eth_getTransactionCount", faultproxy.Hang())
	safe := w.ask("safe", daemonSigns)
	w.Stop()
	w.Proxy.Clear()

	// With no action at all, what needs no new signature still lands.
	w.SetTables()
	w.Start()
	w.AwaitCode(unsigned.id, intent.Queued, "NO_KEY")
	w.AwaitCode(safe.id, intent.Queued, "NO_KEY")
	for _, call := range append(others, signed) {
		w.Await(call.id, intent.Mined)
	}

	// The keys come back under other names, and the Safe's file now says something else.
	w.WriteFile("safe.toml", strings.NewReplacer("ExecutionSuccess", "Done", "execTransaction", "run").Replace(w.builtinRecipe("safe")))
	w.SetTables(
		actionTable("attest", "eas", signed.Address, w.key(devnet.User1), `allow = { schema = "any" }`),
		actionTable("vault", "safe.toml", safe.Address, w.key(devnet.User1), "allow = { "+actionKinds["safe"].allow+" }"))
	w.Restart()
	w.landOnce(append(others, signed, unsigned, safe)...)
}
