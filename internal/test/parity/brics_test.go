package parity

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sigrelay/sigrelay/bindings"
	"github.com/sigrelay/sigrelay/internal/chain/devnet"
	"github.com/sigrelay/sigrelay/internal/protocol/brics"
	"github.com/sigrelay/sigrelay/internal/test/testchain"
)

var signals = bindings.NewRiskSignalRegistry()

func (v values) signal() brics.Signal {
	return brics.Signal{
		PortfolioID: v.hash(), AsOf: v.uint64(), RiskScore: v.uint256(), CorrelationBps: uint16(v.upTo(math.MaxUint16)),
		SpreadBps: uint16(v.upTo(math.MaxUint16)), ModelIDHash: v.hash(), FeaturesHash: v.hash(),
	}
}

func TestSignalDigests(t *testing.T) {
	c := newChain(t)
	for round := range digestRounds {
		s := valuesOf(round).signal()
		want := c.word(c.SignalRegistry, signals.PackGetSignalDigest(bindings.RiskSignal{
			PortfolioId: s.PortfolioID, AsOf: s.AsOf, RiskScore: s.RiskScore, CorrelationBps: s.CorrelationBps,
			SpreadBps: s.SpreadBps, ModelIdHash: s.ModelIDHash, FeaturesHash: s.FeaturesHash,
		}))
		if s.Digest() != want {
			t.Fatalf("the digest of %+v is %s; the contract makes %s", s, s.Digest(), want)
		}
	}
}

func TestOnlyTheOnchainSignaturePublishesASignal(t *testing.T) {
	c := newChain(t)
	for round := range sendRounds {
		s := valuesOf(round).signal()
		s.AsOf = c.Head().Time
		signatures, err := s.Sign(t.Context(), devnet.Account(devnet.Pricing))
		if err != nil {
			t.Fatal(err)
		}
		// Mending v is not enough: the raw signature is over another hash.
		for _, raw := range [][]byte{signatures.Raw, slices.Concat(signatures.Raw[:64], []byte{signatures.Raw[64] + 27})} {
			if refusal := c.refusal(c.SignalRegistry, s.Calldata(raw)); !strings.Contains(refusal, "InvalidSignature") {
				t.Fatalf("the raw signature, with a v of %d, gave %q", raw[64], refusal)
			}
		}
		c.Send(user, c.SignalRegistry, s.Calldata(signatures.Onchain))
		stored := testchain.Read(c.Node, c.SignalRegistry, signals.PackLatestSignal(s.PortfolioID), signals.UnpackLatestSignal)
		if c.word(c.SignalRegistry, signals.PackGetSignalDigest(stored)) != s.Digest() {
			t.Fatalf("sent %+v; the registry holds %+v", s, stored)
		}
	}
}
