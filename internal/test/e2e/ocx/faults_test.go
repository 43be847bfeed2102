package ocx

import (
	"bytes"
	"maps"
	"net/http"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/store"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

func TestAStrangerBurnsOurRiskNonce(t *testing.T) {
	inBothLanes(t, func(t *testing.T, w *world, subject ocx.Subject) {
		method := "verifyRiskPayloadV2ByKey"
		if subject.IsWallet() {
			method = "verifyRiskPayloadV2"
		}
		pool, id := w.withhold(), w.refresh(subject)
		selector := w.commit(ocx.V2, subject, 0).Payload().Calldata(method, nil)[:4]
		w.submit(chain.Call{To: w.At.RiskOracle, Data: slices.Concat(selector, pool.await(1)[0].Data[4:])})
		w.CatchUp()
		if state := w.Intent(id).State; !state.Open() {
			t.Fatalf("with its nonce burnt and no profile stored, the intent is %s", state)
		}
		pool.Remove()
		w.Await(id, intent.Mined)
		equal(t, "commits", w.scores(subject), w.Evaluated(subject).Score)
	})
}

func TestAStrangerLandsOurPayloadsFirst(t *testing.T) {
	inBothLanes(t, func(t *testing.T, w *world, subject ocx.Subject) {
		for _, request := range []func() intent.ID{
			func() intent.ID { return w.refresh(subject) },
			func() intent.ID { return w.issue(subject, "NOT_SCORED", 1) },
		} {
			pool, id := w.withhold(), request()
			theirs := w.submit(pool.await(1)[0])
			if got := w.Await(id, intent.Mined).TxHash; got != theirs.TxHash {
				t.Errorf("the intent names %s; want the stranger's %s", got, theirs.TxHash)
			}
			before := w.transactions()
			pool.Remove()
			testchain.Eventually(t, "the sender's nonce to be filled", func() bool { return w.transactions() > before })
		}
		w.awaitIdle()
		equal(t, "commits", w.scores(subject), w.Evaluated(subject).Score)
		equal(t, "attestations", w.issued(subject), 1)
	})
}

func TestTheChainStallsPastAPayloadsValidity(t *testing.T) {
	w := startWorld(t)
	w.SetAutomine(false)
	id := w.refresh(wallet)
	var first []byte
	testchain.Eventually(t, "a transaction", func() bool {
		for _, tx := range w.Pending() {
			first = tx.Data()
		}
		return first != nil
	})
	w.RPC(nil, "evm_increaseTime", 3600)
	testchain.Eventually(t, "a fresh payload", func() bool {
		pending := w.Pending()
		return len(pending) == 1 && !bytes.Equal(pending[0].Data(), first)
	})
	w.Mine(1)
	w.Await(id, intent.Mined)
	if paid := w.transactions(); paid != 1 {
		t.Errorf("the daemon paid for %d transactions; want 1", paid)
	}
}

func TestAnIdleChainWhoseHeadIsHoursOld(t *testing.T) {
	w := startWorld(t)
	for i, request := range []func() intent.ID{
		func() intent.ID { return w.refresh(wallet) },
		func() intent.ID { return w.set(deal, 700) },
		func() intent.ID {
			return w.Create("/v1/relay", rig.Decode[rig.Body](w.Post("/v1/profiles/"+rig.Deal(2).String()+"/sign", nil), http.StatusOK)).ID
		},
	} {
		w.awaitRest()
		w.RPC(nil, "evm_increaseTime", 5*3600)
		w.Await(request(), intent.Mined)
		if paid := w.transactions(); paid != uint64(i+1) {
			t.Fatalf("%d commits took %d transactions", i+1, paid)
		}
	}
}

func TestAChainWhoseClockIsYearsBehindOurs(t *testing.T) {
	t.Parallel()
	then := strconv.FormatInt(time.Now().AddDate(-3, 0, 0).Unix(), 10)
	w := worldOf(t, rig.On(testchain.Anvil(t, "--timestamp", then)))
	w.Start()
	w.Await(w.issue(wallet, kyb, 0), intent.Mined)
	w.awaitScore(wallet, 640)
}

func TestWithoutMulticall(t *testing.T) {
	w := startWorld(t, rig.Set("contracts.multicall", `"none"`))
	var last []intent.ID
	w.together(func() {
		for _, subject := range bothLanes {
			w.issue(subject, dscr, 9000)
			w.issue(subject, kyb, 1)
			last = append(last, w.issue(subject, dscr, 13000))
		}
	})
	for i, subject := range bothLanes {
		w.Await(w.revoke(w.Await(last[i], intent.Mined).Result.Hash("attestationId")), intent.Mined)
		equal(t, "attestations", w.issued(subject), 9000, 1, 13000)
	}
	w.awaitScores(640, 630)
	for number := w.At.FirstBlock; number <= w.Head().Number.Uint64(); number++ {
		var block struct {
			Transactions []struct{ To *common.Address }
		}
		w.RPC(&block, "eth_getBlockByHash", w.BlockHash(number), true)
		for _, tx := range block.Transactions {
			if tx.To != nil && *tx.To == w.At.Multicall {
				t.Errorf("block %d has a call to the multicall", number)
			}
		}
	}
}

// backUp returns a copy of the running daemon's store.
func (w *world) backUp() []byte {
	w.t.Helper()
	answer := w.Get("/v1/admin/backup")
	if answer.Status != http.StatusOK {
		w.t.Fatalf("back up: %d %s", answer.Status, answer.Body)
	}
	return answer.Body
}

func (w *world) restore(backup []byte) {
	w.t.Helper()
	w.Stop()
	w.WriteFile(filepath.Join("data", store.FileName), string(backup))
	w.Start()
	w.Resume()
}

func TestAnOlderBackupRepeatsNothing(t *testing.T) {
	w := startWorld(t)
	ids := w.passKYB()
	w.Await(w.issue(wallet, noi, 1), intent.Mined)
	w.awaitRest()
	revoked := w.attestations(wallet, ourIssuer.Address())[0].ID
	pinned := rig.Wallet(2)

	var unsigned []intent.ID
	var backup []byte
	w.together(func() {
		for _, subject := range bothLanes {
			unsigned = append(unsigned, w.issue(subject, dscr, 9000), w.issue(subject, dscr, 13000), w.issue(subject, dscr, 9000))
		}
		w.set(pinned, 100) // gives way to the next
		unsigned = append(unsigned, w.set(pinned, 200))
		backup = w.backUp()
	})
	var landed []intent.View
	for _, id := range unsigned {
		landed = append(landed, w.Await(id, intent.Mined))
	}
	w.Await(w.revoke(revoked), intent.Mined)
	w.rivalRevokes(ids[1])
	w.awaitScores(520, 360)

	w.costsNoGas(func() { w.restore(backup) })
	for _, before := range landed {
		if after := w.Await(before.ID, intent.Mined); after.TxHash != before.TxHash || !maps.Equal(after.Result, before.Result) {
			t.Errorf("an intent was %+v, and is now %+v", before, after)
		}
	}
	equal(t, "the pinned wallet's commits", w.scores(pinned), 200)
}

func TestAnOlderBackupBringsNoOlderValueBack(t *testing.T) {
	w := startWorld(t)
	withdraw := func(id intent.ID) {
		rig.Decode[intent.View](w.Post("/v1/intents/"+id.String()+"/cancel", rig.Body{"reason": "out of date"}), http.StatusOK)
	}
	var older, newer []intent.ID
	var backup []byte
	w.together(func() {
		older = []intent.ID{w.issue(wallet, dscr, 9000), w.issue(deal, dscr, 9000)}
		newer = []intent.ID{w.issue(wallet, dscr, 13000)}
		backup = w.backUp()
		withdraw(older[0])
		withdraw(older[1])
	})
	w.Await(newer[0], intent.Mined)
	// The backup knows nothing of this request.
	w.JumpTime(time.Minute)
	w.Await(w.issue(deal, dscr, 13000), intent.Mined)
	w.awaitScores(680, 640)

	w.costsNoGas(func() { w.restore(backup) })
	for i, subject := range bothLanes {
		equal(t, "attestations", w.issued(subject), 13000)
		w.AwaitCode(older[i], intent.Superseded, intent.CodeReplaced)
	}
}
