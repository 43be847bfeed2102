package check

import (
	"context"
	"errors"
	"fmt"

	"github.com/ethereum/go-ethereum/common"

	"github.com/sigrelay/sigrelay/internal/chain"
	"github.com/sigrelay/sigrelay/internal/protocol/eip712"
	"github.com/sigrelay/sigrelay/keystore"
)

// Contract is an address, with the setting that gave it and what should be there.
type Contract struct {
	Topic, Kind string
	// Address is zero if it is not set, and then nothing is asked of it.
	Address common.Address
}

// IsSet reports whether the config names the contract.
func (c Contract) IsSet() bool { return c.Address != common.Address{} }

// Exists sees that there is a contract at all.
func (c *Checker) Exists(ctx context.Context, at Contract, fix string) {
	if c.answers[at.Address] {
		c.Pass(at.Topic, thereIsAContract, at.Address)
	} else {
		c.Code(ctx, at, fix)
	}
}

const thereIsAContract = "there is a contract at %s"

// Code is [Checker.Exists], and returns the contract's code, or else nil.
func (c *Checker) Code(ctx context.Context, at Contract, fix string) []byte {
	if c.Err != nil || !at.IsSet() || c.rehearsal != nil {
		return nil
	}
	switch code, err := c.Chain.Code(ctx, at.Address); {
	case !c.Asked(err):
	case len(code) == 0:
		c.failed[at.Address] = true
		c.Fault(Fatal, at.Topic, fmt.Sprintf("there is no contract at %s", at.Address), fix)
	default:
		c.Pass(at.Topic, thereIsAContract, at.Address)
		return code
	}
	return nil
}

// Read calls one view. A contract that does not answer gets a single finding,
// and is not asked again. A read that [Checker.ReadAhead] could not make bypasses the
// multicall, which may itself be misconfigured.
func Read[T any](ctx context.Context, c *Checker, from Contract, data []byte, unpack func([]byte) (T, error)) (value T, ok bool) {
	if c.Err != nil || !from.IsSet() || c.failed[from.Address] {
		return value, false
	}
	if value, ok = Try(ctx, c, from.Address, data, unpack); !ok && c.Err == nil && c.rehearsal == nil {
		c.impostor(ctx, from)
	}
	return value, ok
}

// Try is [Read] for a view that the contract need not have. It makes no finding.
func Try[T any](ctx context.Context, c *Checker, from common.Address, data []byte, unpack func([]byte) (T, error)) (value T, ok bool) {
	if c.Err != nil || c.rehearsal != nil && !c.rehearsal.answered(from, data) {
		return value, false
	}
	reads := c.Chain.Reads(chain.Block{})
	result := chain.Read(reads, from, data, unpack)
	if !c.Asked(reads.Do(ctx)) || result.Err != nil {
		return value, false
	}
	return result.Value, true
}

func (c *Checker) impostor(ctx context.Context, at Contract) {
	c.failed[at.Address] = true
	if err := c.Chain.RequireCancun(ctx); err != nil {
		c.Fault(Fatal, at.Topic, fmt.Sprintf("the contract at %s does not work: %v", at.Address, err),
			"use a chain that has Cancun, or "+at.Kind+" that was compiled for this one")
		return
	}
	c.Fault(Fatal, at.Topic, fmt.Sprintf("the contract at %s does not answer as %s does", at.Address, at.Kind),
		"set "+at.Topic+" to the address of "+at.Kind)
}

// Binding sees that from points at to: bound is the address that from holds for good.
func (c *Checker) Binding(from, to Contract, bound common.Address) {
	switch to.Address {
	case common.Address{}:
	case bound:
		c.Pass(from.Topic, "it points at %s", to.Topic)
	default:
		c.Fault(Fatal, from.Topic, fmt.Sprintf("it points at %s, but %s is %s", bound, to.Topic, to.Address),
			fmt.Sprintf("set %s to %s, or correct %s", to.Topic, bound, from.Topic))
	}
}

// Signer sees that key is the only signer that a contract accepts.
func (c *Checker) Signer(topic string, key keystore.Signer, at Contract, trusted common.Address) {
	switch {
	case key == nil:
	case key.Address() == trusted:
		c.Pass(topic, "%s trusts %s", at.Topic, trusted)
	default:
		c.Fault(Fatal, topic, fmt.Sprintf("the key is of %s, but %s trusts only %s", key.Address(), at.Topic, trusted),
			fmt.Sprintf("set %s to the key of %s, or correct %s", topic, trusted, at.Topic))
	}
}

// Sample is a payload, and the call that has a contract hash the same values.
// Make every member differ, so that two in the wrong order change the digest.
type Sample struct {
	Payload eip712.Struct
	Call    []byte
}

// Digests sees that a contract hashes each sample as we do.
func (c *Checker) Digests(ctx context.Context, at Contract, domain eip712.Domain, samples []Sample) {
	for _, s := range samples {
		theirs, ok := Read(ctx, c, at, s.Call, UnpackWord)
		if !ok {
			return
		}
		if theirs != domain.Message(s.Payload).Digest() {
			c.Fault(Fatal, at.Topic, fmt.Sprintf("its digest of %s differs from ours, so it would refuse every signature", s.Payload.TypeName()),
				fmt.Sprintf("set %s to %s that was deployed at that address for chain %d", at.Topic, at.Kind, domain.ChainID))
			return
		}
	}
	c.Pass(at.Topic, "its digests equal ours, in the domain %q, version %q", domain.Name, domain.Version)
}

// UnpackWord decodes a view's first 32 bytes.
func UnpackWord(data []byte) (common.Hash, error) {
	if len(data) < common.HashLength {
		return common.Hash{}, errors.New("the answer is shorter than a word")
	}
	return common.Hash(data), nil
}
