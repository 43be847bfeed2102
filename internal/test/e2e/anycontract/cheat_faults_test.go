package anycontract

import (
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

const (
	cheatResubmit = 200 * time.Millisecond
	// receiptOutage outlasts a sender's longest wait, which is ten times relayer.resubmit_after.
	receiptOutage = 16 * cheatResubmit
)

// fault strikes at some of a round's moments: when its requests are queued, when the daemon has sent
// them, when their block is mined, and when the daemon has come to rest.
type fault struct {
	name                         string
	queued, sent, mined, settled strike
}

type strike func(*cheatWorld)

func (s strike) run(w *cheatWorld) {
	if s != nil {
		s(w)
	}
}

var reorgAway = fault{name: "a reorg takes the block away", mined: func(w *cheatWorld) { w.CatchUp(); w.Reorg(1) }}

func allFaults() []fault {
	indexing := faultproxy.Reject(-32000, "transaction indexing is in progress")
	return []fault{
		{name: "no fault"},
		missingReceipts("transactions' receipts are errors", indexing, "eth_getTransactionReceipt"),
		missingReceipts("transactions' receipts are null", faultproxy.Answer(nil), "eth_getTransactionReceipt"),
		missingReceipts("all receipts are errors", indexing, "eth_getTransactionReceipt", "eth_getBlockReceipts"),
		{name: "the cheats come in a reorg", sent: (*cheatWorld).mineAndTakeBack, mined: func(w *cheatWorld) { w.Mine(1) }},
		{name: "the block is mined while the daemon is dead", sent: func(w *cheatWorld) { w.Kill() }, mined: (*cheatWorld).launch},
		{name: "the daemon is killed as the block is mined", mined: func(w *cheatWorld) { w.Kill(); w.launch() }},
		restoreQueued("a backup", (*cheatWorld).backUp),
		restoreQueued("a plain copy", (*cheatWorld).copyStore),
		{name: "a backup of sent requests is restored", sent: (*cheatWorld).backUp, settled: (*cheatWorld).restore},
		{name: "a plain copy of sent requests is restored", sent: (*cheatWorld).copyStore, settled: (*cheatWorld).restore},
	}
}

// missingReceipts lasts until the block is final and every time-out has passed. What is awaited is
// that nothing happens, so it takes a fixed time.
func missingReceipts(name string, answer faultproxy.Fault, methods ...string) fault {
	var outage *faultproxy.Rule
	return fault{
		name: name,
		sent: func(w *cheatWorld) {
			outage = w.Proxy.On(faultproxy.Any, answer, faultproxy.When(func(call faultproxy.Call) bool { return slices.Contains(methods, call.Method) }))
		},
		mined: func(w *cheatWorld) {
			w.until("the daemon to miss a receipt", func() bool { return outage.Hits() > 0 })
			for range receiptOutage / cheatResubmit {
				w.Mine(1)
				time.Sleep(cheatResubmit)
			}
			w.judge()
			outage.Remove()
		},
	}
}

// mineAndTakeBack lets the daemon see its calls succeed, in a block that is then removed.
func (w *cheatWorld) mineAndTakeBack() {
	w.mineAhead(nil)
	w.CatchUp()
	w.Rollback(1)
}

// restoreQueued saves a store with a payment and a payout that a person then refuses.
func restoreQueued(what string, save strike) fault {
	return fault{
		name: what + " of queued requests is restored",
		queued: func(w *cheatWorld) {
			payment, payout := w.ask(w.draft(escrowPayment, "refused after the backup")), w.ask(w.draft(plainPayout, "refused after the backup"))
			w.CatchUp()
			save(w)
			w.refuse(payment)
			w.refuse(payout)
		},
		settled: (*cheatWorld).restore,
	}
}

func (w *cheatWorld) storePath() string { return filepath.Join(w.DataDir(), store.FileName) }
func (w *cheatWorld) savedPath() string { return filepath.Join(w.Dir, "saved.db") }

func (w *cheatWorld) backUp() {
	if out := w.Run("db", "backup", w.savedPath()); out.Exit != 0 {
		w.t.Fatalf("db backup: %+v", out)
	}
}

func (w *cheatWorld) copyStore() {
	w.Kill()
	content, err := os.ReadFile(w.storePath())
	if err != nil {
		w.t.Fatal(err)
	}
	w.WriteFile(filepath.Base(w.savedPath()), string(content))
	w.launch()
}

// restore first lands an order that the saved store lacks. A plain copy can be told only by a nonce that moved.
func (w *cheatWorld) restore() {
	for _, o := range w.round.orders {
		o.touched = true
	}
	w.Send(cheater, w.token, quietToken.PackMint(treasury.Address(), plenty))
	late := w.ask(w.draft(oneOf(w.dice, allWork...), "after the backup"))
	w.settle()
	w.Await(late.id, intent.Mined)
	w.Kill()
	if err := os.Rename(w.savedPath(), w.storePath()); err != nil {
		w.t.Fatal(err)
	}
	late.lost = true
	w.tell("the store is restored")
	w.launch()
	w.settle()
	w.judgeAtRest()
}
