package chaos

import (
	"math/big"
	"net/http"
	"time"

	"github.com/ethereum/go-ethereum/params"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/chain/transact"
	"github.com/sigrelay/sigrelay/internal/protocol/ocx"
	"github.com/sigrelay/sigrelay/internal/test/e2e/rig"
	"github.com/sigrelay/sigrelay/internal/test/faultproxy"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

const send = "eth_sendRawTransaction"

var (
	rival           = devnet.Account(devnet.User3)
	attestationsABI = bindings.NewAttestationRegistry()
)

type fault struct {
	name   string
	inject func(*storm)
}

var (
	chainFaults = []fault{
		{"lost replies", atEndpoint(send, faultproxy.LoseReply())},
		{"swallowed transactions", atEndpoint(send, faultproxy.Swallow())},
		{"lagging endpoint", atEndpoint(faultproxy.Any, faultproxy.Lag(3))},
		{"endpoint down", atEndpoint(faultproxy.Any, faultproxy.Down())},
		{"dropped pool", func(s *storm) { s.DropPool() }},
		{"reorg", func(s *storm) { s.reorg(1 + s.random.IntN(5)) }},
		{"stall", (*storm).stall},
		{"fee spike", (*storm).spikeFees},
		{"rival issuer", (*storm).takeANonce},
	}
	kills = []fault{
		{"kill -9", func(s *storm) { s.killAndRevive(s.leader()) }},
		{"kill -9 while sending", (*storm).killWhileSending},
	}
)

func atEndpoint(method string, misbehave faultproxy.Fault) func(*storm) {
	return func(s *storm) {
		var rules []*faultproxy.Rule
		for _, d := range s.daemons {
			rules = append(rules, d.Proxy.On(method, misbehave))
		}
		s.later(func() {
			for _, rule := range rules {
				rule.Remove()
			}
		})
	}
}

// leader returns the daemon that holds the store.
func (s *storm) leader() (leader *rig.Rig) {
	s.t.Helper()
	s.tickUntil("a leader", func() bool {
		for _, leader = range s.daemons {
			if leader.Get("/v1/status").Status == http.StatusOK {
				return true
			}
		}
		return false
	})
	return leader
}

func (s *storm) killAndRevive(d *rig.Rig) {
	d.Kill()
	s.tick()
	d.LaunchBinary()
}

// killWhileSending strikes at the worst moment: the node has a transaction, and
// the daemon has not heard so.
func (s *storm) killWhileSending() {
	d, taken, killed := s.leader(), make(chan struct{}), make(chan struct{})
	rule := d.Proxy.On(send, func(call faultproxy.Call, node faultproxy.Node) (faultproxy.Reply, error) {
		reply, err := node.Forward(call)
		close(taken)
		<-killed
		return reply, err
	}, faultproxy.Times(1))
	select {
	case <-taken:
	case <-time.After(2 * time.Second): // It has nothing to send, or another endpoint to send it to.
	}
	d.Kill()
	close(killed)
	rule.Remove()
	s.tick()
	d.LaunchBinary()
}

// stall stops the chain, for no time, past a risk payload's life, or past a uWu attestation's.
func (s *storm) stall() {
	jump := []time.Duration{0, 6 * time.Minute, 11 * time.Minute}[s.random.IntN(3)]
	s.stalled++
	s.later(func() {
		s.stalled--
		s.jumped += jump
		s.RPC(nil, "evm_increaseTime", int64(jump.Seconds()))
	})
}

// spikeFees may go over the daemon's ceiling of 500 gwei. Empty blocks bring the fee back down.
func (s *storm) spikeFees() {
	s.SetBaseFee(big.NewInt(int64(20+s.random.IntN(700)) * params.GWei))
}

func (s *storm) admitRival() {
	s.Send(devnet.Account(devnet.Admin), s.At.AttestationRegistry, attestationsABI.PackGrantRole(ocx.IssuerRole, rival.Address()))
}

// takeANonce has another issuer attest the subject that the load has come to.
func (s *storm) takeANonce() {
	subject := s.load.latestSubject()
	readNonce := attestationsABI.PackNextSubjectNonce(subject.Hash())
	if subject.IsWallet() {
		readNonce = attestationsABI.PackNextNonce(subject.Address())
	}
	claim := ocx.Claim{
		Statement: ocx.Statement{Subject: subject, Type: ocx.Label("SPONSOR_TRACK")}, IssuedAt: s.Head().Time,
		Nonce: testchain.Read(s.Node, s.At.AttestationRegistry, readNonce, attestationsABI.UnpackNextNonce),
	}
	signature := s.Sign(rival, s.Domain(s.At.AttestationRegistry).Message(claim.Payload()))
	// The rival may lose the race, or be priced out.
	_, _ = s.Client.Submit(s.t.Context(), rival, transact.Request{To: &s.At.AttestationRegistry, Data: claim.Calldata(signature)})
}
