package faults

import (
	"bytes"
	"math/big"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ethereum/go-ethereum/common/hexutil"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
)

func TestTransactionIsOnDiskBeforeItIsSent(t *testing.T) {
	s := onAnvil(t)
	s.onSend(func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		backup, err := s.Request(http.MethodGet, "/v1/admin/backup", nil)
		if hash := transactionIn(call).Hash().Hex(); err != nil || !bytes.Contains(backup.Body, []byte(hash)) {
			t.Errorf("%s left the process before it was stored (%v)", hash, err)
		}
		return node.Forward(call)
	})
	var simulations atomic.Int32
	s.Proxy.On("eth_simulateV1", func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		backup, err := s.Request(http.MethodGet, "/v1/admin/backup", nil)
		if simulations.Add(1); err != nil || !bytes.Contains(backup.Body, []byte(`"digest"`)) {
			t.Errorf("a signature was simulated before it was stored (%v)", err)
		}
		return node.Forward(call)
	})
	s.Start()
	s.attest()
	s.finish()
	if simulations.Load() == 0 {
		t.Error("nothing was simulated")
	}
}

func TestLostReplyIsNotSentTwice(t *testing.T) {
	onBothNodes(t, func(_ *testing.T, s *scene) {
		s.Start()
		lost := s.onSend(faultproxy.LoseReply(), faultproxy.Times(3))
		s.attest()
		s.until("the retry to be answered", func() bool { return s.Proxy.Count(send) > 3 })
		s.finish() // The retry was "already known".

		lost.Remove()
		s.SetAutomine(true)
		s.onSend(faultproxy.LoseReply(), faultproxy.Times(3))
		s.attest()
		s.finish() // Any retry was "nonce too low".
		s.wantTransactions(2)
	})
}

func TestSwallowedAndDroppedTransactionsAreSentAgain(t *testing.T) {
	onBothNodes(t, func(t *testing.T, s *scene) {
		s.Start()
		s.onSend(faultproxy.Swallow(), faultproxy.Times(1))
		for range 3 {
			s.Await(s.attest(), intent.Sent)
		}
		s.awaitPool(3)
		s.DropPool()
		s.awaitPool(3)
		s.finish()
		if got := len(s.versions()); got != 3 {
			t.Errorf("%d transactions were signed for 3 nonces; a loss is no reason to pay more", got)
		}
	})
}

func TestKeyUsedElsewhereGivesANewNonce(t *testing.T) {
	onBothNodes(t, func(_ *testing.T, s *scene) {
		s.Start()
		swallow := s.onSend(faultproxy.Swallow())
		s.Await(s.attest(), intent.Sent)
		s.Transfer(sender, stranger.Address(), big.NewInt(1))
		swallow.Remove()
		s.finish()
		s.wantTransactions(2)
		s.until("a warning", func() bool { return strings.Contains(s.Log(), "is the key used elsewhere?") })
	})
}

func TestSequencerThatRefusesFutureNonces(t *testing.T) {
	onBothNodes(t, func(t *testing.T, s *scene) {
		s.Set("relayer.max_in_flight", "3")
		s.Set("relayer.max_batch", "1")
		refusals := s.onSend(faultproxy.Reject(-32000, "nonce too high"), faultproxy.When(func(call faultproxy.Call) bool {
			var next hexutil.Uint64
			err := s.Eth.Client().Call(&next, "eth_getTransactionCount", sender.Address(), "pending")
			return err == nil && transactionIn(call).Nonce() > uint64(next)
		}))
		swallow := s.onSend(faultproxy.Swallow(), faultproxy.When(func(call faultproxy.Call) bool { return transactionIn(call).Nonce() == 0 }))
		s.Start()
		for range 6 {
			s.attest()
		}
		s.until("a refusal", func() bool { return refusals.Hits() > 0 })
		swallow.Remove()
		s.awaitPool(3)
		before := s.Proxy.Count(send)
		s.until("two more rounds", func() bool { return s.Proxy.Count(send) >= before+6 })
		if got := len(s.versions()); got != 3 {
			t.Errorf("%d transactions are in flight; the cap is 3", got)
		}
		s.finish()
	})
}

func TestRejectionAsInternalErrorIsNoOutage(t *testing.T) {
	onBothNodes(t, func(t *testing.T, s *scene) {
		s.Start()
		s.onSend(faultproxy.Reject(-32603, "transaction underpriced"), faultproxy.Times(1))
		s.attest()
		s.finish()
		if versions := s.versions(); len(versions) != 2 || versions[1].GasTipCap().Cmp(versions[0].GasTipCap()) <= 0 {
			t.Errorf("want the transaction and one dearer version; got %d versions", len(versions))
		}
		if strings.Contains(s.Log(), "level=WARN msg=\"RPC") || !s.Status().Ready {
			t.Error("the rejection was taken for an outage")
		}
	})
}

func TestReorgedTransactionIsSentAgain(t *testing.T) {
	onBothNodes(t, func(t *testing.T, s *scene) {
		s.Start()
		id := s.attest()
		s.finish()
		first := s.Await(id, intent.Mined)

		swallow := s.onSend(faultproxy.Swallow())
		s.Reorg(1)
		s.until("the intent to be put back", func() bool { return s.Intent(id).State.InLane() })
		swallow.Remove()
		s.finish()
		if again := s.Await(id, intent.Mined); again.Block <= first.Block {
			t.Errorf("the intent still names block %d", again.Block)
		}
		s.wantTransactions(1)
	})
}

func TestPayloadThatExpiresAfterAReorgIsSignedAgain(t *testing.T) {
	onBothNodes(t, func(t *testing.T, s *scene) {
		s.Set("keys.oracle", `"`+s.KeyRef(devnet.Oracle)+`"`)
		s.Start()
		subject := rig.Wallet(1)
		id := s.Create("/v1/profiles", rig.Body{"subject": subject, "score": 777, "riskTier": 2}).ID
		s.finish()
		s.Await(id, intent.Mined)

		s.Stop()
		s.Rollback(1)
		s.JumpTime(time.Hour)
		s.Mine(1)
		s.Start()
		s.finish()
		if got := s.Committed(subject).Score; got != 777 {
			t.Errorf("the score is %d", got)
		}
		s.wantTransactions(1) // The stale version was replaced, not mined to revert.
	})
}

func TestTransactionWithNothingLeftToDoBecomesASelfTransfer(t *testing.T) {
	onBothNodes(t, func(t *testing.T, s *scene) {
		s.Start()
		swallow := s.onSend(faultproxy.Swallow())
		id := s.attest()
		s.until("a transaction", func() bool { return len(s.versions()) > 0 })
		ours := s.versions()[0]
		theirs := s.Send(stranger, *ours.To(), ours.Data())
		if got := s.Await(id, intent.Mined).TxHash; got != theirs.TxHash {
			t.Errorf("the intent names %s; it landed in %s", got, theirs.TxHash)
		}
		s.until("a replacement", func() bool { return len(s.versions()) > 1 })
		swallow.Remove()
		s.finish()
		if filler := s.versions()[1]; *filler.To() != sender.Address() || filler.Nonce() != ours.Nonce() {
			t.Errorf("nonce %d went to %s", filler.Nonce(), filler.To())
		}
		s.wantTransactions(1)
	})
}

func TestGapLeftByAReorgedForeignTransactionIsFilled(t *testing.T) {
	onBothNodes(t, func(_ *testing.T, s *scene) {
		s.Transfer(sender, stranger.Address(), big.NewInt(1))
		s.Start()
		s.attest()
		s.finish()
		s.Stop()
		s.Reorg(2)
		s.Start()
		s.finish()
		s.wantTransactions(2)
	})
}

// A signal's only proof is its receipt, so a missing one must not pass for a miss.
func TestMissingReceiptOfAUsedNonceIsAskedForAgain(t *testing.T) {
	s := onAnvil(t)
	s.Set("relayer.resubmit_after", `"1m"`)
	s.Start()
	s.SetAutomine(true)
	null := s.Proxy.On("eth_getTransactionReceipt", faultproxy.Answer(nil))
	indexing := s.Proxy.On("eth_getTransactionReceipt", faultproxy.Reject(-32000, "transaction indexing is in progress"), faultproxy.Times(1))
	id := s.Create("/v1/signals", rig.Body{
		"obligorId": "ACME", "tenorDays": 365, "asOf": s.Head().Time, "notional": 1_000_000, "features": rig.Body{"size": 1},
	}).ID
	s.until("both answers", func() bool { return indexing.Hits() > 0 && null.Hits() > 0 })
	if state := s.Intent(id).State; state != intent.Sent {
		t.Errorf("without a receipt the intent is %s", state)
	}
	null.Remove()
	s.Await(id, intent.Mined)
	s.wantTransactions(1)
}

// While it mines, Anvil answers for its head with the next block's state.
func TestStateFromABlockNotYetShownProvesNothing(t *testing.T) {
	s := onAnvil(t)
	s.Set("relayer.resubmit_after", `"1m"`)
	s.Start()
	id := s.attest()
	s.awaitPool(1)
	s.Stop()

	s.Proxy.On(faultproxy.Any, faultproxy.StuckAt(s.Head().Number.Uint64()))
	s.Mine(1)
	atLatest := func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		call.Params[1] = []byte(`"latest"`)
		return node.Forward(call)
	}
	s.Proxy.On("eth_getTransactionCount", atLatest)
	s.Proxy.On("eth_call", atLatest)
	s.Start()
	s.until("a look at the effect", func() bool { view := s.Intent(id); return view.Code != "" || view.State.Landed() })
	s.Stop()

	s.Proxy.Clear()
	s.Reorg(1)
	s.Start()
	s.finish()
}
