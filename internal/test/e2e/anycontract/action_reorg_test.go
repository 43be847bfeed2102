package anycontract

import (
	"math/big"
	"net/http"
	"path/filepath"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
)

// include mines a transaction that somebody has kept, as a node does with those of a removed block.
func (w *actionWorld) include(tx *types.Transaction) {
	w.t.Helper()
	if err := w.Eth.SendTransaction(w.t.Context(), tx); err != nil {
		w.t.Fatal(err)
	}
	w.until("its receipt", func() bool { _, err := w.Eth.TransactionReceipt(w.t.Context(), tx.Hash()); return err == nil })
}

// reorgTo removes the blocks above one, and mines a longer chain that starts with the given transactions.
func (w *actionWorld) reorgTo(block uint64, txs ...*types.Transaction) {
	w.t.Helper()
	defer w.Proxy.On(faultproxy.Any, faultproxy.Down()).Remove() // A real reorg is one step.
	depth := int(w.Head().Number.Uint64() - block)
	w.Rollback(depth)
	for _, tx := range txs {
		w.include(tx)
	}
	w.Mine(depth + 1)
}

func TestAFailedReadOfOldStateIsNoProofOfARival(t *testing.T) {
	w := newActionWorld(t, "erc2771")
	w.Start()
	held, call := w.withhold(), w.ask("erc2771", daemonSigns)
	w.seenBy(held, call.Address)
	w.Stop()
	held.Remove()
	w.include(held.transactions()[0])
	w.Mine(5)
	head := w.BlockHash(w.Head().Number.Uint64()).Hex()
	w.Proxy.On("eth_getTransactionReceipt", faultproxy.Answer(nil))
	failing := w.Proxy.On("eth_call", faultproxy.Reject(-32000, "execution reverted"), faultproxy.When(func(call faultproxy.Call) bool {
		var at struct{ BlockHash string }
		return call.Param(1, &at) && at.BlockHash != head
	}))
	w.Start()
	w.AwaitCode(call.id, intent.Queued, "EVENT_AWAITED")
	failing.Remove()
	w.Await(call.id, intent.Mined)
	if got := call.Effects(); len(got) != 1 {
		t.Errorf("one request has the effects %v", got)
	}
}

func TestARejectedPlainCallThatAReorgLetsSucceedIsMined(t *testing.T) {
	w := newActionWorld(t, "plain")
	w.Start()
	before := w.Head().Number.Uint64()
	held, call := w.withhold(), w.ask("plain", daemonSigns)
	w.seenBy(held, call.Address)
	w.Send(actionStranger, call.Address, actionTarget.PackSetRefused(big.NewInt(call.number), true))
	held.Remove()
	w.AwaitCode(call.id, intent.Queued, "REVERTED")
	rig.Decode[rig.Body](w.decide(call.id, "reject", rig.Body{}), http.StatusOK)
	w.reorgTo(before, held.transactions()[0])
	w.Await(call.id, intent.Mined)
	w.landOnce(call)
}

func TestADoubtAboutAPayoutIsNotApprovedAwayByAReorgOrARestore(t *testing.T) {
	w := newActionWorld(t)
	token, payee := w.Deploy(actionStranger, common.FromHex(fixtures.QuietTokenMetaData.Bin)), makers.Party
	w.WriteFile("pay.toml", `call = "transfer(address to, uint256 amount)"`)
	w.addAction("pay", "pay.toml", token, w.key(devnet.User1), `allow = { to = "any" }`)
	w.Start()
	w.refuseTraces()
	fund := quietToken.PackMint(actionOwner.Address(), big.NewInt(1000))
	before := w.Send(actionStranger, token, fund).BlockNumber.Uint64()
	held, id := w.withhold(), w.Create("/v1/actions/pay", rig.Body{"args": rig.Body{"to": payee, "amount": 100}}).ID
	w.seenBy(held, token)
	w.Send(actionStranger, token, quietToken.PackBurn(actionOwner.Address(), big.NewInt(1000)))
	held.Remove()
	w.AwaitCode(id, intent.Held, "OUTCOME_UNKNOWN")

	backup := w.Get("/v1/admin/backup").Body
	w.Stop()
	w.WriteFile(filepath.Join("data", store.FileName), string(backup))
	w.Start()
	w.AwaitCode(id, intent.Held, "RESTORED")
	w.Resume()

	// Nothing was paid, so the approval is right. But the first transaction can still succeed on another fork.
	w.Send(actionStranger, token, fund)
	rig.Decode[rig.Body](w.decide(id, "approve", rig.Body{}), http.StatusOK)
	w.CatchUp()
	first := held.transactions()[0]
	w.reorgTo(before, first)
	view := w.Await(id, intent.Mined)
	w.rest()
	if paid := testchain.Read(w.Node, token, quietToken.PackBalanceOf(payee), quietToken.UnpackBalanceOf); paid.Int64() != 100 || view.TxHash != first.Hash() {
		t.Errorf("the payee has %d of 100, and the intent is %+v", paid, view)
	}
}

func TestAHoldGoesWithTheBlockThatCausedIt(t *testing.T) {
	w := newActionWorld(t, "erc2771")
	w.Set("chain.confirmations", "5")
	w.Start()
	w.refuseTraces()
	before := w.Head().Number.Uint64()
	held, call := w.withhold(), w.ask("erc2771", daemonSigns)
	w.Send(actionStranger, w.At.Multicall, chain.PackAggregate3([]chain.Call3{
		{Call: chain.Call{To: makers.Party}, AllowFailure: true}, {Call: chain.Call{To: call.Address, Data: w.seenBy(held, call.Address)}, AllowFailure: true},
	}))
	held.Remove()
	w.AwaitCode(call.id, intent.Queued, "NONCE_USED")
	w.Mine(5)
	w.AwaitCode(call.id, intent.Held, "OUTCOME_UNKNOWN")
	w.reorgTo(before)
	w.Await(call.id, intent.Mined)
	w.landOnce(call)
}
