package anycontract

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/big"
	"math/rand/v2"
	"net/http"
	"slices"
	"testing"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
	"github.com/sigrelay/sigrelay/internal/test/testchain/makers"
	"github.com/sigrelay/sigrelay/keystore"
	"github.com/sigrelay/sigrelay/relayer"
)

// cheatFinality is deeper than any reorg of a history.
const cheatFinality = 8

var (
	// cheater pays for the counterparty's transactions, and for setting the scene.
	cheater = devnet.Account(devnet.Admin)
	// treasury makes the plain payouts, and authoriser signs the daemon's own ERC-3009 transfers.
	treasury   = devnet.Account(devnet.User3)
	authoriser = devnet.Account(devnet.Oracle)

	quietToken     = fixtures.NewQuietToken()
	forwardedToken = fixtures.NewForwardedToken()
	accomplice     = fixtures.NewAccomplice()

	// plenty is enough to pay a round's requests many times over, so that no balance hides a repeat.
	plenty = big.NewInt(1_000_000)
)

// cheatWorld is the real binary on a chain whose blocks only the test makes, in the order that transactions came.
type cheatWorld struct {
	*actionWorld
	seed uint64
	dice *rand.Rand
	// token takes ERC-3009 and the payouts, and forwarded takes the forwarder's calls.
	token, forwarder, forwarded common.Address

	round   *round
	effects []*effect
	story   []string
}

func newCheatWorld(t *testing.T, seed uint64) *cheatWorld {
	r := rig.New(t, rig.On(testchain.Anvil(t, "--order", "fifo")))
	w := &cheatWorld{actionWorld: &actionWorld{Rig: r, t: t}, seed: seed, dice: rand.New(rand.NewPCG(seed, 0)), round: new(round)}
	w.token = w.Deploy(cheater, common.FromHex(fixtures.QuietTokenMetaData.Bin))
	w.forwarder = makers.Forwarder(t, w.Node, common.Address{}).Address
	w.forwarded = w.Deploy(cheater, append(common.FromHex(fixtures.ForwardedTokenMetaData.Bin), forwardedToken.PackConstructor(w.forwarder)...))
	w.Send(cheater, w.token, quietToken.PackMint(authoriser.Address(), plenty))
	w.FundSeller()
	w.SetAutomine(false)

	w.Set("keys.oracle", "")
	w.Set("keys.senders", rig.List(w.KeyRef(devnet.Sender1))) // A second would take half of each batch.
	w.Set("chain.finality", fmt.Sprint(cheatFinality))
	w.Set("relayer.resubmit_after", fmt.Sprintf("%q", cheatResubmit))
	w.WriteFile("payout.toml", `call = "transfer(address to, uint256 amount)"`)
	w.addAction("payout", "payout.toml", w.token, w.key(devnet.User3), `allow = { to = "any" }`)
	w.addAction("erc3009", "erc3009", w.token, w.key(devnet.Oracle), `allow = { to = "any", value = "any" }`)
	w.addAction("erc2771", "erc2771", w.forwarder, `allow = { to = "any" }`)
	w.launch()
	return w
}

func (w *cheatWorld) launch() {
	w.t.Helper()
	w.LaunchBinary()
	w.CatchUp()
}

func (w *cheatWorld) tell(format string, args ...any) {
	w.story = append(w.story, "    "+fmt.Sprintf(format, args...))
}

func (w *cheatWorld) admin(command string) {
	w.t.Helper()
	rig.Decode[rig.Body](w.Post("/v1/admin/"+command, rig.Body{"reason": "upkeep"}), http.StatusOK)
}

// newKey returns an account that nothing has used.
func (w *cheatWorld) newKey() *keystore.Key {
	private, err := crypto.ToECDSA(crypto.Keccak256(binary.BigEndian.AppendUint64(nil, w.dice.Uint64())))
	if err != nil {
		w.t.Fatal(err)
	}
	return keystore.NewKey(private)
}

func (w *cheatWorld) balance(token, of common.Address) int64 {
	w.t.Helper()
	return testchain.Read(w.Node, token, quietToken.PackBalanceOf(of), quietToken.UnpackBalanceOf).Int64()
}

// offered waits until the daemon has sent an order's call, and returns that as an onlooker could copy it.
func (w *cheatWorld) offered(o *order) (seen chain.Call) {
	w.t.Helper()
	w.until("the daemon to send "+o.name, func() bool {
		for _, tx := range w.round.pool.transactions() {
			for _, seen = range w.callsIn(chain.Call{To: *tx.To(), Data: tx.Data()}) {
				if bytes.Contains(seen.Data, o.effect.mark[:]) {
					return true
				}
			}
		}
		return false
	})
	return seen
}

// plannedTx is a transaction of the counterparty's.
type plannedTx struct {
	from *keystore.Key
	chain.Call
}

// mineAhead makes one block of the counterparty's transactions, and then the first that the daemon sent for each nonce.
func (w *cheatWorld) mineAhead(ahead []plannedTx) {
	w.t.Helper()
	var theirs []*types.Transaction
	for _, planned := range ahead {
		tx, err := w.Client.Submit(w.t.Context(), planned.from, transact.Request{To: &planned.To, Data: planned.Data, Gas: 2 * forwardedGas})
		if err != nil {
			w.t.Fatal(err)
		}
		theirs = append(theirs, tx)
	}
	type slot struct {
		from  common.Address
		nonce uint64
	}
	taken := map[slot]bool{}
	for _, tx := range w.round.pool.transactions() {
		from, err := types.Sender(types.LatestSignerForChainID(tx.ChainId()), tx)
		if err == nil && !taken[slot{from, tx.Nonce()}] && tx.Nonce() >= w.Nonce(from) {
			taken[slot{from, tx.Nonce()}] = true
			err = w.Eth.SendTransaction(w.t.Context(), tx)
		}
		if err != nil {
			w.t.Fatal(err)
		}
	}
	w.Mine(1)
	for i, tx := range theirs {
		receipt, err := w.Eth.TransactionReceipt(w.t.Context(), tx.Hash())
		if err != nil || receipt.Status != types.ReceiptStatusSuccessful || receipt.TransactionIndex != uint(i) {
			w.t.Fatalf("the counterparty's transaction %d did not run ahead of the daemon's: %+v (%v)", i, receipt, err)
		}
	}
}

// settle makes blocks until the daemon has nothing left that it would do without a person.
func (w *cheatWorld) settle() {
	w.t.Helper()
	var busy []intent.View
	defer func() {
		for _, view := range busy {
			w.tell("%s is still %+v", view.ID, view.Status)
		}
	}()
	w.until("every request to be mined, rejected or held", func() bool {
		status := w.Status()
		if status.Paused { // A restored daemon may pause itself, and the operator resumes it without a look.
			w.admin("resume")
			return false
		}
		if status.Cursor != w.Head().Number.Uint64() {
			return false
		}
		busy = slices.DeleteFunc(w.Intents(""), func(view intent.View) bool { return !view.State.Open() || view.State == intent.Held })
		for _, view := range busy {
			if view.Code == intent.CodeNoFunds { // It would wait for good, so a person gives it up.
				w.Post("/v1/intents/"+view.ID.String()+"/reject", rig.Body{"reason": "no funds will come"})
			}
		}
		sending := slices.ContainsFunc(status.Senders, func(s relayer.SenderStatus) bool { return s.InFlight > 0 })
		if len(busy) == 0 && !sending && len(w.Pending()) == 0 {
			return true
		}
		w.Mine(1)
		return false
	})
}
