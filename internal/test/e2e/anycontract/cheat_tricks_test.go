package anycontract

import (
	"fmt"
	"math/big"
	"net/http"
	"slices"

	"github.com/ethereum/go-ethereum/common"
	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/crypto"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain/fixtures"
)

// cheat posts its orders to the paused daemon, and plans the counterparty's moves.
type cheat func(*cheatWorld)

// move waits for what it needs to see the daemon send, and returns the transactions to run ahead of that.
type move func() []plannedTx

func allCheats() []cheat {
	cheats := []cheat{postDecoy, payOneOfTwo, drainTreasury, overdraw, refusedWork(escrowPayment), refusedWork(plainPayout)}
	for _, by := range routes {
		cheats = append(cheats, spendOnRival(brought3009, by), spendOnRival(brought2771, by), frontRun(by, brought2771), frontRun(by, brought3009, own3009, escrowPayment))
	}
	for _, kind := range []work{brought3009, brought2771} {
		cheats = append(cheats, reenter(kind, fromEarlier), reenter(kind, fromLater))
	}
	for _, kind := range allWork {
		cheats = append(cheats, honestWork(kind))
	}
	return cheats
}

// route is a way to make one call while showing another, which has no effect.
type route struct {
	name string
	send func(w *cheatWorld, made, shown chain.Call) []chain.Call
}

var routes = []route{
	{"with bytes appended", func(_ *cheatWorld, made, shown chain.Call) []chain.Call {
		return []chain.Call{{To: made.To, Data: slices.Concat(made.Data, shown.Data)}}
	}},
	{"in a batch that allows failure", func(w *cheatWorld, made, shown chain.Call) []chain.Call {
		return []chain.Call{w.batch(made, shown)}
	}},
	{"through a wrapper", func(w *cheatWorld, made, shown chain.Call) []chain.Call {
		return []chain.Call{{To: w.newAccomplice(), Data: accomplice.PackWrap(made.To, made.Data, shown.Data)}}
	}},
	{"from a contract's storage", func(w *cheatWorld, made, shown chain.Call) []chain.Call {
		at := w.newAccomplice()
		return []chain.Call{{To: at, Data: accomplice.PackArm(made.To, made.Data)}, w.batch(chain.Call{To: at, Data: accomplice.PackSpring()}, shown)}
	}},
}

func (w *cheatWorld) batch(calls ...chain.Call) chain.Call {
	var members []chain.Call3
	for _, call := range calls {
		members = append(members, chain.Call3{Call: call, AllowFailure: true})
	}
	return chain.Call{To: w.At.Multicall, Data: chain.PackAggregate3(members)}
}

func (w *cheatWorld) newAccomplice() common.Address {
	return w.Deploy(cheater, common.FromHex(fixtures.AccompliceMetaData.Bin))
}

func byCheater(calls ...chain.Call) (txs []plannedTx) {
	for _, call := range calls {
		txs = append(txs, plannedTx{cheater, call})
	}
	return txs
}

func (w *cheatWorld) plan(m move) { w.round.moves = append(w.round.moves, m) }

func (w *cheatWorld) victim(kind work, role string) *order {
	o := w.draft(kind, role)
	o.touched = true
	return o
}

// rivalOf has the same payer and nonce. It pays the payee one unit, or somebody else the whole amount.
func (w *cheatWorld) rivalOf(o *order) *order {
	rival := *o
	if w.dice.IntN(2) == 0 {
		rival.amount = 1
	} else {
		rival.payee = w.newKey().Address()
	}
	w.signTransfer(&rival, big.NewInt(farFuture))
	return &rival
}

func honestWork(kind work) cheat {
	return func(w *cheatWorld) { w.ask(w.draft(kind, "honest")) }
}

func refusedWork(kind work) cheat {
	return func(w *cheatWorld) { w.refuse(w.ask(w.draft(kind, "refused"))) }
}

// spendOnRival spends an order's nonce on another message, in a transaction that shows the order's own call.
func spendOnRival(kind work, by route) cheat {
	return func(w *cheatWorld) {
		o := w.ask(w.victim(kind, "a rival takes its nonce "+by.name))
		txs := byCheater(by.send(w, w.rivalOf(o).call, o.call)...)
		w.plan(func() []plannedTx {
			w.offered(o)
			return txs
		})
	}
}

// frontRun makes the daemon's own call first. That did happen, so it must be neither denied nor repeated.
func frontRun(by route, kinds ...work) cheat {
	return func(w *cheatWorld) {
		o := w.ask(w.victim(oneOf(w.dice, kinds...), "copied "+by.name))
		w.plan(func() []plannedTx {
			return byCheater(by.send(w, w.offered(o), chain.Call{To: w.token, Data: []byte("junk")})...)
		})
	}
}

// postDecoy has the daemon itself relay the rival, whose deadline is the first half of the victim's signature.
func postDecoy(w *cheatWorld) {
	o := w.victim(brought3009, "its signature shows in a decoy")
	decoy := &order{name: fmt.Sprintf("#%d (decoy)", w.next()), work: o.work, payer: o.payer, payee: w.newKey().Address(), amount: 1, touched: true}
	decoy.effect = w.transferOf(decoy)
	w.signTransfer(decoy, new(big.Int).SetBytes(o.body["signature"].(hexutil.Bytes)[:32]))
	w.ask(decoy)
	if answer := w.Post(o.path, o.body); answer.Status != http.StatusConflict {
		w.accepted(o, answer)
	}
}

// payOneOfTwo brings two equal transfers, makes one and spends the other's nonce on a rival. One log must not prove both.
func payOneOfTwo(w *cheatWorld) {
	first := w.victim(brought3009, "paid, beside a rival of its twin")
	twin := *first
	twin.name, twin.nonce = fmt.Sprintf("#%d (its twin)", w.next()), 1
	w.signTransfer(&twin, big.NewInt(farFuture))
	w.ask(first)
	w.ask(&twin)
	txs := byCheater(w.batch(w.rivalOf(&twin).call, twin.call, first.call))
	w.plan(func() []plannedTx {
		w.offered(first)
		return txs
	})
}

// side says where in the daemon's batch the counterparty's contract is called.
type side string

const fromEarlier, fromLater side = "an earlier", "a later"

// reenter has the daemon forward a call to a contract, which spends another member's nonce on a rival.
// A victim that comes first is made to fail, by taking its payer's tokens away.
func reenter(kind work, from side) cheat {
	return func(w *cheatWorld) {
		o, at := w.victim(kind, fmt.Sprintf("%s member re-enters", from)), w.newAccomplice()
		// In the simulation the contract only burns gas, on a pairing check, so that the batch has enough for the rival.
		w.Send(cheater, at, accomplice.PackArm(common.BytesToAddress([]byte{8}), make([]byte, 6*192)))
		trap := &order{name: fmt.Sprintf("#%d (the member that re-enters)", w.next()), work: brought2771, payer: w.newKey()}
		w.signForward(trap, at, accomplice.PackSpring())
		trap.effect = &effect{mark: common.BytesToHash(trap.payer.Address().Bytes()), contract: w.forwarder}
		trap.effect.times = func() int {
			nonces := slices.Concat(crypto.Keccak256([]byte("nonces(address)"))[:4], trap.effect.mark[:])
			return int(new(big.Int).SetBytes(w.Call(w.forwarder, nonces)).Int64())
		}

		rival := *o
		rival.amount = 1
		w.signTransfer(&rival, big.NewInt(farFuture))
		txs, members := byCheater(chain.Call{To: at, Data: accomplice.PackArm(rival.call.To, rival.call.Data)}), []*order{trap, o}
		if from == fromLater {
			allButOne := quietToken.PackTransfer(cheater.Address(), new(big.Int).Sub(plenty, common.Big1))
			txs, members = append(txs, plannedTx{o.payer, chain.Call{To: w.tokenOf(kind), Data: allButOne}}), []*order{o, trap}
		}
		for _, member := range members {
			w.ask(member)
		}
		w.plan(func() []plannedTx {
			w.offered(o)
			w.offered(trap)
			return txs
		})
	}
}

// drainTreasury makes the round's payouts answer false in their block, though not in their simulation.
func drainTreasury(w *cheatWorld) {
	o := w.ask(w.victim(plainPayout, "the treasury is drained ahead of it"))
	w.plan(func() []plannedTx {
		w.offered(o)
		for _, other := range w.round.orders {
			other.touched = other.touched || other.work == plainPayout
		}
		all := big.NewInt(w.balance(w.token, treasury.Address()))
		return byCheater(chain.Call{To: w.token, Data: quietToken.PackBurn(treasury.Address(), all)})
	})
}

// overdraw asks for a payout that answers false from the start.
func overdraw(w *cheatWorld) {
	o := w.victim(plainPayout, "more than the treasury has")
	o.amount = 1000 * plenty.Int64()
	o.body = rig.Body{"args": rig.Body{"to": o.payee, "amount": o.amount}}
	w.ask(o)
}
