package anycontract

import (
	"math/big"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

// pendingBatch has the daemon sign some attestations, whose events are equal, and returns their calls as an onlooker sees them.
func (w *actionWorld) pendingBatch(count int) (*withheld, []actionCall, []chain.Call) {
	held := w.withhold()
	calls := w.askMany(count, "eas")
	w.seenBy(held, calls[0].Address)
	tx := held.transactions()[0]
	return held, calls, w.callsIn(chain.Call{To: *tx.To(), Data: tx.Data()})
}

func TestActionIsNotProvedByASignatureAppendedToAnother(t *testing.T) {
	w := newActionWorld(t, "eas")
	w.Start()
	held, calls, seen := w.pendingBatch(2)
	w.Send(actionStranger, seen[0].To, slices.Concat(seen[0].Data, seen[1].Data))
	w.Await(calls[0].id, intent.Mined)
	held.Remove()
	w.landOnce(calls...)
}

func TestActionsThatAStrangerLandsTogetherKeepTheirOwnResults(t *testing.T) {
	w := newActionWorld(t, "eas")
	w.Start()
	held, calls, seen := w.pendingBatch(3)
	theirs := w.Send(actionStranger, w.At.Multicall, chain.PackAggregate3([]chain.Call3{{Call: seen[0]}, {Call: seen[1]}, {Call: seen[2]}}))
	held.Remove()
	w.landOnce(calls...)
	for i, call := range calls {
		if got, want := w.Intent(call.id).Result.Hash("uid"), common.Hash(theirs.Logs[i].Data); got != want {
			t.Errorf("attestation %d has the uid %s; want %s", i, got, want)
		}
	}
}

func TestActionWithNoNonceIsHeldWhenItMayHaveLanded(t *testing.T) {
	w := newActionWorld(t, "plain", "erc3009")
	// To this recipe, the nonce is a field like any other.
	before, rest, _ := strings.Cut(w.builtinRecipe("erc3009"), "[nonce]")
	times := rest[strings.Index(rest, "[time]"):strings.Index(rest, "[proof]")]
	token := w.contracts["erc3009"]
	w.WriteFile("once.toml", before+times)
	w.addAction("once", "once.toml", token.Address, w.key(devnet.User1), `allow = { to = "any", value = "any" }`)
	w.Start()

	held, message := w.withhold(), token.Request(w.next())
	message["nonce"] = common.Hash{1}.Hex()
	id := w.Create("/v1/actions/once", rig.Body{"message": message}).ID
	w.Send(actionStranger, token.Address, w.seenBy(held, token.Address))
	token.want = append(token.want, w.number)
	held.Remove()
	w.finalizeRevert(id)
	w.AwaitCode(id, intent.Held, "OUTCOME_UNKNOWN")

	// After a rewind only a receipt proves a plain call, and the node may have pruned that.
	call := w.ask("plain", daemonSigns)
	w.landOnce(call)
	w.Mine(actionFinality + 1)
	block := w.Await(call.id, intent.Final).Block
	w.Mine(1)
	w.CatchUp()
	w.Proxy.On("eth_getTransactionReceipt", faultproxy.Answer(nil))
	rig.Decode[rig.Body](w.Post("/v1/admin/rewind", rig.Body{"to": block}), http.StatusOK)
	w.AwaitCode(call.id, intent.Held, "OUTCOME_UNKNOWN")
	w.landOnce()
}

func TestActionThatIsApprovedGetsANewNonce(t *testing.T) {
	w := newActionWorld(t, "erc3009")
	token := w.contracts["erc3009"]
	withoutProof, _, _ := strings.Cut(w.builtinRecipe("erc3009"), "[proof]")
	w.WriteFile("none.toml", withoutProof)
	w.addAction("none", "none.toml", token.Address, w.key(devnet.User1), `allow = { to = "any", value = "any" }`)
	w.Start()
	held, call := w.withhold(), w.askThrough("none", "erc3009", daemonSigns)
	w.strangerSpends(token, new(big.Int).SetBytes(w.seenBy(held, token.Address)[4+5*32:][:32]))
	held.Remove()
	w.finalizeRevert(call.id)
	w.AwaitCode(call.id, intent.Held, "OUTCOME_UNKNOWN")
	rig.Decode[rig.Body](w.Post("/v1/intents/"+call.id.String()+"/approve", rig.Body{"reason": "another message took it"}), http.StatusOK)
	w.landOnce(call)
}

func TestActionGetsAllItsTriesAfterAnOutage(t *testing.T) {
	w := newActionWorld(t, "erc2771")
	forwarder := w.contracts["erc2771"]
	w.Start()
	w.Send(actionStranger, forwarder.Target, actionTarget.PackSetRefused(big.NewInt(w.number+1), true))
	unreadable := w.Proxy.On("eth_call", faultproxy.Answer("0x"))
	call := w.ask("erc2771", daemonSigns)
	w.until("some failures of another kind", func() bool { return unreadable.Hits() > 4 })
	simulations := w.Proxy.On("eth_simulateV1", faultproxy.Delay(0))
	unreadable.Remove()
	if w.AwaitCode(call.id, intent.Rejected, intent.CodeWouldRevert); simulations.Hits() < 3 {
		t.Errorf("it was rejected after %d simulations", simulations.Hits())
	}
}

func TestActionsRefuseWhatWouldHoldUpOthers(t *testing.T) {
	w := newActionWorld(t, "erc2771", "erc3009", "plain")
	w.WriteFile("pair.toml", `call = "pay(address[2] to)"`)
	w.addAction("pair", "pair.toml", w.contracts["plain"].Address, `allow = { to = ["`+actionOwner.Address().Hex()+`"] }`)
	w.Start()

	large := w.contracts["erc2771"].Request(1)
	large["data"] = "0x" + strings.Repeat("01", 64<<10)
	token := w.contracts["erc3009"]
	late := token.Next(actionOwner.Address(), 1)
	late.After, late.Deadline = late.Deadline+1200, late.Deadline+2400
	for action, c := range map[string]struct {
		body rig.Body
		want string
	}{
		"erc2771": {rig.Body{"message": large}, "the limit is 65536"},
		"pair":    {rig.Body{"args": rig.Body{}}, "args.to is required"},
		"erc3009": {broughtBody(token.Sign(actionOwner, late)), "PAYLOAD_IN_FUTURE"},
	} {
		if answer := w.Post("/v1/actions/"+action, c.body); answer.Status/100 != 4 || !strings.Contains(string(answer.Body), c.want) {
			t.Errorf("%s: got %d %s; want %q", action, answer.Status, answer.Body, c.want)
		}
	}
}
