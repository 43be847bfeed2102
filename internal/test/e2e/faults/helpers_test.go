// Package faults tests the daemon against nodes and chains that misbehave.
package faults

import (
	"fmt"
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/ethereum/go-ethereum/common/hexutil"
	"github.com/ethereum/go-ethereum/core/types"
	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/intent"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
	"github.com/sigrelay/sigrelay/internal/test/testchain/geth"
	"github.com/sigrelay/sigrelay/relayer"
)

const send = "eth_sendRawTransaction"

var (
	sender   = devnet.Account(devnet.Sender1)
	stranger = devnet.Account(devnet.User3)
)

// scene is a daemon with one sender and no oracle key, so that every
// transaction is one that the test asked for. Blocks are mined by hand.
type scene struct {
	*rig.Rig
	t      *testing.T
	asked  []string // the URI of each attestation
	mu     sync.Mutex
	offers []*types.Transaction
}

func newScene(t *testing.T, node *testchain.Node) *scene {
	s := &scene{t: t, Rig: rig.New(t, rig.On(node))}
	s.SetAutomine(false)
	s.Set("keys.senders", rig.List(s.KeyRef(devnet.Sender1)))
	s.Set("keys.oracle", "")
	s.onSend(nil)
	return s
}

// onBothNodes runs a test on geth too, because Anvil's pool forgives what real ones refuse.
func onBothNodes(t *testing.T, test func(*testing.T, *scene)) {
	t.Parallel()
	t.Run("anvil", func(t *testing.T) { test(t, newScene(t, testchain.Anvil(t))) })
	t.Run("geth", func(t *testing.T) { test(t, newScene(t, geth.Start(t))) })
}

func onAnvil(t *testing.T, args ...string) *scene {
	t.Parallel()
	return newScene(t, testchain.Anvil(t, args...))
}

func transactionIn(call faultproxy.Call) *types.Transaction {
	var raw hexutil.Bytes
	tx := new(types.Transaction)
	if !call.Param(0, &raw) || tx.UnmarshalBinary(raw) != nil {
		panic("the daemon sent a malformed transaction")
	}
	return tx
}

// onSend records each transaction that the daemon offers, and applies a fault if there is one.
func (s *scene) onSend(fault faultproxy.Fault, options ...faultproxy.Option) *faultproxy.Rule {
	return s.Proxy.On(send, func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		s.mu.Lock()
		s.offers = append(s.offers, transactionIn(call))
		s.mu.Unlock()
		if fault == nil {
			return node.Forward(call)
		}
		return fault(call, node)
	}, options...)
}

// versions returns the distinct transactions offered so far, in order.
func (s *scene) versions() (distinct []*types.Transaction) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, tx := range s.offers {
		if !slices.ContainsFunc(distinct, func(seen *types.Transaction) bool { return seen.Hash() == tx.Hash() }) {
			distinct = append(distinct, tx)
		}
	}
	return distinct
}

func (s *scene) attest() intent.ID { return s.attestWith("") }

// attestWith asks for an attestation of a new subject, which its URI tells apart.
func (s *scene) attestWith(padding string) intent.ID {
	s.t.Helper()
	uri := fmt.Sprintf("test:%d/%s", len(s.asked), padding)
	s.asked = append(s.asked, uri)
	return s.Create("/v1/attestations", rig.Body{"subject": rig.Wallet(len(s.asked)), "type": "KYB_PASS", "uri": uri}).ID
}

func (s *scene) until(what string, condition func() bool) {
	s.t.Helper()
	testchain.Eventually(s.t, what, condition)
}

func (s *scene) awaitPool(size int) {
	s.t.Helper()
	s.until(fmt.Sprint(size, " transactions in the pool"), func() bool { return len(s.Pending()) == size })
}

func (s *scene) senderStatus() relayer.SenderStatus { return s.Status().Senders[0] }

// finish mines until nothing is left to send, and then holds the chain to what
// was asked: each attestation once, and no nonce left open.
func (s *scene) finish() {
	s.t.Helper()
	s.until("the daemon to finish its work", func() bool {
		if len(s.Pending()) > 0 {
			s.Mine(1)
		}
		status := s.Status()
		return status.Counts[intent.Queued]+status.Counts[intent.Sent] == 0 &&
			!slices.ContainsFunc(status.Senders, func(one relayer.SenderStatus) bool { return one.InFlight > 0 })
	})
	var landed []string
	for _, attested := range s.Attested() {
		landed = append(landed, attested.URI)
	}
	if slices.Sort(landed); !slices.Equal(landed, slices.Sorted(slices.Values(s.asked))) {
		s.t.Errorf("the chain has the attestations %.12q; want %.12q", landed, s.asked)
	}
	var pool struct{ Pending, Queued hexutil.Uint64 }
	if s.RPC(&pool, "txpool_status"); pool.Pending+pool.Queued > 0 {
		s.t.Errorf("the pool still holds %+v", pool)
	}
}

func (s *scene) wantTransactions(count uint64) {
	s.t.Helper()
	if got := s.Nonce(sender.Address()); got != count {
		s.t.Errorf("the sender has %d transactions on the chain; want %d", got, count)
	}
}

func gwei(n int64) *big.Int { return new(big.Int).Mul(big.NewInt(n), big.NewInt(params.GWei)) }
