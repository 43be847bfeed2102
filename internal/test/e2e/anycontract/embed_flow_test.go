package anycontract

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/sigrelay/sigrelay/daemon"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/webhooktest"
)

const embedToken = "[[api.tokens]]\nname = \"notes\"\ntoken = \"file:notes.token\"\nscopes = [\"custom:note\"]\n"

func embedHook(receiver *webhooktest.Receiver, event string) rig.Option {
	return rig.Append(fmt.Sprintf("[[webhooks]]\nurl = %q\nsecret = %q\nevents = [%q]\n", string(receiver.URL), string(receiver.Secret), event))
}

func TestEmbedIntentsAreLikeAnyOtherButShareNoTransactionWithThem(t *testing.T) {
	t.Parallel()
	receiver := webhooktest.Start(t)
	r := newEmbedRig(t, rig.Append(embedToken), embedHook(receiver, "intent.mined"), rig.Set("relayer.max_queue", "4"))
	r.Set("keys.senders", rig.List(r.KeyRef(devnet.Sender1)))
	r.WriteFile("notes.token", rig.Token+"-notes")
	narrow := []string{"Authorization", "Bearer " + rig.Token + "-notes", "Idempotency-Key", "first"}

	if err := r.launch(); err == nil || !strings.Contains(err.Error(), `"custom:note", but this program adds no such flow`) {
		t.Fatalf("a scope with no flow gives %v", err)
	}
	other := r.provedFlow()
	other.Name = "other"
	r.options.Flows = []daemon.Flow{r.provedFlow(), other}
	r.start()
	r.Post("/v1/custom/other", rig.Body{"number": 1}, narrow...).Refused(http.StatusForbidden, "FORBIDDEN")

	// With no coin to pay with, all four are still queued when the sender next looks.
	sender := devnet.Account(devnet.Sender1).Address()
	balance := r.Balance(sender)
	r.SetBalance(sender, new(big.Int))
	r.Mine(1)
	attest := func(n int) intent.ID {
		return r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(n), "type": "KYB_PASS"}).ID
	}
	ids := []intent.ID{r.Create("/v1/custom/note", rig.Body{"number": 1}, narrow...).ID, attest(1), r.ask(2), attest(2)}
	if again := r.Create("/v1/custom/note", rig.Body{"number": 1}, narrow...); again.ID != ids[0] {
		t.Error("a repeated key makes another intent")
	}
	r.Post("/v1/custom/note", rig.Body{"number": 3}).Refused(http.StatusTooManyRequests, "QUEUE_FULL")
	r.SetBalance(sender, balance)
	r.Mine(1)

	var views []intent.View
	for _, id := range ids {
		views = append(views, r.Await(id, intent.Mined))
	}
	if views[0].TxHash != views[2].TxHash || views[1].TxHash != views[3].TxHash || views[0].TxHash == views[1].TxHash {
		t.Errorf("want one batch of notes and another of attestations; got %+v", views)
	}
	r.requireNoted(1, 2)
	if listed := r.Intents("kind=custom:note"); len(listed) != 2 {
		t.Errorf("%d intents of the kind are listed; want 2", len(listed))
	}
	if export := r.Get("/v1/receipts/export/" + views[0].TraceID); !strings.Contains(string(export.Body), views[0].TxHash.Hex()) {
		t.Errorf("no receipt names the transaction: %s", export.Body)
	}
	testchain.Eventually(t, "the intent's webhook", func() bool {
		return slices.ContainsFunc(receiver.Taken(), func(m webhooktest.Message) bool { return strings.Contains(string(m.Data), ids[0].String()) })
	})
}

func TestEmbedCallWithNoEventIsMadeOnceThroughAStallARestartAReorgAndARewind(t *testing.T) {
	t.Parallel()
	r := newEmbedRig(t)
	r.options.Flows = []daemon.Flow{r.plainFlow()}
	r.start()

	stall := r.Proxy.On("eth_sendRawTransaction", faultproxy.Swallow())
	id := r.Await(r.ask(1), intent.Sent).ID
	r.Mine(3)
	testchain.Eventually(t, "the transaction to be sent again", func() bool { return stall.Hits() > 1 })
	r.Stop()
	stall.Remove()
	r.start()
	first := r.Await(id, intent.Mined)

	r.Reorg(int(r.Head().Number.Uint64()-first.Block) + 1)
	testchain.Eventually(t, "the call to be made again", func() bool { return len(r.Logs(r.target)) > 0 })
	r.Mine(25)
	r.CatchUp()
	r.Await(id, intent.Final)

	// One block later the relayer has forgotten the transaction, so only its receipt can tell.
	r.Mine(1)
	r.CatchUp()
	r.rewind(first.Block)
	r.Await(id, intent.Mined)

	// A node that has pruned its index of transactions cannot even do that.
	r.Proxy.On("eth_getTransactionReceipt", faultproxy.Answer(nil))
	r.rewind(first.Block)
	r.AwaitCode(id, intent.Held, "EFFECT_UNKNOWN")
	r.requireNoted(1)
}

func TestEmbedEventThatTheNodeLeavesOutIsFoundInTheReceipt(t *testing.T) {
	t.Parallel()
	r := newEmbedRig(t)
	r.options.Flows = []daemon.Flow{r.provedFlow()}
	r.start()
	// The watcher doubts an empty answer, but has no cause to doubt half of one.
	r.Proxy.On("eth_getLogs", faultproxy.Rewrite(func(_ faultproxy.Call, result json.RawMessage) json.RawMessage {
		var logs []json.RawMessage
		if json.Unmarshal(result, &logs) != nil || len(logs) != 2 {
			return result
		}
		return json.RawMessage("[" + string(logs[0]) + "]")
	}))
	r.SetAutomine(false)
	var ids []intent.ID
	for number := range 2 {
		ids = append(ids, r.ask(int64(number+1)))
		testchain.Eventually(t, "the call to be in the pool", func() bool { return len(r.Pending()) == number+1 })
	}
	r.Mine(1)
	r.SetAutomine(true)
	for _, id := range ids {
		r.Await(id, intent.Mined)
	}
	r.requireNoted(1, 2)
}

func TestEmbedFaultInAFlowStopsOnlyItsOwnRequestOrLane(t *testing.T) {
	t.Parallel()
	const panicsInCheck, panics, fails, reverts, good = 1, 2, 3, 4, 5
	r := newEmbedRig(t)
	r.Send(devnet.Account(devnet.Admin), r.target, embedABI.PackSetRefused(big.NewInt(reverts), true))
	var repaired atomic.Bool
	sound, faulty := r.provedFlow(), r.provedFlow()
	faulty.Check = func(request json.RawMessage) (string, error) {
		if embedNumber(request).Int64() == panicsInCheck {
			panic("a bug in Check")
		}
		return sound.Check(request)
	}
	faulty.Prepare = func(ctx context.Context, round daemon.Round) (daemon.Call, error) {
		switch number := embedNumber(round.Request).Int64(); {
		case round.Revert != "":
			return daemon.Call{}, fmt.Errorf("%w: attempt %d of %s: %s", daemon.ErrReject, len(round.Attempts), round.ID, round.Revert)
		case repaired.Load():
		case number == panics:
			panic("a bug in Prepare")
		case number == fails:
			return daemon.Call{}, errors.New("the signer is away")
		}
		return sound.Prepare(ctx, round)
	}
	r.options.Flows = []daemon.Flow{faulty}
	r.start()

	r.Post("/v1/custom/note", rig.Body{"number": panicsInCheck}).Refused(http.StatusInternalServerError, "INTERNAL")
	refusal := r.Post("/v1/custom/note", rig.Body{})
	if refusal.Refused(http.StatusBadRequest, "INVALID_BODY"); !strings.Contains(string(refusal.Body), "it needs a number") {
		t.Errorf("the refusal is %s", refusal.Body)
	}
	waiting := map[string]intent.ID{"a bug in Prepare": r.ask(panics), "the signer is away": r.ask(fails)}
	for reason, id := range waiting {
		if view := r.AwaitCode(id, intent.Queued, "PREPARE_FAILED"); !strings.Contains(view.Reason, reason) {
			t.Errorf("the reason is %q; want %q", view.Reason, reason)
		}
	}
	rejected := r.AwaitCode(r.ask(reverts), intent.Rejected, "FLOW_REJECTED")
	if want := "attempt 1 of " + rejected.ID.String() + ": reverted: 0x"; !strings.Contains(rejected.Reason, want) {
		t.Errorf("the reason is %q; want %q", rejected.Reason, want)
	}
	r.Await(r.ask(good), intent.Mined)
	r.Await(r.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(1), "type": "KYB_PASS"}).ID, intent.Mined)
	r.requireNoted(good)

	repaired.Store(true)
	for _, id := range waiting {
		r.Await(id, intent.Mined)
	}
	r.requireNoted(panics, fails, good)
}
