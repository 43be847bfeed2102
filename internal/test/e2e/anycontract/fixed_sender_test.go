package anycontract

import (
	"math/big"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/math"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
)

// payoutKey is the account of these tests' actions.
const payoutKey = devnet.User2

// survive puts the requests that ask makes through a stall, a reorg and a kill.
func (w *actionWorld) survive(ask func() intent.ID) {
	w.t.Helper()
	held := w.withhold()
	stalled := w.Await(ask(), intent.Sent).ID
	w.Kill()
	held.Remove()
	w.LaunchBinary()
	w.Await(stalled, intent.Mined)

	w.rest()
	before := w.Head().Number.Uint64()
	reorged := w.Await(ask(), intent.Mined).ID
	w.rest()
	w.Reorg(int(w.Head().Number.Uint64() - before))
	w.rest()
	w.Await(reorged, intent.Mined)

	w.SetAutomine(false)
	unseen := w.Await(ask(), intent.Sent).ID
	w.until("the pool to have it", func() bool { return len(w.Pending()) > 0 })
	w.Kill()
	w.Mine(1)
	w.LaunchBinary()
	w.Await(unseen, intent.Mined)
	w.rest()
}

func TestPermit2Transfers(t *testing.T) {
	w := newActionWorld(t)
	c := makers.Permit2Transfer(t, w.Node, actionOwner.Address(), devnet.Account(payoutKey).Address())
	w.Send(actionOwner, c.Target, actionToken.PackApprove(c.Address, math.MaxBig256))
	w.addAction("pull", "permit2-transfer", c.Address, w.key(payoutKey), `allow = { to = ["`+makers.Party.Hex()+`"] }`)
	w.LaunchBinary()
	sign := func() makers.Signed { return c.Sign(actionOwner, c.Next(actionOwner.Address(), w.next())) }
	post := func(signed makers.Signed) intent.ID { return w.Create("/v1/actions/pull", broughtBody(signed)).ID }
	w.survive(func() intent.ID { return post(sign()) })

	elsewhere := broughtBody(sign())
	elsewhere["args"] = rig.Body{"to": actionStranger.Address()}
	w.Post("/v1/actions/pull", elsewhere).Refused(http.StatusUnprocessableEntity, "NOT_ALLOWED")
	w.Post("/v1/actions/pull", rig.Body{"message": c.Request(9)}).Refused(http.StatusBadRequest, "INVALID_FIELD") // Its key only sends.

	// The signer gives up one nonce, and pays the payee by itself. Another signature expires on its way.
	held, cheat := w.withhold(), sign()
	cheated, expired := w.Await(post(cheat), intent.Sent).ID, w.Await(post(sign()), intent.Sent).ID
	w.Send(actionOwner, c.Address, cheat.Calldata)
	w.Send(actionOwner, c.Target, actionToken.PackTransfer(makers.Party, big.NewInt(5)))
	w.JumpTime(time.Hour)
	held.Remove()
	w.until("both to be rejected", func() bool {
		w.Mine(10)
		return w.Intent(cheated).State == intent.Rejected && w.Intent(expired).State == intent.Rejected
	})
	if got := c.Effects(); !slices.Equal(got, []int64{1, 2, 3, 5}) {
		t.Errorf("the payee got %v", got)
	}
	w.verifies()
}

func TestCallsThatOnlyThePayeeMaySendGoAlone(t *testing.T) {
	w := newActionWorld(t)
	c, payee := makers.Authorization(t, w.Node, actionOwner.Address()), devnet.Account(payoutKey).Address()
	text := strings.NewReplacer("TransferWith", "ReceiveWith", "transferWith", "receiveWith", "powers =", "sender = \"to\"\npowers =").Replace(w.builtinRecipe("erc3009"))
	w.addAction("receive", w.WriteFile("receive.toml", text), c.Address, w.key(payoutKey))
	w.Start()
	var ids []intent.ID
	w.together(func() {
		for range 5 {
			ids = append(ids, w.Create("/v1/actions/receive", broughtBody(c.Receiving(payee).Sign(actionOwner, c.Next(actionOwner.Address(), w.next())))).ID)
		}
	})
	for _, id := range ids {
		w.Await(id, intent.Mined)
	}
	if got := testchain.Read(w.Node, c.Address, actionToken.PackBalanceOf(payee), actionToken.UnpackBalanceOf); got.Int64() != 15 {
		t.Errorf("the payee got %d", got)
	}
}

func TestPayouts(t *testing.T) {
	w, from := newActionWorld(t), devnet.Account(payoutKey).Address()
	token := makers.Authorization(t, w.Node, actionOwner.Address())
	w.Send(actionOwner, token.Address, actionToken.PackMint(from, big.NewInt(550)))
	w.addAction("token", "erc20-transfer", token.Address, w.key(payoutKey), `allow = { to = "any", amount = { max = 200, per_day = 650 } }`)
	rig.Append("[[actions]]\nname = \"coin\"\nrecipe = \"coin-transfer\"\n" + w.key(payoutKey) + "\nallow = { to = \"any\", amount = \"any\" }")(w.Rig)
	w.LaunchBinary()
	body := func(amount int64) rig.Body {
		return rig.Body{"args": rig.Body{"to": makers.Party, "amount": big.NewInt(amount).String()}}
	}
	pay := func(action string, amount int64) intent.ID { return w.Create("/v1/actions/"+action, body(amount)).ID }
	w.survive(func() intent.ID { return pay("token", 100) })
	w.survive(func() intent.ID { return pay("coin", 100) })

	// Each would pass alone, and 250 are left.
	var ids []intent.ID
	w.SetAutomine(false)
	w.together(func() { ids = []intent.ID{pay("token", 200), pay("token", 150)} })
	w.Await(ids[0], intent.Sent)
	w.AwaitCode(ids[1], intent.Queued, "INSUFFICIENT_FUNDS")
	w.SetAutomine(true)
	if got := w.check("token", body(1)); got.Code != "DAILY_LIMIT" {
		t.Errorf("past the day's sum: %+v", got)
	}
	over := w.AwaitCode(pay("token", 1), intent.Held, "DAILY_LIMIT").ID
	w.Send(actionOwner, token.Address, actionToken.PackMint(from, big.NewInt(101)))
	w.Await(ids[1], intent.Mined)
	rig.Decode[intent.View](w.Post("/v1/intents/"+over.String()+"/approve", rig.Body{"reason": "payroll"}), http.StatusOK)
	w.Await(over, intent.Mined)

	w.SetBalance(from, big.NewInt(params.Ether))
	large, small := pay("coin", 2*params.Ether), pay("coin", 7)
	w.Await(small, intent.Mined)
	w.AwaitCode(large, intent.Queued, "INSUFFICIENT_FUNDS")
	w.SetBalance(from, big.NewInt(3*params.Ether))
	w.Mine(1)
	w.Await(large, intent.Mined)
	for _, to := range []common.Address{from, {}, w.At.Escrow} {
		w.Post("/v1/actions/coin", rig.Body{"args": rig.Body{"to": to, "amount": 1}}).Refused(http.StatusUnprocessableEntity, "NOT_ALLOWED")
	}
	coin, err := w.Eth.BalanceAt(t.Context(), makers.Party, nil)
	if got := token.Effects(); err != nil || coin.Int64() != 2*params.Ether+307 || !slices.Equal(got, []int64{100, 100, 100, 200, 150, 1}) || w.transactionCount() != 0 {
		t.Errorf("the payee has %v wei (%v) and the tokens %v; the senders sent %d", coin, err, got, w.transactionCount())
	}
	w.verifies()
}

func TestACoinPayoutWaitsForItsPayeesGasToo(t *testing.T) {
	w, from := newActionWorld(t), devnet.Account(payoutKey).Address()
	rig.Append("[[actions]]\nname = \"coin\"\nrecipe = \"coin-transfer\"\n" + w.key(payoutKey) + "\nallow = { to = \"any\", amount = \"any\" }")(w.Rig)
	w.SetCode(makers.Party, slow(30_000))
	w.SetBalance(from, big.NewInt(params.Ether))
	w.Start()
	pay := func(amount *big.Int) intent.ID {
		return w.Create("/v1/actions/coin", rig.Body{"args": rig.Body{"to": makers.Party, "amount": amount.String()}}).ID
	}
	w.Await(pay(common.Big1), intent.Mined)
	cost := params.Ether - w.Balance(from).Int64()
	tight := w.AwaitCode(pay(big.NewInt(params.Ether-cost-cost*9/10)), intent.Queued, "INSUFFICIENT_FUNDS").ID
	w.SetBalance(from, big.NewInt(2*params.Ether))
	w.Mine(1)
	if w.Await(tight, intent.Mined); w.Nonce(from) != 2 {
		t.Errorf("two payouts took %d transactions", w.Nonce(from))
	}
}
